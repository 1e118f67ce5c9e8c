/**
 * Tells calls from puts in a file that lists each strike twice, and marks neither. By parity the gap between the two
 * prices is a V about the forward: left of it the dearer is the call, and right of it the put.
 */
import { groupBy, indicesBelow, minBy, shareOf } from '../../collections.js';
import type { OptionType } from '../../numerics/black.js';
import { median } from '../../numerics/quantiles.js';
import type { Listings } from './listings.js';
import type { QuoteCursor } from './quote-reader.js';

interface Priced {
  readonly index: number;
  readonly strike: number;
  readonly price: number;
}

type Twins = Readonly<Record<OptionType, Priced>>;

const FEWEST_TWINS = 4;
/** How fast call less put may fall with the strike: by a discount factor, or a little more if they are American. */
const [SLOWEST, FASTEST] = [0.6, 1.15];
/** The share of steps from strike to strike that must run the right way. */
const ORDERLY = 0.85;

/** By the place of each listing. */
export function typesByParity(listings: Listings, cursor: QuoteCursor): Map<number, OptionType> {
  const priced = indicesBelow(listings.length).flatMap((index): Priced | [] => {
    cursor.moveTo(listings, index);
    return cursor.mid > 0 ? { index, strike: cursor.strike, price: cursor.mid } : [];
  });
  const strikes = [...groupBy(priced, ({ strike }) => strike).values()].sort(byStrike);
  const twins = twinsAmong(strikes.filter(({ length }) => length === 2));
  const types = new Map<number, OptionType>();
  if (twins.length === 0) return types;
  for (const { call, put } of twins) types.set(call.index, 'call').set(put.index, 'put');
  for (const [lone] of strikes.filter(({ length }) => length === 1)) {
    const [isCall, isPut] = [liesAmong(lone!, twins, 'call'), liesAmong(lone!, twins, 'put')];
    if (isCall !== isPut) types.set(lone!.index, isCall ? 'call' : 'put');
  }
  return types;
}

/** Whether two prices at each strike are a call's and a put's, as those of two expiries are not. */
export function areTwins(strikes: readonly (readonly Priced[])[]): boolean {
  return strikes.every(({ length }) => length === 2) && twinsAmong(strikes.toSorted(byStrike)).length > 0;
}

function byStrike([a]: readonly Priced[], [b]: readonly Priced[]): number {
  return a!.strike - b!.strike;
}

/** None unless calls then fall, puts rise, and parity holds. */
function twinsAmong(pairs: readonly (readonly Priced[])[]): Twins[] {
  if (pairs.length < FEWEST_TWINS) return [];
  const forward = vertexOf(pairs.map(([a, b]) => ({ strike: a!.strike, gap: Math.abs(a!.price - b!.price) })));
  const twins = pairs.map((pair) => {
    const [cheaper, dearer] = pair.toSorted((a, b) => a.price - b.price) as [Priced, Priced];
    return dearer.strike < forward ? { call: dearer, put: cheaper } : { call: cheaper, put: dearer };
  });

  const slopes = twins.slice(1).map((twin, i) => {
    const slopeOf = (type: OptionType): number =>
      (twin[type].price - twins[i]![type].price) / (twin[type].strike - twins[i]![type].strike);
    return { call: slopeOf('call'), put: slopeOf('put') };
  });
  const fall = median(slopes.map(({ call, put }) => put - call));
  const isOrderly = shareOf(slopes, ({ call, put }) => call <= 0 && put >= 0) >= ORDERLY;
  return isOrderly && fall > SLOWEST && fall < FASTEST ? twins : [];
}

/** It lies on one side or the other of the least gap. */
function vertexOf(gaps: readonly { readonly strike: number; readonly gap: number }[]): number {
  const slope = median(
    gaps.slice(1).map(({ strike, gap }, i) => Math.abs(gap - gaps[i]!.gap) / (strike - gaps[i]!.strike)),
  );
  const least = minBy(gaps, ({ gap }) => gap)!;
  const missAt = (vertex: number): number =>
    median(gaps.map(({ strike, gap }) => Math.abs(gap - slope * Math.abs(strike - vertex))));
  return minBy([least.strike - least.gap / slope, least.strike + least.gap / slope], missAt)!;
}

/** Whether a price lies between those of one type at the strikes on either side of it. */
function liesAmong({ strike, price }: Priced, twins: readonly Twins[], type: OptionType): boolean {
  const below = twins.findLast(({ call }) => call.strike < strike)?.[type].price;
  const above = twins.find(({ call }) => call.strike > strike)?.[type].price;
  const [least = 0, most = Infinity] = type === 'call' ? [above, below] : [below, above];
  return price >= least && price <= most;
}
