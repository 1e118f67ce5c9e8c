/** One pass over a file: the columns that matter go into a compact table, and the other lines into notes. */
import { groupBy, keysOf, minBy } from '../../collections.js';
import { InputError } from '../../errors.js';
import type { Exclusion } from '../../findings.js';
import type { Options } from '../../options.js';
import { listOf, plural, quoted } from '../../text.js';
import { CellCursor } from '../text/cursor.js';
import type { Source } from '../text/decode.js';
import { type DecimalMark, findDecimalMark, isNumber } from '../text/numbers.js';
import { rowsOf, type TextRow, tidyCell } from '../text/records.js';
import { parseContract } from '../vendors/contracts.js';
import { type Field, FIELDS, STRIKE_FIELDS, VALUE_FIELDS } from '../vendors/fields.js';
import type { Grid } from './grid.js';
import { findLayout, hasField, HEAD_ROWS, isComplete, type Layout } from './layout.js';
import { ContractColumn, NumberColumn, TextColumn } from './store.js';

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
  readonly decimalMark: DecimalMark;
  /** The line of each row. */
  readonly lines: NumberColumn;
  /** By column index. */
  readonly numbers: ReadonlyMap<number, NumberColumn>;
  readonly texts: ReadonlyMap<number, TextColumn>;
  readonly contracts: ReadonlyMap<number, ContractColumn>;
  readonly notes: readonly Note[];
  readonly malformed: readonly Exclusion[];
}

const MOST_NOTES = 5000;
const LONGEST_NOTE = 400;

/** The first rows of a file, and a way to go on from there. */
export function openRows(source: Source): { head: TextRow[]; rest: Generator<TextRow> } {
  const rest = rowsOf(source);
  const head: TextRow[] = [];
  for (let next = rest.next(); !next.done; next = rest.next()) {
    if (head.push(next.value) === HEAD_ROWS) break;
  }
  return { head, rest };
}

export function readTable(source: Source, options: Options): Table {
  const { head, rest } = openRows(source);
  try {
    const layout = findLayout(head, options);
    requireColumns(layout);
    const builder = new TableBuilder(layout, options.decimalMark ?? decimalMarkOf(layout));
    for (const row of head) builder.add(row);
    for (const row of rest) builder.add(row);
    return builder.finish();
  } finally {
    rest.return(undefined);
  }
}

interface Stored<Column> {
  readonly index: number;
  readonly column: Column;
}

class TableBuilder {
  private readonly lines = new NumberColumn();
  private readonly notes: Note[] = [];
  private readonly malformed: Exclusion[] = [];
  private readonly cells: CellCursor;
  private readonly numbers: Stored<NumberColumn>[];
  private readonly texts: Stored<TextColumn>[];
  private readonly contracts: Stored<ContractColumn>[];
  private readonly strikes: number[];
  private readonly values: number[];
  /** The cells in a row, if nearly all rows agree on it. */
  private width: number | undefined;
  /** Where each column stands under a repeated header that has them in another order. */
  private order: number[] | undefined;
  /** The first cell of the last row of data. */
  private above = '';
  private cutShort: TextRow | undefined;

  constructor(
    private readonly layout: Layout,
    private readonly decimalMark: DecimalMark,
  ) {
    const stored = <T>(test: (field: Field) => boolean, Column: new () => T): Stored<T>[] =>
      columnsOf(layout, test).map((index) => ({ index, column: new Column() }));
    this.cells = new CellCursor(layout.delimiter, decimalMark);
    this.numbers = stored(isNumeric, NumberColumn);
    this.texts = stored((field) => !isNumeric(field) && field !== 'contract', TextColumn);
    this.contracts = stored((field) => field === 'contract', ContractColumn);
    this.strikes = columnsOf(layout, (field) => STRIKE_FIELDS.includes(field) && isNumeric(field));
    this.values = columnsOf(layout, (field) => VALUE_FIELDS.includes(field));
    const usual = minBy(groupBy(layout.sample, (row) => row.length).values(), (rows) => -rows.length) ?? [];
    const isRectangular = usual.length >= 0.8 * layout.sample.length || usual.length === layout.sample.length - 1;
    this.width = isRectangular && !layout.grid ? usual[0]?.length : undefined;
  }

  add(row: TextRow): void {
    const { cells, order, width } = this;
    const { headerLine, grid } = this.layout;
    if (row.line === headerLine) return;
    cells.moveTo(row);
    if (row.line < headerLine) return this.addNote(row, cells.all());
    if (grid) return this.addUnfolded(row, cells.all(), grid);

    const reordered = order && cells.all();
    if (order) cells.hold(order.map((index) => cells.at(index)));
    const isShort = width !== undefined && cells.length < width;
    if (!this.isData()) {
      const written = reordered ?? cells.all();
      if (written.some(Boolean)) this.cutShort = isShort && this.startsLikeAbove(cells.at(0)) ? row : undefined;
      return this.addHeaderOrNote(row, written);
    }
    this.cutShort = isShort ? row : undefined;
    if (isShort || (width !== undefined && cells.length > width && cells.all().slice(width).some(tidyCell))) {
      const detail = `${cells.length} cells where other rows have ${width}`;
      this.malformed.push({ line: row.line, reason: 'unreadable', detail });
    } else {
      this.addData(row);
      this.above = cells.at(0);
    }
  }

