/** The interest rate to each expiry. */
import { GIVEN } from '../findings.js';
import { interpolate, median, sum } from '../numerics/statistics.js';
import type { ExpiryQuotes } from '../read/chain/chain.js';
import { plural } from '../text.js';
import type { ParityLine } from './parity.js';

export interface Rates {
  /** Continuously compounded, one for each expiry. */
  readonly rates: readonly number[];
  readonly source: string;
}

export const NO_RATE = 'nothing in the file determines it, so zero was assumed';

/** An expiry determines its own rate if the standard error is below this. */
const PRECISE = 0.002;
/** A rate from all expiries together is still better than none at this standard error. */
const USABLE = 0.02;
/** A rate further than this from the median of the others comes from stale quotes. */
const PLAUSIBLE = 0.025;

interface Estimate {
  readonly tau: number;
  readonly rate: number;
  readonly error: number;
}

/** The rate that the user or the file gives, if either does. */
export function statedRates(expiries: readonly ExpiryQuotes[], given: number | undefined): Rates | undefined {
  if (given !== undefined) return { rates: expiries.map(() => given), source: GIVEN };
  const known = expiries.filter(({ stated }) => Number.isFinite(stated.rate));
  const estimates = known.map(({ tau, stated }) => ({ tau, rate: stated.rate, error: 0 }));
  return known.length === 0
    ? undefined
    : { rates: curveThrough(estimates, expiries), source: "the file's rate column" };
}

/** From the slope of parity. Short and thin expiries cannot determine it, and borrow from those that can. */
export function europeanRates(expiries: readonly ExpiryQuotes[], lines: readonly (ParityLine | undefined)[]): Rates {
  const estimates = expiries.flatMap(({ tau }, i) => {
    const line = lines[i];
    if (!line || line.count < 4) return [];
    const error = Math.max(line.cautiousError / line.discount, Number.EPSILON) / tau;
    return { tau, rate: -Math.log(line.discount) / tau, error };
  });
  const precise = estimates.filter(({ error }) => error < PRECISE);
  const typical = median(precise.map(({ rate }) => rate));
  const own = precise.filter(({ rate }) => Math.abs(rate - typical) < PLAUSIBLE);
  if (own.length > 0) {
    const borrowers = expiries.length - own.length;
    const borrowed =
      borrowers > 0 ? `; ${plural(borrowers, 'short or thin expiry', 'short or thin expiries')} borrowed it` : '';
    return { rates: curveThrough(own, expiries), source: `the slope of put-call parity${borrowed}` };
  }

  const precision = sum(estimates.map(({ error }) => error ** -2));
  const pooled = sum(estimates.map(({ rate, error }) => rate / error ** 2)) / precision;
  return (
    statedRates(expiries, undefined) ??
    (precision > USABLE ** -2
      ? { rates: expiries.map(() => pooled), source: 'the slope of put-call parity over all expiries, roughly' }
      : { rates: expiries.map(() => 0), source: NO_RATE })
  );
}

function curveThrough(estimates: readonly Estimate[], expiries: readonly ExpiryQuotes[]): number[] {
  const [taus, rates] = [estimates.map(({ tau }) => tau), estimates.map(({ rate }) => rate)];
  return expiries.map(({ tau }) => interpolate(taus, rates, tau));
}
