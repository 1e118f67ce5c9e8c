/** Rows of a table turned into columns, each read in every way that it might be meant. */
import { indicesBelow, memoised, minBy, shareOf } from '../../../collections.js';
import { startOfDay } from '../../../time/calendar.js';
import { type DateOrder, parseExpiry } from '../../../time/stamps.js';
import { isMissing, isNumber, markVotes, parseNumber } from '../../text/numbers.js';
import { tidyCell } from '../../text/records.js';
import type { Header } from '../../vendors/headers.js';
import { spreadOver } from '../sample.js';

/** Something that tells rows apart: equal ids for rows that it does not. */
export interface Key {
  readonly ids: readonly number[];
}

export interface Column extends Key {
  readonly index: number;
  readonly header: Header;
  /** Tidied, and empty where missing. */
  readonly cells: readonly string[];
  /** The number of distinct values. The times of one day count as one, and share an id. */
  readonly distinct: number;
  /** The share of the rows that have a value. */
  readonly filled: number;
  /** NaN where there is none. */
  readonly numbers: readonly number[];
  readonly isNumeric: boolean;
  /** Only for a column that can be dates. `45000` can be both a number and a date. */
  readonly times: readonly number[] | undefined;
}

type Cells = readonly string[];

export interface Profile {
  readonly headers: readonly Header[];
  readonly rows: readonly number[];
  readonly column: (index: number) => Column;
  /** The blocks of rows between headings. */
  readonly blocks: Key;
}

/** The first Excel serial number that is read as a date. */
const SMALLEST_DATE = 25_569;
const NEARLY_ALL = 0.9;

/** A column is read when it is first asked for. `order` is for dates that can be read both ways. */
export function profileOf(headers: readonly Header[], lines: readonly Cells[], order: DateOrder): Profile {
  const { table, blocks } = dataAmong(lines, headers.length);
  const column = memoised((index: number): Column => {
    const written = table.map((row) => row[index] ?? '');
    const { ids, values: untidy } = keyOf(written);
    const values = untidy.map(tidyCell).map((value) => (isMissing(value) ? '' : value));
    const present = values.filter(Boolean);
    const { lead, ambiguous } = markVotes(present.slice(0, 100));
    const mark = (lead || (ambiguous ? markVotes(table.slice(0, 30).flat()).lead : 0)) < 0 ? 'comma' : 'point';
    const numbers = values
      .map((value) => parseNumber(value, mark))
      .map((number) => (Number.isFinite(number) ? number : NaN));
    const cells = ids.map((id) => values[id]!);
    const filled = shareOf(cells, Boolean);
    const isNumeric = filled > 0 && shareOf(ids, (id) => !Number.isNaN(numbers[id])) >= NEARLY_ALL * filled;
    const times =
      isNumeric && shareOf(numbers, (number) => number < SMALLEST_DATE) > 0.3 ? undefined : timesOf(values, ids, order);
    const key = times ? keyOf(ids.map((id) => startOfDay(times[id]!))) : { ids, values: present };
    return {
      index,
      header: headers[index]!,
      cells,
      ids: key.ids,
      distinct: key.values.filter(Boolean).length,
      filled,
      numbers: ids.map((id) => numbers[id]!),
      isNumeric,
      times: times && ids.map((id) => times[id]!),
    };
  });
  return { headers, rows: indicesBelow(table.length), column, blocks: { ids: blocks } };
}

/** The rows of data, and for each the number of the block that it is in. A heading or a repeated header starts a block. */
function dataAmong(lines: readonly Cells[], width: number): { table: Cells[]; blocks: number[] } {
  const [table, blocks]: [Cells[], number[]] = [[], []];
  let [block, isAfterData] = [0, false];
  for (const cells of lines) {
    let numbers = 0;
    for (let i = cells.length - 1; i >= 0 && numbers < 2; i--)
      if (/^\W{0,3}\d/.test(cells[i]!) && isNumber(tidyCell(cells[i]))) numbers++;
    if (cells.length > width / 2 && numbers >= (width > 4 ? 2 : 1)) {
      table.push(cells);
      blocks.push(block);
      isAfterData = true;
    } else if (isAfterData && numbers === 0 && cells.some(Boolean)) {
      block++;
      isAfterData = false;
    }
  }
  return { table, blocks };
}

/** Numbers the distinct values in order of first appearance. */
export function keyOf<T>(all: readonly T[]): { ids: number[]; values: T[] } {
  const seen = new Map<T, number>();
  const ids = all.map((value) => seen.get(value) ?? seen.set(value, seen.size).size - 1);
  return { ids, values: [...seen.keys()] };
}

/** The key that tells apart all the rows that any of these does. */
export function jointKey(keys: readonly Key[], rows: readonly number[]): Key {
  const start = rows.map(() => 0);
  return {
    ids: keys.reduce((joint, { ids }) => keyOf(rows.map((row) => joint[row]! * rows.length + ids[row]!)).ids, start),
  };
}

/** Roughly: the zone is passed over, and the order of day and month is whichever reads more. */
function timesOf(values: readonly string[], ids: readonly number[], likelier: DateOrder): number[] | undefined {
  const sample = spreadOver(
    ids.filter((id) => values[id]),
    24,
  );
  const readerFor = (order: DateOrder): ((id: number) => number) =>
    memoised((id: number) => {
      const stamp = parseExpiry(values[id]!, order);
      return stamp ? stamp.day + (stamp.time ?? 0) : NaN;
    });
  const readers = [readerFor(likelier), readerFor(likelier === 'mdy' ? 'dmy' : 'mdy')];
  const shareRead = (read: (id: number) => number, cells = sample): number => shareOf(cells.map(read), Number.isFinite);
  if (readers.every((read) => shareRead(read, sample.slice(0, 3)) === 0)) return undefined;
  const best = shareRead(readers[0]!) === 1 ? readers[0]! : minBy(readers, (read) => -shareRead(read))!;
  return shareRead(best) >= 0.75 ? values.map((_, id) => best(id)) : undefined;
}
