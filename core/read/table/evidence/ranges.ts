/** Columns that lie one below the other. A bid and an ask do, and so do a day's low and high. */
import { shareOf } from '../../../collections.js';
import { median } from '../../../numerics/quantiles.js';
import { sum } from '../../../numerics/sums.js';
import type { Column } from './profile.js';

/** The share of the rows in which a trade stands at the low or the high. */
const TOUCHING = 0.04;
/** A mid or a mark typically lies within this share of the spread from its middle. */
const CENTRAL = 0.15;

/** Of the rows that have both, the share in which the first is below the second. NaN if there are too few. */
export function belowShare(low: Column, high: Column, strictly: boolean): number {
  const gaps = low.numbers.flatMap((value, row) =>
    value > 0 && high.numbers[row]! > 0 ? high.numbers[row]! - value : [],
  );
  return gaps.length < 4 ? NaN : shareOf(gaps, (gap) => (strictly ? gap > 0 : gap >= 0));
}

/** One trade makes a day's low and high equal, and its close never leaves them and is often either. */
export function isDaysRange(low: Column, high: Column, columns: readonly Column[]): boolean {
  const isClose = (close: Column): boolean => endsTouched(low, close, high) === 2;
  return belowShare(low, high, true) < 0.99 && inside(low, high, columns).some(isClose);
}

/** Nor does the open leave them. Between a bid and an ask, a second such column would be a mid. */
export function holdsTwoTrades(low: Column, high: Column, columns: readonly Column[]): boolean {
  if (!(belowShare(low, high, true) > 0.5)) return false;
  const isOffCentre = ({ numbers }: Column): boolean => {
    const places = numbers.map((value, row) => (value - low.numbers[row]!) / (high.numbers[row]! - low.numbers[row]!));
    return median(places.filter(Number.isFinite).map((place) => Math.abs(place - 0.5))) > CENTRAL;
  };
  const trades = inside(low, high, columns).filter(isOffCentre);
  const areSeveral = new Set(trades.map(({ cells }) => cells.join())).size > 1;
  return areSeveral && sum(trades.map((trade) => endsTouched(low, trade, high))) >= 2;
}

function inside(low: Column, high: Column, columns: readonly Column[]): Column[] {
  return columns.filter(
    (column) =>
      column !== low &&
      column !== high &&
      Math.min(belowShare(low, column, false), belowShare(column, high, false)) > 0.99,
  );
}

function endsTouched(low: Column, column: Column, high: Column): number {
  const apart = belowShare(low, high, true) - TOUCHING;
  return [belowShare(low, column, true), belowShare(column, high, true)].filter((share) => share < apart).length;
}
