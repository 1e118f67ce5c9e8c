/** Types that stand only in the letter of a series code, such as the H of `PETRH206`. */
import { shareOf } from '../../../collections.js';
import { quoted } from '../../../text.js';
import { parseExpiry } from '../../../time/stamps.js';
import { tidyCell } from '../../text/records.js';
import { monthOfLetter, typeOfLetter } from '../../vendors/contracts.js';
import { seriesLetterIn } from '../../vendors/series-codes.js';
import { namedColumns } from '../columns.js';
import { type Cells, type Rewrite, standingFor, type Written } from './proposal.js';

const NEARLY_ALL = 0.9;

const letterIn = (cell: string | undefined): string | undefined => seriesLetterIn(tidyCell(cell));

/** Adds a column of types, after the `added` ones, where the file has none and its expiries bear the letters out. */
export function seriesLetters({ headers, sample, options }: Written, added: number): Rewrite[] {
  const index = sample[sample.length >> 1]?.findIndex(seriesLetterIn) ?? -1;
  if (index < 0 || options.callCode !== undefined) return [];
  const { assignment, given } = namedColumns(headers, sample, options.columns);
  const isTyped = given.has('type') || (['type', 'contract'] as const).some((field) => assignment.get(field)?.length);
  const coded = sample.filter((row) => letterIn(row[index]));
  const givesMonths = (_: unknown, column: number): boolean =>
    shareOf(coded, (row) => isInMonth(row[column] ?? '', monthOfLetter(letterIn(row[index])!))) > NEARLY_ALL;
  const isOnePerRow = coded.every((row) => row.filter(letterIn).length === 1);
  if (isTyped || !isOnePerRow || coded.length < sample.length / 2 || !headers.some(givesMonths)) return [];

  const [{ text, ...header }, at] = [headers[index]!, headers.length + added];
  const typeIn = (row: Cells): string => {
    const letter = letterIn(row[index]);
    return letter ? typeOfLetter(letter) : '';
  };
  return [
    {
      headers: new Map([[at, standingFor('type', { ...header, text: `${text} (type)`, side: undefined })]]),
      cellsOf: (row) => new Map([[at, typeIn(row)]]),
      inference: {
        subject: 'Option type',
        value: `the fifth letter in ${quoted(text)}`,
        source: "it gives the expiry's month too",
        option: 'columns',
      },
    },
  ];
}

function isInMonth(cell: string, month: number): boolean {
  return (['dmy', 'mdy'] as const).some(
    (order) => new Date(parseExpiry(cell, order)?.day ?? NaN).getUTCMonth() + 1 === month,
  );
}
