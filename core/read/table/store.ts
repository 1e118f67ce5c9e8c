/** Columns that grow a page at a time, so that millions of rows take little more room than their numbers. */
import { isMissing } from '../text/numbers.js';
import { tidyCell } from '../text/records.js';

const PAGE_BITS = 12;
const PAGE_SIZE = 1 << PAGE_BITS;

export class NumberColumn {
  private readonly pages: Float64Array[] = [];
  private page = new Float64Array(0);
  length = 0;

  push(value: number): void {
    const at = this.length++ % PAGE_SIZE;
    if (at === 0) this.pages.push((this.page = new Float64Array(PAGE_SIZE)));
    this.page[at] = value;
  }

  at(row: number): number {
    return this.pages[row >> PAGE_BITS]![row % PAGE_SIZE]!;
  }
}

/** Text repeats from row to row, so each distinct value is kept, and later parsed, only once. */
export class TextColumn {
  /** The distinct values, tidied. A missing value is the empty string. */
  readonly values: string[] = [];
  private readonly ids = new Map<string, number>();
  private readonly rows: number[] = [];
  private previous: string | undefined;
  private previousId = 0;

  push(cell: string): void {
    if (cell !== this.previous) {
      this.previous = cell;
      this.previousId = this.ids.get(cell) ?? this.add(cell);
    }
    this.rows.push(this.previousId);
  }

  at(row: number): string {
    return this.values[this.rows[row]!]!;
  }

  /** A reader of this column that calls `parse` at most once for each distinct value. */
  parsedBy<T>(parse: (value: string) => T): (row: number) => T {
    const parsed = new Array<T>(this.values.length);
    const isParsed = new Uint8Array(this.values.length);
    return (row) => {
      const id = this.rows[row]!;
      if (!isParsed[id]) {
        parsed[id] = parse(this.values[id]!);
        isParsed[id] = 1;
      }
      return parsed[id] as T;
    };
  }

  private add(cell: string): number {
    // A cell is a view into a megabyte of the file, and would keep all of it alive. This makes a copy.
    const copy = ` ${cell}`.slice(1);
    const tidy = tidyCell(copy);
    this.ids.set(copy, this.values.length);
    return this.values.push(isMissing(tidy) ? '' : tidy) - 1;
  }
}
