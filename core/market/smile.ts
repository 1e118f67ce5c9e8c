/** One expiry's quotes as implied vols. */
import { type Exclusion, exclusionOf } from '../findings.js';
import { intrinsicValue, type OptionType } from '../numerics/black.js';
import { impliedTotalVol } from '../numerics/implied-vol.js';
import { interpolate } from '../numerics/intervals.js';
import { normalPdf } from '../numerics/normal.js';
import { median } from '../numerics/quantiles.js';
import type { Expiry } from '../read/chain/chain.js';
import type { Quote, Quotes } from '../read/chain/quotes.js';
import { europeanVol, type Underlier } from './american/premium.js';
import { americanReader } from './american/vols.js';
import { checkBounds, withoutVol } from './bounds.js';
import type { Terms } from './terms.js';

export interface SmilePoint {
  readonly line: number;
  readonly type: OptionType | undefined;
  readonly strike: number;
  /** `ln(K/F)` */
  readonly d: number;
  /** Of the mid price. */
  readonly vol: number;
  /** NaN without a bid and ask. */
  readonly bidVol: number;
  readonly askVol: number;
}

export interface Smile extends Expiry, Terms {
  /** The mid vol, interpolated linearly at `d = 0`. */
  readonly atmVol: number;
  /** By strike. */
  readonly points: readonly SmilePoint[];
  /** Every usable call and put as quoted, in or out of the money. Empty if the file holds vols. */
  readonly prices: readonly Quote[];
}

/** The shown ask vol of an ask at or above the option's maximum value. */
const HIGHEST_VOL = 10;
/** Within this the series is right to a ten-thousandth of the half spread. */
const SHORT_STEP = 0.06;
const WIDE_SPREAD = 5;
/** In standard deviations. A line drawn across a wider gap misses the vol at the money. */
const WIDE_GAP = 1;

const isOutOfTheMoney = (type: OptionType | undefined, strike: number, forward: number): boolean =>
  (type === 'call') === strike >= forward;

const QUOTES = Symbol('quotes');

/** One getter serves all smiles. One for each would keep its quotes until the next full collection of garbage. */
const PRICES = {
  enumerable: true,
  get(this: { readonly [QUOTES]: Quotes }): readonly Quote[] {
    return this[QUOTES].all();
  },
};

/** A fit has no use for the prices, so they become objects only when they are read, or when the smile is copied. */
export function withPrices(smile: Omit<Smile, 'prices'>, quotes: Quotes): Smile {
  return Object.defineProperties(smile, { [QUOTES]: { value: quotes }, prices: PRICES }) as Smile;
}

/** A quote whose spread is many times its neighbours' has a mid that says little, and is passed over. */
export function atmVolOf(points: readonly SmilePoint[]): number {
  const right = points.findIndex(({ d }) => d >= 0);
  const middle = right < 0 ? points.length : right;
  const near = points.slice(Math.max(middle - 4, 0), middle + 4);
  const widest = WIDE_SPREAD * median(near.map(({ bidVol, askVol }) => askVol - bidVol));
  const firm = near.filter(({ bidVol, askVol }) => !(widest > 0 && askVol - bidVol > widest));
  return interpolate(
    firm.map(({ d }) => d),
    firm.map(({ vol }) => vol),
    0,
  );
}

/** Of a call and a put vol at one strike, the out-of-the-money one is taken. */
export function pointsFromVols(quotes: readonly Quote[], { forward }: Terms): SmilePoint[] {
  return quotes
    .filter(
      (quote, i) =>
        isOutOfTheMoney(quote.type, quote.strike, forward) ||
        (quotes[i - 1]?.strike !== quote.strike && quotes[i + 1]?.strike !== quote.strike),
    )
    .filter((quote, i, kept) => quote.strike > 0 && kept[i - 1]?.strike !== quote.strike)
    .map(({ line, type, strike, bid, ask, mid }) => ({
      line,
      type,
      strike,
      d: Math.log(strike / forward),
      vol: mid,
      bidVol: bid,
      askVol: ask,
    }));
}