  finish(): Table {
    const { layout, decimalMark, lines, notes, malformed, cutShort } = this;
    if (cutShort) {
      throw new InputError(
        `The file is truncated: it ends in the middle of line ${cutShort.line}. ` +
          'Download it again, or delete that line to use the rest.',
        { line: cutShort.line },
      );
    }
    if (lines.length === 0) {
      throw new InputError('The file has a header but no rows of quotes under it. Download the chain again.');
    }
    const [numbers, texts, contracts] = [byIndex(this.numbers), byIndex(this.texts), byIndex(this.contracts)];
    return { layout, decimalMark, lines, notes, malformed, numbers, texts, contracts };
  }

  /** A row whose strike is spoilt still counts if it has prices, so that it is reported and not passed over. */
  private isData(): boolean {
    const { cells, values } = this;
    const { length } = this.layout.headers;
    if (this.hasNumber(this.strikes)) return cells.length >= length || this.hasNumber(values);
    if (this.contracts.some(({ index }) => parseContract(tidyCell(cells.at(index))))) return true;
    return this.hasNumber(values) && cells.all().filter(Boolean).length > length / 2 && !/^total/i.test(cells.at(0));
  }

  private hasNumber(indices: readonly number[]): boolean {
    for (const index of indices) if (Number.isFinite(this.cells.numberAt(index))) return true;
    return false;
  }

  private startsLikeAbove(first: string): boolean {
    const { above } = this;
    return first ? above.startsWith(first.slice(0, 3)) || (isNumber(first) && isNumber(above)) : !above;
  }

  private addData({ line }: TextRow): void {
    const { cells } = this;
    this.lines.push(line);
    for (const { index, column } of this.numbers) column.push(cells.numberAt(index));
    for (const { index, column } of this.texts) column.push(cells.at(index));
    for (const { index, column } of this.contracts) column.push(cells.at(index));
  }

  private addUnfolded(row: TextRow, cells: readonly string[], grid: Grid): void {
    const quotes = grid
      .unfold(cells.map(tidyCell))
      .filter(([label = '']) => /^\W{0,2}\d|^o\/?n$|^[a-z]{3,9}\W+\d.*\d$/i.test(label));
    for (const quote of quotes) {
      this.cells.hold(quote);
      this.addData(row);
    }
    if (quotes.length === 0 && !isNumber(cells[0] ?? '')) this.addNote(row, cells);
  }

  private addHeaderOrNote(row: TextRow, cells: readonly string[]): void {
    const names = cells.map((cell): string | undefined => tidyCell(cell).toLowerCase());
    const order = this.layout.headers.map(({ text }) => {
      const at = names.indexOf(text.toLowerCase());
      if (at >= 0) names[at] = undefined;
      return at;
    });
    const keys = [...this.strikes, ...this.contracts.map(({ index }) => index)];
    if (keys.every((index) => order[index]! < 0)) return this.addNote(row, cells);
    if (this.values.every((index) => order[index]! < 0)) return this.addNote(row, cells);
    const isSame = order.every((at, index) => at === index);
    this.order = isSame ? undefined : order;
    if (!isSame) this.width = undefined;
  }

  private addNote({ line, text }: TextRow, cells: readonly string[]): void {
    if (this.notes.length < MOST_NOTES && /[\p{L}\d]/u.test(text)) {
      const row = this.lines.length;
      this.notes.push({ line, row, text: tidyCell(text.slice(0, LONGEST_NOTE)), cells: cells.map(tidyCell) });
    }
  }
}

function byIndex<Column>(stored: readonly Stored<Column>[]): Map<number, Column> {
  return new Map(stored.map(({ index, column }) => [index, column]));
}

function isNumeric(field: Field): boolean {
  return FIELDS[field].content === 'number' || FIELDS[field].content === 'count';
}

function columnsOf({ sides }: Layout, test: (field: Field) => boolean): number[] {
  return [
    ...new Set(
      sides.flatMap(({ columns }) =>
        keysOf(columns)
          .filter(test)
          .map((field) => columns[field]!),
      ),
    ),
  ];
}

function requireColumns(layout: Layout): void {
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

function decimalMarkOf(layout: Layout): DecimalMark {
  const columns = columnsOf(layout, (field) => isNumeric(field) || field === 'maturity');
  const mark = findDecimalMark(layout.sample.flatMap((row) => columns.map((index) => row[index] ?? '')));
  if (typeof mark === 'string') return mark;
  if (layout.delimiter === ',' && mark.ambiguous.includes('.')) return 'point';
  throw new InputError(
    `A number such as ${quoted(mark.ambiguous)} could have a decimal mark or a thousands separator. Say which mark is decimal.`,
    { needs: ['decimalMark'] },
  );
}
