import type { Options } from '../../../options.js';
import { isNumber } from '../../text/numbers.js';
import { cellsOf, type TextRow, tidyCell } from '../../text/records.js';
import type { HeaderRow } from '../header-row.js';
import { sampleUnder } from '../sample.js';
import { isLabel } from './axes.js';
import { type Grid, gridOf, isTermOfExpiry, keyColumnOf, type Surroundings } from './grid.js';

const TITLE_ROWS = 20;

/** Of the rows that could head a grid, the one nearest above its values. Those further up give dates or rates. */
export function findGrid(
  head: readonly TextRow[],
  rows: readonly HeaderRow[],
  plainest: HeaderRow,
  options: Options,
): { header: HeaderRow; grid: Grid } | undefined {
  const near = rows.filter(({ at, delimiter }) => at <= plainest.at + TITLE_ROWS && delimiter === plainest.delimiter);
  const hasWordsForHeaders = plainest.cells.slice(1).every((cell) => cell && !isLabel(cell));
  let found: { header: HeaderRow; around: Omit<Surroundings, 'above'>; key: number } | undefined;
  for (const header of near) {
    if (found && isLabel(header.cells[found.key] ?? '')) break;
    if (hasWordsForHeaders && header.at > plainest.at && isNumber(header.cells[0]!)) break;
    const around = { header: header.cells, body: sampleUnder(head, header.at, header.delimiter) };
    const key = keyColumnOf(around);
    if (key === undefined) continue;
    // Strikes may stand under their percentages, with the columns beside them named only in the upper row.
    const above = near.find(({ at }) => at === header.at - 1)?.cells ?? [];
    const upper =
      found?.header.at === header.at - 1
        ? found.around.header
        : above.map((cell) => (isTermOfExpiry(cell) ? cell : ''));
    const named = { ...around, header: header.cells.map((cell, i) => cell || (upper[i] ?? '')) };
    found = { header, around: named, key: keyColumnOf(named) ?? key };
  }
  if (!found) return undefined;
  const titles = head.slice(0, found.header.at).map((row) => cellsOf(row, plainest.delimiter).map(tidyCell));
  return { header: found.header, grid: gridOf({ ...found.around, above: titles }, found.key, options) };
}
