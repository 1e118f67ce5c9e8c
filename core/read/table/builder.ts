/** Sorts the rows of a file into data and notes, and stores the data. */
import { groupBy, minBy } from '../../collections.js';
import { InputError } from '../../errors.js';
import type { Exclusion } from '../../findings.js';
import { CellCursor } from '../text/cursor.js';
import { isNumber } from '../text/numbers.js';
import { cellsOf, endsInsideQuotes, type RunReader, type TextRow, tidyCell } from '../text/records.js';
import { type Field, isNumeric, STRIKE_FIELDS, VALUE_FIELDS } from '../vendors/fields.js';
import { cutOff, sheetLimitWarnings } from './cut-off.js';
import type { Grid } from './grid/grid.js';
import type { Layout } from './layout.js';
import type { DecimalMarks } from './marks.js';
import { columnsOf, hasField } from './sides.js';
import { ContractColumn, NumberColumn, TextColumn } from './store.js';
import type { Note, Table } from './table.js';

const MOST_NOTES = 5000;
const LONGEST_NOTE = 400;
const ROWS_THAT_SHOW_A_HABIT = 12;

interface Stored<Column> {
  readonly index: number;
  readonly column: Column;
}

export class TableBuilder {
  private readonly lines = new NumberColumn();
  private readonly notes: Note[] = [];
  private readonly malformed: Exclusion[] = [];
  private readonly warnings: string[] = [];
  private readonly cells: CellCursor;
  /** A second cursor, which keeps its place in a passage while odd rows are read one by one. */
  private readonly run: CellCursor;
  private readonly numbers: Stored<NumberColumn>[];
  private readonly texts: Stored<TextColumn>[];
  private readonly contracts: Stored<ContractColumn>[];
  private readonly strikes: number[];
  private readonly values: number[];
  /** The cells in a row, if nearly all rows agree on it. */
  private width: number | undefined;
  /** Where each column stands under a repeated header that has them in another order. */
  private order: number[] | undefined;
  /** The last row of data. */
  private above: TextRow | undefined;
  private cutShort: TextRow | undefined;

  constructor(
    private readonly layout: Layout,
    private readonly marks: DecimalMarks,
  ) {
    const stored = <T>(test: (field: Field) => boolean, create: () => T): Stored<T>[] =>
      columnsOf(layout, test).map((index) => ({ index, column: create() }));
    // A delta only helps to place a forward, which calls and puts side by side do far better.
    const isPaired =
      layout.sides.length === 2 &&
      hasField(layout, 'bid') &&
      layout.sides[0]!.columns.strike === layout.sides[1]!.columns.strike;
    this.numbers = stored(
      (field) => isNumeric(field) && !(isPaired && field === 'delta'),
      () => new NumberColumn(),
    );
    this.cells = new CellCursor(layout.delimiter, marks.byColumn);
    this.run = new CellCursor(layout.delimiter, marks.byColumn);
    this.texts = stored(
      (field) => !isNumeric(field) && field !== 'contract',
      () => new TextColumn(),
    );
    this.contracts = stored(
      (field) => field === 'contract',
      () => new ContractColumn(layout.readSymbol),
    );
    this.strikes = columnsOf(layout, (field) => STRIKE_FIELDS.includes(field) && isNumeric(field));
    this.values = columnsOf(layout, (field) => VALUE_FIELDS.includes(field));
    const usual = minBy(groupBy(layout.sample, (row) => row.length).values(), (rows) => -rows.length) ?? [];
    const isRectangular = usual.length >= 0.8 * layout.sample.length || usual.length === layout.sample.length - 1;
    this.width = isRectangular && !layout.grid ? usual[0]?.length : undefined;
  }

  /** Stores at once the lines from here on that are plainly rows of data. Any other is left to `add`. */
  addRun(passage: string, start: number, line: number): ReturnType<RunReader> {
    const { run, width = 0 } = this;
    const { headers, headerLine, delimiter, respelling } = this.layout;
    if (line <= headerLine || delimiter === ' ' || width < headers.length || (this.order ?? respelling))
      return { from: start, line };
    const quote = passage.indexOf('"', start);
    const end = quote < 0 ? passage.length : quote;
    let [last, from, count] = [start, start, 0];
    for (let to; (to = passage.indexOf('\n', from) + 1) > 0 && to <= end; count++) {
      if (!run.moveToLine(passage, from, to, width) || !this.isData(run)) break;
      last = from;
      from = to;
    }
    if (count > 0) {
      run.moveToLine(passage, last, from, width);
      this.addData(run, line, count);
      this.above = { line: line + count - 1, text: passage.slice(last, from - 1) };
      this.cutShort = undefined;
    }
    return { from, line: line + count };
  }

