/**
 * American prices break parity by their early-exercise premium, which itself depends on the rate, the forward and
 * the vol. This finds the rate and forwards at which parity holds once the premium is taken out.
 */
import { minBy } from '../collections.js';
import type { OptionType } from '../numerics/black.js';
import { earlyExercisePremium, type Premium } from '../numerics/early-exercise.js';
import { impliedTotalVol } from '../numerics/implied-vol.js';
import { linearSpace, median, sum } from '../numerics/statistics.js';
import { forwardAt, type Pair, thinned } from './parity.js';

export interface PairedExpiry {
  readonly tau: number;
  readonly pairs: readonly Pair[];
}

export interface Terms {
  readonly tau: number;
  readonly forward: number;
  readonly discount: number;
}

const PAIRS_USED = 10;
const EXPIRIES_FOR_RATE = 3;
const RATES_TRIED = linearSpace(-0.02, 0.16, 7);
/** Over shorter times a percentage point of interest moves no price by a tick. */
const SHORTEST_FOR_RATE = 0.15;

/** The dividends up to the expiry are spread into the yield that gives its forward. */
export function premiumOf(spot: number, { tau, forward, discount }: Terms): Premium {
  const dividendYield = -Math.log((forward * discount) / spot) / tau;
  return earlyExercisePremium({ spot, tau, rate: -Math.log(discount) / tau, dividendYield });
}

/** The vol at which the American option is worth `price`, and the part of that price that is early-exercise premium. */
export function splitPrice(
  type: OptionType,
  strike: number,
  price: number,
  terms: Terms,
  premiumAt: Premium,
): { vol: number; premium: number } {
  const volAt = (premium: number): number => {
    const totalVol = impliedTotalVol(type, terms.forward, strike, (price - premium) / terms.discount);
    return typeof totalVol === 'number' && totalVol > 0 ? totalVol / Math.sqrt(terms.tau) : NaN;
  };
  // The premium changes slowly with the vol, so the secant method on it converges in a step or two.
  let [premium, vol, previous, previousError] = [0, volAt(0), NaN, NaN];
  for (let i = 0; i < 8 && vol > 0; i++) {
    const error = premiumAt(type, strike, vol) - premium;
    if (Math.abs(error) <= 2e-5 * price) break;
    const step = i === 0 ? error : (error * (premium - previous)) / (previousError - error);
    [previous, previousError, premium] = [premium, error, premium + step];
    vol = volAt(premium);
  }
  return { vol, premium };
}

/** The spot that the first forwards point back to. A stated spot may be stale, so it is not used. */
export function impliedSpot(known: readonly Pick<Terms, 'tau' | 'forward'>[]): number {
  const [first] = known;
  if (!first) return NaN;
  const later = known.filter(({ tau }) => tau > first.tau + 0.05).slice(0, 3);
  const growth = median(later.map(({ tau, forward }) => Math.log(forward / first.forward) / (tau - first.tau)));
  return first.forward * Math.exp(-(growth || 0) * first.tau);
}

/** The forward of one expiry at a known rate, and the mean square by which its pairs then miss parity. */
export function americanForward(
  { tau, pairs }: PairedExpiry,
  spot: number,
  rate: number,
  start?: number,
): { forward: number; scatter: number } {
  const discount = Math.exp(-rate * tau);
  const few = thinned(pairs, PAIRS_USED);
  let fit = start === undefined ? forwardAt(few, discount) : { forward: start, scatter: Infinity };
  let [previous, previousError] = [NaN, NaN];
  for (let i = 0; i < 6; i++) {
    const terms = { tau, forward: fit.forward, discount };
    const premiumAt = premiumOf(spot, terms);
    const next = forwardAt(
      few.map((pair) => asEuropean(pair, terms, premiumAt)),
      discount,
    );
    const error = next.forward - fit.forward;
    if (Math.abs(error) < 1e-5 * spot) return next;
    // Each round undoes a steady share of the error, which the secant method sums at once.
    const gain = (fit.forward - previous) / (previousError - error);
    [previous, previousError] = [fit.forward, error];
    fit = { forward: fit.forward + error * (gain > 0.3 && gain < 3 ? gain : 1), scatter: next.scatter };
  }
  return fit;
}

/**
 * The one rate at which the longer expiries come closest to parity. The slope alone will not give it, as it does
 * for European options: near the money the put's premium cancels the discount.
 */
export function americanRate(expiries: readonly PairedExpiry[], spot: number): number | undefined {
  const usable = expiries.filter(({ tau, pairs }) => tau >= SHORTEST_FOR_RATE && pairs.length >= 4);
  const used = usable.filter(({ tau }, i) => tau <= 3 || i === 0).slice(-EXPIRIES_FOR_RATE);
  if (used.length === 0) return undefined;

  const forwards: (number | undefined)[] = [];
  // Each expiry has its own level of noise, and summing logarithms weighs it by that.
  const misfitAt = (rate: number): { rate: number; misfit: number } => {
    const fits = used.map((expiry, i) => americanForward(expiry, spot, rate, forwards[i]));
    fits.forEach(({ forward }, i) => (forwards[i] = forward));
    return { rate, misfit: sum(fits.map(({ scatter }) => Math.log(scatter + (1e-5 * spot) ** 2))) };
  };
  let best = minBy(RATES_TRIED.map(misfitAt), ({ misfit }) => misfit)!;
  for (let step = (RATES_TRIED[1]! - RATES_TRIED[0]!) / 2; step > 2e-4; step /= 2) {
    const below = misfitAt(best.rate - step);
    best = below.misfit < best.misfit ? below : minBy([best, misfitAt(best.rate + step)], ({ misfit }) => misfit)!;
  }
  return best.rate;
}

/** Both options take the vol of the one that is out of the money, where the premium is small. */
function asEuropean(pair: Pair, terms: Terms, premiumAt: Premium): Pair {
  const { strike } = pair;
  const [out, other] = strike >= terms.forward ? (['call', 'put'] as const) : (['put', 'call'] as const);
  const { vol, premium } = splitPrice(out, strike, pair[out], terms, premiumAt);
  if (!(vol > 0)) return pair;
  const premiums = { [out]: premium, [other]: premiumAt(other, strike, vol) };
  return { strike, spread: pair.spread, call: pair.call - premiums.call!, put: pair.put - premiums.put! };
}
