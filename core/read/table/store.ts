/** Columns that grow a page at a time, so that millions of rows take little more room than their numbers. */
import type { ColumnCells } from '../text/cursor.js';
import { isDigit } from '../text/cut-text.js';
import { EXACT_DIGITS, isMissing } from '../text/numbers.js';
import { tidyCell } from '../text/records.js';
import { type Family, parseContract, type SymbolReader } from '../vendors/contracts.js';

const enum Page {
  Bits = 12,
  Size = 4096,
}

const NO_NUMBERS = Float64Array.of(NaN);

/** A page whose rows all hold one value is cut down to that value, as dates, spots and tickers mostly are. */
export class NumberColumn {
  private readonly pages: Float64Array[] = [];
  private page = new Float64Array(0);
  length = 0;

  push(value: number): void {
    const at = this.grow();
    this.page[at] = value;
  }

  pushCells({ text, first, step, count, mark }: ColumnCells): void {
    for (let done = 0; done < count;) {
      const from = this.grow();
      const taken = Math.min(count - done, Page.Size - from);
      text.readNumbers(first + done * step, step, mark, this.page, from, from + taken);
      this.length += taken - 1;
      done += taken;
    }
  }

  /** A column with no rows gives NaN for any. */
  at(row: number): number {
    const page = this.length > 0 ? this.pages[row >> Page.Bits]! : NO_NUMBERS;
    return page[row & (page.length - 1)]!;
  }

  /** Gives the new row's place on the page. */
  private grow(): number {
    const at = this.length++ & (Page.Size - 1);
    if (at === 0) this.turnPage();
    return at;
  }

  private turnPage(): void {
    if (isUniform(this.page)) this.pages[this.pages.length - 1] = this.page.slice(0, 1);
    else this.page = new Float64Array(Page.Size);
    this.pages.push(this.page);
  }
}

/** Text repeats from row to row, so each distinct value is kept, and later parsed, only once. */
export class TextColumn {
  /** The distinct values, tidied. A missing value is the empty string. */
  readonly values: string[] = [];
  /** For each row, its place among them. */
  readonly ids = new NumberColumn();
  private readonly idsByText = new Map<string, number>();
  /** The distinct values as written. */
  private readonly written: string[] = [];
  private lastId = 0;

  pushCells({ text, first, step, count }: ColumnCells): void {
    for (let i = 0, cell = first; i < count; i++, cell += step) {
      if (i === 0 || !text.areAlike(cell, cell - step)) this.moveTo(text.at(cell));
      this.ids.push(this.lastId);
    }
  }

  at(row: number): string {
    return this.values[this.ids.at(row)]!;
  }

  /** A reader of this column that calls `parse` at most once for each distinct value. */
  parsedBy<T>(parse: (value: string) => T): (row: number) => T {
    const parsed = new Array<T>(this.values.length);
    const isParsed = new Uint8Array(this.values.length);
    return (row) => {
      const id = this.ids.at(row);
      if (!isParsed[id]) {
        parsed[id] = parse(this.values[id]!);
        isParsed[id] = 1;
      }
      return parsed[id] as T;
    };
  }

  private moveTo(cell: string): void {
    if (cell !== this.written[this.lastId]) this.lastId = this.idsByText.get(cell) ?? this.add(cell);
  }

  private add(cell: string): number {
    const copy = detached(cell);
    const tidy = tidyCell(copy);
    this.idsByText.set(copy, this.written.push(copy) - 1);
    return this.values.push(isMissing(tidy) ? '' : tidy) - 1;
  }
}

/** A symbol up to the digits of its strike. */
interface Stem {
  readonly id: number;
  readonly digits: number;
  readonly strikeScale: number;
}

/**
 * Every row has a symbol of its own, but few families. Most symbols end in their strike, and of those
 * only the first with each stem is parsed.
 */
export class ContractColumn {
  readonly strikes = new NumberColumn();
  /** For each row, the number of its family. */
  readonly ids = new NumberColumn();
  /** The first stands for a cell that is no symbol. */
  private readonly families: (Family | undefined)[] = [undefined];
  private readonly idsByKey = new Map<string, number>();
  private readonly stems = new Map<string, Stem>();

  constructor(private readonly readSymbol: SymbolReader = parseContract) {}

  /** Stems come in runs, or two in turn, as a call's and a put's do. Comparing with those is far cheaper than hashing. */
  pushCells({ text, first, step, count }: ColumnCells): void {
    let last: Stem | undefined;
    let other: Stem | undefined;
    for (let i = 0, cell = first, otherCell = first; i < count; i++, cell += step) {
      if (!last || !text.areAlike(cell, cell - step, last.digits)) {
        const stem = other && text.areAlike(cell, otherCell, other.digits) ? other : this.stemOf(text.at(cell));
        other = last;
        otherCell = cell - step;
        last = stem;
      }
      const strike = last ? text.lastDigits(cell, last.digits) / last.strikeScale : NaN;
      if (last && strike >= 0) {
        this.ids.push(last.id);
        this.strikes.push(strike);
      } else {
        last = this.pushParsed(detached(text.at(cell)));
      }
    }
  }

  at(row: number): Family | undefined {
    return this.families[this.ids.at(row)];
  }

  /** Undefined unless an earlier symbol had the same, and as many digits after it. */
  private stemOf(symbol: string): Stem | undefined {
    const cut = startOfDigits(symbol);
    const stem = this.stems.get(symbol.slice(0, cut));
    return stem?.digits === symbol.length - cut ? stem : undefined;
  }

  /** Gives the symbol's stem, if it ends in its strike. */
  private pushParsed(symbol: string): Stem | undefined {
    const contract = this.readSymbol(tidyCell(symbol));
    const id = contract ? this.idOf(contract) : 0;
    this.ids.push(id);
    this.strikes.push(contract?.strike ?? NaN);
    const cut = startOfDigits(symbol);
    if (contract?.strikeText !== symbol.slice(cut) || symbol.length - cut > EXACT_DIGITS) return undefined;
    const stem = { id, digits: symbol.length - cut, strikeScale: contract.strikeScale };
    this.stems.set(symbol.slice(0, cut), stem);
    return stem;
  }

  private idOf({ root, day, isMonth, type, venue, currency }: Family): number {
    const key = [root, day, isMonth, type, venue, currency].join();
    if (!this.idsByKey.has(key))
      this.idsByKey.set(key, this.families.push({ root, day, isMonth, type, venue, currency }) - 1);
    return this.idsByKey.get(key)!;
  }
}

function startOfDigits(symbol: string): number {
  let cut = symbol.length;
  while (cut > 0 && isDigit(symbol.charCodeAt(cut - 1))) cut--;
  return cut;
}

function isUniform(page: Float64Array): boolean {
  for (let i = 1; i < page.length; i++) if (!Object.is(page[i], page[0])) return false;
  return page.length > 0;
}

/** A cell is a view into a large piece of the file, and would keep all of it alive. This makes a copy. */
const detached = (cell: string): string => ` ${cell}`.slice(1);
