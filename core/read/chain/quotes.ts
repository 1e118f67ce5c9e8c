/** The quotes of one series. They are kept as plain numbers, since an object for each is costly to hold on to. */
import type { OptionType } from '../../numerics/black.js';
import { rankOf, TYPES } from './listings.js';

/** Prices, or vols, as `Chain.quotedIn` says. `bid` and `ask` are NaN where there is only one value. */
export interface Quote {
  readonly line: number;
  readonly type: OptionType | undefined;
  readonly strike: number;
  readonly bid: number;
  readonly ask: number;
  readonly mid: number;
  /** The forward, or else the spot, on the same row. */
  readonly reference: number | undefined;
  /** The vol on the same row as a decimal, and the delta between −1 and 1. */
  readonly vendorVol: number | undefined;
  readonly vendorDelta: number | undefined;
}

/** Where each number stands among those of its quote. */
const enum At {
  Line,
  Type,
  Strike,
  Bid,
  Ask,
  Mid,
  Reference,
  VendorVol,
  VendorDelta,
  Next,
}

/** By strike, with the call first. */
export class Quotes {
  length = 0;
  private readonly numbers: Float64Array;
  private objects: readonly Quote[] | undefined;

  constructor(capacity: number) {
    this.numbers = new Float64Array(capacity * At.Next);
  }

  static of(all: readonly Quote[]): Quotes {
    const quotes = new Quotes(all.length);
    for (const quote of all) quotes.push(quote);
    quotes.objects = all;
    return quotes;
  }

  /** Only while they are being read. */
  push(quote: Quote): void {
    const { numbers } = this;
    const from = At.Next * this.length++;
    numbers[from + At.Line] = quote.line;
    numbers[from + At.Type] = rankOf(quote.type);
    numbers[from + At.Strike] = quote.strike;
    numbers[from + At.Bid] = quote.bid;
    numbers[from + At.Ask] = quote.ask;
    numbers[from + At.Mid] = quote.mid;
    numbers[from + At.Reference] = quote.reference ?? NaN;
    numbers[from + At.VendorVol] = quote.vendorVol ?? NaN;
    numbers[from + At.VendorDelta] = quote.vendorDelta ?? NaN;
  }

  at(i: number): Quote {
    const { numbers } = this;
    const from = At.Next * i;
    return {
      line: this.lineAt(i),
      type: this.typeAt(i),
      strike: numbers[from + At.Strike]!,
      bid: numbers[from + At.Bid]!,
      ask: numbers[from + At.Ask]!,
      mid: numbers[from + At.Mid]!,
      reference: numbers[from + At.Reference] || undefined,
      vendorVol: numbers[from + At.VendorVol] || undefined,
      vendorDelta: numbers[from + At.VendorDelta] || undefined,
    };
  }

  lineAt(i: number): number {
    // An integer is stored in an object itself, where a double would be boxed.
    return this.numbers[At.Next * i + At.Line]! | 0;
  }

  typeAt(i: number): OptionType | undefined {
    return TYPES[this.numbers[At.Next * i + At.Type]! | 0];
  }

  strikeAt(i: number): number {
    return this.numbers[At.Next * i + At.Strike]!;
  }

  bidAt(i: number): number {
    return this.numbers[At.Next * i + At.Bid]!;
  }

  askAt(i: number): number {
    return this.numbers[At.Next * i + At.Ask]!;
  }

  midAt(i: number): number {
    return this.numbers[At.Next * i + At.Mid]!;
  }

  /** How many are of this type. */
  count(type: OptionType | undefined): number {
    let count = 0;
    for (let i = 0; i < this.length; i++) if (this.typeAt(i) === type) count++;
    return count;
  }

  hasOneType(): boolean {
    return this.count(this.typeAt(0)) === this.length;
  }

  /** As objects, which are made once. What runs for every chain does without them. */
  all(): readonly Quote[] {
    return (this.objects ??= Array.from({ length: this.length }, (_, i) => this.at(i)));
  }
}

export function scaledValues(quote: Quote, scale: (value: number) => number): Quote {
  return { ...quote, bid: scale(quote.bid), ask: scale(quote.ask), mid: scale(quote.mid) };
}
