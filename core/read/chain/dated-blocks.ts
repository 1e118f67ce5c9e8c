/** A history may be one download after another, each under a title with its date. Those titles then do for a column of dates. */
import { hasField } from '../table/layout.js';
import type { Table } from '../table/table.js';
import { parseHeader } from '../vendors/headers.js';
import type { SideCells } from './cells.js';
import type { DateReader } from './date-order.js';
import type { ChainFile } from './file.js';
import { headingAbove, type NotedDate, notedDates } from './notes.js';
import { unlessUnclear } from './witnesses.js';

const TITLES = parseHeader('date above each block');

export function withBlockDates(sides: readonly SideCells[], table: Table, dates: DateReader): readonly SideCells[] {
  const hasBlocks = table.notes.some(({ row }) => row > 0 && row < table.lines.length);
  if (!hasBlocks || hasField(table.layout, 'date')) return sides;
  const titles = (unlessUnclear(() => notedDates(table, dates, false)) ?? []).filter(
    ({ isQuoteDate, row }) => isQuoteDate && row < table.lines.length,
  );
  const isHistory = new Set(titles.map(({ value }) => value.day)).size > 1 && titles[0]?.row === 0;
  // A heading may call its block's expiry just a date.
  const isExpiry = ({ value, row }: NotedDate): boolean => {
    const last = (titles.find((next) => next.row > row)?.row ?? table.lines.length) - 1;
    return (sides[0]!.expiry(last) ?? sides[0]!.contract(last))?.day === value.day;
  };
  const hasTerms = hasField(table.layout, 'expiry', 'maturity', 'contract');
  if (!isHistory || !hasTerms || titles.every(isExpiry)) return sides;
  return sides.map((side) => ({
    ...side,
    header: (field) => (field === 'date' ? TITLES : side.header(field)),
    date: (row) => headingAbove(titles, row)?.value,
  }));
}

/** The first row of the day that this row is of, whose titles are the ones that hold for it. */
export function blockStartOf({ sides: [cells] }: ChainFile, row: number): number {
  if (cells?.header('date') !== TITLES) return 0;
  let start = row;
  while (start > 0 && cells.date(start - 1)?.day === cells.date(row)?.day) start--;
  return start;
}
