/** Rewrites cells that hold a field in a form of their own, so that the rest of the reader meets only usual ones. */
import { InputError } from '../../../errors.js';
import type { Inference } from '../../../findings.js';
import type { Header } from '../../vendors/headers.js';
import { codedDates } from './coded-dates.js';
import { datesInParts } from './date-parts.js';
import { pairedQuotes } from './paired-quotes.js';
import type { Cells, Written } from './proposal.js';
import { seriesLetters } from './series-letters.js';
import { shortMonths } from './short-months.js';

export interface Respelling {
  readonly headers: readonly Header[];
  /** How many of them the file has. */
  readonly width: number;
  readonly respell: (row: Cells) => string[];
  readonly inferences: readonly Inference[];
  /** To be asked before the table is read. */
  readonly question: InputError | undefined;
}

/** Undefined for a table that needs none, as nearly all do. */
export function respellingOf(written: Written): Respelling | undefined {
  const coded = codedDates(written);
  const [question, dates] = coded instanceof InputError ? [coded, []] : [undefined, coded];
  const added = pairedQuotes(written);
  const rewrites = [
    ...dates,
    ...datesInParts(written),
    ...shortMonths(written),
    ...added,
    ...seriesLetters(written, 2 * added.length),
  ];
  if (rewrites.length === 0 && !question) return undefined;

  const { length: width } = written.headers;
  const headers = [...written.headers];
  for (const rewrite of rewrites) for (const [index, header] of rewrite.headers) headers[index] = header;
  const respell = (row: Cells): string[] => {
    // A row that is too short or too long stays so, and is reported.
    const cells = row.toSpliced(width, 0, ...Array<string>(headers.length - width).fill(''));
    for (const { cellsOf } of rewrites)
      for (const [index, cell] of cellsOf(row)) if (index < cells.length) cells[index] = cell;
    return cells;
  };
  return { headers, width, respell, inferences: rewrites.map(({ inference }) => inference), question };
}
