/** The cells of one row after another. */
import { CutText } from './cut-text.js';
import { LIMITS } from './limits.js';
import type { DecimalMark } from './numbers.js';
import { cellsOf, type Delimiter, type TextRow } from './records.js';

/** The cells of one column in some rows that follow each other. */
export interface ColumnCells {
  readonly text: CutText;
  readonly first: number;
  /** From a cell to the one below it. */
  readonly step: number;
  readonly count: number;
  readonly mark: DecimalMark;
}

export class CellCursor {
  /** The number of cells in the row. */
  length = 0;
  private readonly text = new CutText();
  /** The row's first cell among those of the text, and their number. */
  private first = 0;
  private total = 0;
  private readonly number = new Float64Array(1);

  constructor(
    private readonly delimiter: Delimiter,
    /** By column. */
    private readonly marks: readonly DecimalMark[],
  ) {}

  moveTo(row: TextRow): void {
    const isPlain = this.delimiter !== ' ' && !row.text.includes('"');
    if (isPlain) this.length = this.cut(row.text);
    if (!isPlain || this.length > LIMITS.columns) this.hold(cellsOf(row, this.delimiter));
  }

  /** Takes cells that are already split. */
  hold(cells: readonly string[]): void {
    this.text.hold(cells);
    [this.first, this.total, this.length] = [0, 0, cells.length];
  }

  /** Moves to the line of a passage that lies between `from` and `to`, but only if it has this many cells. */
  moveToLine(passage: string, from: number, to: number, width: number): boolean {
    const { text } = this;
    if (passage !== text.text) this.total = this.cut(passage);
    while (text.startOf(this.first) > from) this.first--;
    const below = this.first + this.length;
    let first = below < this.total && text.startOf(below) <= from ? below : this.first;
    while (text.startOf(first) < from) first++;
    if (first + width > this.total || text.startOf(first + width) !== to) return false;
    this.first = first;
    this.length = width;
    return true;
  }

  /** Empty for a cell that the row does not have. */
  at(index: number): string {
    return index >= 0 && index < this.length ? this.text.at(this.first + index) : '';
  }

  numberAt(index: number): number {
    if (index >= this.length) return NaN;
    this.text.readNumbers(this.first + index, 0, this.marks[index]!, this.number, 0, 1);
    return this.number[0]!;
  }

  all(): string[] {
    return Array.from({ length: this.length }, (_, index) => this.at(index));
  }

  /** A column of the last `count` rows, which must all have it, and be of one length. */
  column(index: number, count: number): ColumnCells {
    const { text, length: step } = this;
    return { text, first: this.first + index - (count - 1) * step, step, count, mark: this.marks[index]! };
  }

  private cut(text: string): number {
    this.first = this.length = this.total = 0;
    return this.text.cut(text, this.delimiter);
  }
}