  add(row: TextRow): void {
    const { cells, order, width } = this;
    const { headerLine, grid, respelling } = this.layout;
    if (row.line === headerLine) return;
    cells.moveTo(row);
    if (row.line < headerLine) return this.addNote(row, cells.all());
    if (grid) return this.addUnfolded(row, cells.all(), grid);

    const original = (order ?? respelling) && cells.all();
    const ordered = order?.map((index) => cells.at(index)) ?? original;
    if (ordered) cells.hold(respelling?.respell(ordered) ?? ordered);
    const isShort = width !== undefined && cells.length < width;
    if (!this.isData(cells)) {
      const written = original ?? cells.all();
      if (written.some(Boolean)) this.cutShort = isShort && this.startsLikeAbove(written[0]!) ? row : undefined;
      return this.addHeaderOrNote(row, written);
    }
    this.cutShort = isShort ? row : undefined;
    if (isShort || (width !== undefined && cells.length > width && cells.all().slice(width).some(tidyCell))) {
      const detail = `${cells.length} cells where other rows have ${width}`;
      this.malformed.push({ line: row.line, reason: 'unreadable', detail });
    } else if (row.isUnended && this.endsEarly()) {
      this.malformed.push({ line: row.line, reason: 'unreadable', detail: 'its last cell seems cut short' });
      this.warnings.push(cutOff(`line ${row.line} stops short of the digits that other rows have, and was left out`));
    } else {
      if (row.isUnended && endsInsideQuotes(row.text))
        this.warnings.push(cutOff(`line ${row.line} ends inside quotation marks`));
      this.addRow(row);
      this.above = row;
    }
  }

  finish(): Table {
    const { layout, marks, lines, notes, malformed, warnings, cutShort } = this;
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
    warnings.push(...layout.warnings, ...sheetLimitWarnings(lines.at(lines.length - 1)));
    const { decimalMark, otherwiseMarked } = marks;
    return { layout, decimalMark, otherwiseMarked, lines, notes, malformed, warnings, numbers, texts, contracts };
  }

  /** A row whose strike is spoilt still counts if it has prices, so that it is reported and not passed over. */
  private isData(cells: CellCursor): boolean {
    const { strikes, values } = this;
    const { length } = this.layout.headers;
    if (hasNumber(cells, strikes)) return cells.length >= length || hasNumber(cells, values);
    if (this.contracts.some(({ index }) => this.layout.readSymbol(tidyCell(cells.at(index))))) return true;
    return hasNumber(cells, values) && cells.all().filter(Boolean).length > length / 2 && !/^total/i.test(cells.at(0));
  }

  /** Whether the row's last cell is shorter than that of every other row, or has fewer decimals than they all do. */
  private endsEarly(): boolean {
    const { cells, layout } = this;
    const end = layout.respelling?.width ?? cells.length;
    const last = tidyCell(cells.at(end - 1));
    const others = layout.sample.slice(0, -1).map((row) => row[end - 1] ?? '');
    const decimalsIn = (cell: string): number => /[.,](\d*)$/.exec(cell)?.[1]?.length ?? 0;
    if (others.length < ROWS_THAT_SHOW_A_HABIT || !(last || cells.at(end - 2))) return false;
    if (others.every((cell) => cell !== last && cell.startsWith(last))) return true;
    return (
      isNumber(last) &&
      others.every((cell) => decimalsIn(cell) === decimalsIn(others[0]!) && decimalsIn(cell) > decimalsIn(last))
    );
  }

  private startsLikeAbove(first: string): boolean {
    const [above = ''] = this.above ? cellsOf(this.above, this.layout.delimiter) : [];
    return first ? above.startsWith(first.slice(0, 3)) || (isNumber(first) && isNumber(above)) : !above;
  }

  private addRow({ line }: TextRow): void {
    const { cells } = this;
    const { headers } = this.layout;
    if (cells.length < headers.length) cells.hold(headers.map((_, index) => cells.at(index)));
    this.addData(cells, line, 1);
  }

  /** The `count` rows that end with the cursor's, from this line on. */
  private addData(cells: CellCursor, line: number, count: number): void {
    for (let i = 0; i < count; i++) this.lines.push(line + i);
    for (const { index, column } of this.numbers) column.pushCells(cells.column(index, count));
    for (const { index, column } of this.texts) column.pushCells(cells.column(index, count));
    for (const { index, column } of this.contracts) column.pushCells(cells.column(index, count));
  }

  private addUnfolded(row: TextRow, cells: readonly string[], grid: Grid): void {
    const quotes = grid.unfold(cells.map(tidyCell));
    for (const quote of quotes) {
      this.cells.hold(quote);
      this.addRow(row);
    }
    if (quotes.length === 0 && !isNumber(cells[0] ?? '')) this.addNote(row, cells);
  }

  private addHeaderOrNote(row: TextRow, cells: readonly string[]): void {
    const names = cells.map((cell): string | undefined => tidyCell(cell).toLowerCase());
    const { headers, respelling } = this.layout;
    const order = headers.slice(0, respelling?.width).map(({ text }) => {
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

function hasNumber(cells: CellCursor, indices: readonly number[]): boolean {
  for (const index of indices) if (Number.isFinite(cells.numberAt(index))) return true;
  return false;
}

function byIndex<Column>(stored: readonly Stored<Column>[]): Map<number, Column> {
  return new Map(stored.map(({ index, column }) => [index, column]));
}
