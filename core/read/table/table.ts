/** One pass over a file: the columns that matter go into a compact table, and the other lines into notes. */
import { InputError } from '../../errors.js';
import type { Exclusion } from '../../findings.js';
import type { Options } from '../../options.js';
import { listOf, plural, quoted } from '../../text.js';
import type { Source } from '../text/decode.js';
import type { DecimalMark } from '../text/numbers.js';
import { rowsOf, type TextRow } from '../text/records.js';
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

/** The first rows of a file, and a way to go on from there. */
interface OpenRows {
  readonly head: readonly TextRow[];
  readonly rest: Generator<TextRow>;
  /** For the rest, if the text is of fixed width. */
  readonly cut: Cutter | undefined;
}

export function openRows(source: Source): OpenRows {
  const rest = rowsOf(source);
  const head: TextRow[] = [];
  for (let next = rest.next(); !next.done; next = rest.next()) {
    if (head.push(next.value) === HEAD_ROWS) break;
  }
  const cut = cutterFor(head);
  return { head: cut ? head.map(cut) : head, rest, cut };
}

export function readTable(source: Source, options: Options): Table {
  const { head, rest, cut } = openRows(source);
  try {
    const layout = findLayout(head, options);
    requireColumns(layout);
    const builder = new TableBuilder(layout, decimalMarksOf(layout, options.decimalMark));
    for (const row of head) builder.add(row);
    for (const row of rest) builder.add(cut ? cut(row) : row);
    return builder.finish();
  } finally {
    rest.return(undefined);
  }
}

function requireColumns(layout: Layout): void {
  if (layout.respelling?.question) throw layout.respelling.question;
  if (layout.question) throw new InputError(layout.question, { needs: ['columns'] });
  if (isComplete(layout)) return;
  if (layout.sample.length === 0 && layout.headers.some(({ ranks }) => ranks.has('strike'))) {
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
