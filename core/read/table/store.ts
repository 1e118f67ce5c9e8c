/** Columns that grow a page at a time, so that millions of rows take little more room than their numbers. */
import { type CellCursor, isDigit } from '../text/cursor.js';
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

  /** A number that is handed to a function may be boxed on the way, so it is fetched here. */
  pushCell(cells: CellCursor, index: number): void {
    const at = this.grow();
    this.page[at] = cells.numberAt(index);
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

  pushCell(cells: CellCursor, index: number): void {
    const last = this.written[this.lastId];
    if (last?.length !== cells.widthOf(index) || !cells.startsWith(index, last)) {
      const cell = cells.at(index);
      this.lastId = this.idsByText.get(cell) ?? this.add(cell);
    }
    this.ids.push(this.lastId);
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

  private add(cell: string): number {
    const copy = detached(cell);
    const tidy = tidyCell(copy);
    this.idsByText.set(copy, this.written.push(copy) - 1);
    return this.values.push(isMissing(tidy) ? '' : tidy) - 1;
  }
}

/** A symbol up to the digits of its strike. */
interface Stem {
  readonly text: string;
  readonly id: number;
  readonly digits: number;
  readonly strikeScale: number;
  /** The stem that last came after it. Stems come in runs, or a call's and a put's in turn. */
  next?: Stem | undefined;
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
  private last: Stem | undefined;

  constructor(private readonly readSymbol: SymbolReader = parseContract) {}

  pushCell(cells: CellCursor, index: number): void {
    const { last } = this;
    // Comparing the likely stem is far cheaper than finding and hashing the true one.
    if (last?.next && this.pushUnder(last.next, cells, index)) return;
    const cell = cells.at(index);
    let cut = cell.length;
    while (cut > 0 && isDigit(cell.charCodeAt(cut - 1))) cut--;
    const stem = (this.last = this.stems.get(cell.slice(0, cut)));
    if (last) last.next = stem;
    if (!stem || !this.pushUnder(stem, cells, index)) this.pushParsed(detached(cell), cut);
  }

  at(row: number): Family | undefined {
    return this.families[this.ids.at(row)];
  }

  /** False if the symbol is not this stem and its digits. */
  private pushUnder(stem: Stem, cells: CellCursor, index: number): boolean {
    if (cells.widthOf(index) !== stem.text.length + stem.digits || !cells.startsWith(index, stem.text)) return false;
    const strike = cells.lastDigits(index, stem.digits) / stem.strikeScale;
    if (Number.isNaN(strike)) return false;
    this.ids.push(stem.id);
    this.strikes.push(strike);
    this.last = stem;
    return true;
  }

  private pushParsed(cell: string, cut: number): void {
    const contract = this.readSymbol(tidyCell(cell));
    const id = contract ? this.idOf(contract) : 0;
    if (contract?.strikeText === cell.slice(cut) && cell.length - cut <= EXACT_DIGITS) {
      const text = cell.slice(0, cut);
      this.stems.set(text, { text, id, digits: cell.length - cut, strikeScale: contract.strikeScale });
    }
    this.ids.push(id);
    this.strikes.push(contract?.strike ?? NaN);
  }

  private idOf({ root, day, isMonth, type, venue, currency }: Family): number {
    const key = [root, day, isMonth, type, venue, currency].join();
    if (!this.idsByKey.has(key))
      this.idsByKey.set(key, this.families.push({ root, day, isMonth, type, venue, currency }) - 1);
    return this.idsByKey.get(key)!;
  }
}

function isUniform(page: Float64Array): boolean {
  for (let i = 1; i < page.length; i++) if (!Object.is(page[i], page[0])) return false;
  return page.length > 0;
}

/** A cell is a view into a large piece of the file, and would keep all of it alive. This makes a copy. */
const detached = (cell: string): string => ` ${cell}`.slice(1);
