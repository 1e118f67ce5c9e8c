/** One pass over a file: the columns that matter go into a compact table, and the other lines into notes. */
import { InputError } from '../../errors.js';
import type { Exclusion } from '../../findings.js';
import type { Options } from '../../options.js';
import { listOf, plural, quoted } from '../../text.js';
import type { Source } from '../text/decode.js';
import type { DecimalMark } from '../text/numbers.js';
import { passagesOf } from '../text/passages.js';
import { rowsIn, type TextRow } from '../text/records.js';
import { STRIKE_FIELDS, VALUE_FIELDS } from '../vendors/fields.js';
import { type Cutter, cutterFor } from './aligned/aligned.js';
import { TableBuilder } from './builder.js';
import { findLayout, hasField, HEAD_ROWS, isComplete, type Layout } from './layout.js';
import { decimalMarksOf } from './marks.js';
import type { ContractColumn, NumberColumn, TextColumn } from './store.js';

/** A title, a footer, or a heading between blocks of rows. */
export interface Note {
  readonly line: number;
  readonly text: string;
  readonly cells: readonly string[];
  /** The number of rows of data above it. */
  readonly row: number;
}

export interface Table {
  readonly layout: Layout;
  /** That of most columns. */
  readonly decimalMark: DecimalMark;
  /** The columns that have the other one. */
  readonly otherwiseMarked: readonly number[];
  /** The line of each row. */
  readonly lines: NumberColumn;
  /** By column index. */
  readonly numbers: ReadonlyMap<number, NumberColumn>;
  readonly texts: ReadonlyMap<number, TextColumn>;
  readonly contracts: ReadonlyMap<number, ContractColumn>;
  readonly notes: readonly Note[];
  readonly malformed: readonly Exclusion[];
  readonly warnings: readonly string[];
}

/** The first rows of a file, and a way to read all of it. */
interface OpenRows {
  readonly head: readonly TextRow[];
  /** From the start again. It can be gone through once. */
  readonly passages: Iterable<string>;
  /** For its rows, if the text is of fixed width. */
  readonly cut: Cutter | undefined;
  readonly close: () => void;
}

function openRows(source: Source): OpenRows {
  const rest = passagesOf(source);
  const seen: string[] = [];
  const head: TextRow[] = [];
  for (const row of rowsIn(recorded(rest, seen))) if (head.push(row) === HEAD_ROWS) break;
  const cut = cutterFor(head);
  return { head: cut ? head.map(cut) : head, passages: chained(seen, rest), cut, close: () => rest.return(undefined) };
}

/** The rows that the layout is settled from. */
export function headOf(source: Source): readonly TextRow[] {
  const { head, close } = openRows(source);
  close();
  return head;
}

export function readTable(source: Source, options: Options): Table {
  const { head, passages, cut, close } = openRows(source);
  try {
    const layout = findLayout(head, options);
    requireColumns(layout);
    const builder = new TableBuilder(layout, decimalMarksOf(layout, options.decimalMark));
    for (const row of rowsIn(passages, (...place) => builder.addRun(...place))) builder.add(cut ? cut(row) : row);
    return builder.finish();
  } finally {
    close();
  }
}

/** Leaving it early does not end `items`. */
function* recorded<T>(items: Iterator<T>, seen: T[]): Generator<T> {
  for (let next = items.next(); !next.done; next = items.next()) {
    seen.push(next.value);
    yield next.value;
  }
}

function* chained<T>(first: Iterable<T>, second: Iterable<T>): Generator<T> {
  yield* first;
  yield* second;
}

function requireColumns(layout: Layout): void {
  if (layout.respelling?.question) throw layout.respelling.question;
  if (layout.question) throw new InputError(layout.question, { needs: ['columns'] });
  if (isComplete(layout)) return;
  if (layout.sample.length === 0 && layout.headers.some(({ ranks }) => ranks.has('strike') || ranks.has('bid'))) {
    throw new InputError('The file has a header but no rows of quotes under it. Download the chain again.');
  }
  const missing = [
    ...(hasField(layout, ...STRIKE_FIELDS) ? [] : ['the strike']),
    ...(hasField(layout, ...VALUE_FIELDS) ? [] : ['a bid and ask, a price or a vol']),
  ];
  const names = listOf(
    layout.headers.map(({ text }) => quoted(text)),
    8,
  );
  throw new InputError(
    `No column was found for ${missing.join(', nor for ')}. The file has ${plural(layout.headers.length, 'column')}: ` +
      `${names}. If it is an option chain, say which column is which.`,
    { needs: ['columns'] },
  );
}
