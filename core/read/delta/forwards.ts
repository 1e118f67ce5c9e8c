/** Beside a strike and its vol, a vendor's delta gives away the forward that it used. */
import { shareOf } from '../../collections.js';
import type { Findings } from '../../findings.js';
import { median } from '../../numerics/quantiles.js';
import type { Options } from '../../options.js';
import type { Quote } from '../chain/quotes.js';
import type { QuotedSeries } from '../chain/shapes.js';
import type { Stated } from '../chain/stated.js';
import { strikeAtDelta } from './strikes.js';

type Series = QuotedSeries & Stated;

/** For a year: the least growth that is more than a rounded zero, the most that is usual, and how far expiries differ. */
const [LEAST_GROWTH, MOST_GROWTH, STRAY] = [0.007, 0.15, 0.02];
/** Deltas are rounded, and not of the spot's instant. */
const NOISE = 0.003;

/** For a table of vols that states no forwards, and no carry to grow a spot by. */
export function withDeltaForwards<T extends Series>(
  all: readonly T[],
  options: Options,
  { inferences }: Findings,
): readonly T[] {
  const hasSpot = all.some(({ spot }) => spot > 0);
  const isCarryKnown =
    (options.rate ?? options.yield) !== undefined || all.some(({ rate, discount }) => rate || discount);
  if (all.some(({ forward }) => forward > 0) || (hasSpot && isCarryKnown)) return all;
  const placed = all.map((series) => ({ ...series, forward: forwardByDeltas(series.quotes.all(), series.tau) }));
  const found = placed.filter(({ forward }) => forward > 0);
  if (found.length === 0 || (hasSpot && !growSteadily(found))) return all;
  inferences.push({
    subject: "File's forwards",
    value: 'one for each expiry',
    source: 'strikes, with their vols and deltas',
  });
  return placed;
}

/** NaN unless several deltas agree on it. */
function forwardByDeltas(quotes: readonly Quote[], tau: number): number {
  const rule = { discount: 1, isAdjusted: false };
  const forwards = quotes
    .filter(({ vendorDelta = NaN }) => Math.abs(vendorDelta) > 0.15 && Math.abs(vendorDelta) < 0.6)
    .map(
      ({ strike, mid, type, vendorDelta = NaN }) =>
        strike /
        strikeAtDelta(vendorDelta < 0 ? 'put' : (type ?? 'call'), Math.abs(vendorDelta), mid * Math.sqrt(tau), rule),
    );
  const forward = median(forwards);
  return forwards.length >= 2 && median(forwards.map((one) => Math.abs(one / forward - 1))) < 0.02 ? forward : NaN;
}

/** Some vendors take the spot for every forward, and some shift their deltas by the skew. Neither shows a carry. */
function growSteadily(all: readonly Series[]): boolean {
  const gainOf = ({ forward, spot }: Series): number => Math.log(forward / spot);
  const last = all.at(-1)!;
  const growth = gainOf(last) / last.tau;
  const isInLine = (one: Series): boolean => Math.abs(gainOf(one) - growth * one.tau) < NOISE + STRAY * one.tau;
  const isTelling = Math.abs(gainOf(last)) > NOISE + LEAST_GROWTH * last.tau && Math.abs(growth) < MOST_GROWTH;
  return isTelling && shareOf(all, isInLine) > 0.8;
}