/** There is an `underlier` if the options are American. */
export function pointsFromPrices(
  quotes: Quotes,
  terms: Terms,
  underlier: Underlier | undefined,
  excluded: Exclusion[],
): SmilePoint[] {
  const { forward, discount } = terms;
  const readAt = underlier && americanReader(quotes, terms, underlier);
  const [low, high] = gapAtTheMoney(quotes, terms);
  const points: SmilePoint[] = [];

  for (let i = 0; i < quotes.length; i++) {
    const isInGap = quotes.strikeAt(i) > low && quotes.strikeAt(i) < high;
    if (!isInGap && !isOutOfTheMoney(quotes.typeAt(i), quotes.strikeAt(i), forward)) {
      checkBounds(quotes, i, terms, underlier, excluded);
      continue;
    }
    const read = readAt?.(i);
    const index = read ? read.index : i;
    const premium = read ? read.premium : 0;
    const type = quotes.typeAt(index)!;
    const vol = read ? read.vol : europeanVol(type, quotes.strikeAt(i), quotes.midAt(i), terms);
    // Deep in the money, what time value the spread leaves room for is mostly the error of the forward.
    const floor = isInGap ? discount * intrinsicValue(type, forward, quotes.strikeAt(i)) : 0;
    if (!(vol > 0)) excluded.push(withoutVol(quotes.at(index), terms));
    else if (floor > 0 && quotes.bidAt(index) - premium < floor)
      excluded.push(exclusionOf(quotes.at(index), 'noTimeValue'));
    else points.push(pointOf(quotes, index, vol, premium, terms));
  }
  return points;
}

/** The strikes between which options in the money must stand in, since none out of it is near. Both are NaN if some are. */
function gapAtTheMoney(quotes: Quotes, terms: Terms): readonly [low: number, high: number] {
  const { tau, forward } = terms;
  let [low, high, nearest] = [0, Infinity, 0];
  for (let i = 0; i < quotes.length && high === Infinity; i++) {
    const strike = quotes.strikeAt(i);
    if (Math.abs(strike - forward) < Math.abs(quotes.strikeAt(nearest) - forward)) nearest = i;
    if (!isOutOfTheMoney(quotes.typeAt(i), strike, forward)) continue;
    if (strike < forward) low = strike;
    else high = strike;
  }
  const { type, strike, mid } = quotes.at(nearest);
  const deviation = europeanVol(type!, strike, mid, terms) * Math.sqrt(tau);
  return quotes.hasOneType() || Math.log(high / low) > WIDE_GAP * deviation ? [low, high] : [NaN, NaN];
}

function pointOf(quotes: Quotes, i: number, vol: number, premium: number, terms: Terms): SmilePoint {
  const { tau, forward, discount } = terms;
  const type = quotes.typeAt(i)!;
  const strike = quotes.strikeAt(i);
  const bid = quotes.bidAt(i);
  const ask = quotes.askAt(i);
  const mid = quotes.midAt(i);
  const rootTau = Math.sqrt(tau);
  const d = Math.log(strike / forward);
  const s = vol * rootTau;
  const vega = discount * forward * normalPdf(s / 2 - d / s);
  const bidVol = nearbyTotalVol(s, d, (bid - mid) / vega) / rootTau || sideVol(type, strike, bid - premium, terms);
  const askVol = nearbyTotalVol(s, d, (ask - mid) / vega) / rootTau || sideVol(type, strike, ask - premium, terms);
  return { line: quotes.lineAt(i), type, strike, d, vol, bidVol, askVol };
}

/** The inverse of Black's formula as a series around `s`, from Newton's step. NaN where that is too long for it. */
function nearbyTotalVol(s: number, d: number, newton: number): number {
  const hh = (d * d) / (s * s);
  const tt = (s * s) / 4;
  if (!(Math.abs(newton) * (hh + tt + 1) < SHORT_STEP * s)) return NaN;
  const second = (hh - tt) / s;
  const third = second * second - (3 * hh + tt) / (s * s);
  return s + newton * (1 + newton * (-second / 2 + (newton * (3 * second * second - third)) / 6));
}

function sideVol(type: OptionType, strike: number, price: number, { tau, forward, discount }: Terms): number {
  const totalVol = Number.isNaN(price) ? NaN : impliedTotalVol(type, forward, strike, price / discount);
  return totalVol === 'belowIntrinsic' ? 0 : totalVol === 'aboveMaximum' ? HIGHEST_VOL : totalVol / Math.sqrt(tau);
}
