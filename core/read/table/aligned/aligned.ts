/** Text of fixed width. A cell there may be blank or hold spaces, so it is known by its place and not by its count. */
import { shareOf } from '../../../collections.js';
import { median } from '../../../numerics/quantiles.js';
import { isNumber } from '../../text/numbers.js';
import type { TextRow } from '../../text/records.js';
import { spreadOver } from '../sample.js';
import { filledColumns, headedColumns, OVERHANG, withStrays } from './columns.js';
import { cellsUnder, wordsIn } from './spans.js';

export type Cutter = (row: TextRow) => TextRow;

const [ROWS_GLANCED, ROWS_SAMPLED, FEWEST_ROWS] = [9, 200, 4];

/** Cells may be padded between other delimiters too. */
const isPadded = ({ text }: TextRow): boolean => text.includes('  ') && !/[\t"]|[,;|] | [,;|]/.test(text);
const numbersIn = (line: string): number => wordsIn(line).filter(({ text }) => isNumber(text)).length;

/** Gives a row its cells, if it is one of the table's. Undefined unless the head stands in columns. */
export function cutterFor(head: readonly TextRow[]): Cutter | undefined {
  if (shareOf(spreadOver(head, ROWS_GLANCED), isPadded) < 0.5) return undefined;
  const sample = spreadOver(head, ROWS_SAMPLED).flatMap(({ text, isUnended }) => (isUnended ? [] : text));
  const fewestNumbers = Math.max(2, median(sample.map(numbersIn)) / 2);
  const lines = sample.filter((line) => numbersIn(line) >= fewestNumbers);
  if (lines.length < FEWEST_ROWS) return undefined;

  const filled = filledColumns(lines);
  const isHeader = (line: string): boolean =>
    /\p{L}/u.test(line) && numbersIn(line) === 0 && wordsIn(line).length > filled.length / 2;
  // A rule or a heading may stand between the header and the first row.
  const header = head.find(({ text }, i) => {
    const [next = '', after = ''] = head.slice(i + 1, i + 3).map((row) => row.text);
    return isHeader(text) && !isHeader(next) && Math.max(numbersIn(next), numbersIn(after)) >= fewestNumbers;
  });
  const headed = header && headedColumns(filled, lines, header.text);
  const columns = headed ?? withStrays(filled, lines.flatMap(wordsIn));
  // A header that is out of line, as wide characters put it, still names the columns in their order.
  const names = header && !headed ? namesIn(header.text, columns.length) : undefined;
  if (header && !headed && !names) return undefined;
  const cells = lines.map((line) => cellsUnder(columns, line));
  if (shareOf(cells, (row) => row.some(holdsSeveralNumbers)) > OVERHANG / 2) return undefined;

  const isLastFilled = cells.every((row) => row.at(-1));
  return (row) => {
    if (row.line < (header?.line ?? 0) || !(isHeader(row.text) || numbersIn(row.text) >= 2)) return row;
    if (names && row.text === header?.text) return { ...row, cells: names };
    const own = cellsUnder(columns, row.text);
    // A line that was cut off stays short, and is reported.
    return { ...row, cells: row.isUnended && isLastFilled ? own.slice(0, own.findLastIndex(Boolean) + 1) : own };
  };
}

function namesIn(header: string, count: number): string[] | undefined {
  return [/\s{2,}/, /\s+/].map((gap) => header.trim().split(gap)).find(({ length }) => length === count);
}

function holdsSeveralNumbers(cell: string): boolean {
  return cell.includes(' ') && wordsIn(cell).every(({ text }) => isNumber(text)) && !isNumber(cell);
}
