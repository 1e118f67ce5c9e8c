/** One expiry's quotes as implied vols. */
import { type Exclusion, exclusionOf } from '../findings.js';
import { intrinsicValue, type OptionType } from '../numerics/black.js';
import { impliedTotalVol } from '../numerics/implied-vol.js';
import type { Expiry } from '../read/chain/chain.js';
import type { Quote } from '../read/chain/quotes.js';
import { premiumOf, splitPrice, type Terms } from './american.js';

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
/** An unused in-the-money quote is reported only if it is off by more than this share of the forward. */
const BOUND_SLACK = 0.005;

const isOutOfTheMoney = ({ type, strike }: Quote, forward: number): boolean => (type === 'call') === strike >= forward;

/** Of a call and a put vol at one strike, the out-of-the-money one is taken. */
export function pointsFromVols(quotes: readonly Quote[], { forward }: Terms): SmilePoint[] {
  return quotes
    .filter(
      (quote, i) =>
        isOutOfTheMoney(quote, forward) ||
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

/** `americanSpot` is the spot if the options are American. */
export function pointsFromPrices(
  quotes: readonly Quote[],
  terms: Terms,
  americanSpot: number | undefined,
  excluded: Exclusion[],
): SmilePoint[] {
  const { tau, forward, discount } = terms;
  const premiumAt = americanSpot === undefined ? undefined : premiumOf(americanSpot, terms);
  const hasOneType = quotes.every(({ type }) => type === quotes[0]!.type);
  const rootTau = Math.sqrt(tau);
  const sideVol = (type: OptionType, strike: number, price: number): number => {
    const totalVol = Number.isNaN(price) ? NaN : impliedTotalVol(type, forward, strike, price / discount);
    return totalVol === 'belowIntrinsic' ? 0 : totalVol === 'aboveMaximum' ? HIGHEST_VOL : totalVol / rootTau;
  };
  const points: SmilePoint[] = [];

  for (const quote of quotes) {
    const { line, strike, bid, ask, mid } = quote;
    const type = quote.type!;
    if (!hasOneType && !isOutOfTheMoney(quote, forward)) {
      const slack = BOUND_SLACK * forward;
      const floor = discount * intrinsicValue(type, forward, strike);
      if (ask < floor * (1 - 4 * BOUND_SLACK) - slack)
        excluded.push(exclusionOf(quote, 'belowIntrinsic', priceAgainst(ask, floor)));
      else if (bid > Math.max(forward, strike) / Math.min(discount, 1) + slack)
        excluded.push(exclusionOf(quote, 'aboveMaximum', `bid ${bid}`));
      continue;
    }

    const premium = premiumAt ? splitPrice(type, strike, mid, terms, premiumAt).premium : 0;
    const totalVol = impliedTotalVol(type, forward, strike, (mid - premium) / discount);
    if (typeof totalVol === 'number' && totalVol > 0) {
      points.push({
        line,
        type,
        strike,
        d: Math.log(strike / forward),
        vol: totalVol / rootTau,
        bidVol: sideVol(type, strike, bid - premium),
        askVol: sideVol(type, strike, ask - premium),
      });
    } else {
      const floor = discount * intrinsicValue(type, forward, strike);
      if (totalVol === 'aboveMaximum') excluded.push(exclusionOf(quote, totalVol, `mid ${Number(mid.toPrecision(6))}`));
      else if ((ask || mid) < floor)
        excluded.push(exclusionOf(quote, 'belowIntrinsic', priceAgainst(ask || mid, floor)));
      else excluded.push(exclusionOf(quote, 'noTimeValue'));
    }
  }
  return points;
}

function priceAgainst(price: number, floor: number): string {
  return `${Number(price.toPrecision(6))} against ${Number(floor.toPrecision(6))}`;
}
