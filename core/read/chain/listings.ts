/** The options that a chain's rows list. They are kept as columns, since an object for each would cost more than reading it. */
import { indicesBelow } from '../../collections.js';
import type { OptionType } from '../../numerics/black.js';
import { spreadIndices } from '../table/sample.js';
import type { NumberColumn } from '../table/store.js';
import type { SideCells } from './cells.js';

/** One option on one row. */
export interface Listing {
  readonly line: number;
  readonly row: number;
  readonly cells: SideCells;
  readonly type: OptionType | undefined;
  /** As written: it may be scaled, a moneyness or a delta. */
  readonly strike: number;
}

/** In the order in which the options of one strike are sorted. */
export const TYPES = ['call', 'put', undefined] as const;
export const rankOf = (type: OptionType | undefined): number => (type === 'call' ? 0 : type === 'put' ? 1 : 2);

/** Those of all series. Each has a number, which is its place in the columns. */
export class Catalogue {
  readonly rows: Int32Array;
  readonly sides: Uint16Array;
  readonly types: Uint8Array;
  readonly strikes: Float64Array;
  private length = 0;

  constructor(
    readonly lines: NumberColumn,
    readonly cells: readonly SideCells[],
    rowCount: number,
  ) {
    const most = rowCount * cells.length;
    this.rows = new Int32Array(most);
    this.sides = new Uint16Array(most);
    this.types = new Uint8Array(most);
    this.strikes = new Float64Array(most);
  }

  /** Gives its number. */
  add(row: number, side: number, type: OptionType | undefined, strike: number): number {
    const id = this.length++;
    this.rows[id] = row;
    this.sides[id] = side;
    this.types[id] = rankOf(type);
    this.strikes[id] = strike;
    return id;
  }
}

/** Those of one series. */
export class Listings {
  constructor(
    private readonly catalogue: Catalogue,
    private readonly ids: readonly number[],
    private readonly strikeScale = 1,
  ) {}

  get length(): number {
    return this.ids.length;
  }

  at(i: number): Listing {
    const cells = this.catalogue.cells[this.sideAt(i)]!;
    return { line: this.lineAt(i), row: this.rowAt(i), cells, type: this.typeAt(i), strike: this.strikeAt(i) };
  }

  rowAt(i: number): number {
    return this.catalogue.rows[this.ids[i]!]!;
  }

  lineAt(i: number): number {
    return this.catalogue.lines.at(this.rowAt(i)) | 0;
  }

  sideAt(i: number): number {
    return this.catalogue.sides[this.ids[i]!]!;
  }

  typeAt(i: number): OptionType | undefined {
    return TYPES[this.catalogue.types[this.ids[i]!]!];
  }

  strikeAt(i: number): number {
    return this.catalogue.strikes[this.ids[i]!]! / this.strikeScale;
  }

  all(): Listing[] {
    return this.slice(0, this.length);
  }

  slice(from: number, to: number): Listing[] {
    return indicesBelow(Math.min(to, this.length) - from).map((i) => this.at(from + i));
  }

  /** About `count` of them, evenly spread. */
  sample(count: number): Listing[] {
    return spreadIndices(this.length, count).map((i) => this.at(i));
  }

  /** The same options, with their strikes divided. */
  over(scale: number): Listings {
    return new Listings(this.catalogue, this.ids, this.strikeScale * scale);
  }

  areAll(type: OptionType | undefined): boolean {
    return this.ids.every((_, i) => this.typeAt(i) === type);
  }

  /** Those at the given places, with the given types. */
  typed(types: ReadonlyMap<number, OptionType>): Listings {
    const catalogue = new Catalogue(this.catalogue.lines, this.catalogue.cells, types.size);
    const ids = [...types].map(([i, type]) => catalogue.add(this.rowAt(i), this.sideAt(i), type, this.strikeAt(i)));
    return new Listings(catalogue, ids);
  }

  /** By strike, with the call first. */
  sorted(): Listings {
    const { ids } = this;
    let i = 1;
    while (i < ids.length && this.compare(ids[i - 1]!, ids[i]!) <= 0) i++;
    if (i >= ids.length) return this;
    return new Listings(
      this.catalogue,
      ids.toSorted((a, b) => this.compare(a, b)),
      this.strikeScale,
    );
  }

  /** The end of the run of listings that have the strike and type of the one at `from`. */
  endOfRepeats(from: number): number {
    const { ids } = this;
    let to = from + 1;
    while (to < ids.length && this.compare(ids[from]!, ids[to]!) === 0) to++;
    return to;
  }

  private compare(a: number, b: number): number {
    const { strikes, types } = this.catalogue;
    return strikes[a] === strikes[b] ? types[a]! - types[b]! : strikes[a]! < strikes[b]! ? -1 : 1;
  }
}
