/** Where the columns of fixed-width text stand. `lines` are a sample of its rows of data. */
import { shareOf } from '../../../collections.js';
import { findStamps } from '../../../time/stamps.js';
import { isNumber } from '../../text/numbers.js';
import { parseHeader } from '../../vendors/headers.js';
import { isExpiry } from '../columns.js';
import { cellsUnder, coveredBy, overlapOf, piecesOf, type Span, wordsIn } from './spans.js';

/** This share of the rows may reach into the gap between two columns, as their longest numbers do. */
export const OVERHANG = 0.1;
/** The share of columns whose names must be in line with them. */
const IN_LINE = 0.7;
/** As in `Mon 3 Mar 2025 4:00 PM EST`. */
const MOST_WORDS_IN_A_DATE = 7;
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? /i;

interface Column extends Span {
  readonly name: string;
  readonly isBlank: boolean;
}

const areAdjacent = (left: Span, right: Span): boolean => right.from === left.to + 1;

/** Those that most rows, or at least a good many, fill. */
export function filledColumns(lines: readonly string[]): Span[] {
  return withWholeDates(coveredBy(lines.flatMap(wordsIn), OVERHANG * lines.length), lines);
}

/** Adds the columns that are mostly or wholly blank. */
export function withStrays(filled: readonly Span[], words: readonly Span[]): Span[] {
  const strays = words.filter((word) => filled.every((column) => overlapOf(column, word) <= 0));
  return [...filled, ...coveredBy(strays, 0)].sort((a, b) => a.from - b.from);
}

/** Undefined if the header does not stand over the columns: flush with one edge of each, or about its middle. */
export function headedColumns(filled: readonly Span[], lines: readonly string[], header: string): Span[] | undefined {
  const pieces = piecesOf(header, filled);
  const isInLine = (column: Span): boolean => {
    const over = pieces.filter((piece) => overlapOf(piece, column) > 0);
    if (over.length === 0) return true;
    const [left, right] = [over[0]!.from - column.from, over.at(-1)!.to - column.to];
    return Math.min(Math.abs(left), Math.abs(right), Math.abs(left + right) / 2) <= 1;
  };
  if (shareOf(filled, isInLine) < IN_LINE) return undefined;

  const spans = withStrays(filled, [...lines.flatMap(wordsIn), ...pieces]);
  const [names, rows] = [cellsUnder(spans, header), lines.map((line) => cellsUnder(spans, line))];
  const all = spans.map((span, i) => ({ ...span, name: names[i]!, isBlank: rows.every((row) => !row[i]) }));
  // The numbers of the rows need no name.
  const counters = all.splice(0, Number(!names[0] && shareOf(rows, ([first]) => isNumber(first!)) > 0.5));
  const columns = joined(all);
  return columns.every(({ name }) => name) ? [...counters, ...columns] : undefined;
}

/** The spaces inside `03 Mar 2025` line up too. */
function withWholeDates(columns: readonly Span[], lines: readonly string[]): Span[] {
  const [first] = columns;
  if (!first) return [];
  const near = columns.slice(1, MOST_WORDS_IN_A_DATE);
  const apart = near.findIndex((column, i) => !areAdjacent(columns[i]!, column));
  const holdsDates = ({ to }: Span): boolean => shareOf(lines, (line) => isJustADate(line.slice(first.from, to))) > 0.5;
  const last = near.slice(0, apart < 0 ? undefined : apart).findLastIndex(holdsDates) + 1;
  return [{ from: first.from, to: columns[last]!.to }, ...withWholeDates(columns.slice(last + 1), lines)];
}

function isJustADate(text: string): boolean {
  const cell = text.trim().replace(/ +/g, ' ').replace(WEEKDAY, '');
  const [found] = [...findStamps(cell, 'mdy'), ...findStamps(cell, 'dmy')];
  return found ? found.start === 0 && found.end === cell.length : isExpiry(cell);
}

/** Two words under one name, such as `EQUITY CALL`, are one column. So is one word under two, such as `Strike Price`. */
function joined(all: readonly Column[]): Column[] {
  const columns: Column[] = [];
  for (const column of all) {
    const last = columns.at(-1);
    const name = `${last?.name ?? ''} ${column.name}`.trim();
    const isOne =
      last &&
      areAdjacent(last, column) &&
      (!last.name || !column.name || (last.isBlank !== column.isBlank && parseHeader(name).ranks.size > 0));
    if (isOne) columns.splice(-1, 1, { from: last.from, to: column.to, name, isBlank: false });
    else columns.push(column);
  }
  return columns;
}
