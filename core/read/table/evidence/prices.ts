/** Which of the columns that look like prices are the bid and the ask, and whether they are of calls or of puts. */
import { minBy } from '../../../collections.js';
import type { OptionType } from '../../../numerics/black.js';
import { median } from '../../../numerics/quantiles.js';
import { sum } from '../../../numerics/sums.js';
import type { Arrangement, Judge } from './arrangement.js';
import { orderedShare, orderOf, shapeOf } from './curves.js';
import { ROUGH } from './judges.js';
import { obeyParity } from './parity.js';
import type { Column } from './profile.js';
import { belowShare, holdsTwoTrades, isDaysRange } from './ranges.js';

/** Columns that all follow one curve: a bid, an ask, a last price, a model's price. */
export interface Cluster {
  /** Only where calls and puts stand side by side. */
  readonly side: OptionType | undefined;
  /** The best first. */
  readonly columns: readonly Column[];
}

/** A bid and an ask, or one price. */
export interface Pick {
  readonly columns: readonly Column[];
  /** Another choice that is as good, and how far apart the two are as a share of the price. */
  readonly rival?: { readonly columns: readonly Column[]; readonly gap: number };
}

interface Pair {
  readonly bid: Column;
  readonly ask: Column;
  readonly width: number;
}

/** Prices of one option are within this share of each other. */
const TRACKING = 0.4;
/** A pair is widened to one around it that is at most this many times as wide. Price limits are far wider. */
const WIDENING = 4;
/** What each column between two counts against them. It parts the quotes of two moments, which are as tight crosswise. */
const FAR_APART = 0.03;

export function clustersOf(arrangement: Arrangement, candidates: readonly Column[], judge: Judge): Cluster[] {
  const { curves, strikes, values } = arrangement;
  // A bid that is zero out of the money shows little of the curve, so it need only follow one that does.
  // An intrinsic value follows it too, but is a perfectly straight line.
  const ordered = candidates
    .filter(({ numbers }) => numbers !== strikes.numbers && orderedShare(orderOf(curves, numbers)) > ROUGH)
    .filter((column) => column === values || !(shapeOf(curves, strikes.numbers, column.numbers).straightness > 0.9999))
    .map((column) => ({ column, steps: judge(curves, strikes, column, 0) }))
    .sort((a, b) => b.steps - a.steps);
  const direction = (column: Column): number => {
    const signs = orderOf(curves, column.numbers).directions.filter(Boolean);
    return Math.abs(sum(signs)) >= 0.8 * signs.length ? Math.sign(sum(signs)) : 0;
  };
  const around = (first: Column): Column[] =>
    ordered
      .map(({ column }) => column)
      .filter((column) => direction(column) * direction(first) >= 0 && trackEachOther(first, column));

  const way = direction(values);
  const opposite =
    way === 0
      ? undefined
      : ordered.find(
          ({ column, steps }) =>
            steps > 0.15 * arrangement.steps &&
            direction(column) === -way &&
            obeyParity(values, column, curves, strikes),
        )?.column;
  if (!opposite) return [{ side: undefined, columns: around(values) }];
  const [call, put] = way < 0 ? [values, opposite] : [opposite, values];
  return [
    { side: 'call', columns: around(call) },
    { side: 'put', columns: around(put) },
  ];
}

/** The bid and ask among `ends`. A mid or a mark is also below the ask, so the pair is the one that encloses such others. */
export function pickPair(ends: readonly Column[], all: readonly Column[], { curves }: Arrangement): Pick | undefined {
  const smooth = new Set(ends.filter(({ numbers }) => orderedShare(orderOf(curves, numbers)) > 0.99));
  // A close is below the day's high as a bid is below its ask.
  const ofRange = ends.flatMap((low) => ends.flatMap((high) => (holdsTwoTrades(low, high, all) ? [low, high] : [])));
  const pairs = ends
    .flatMap((bid) => ends.flatMap((ask) => pairOf(bid, ask, smooth.has(bid) && smooth.has(ask)) ?? []))
    .filter(({ bid, ask }) => !isDaysRange(bid, ask, all) && !ofRange.includes(bid) && !ofRange.includes(ask));
  const isBelow = (low: Column, high: Column): boolean => low === high || belowShare(low, high, false) > 0.95;
  const widened = (among: readonly Pair[]): Pair | undefined => {
    const inner = minBy(among, ({ bid, ask, width }) => width * (1 + FAR_APART * Math.abs(ask.index - bid.index)));
    const around = among.filter(
      ({ bid, ask, width }) => isBelow(bid, inner!.bid) && isBelow(inner!.ask, ask) && width <= WIDENING * inner!.width,
    );
    return minBy(around, ({ width }) => -width);
  };
  const best = widened(pairs);
  if (!best) return undefined;
  const isApart = (column: Column): boolean =>
    !(isBelow(best.bid, column) && isBelow(column, best.ask)) &&
    !isBelow(column, best.bid) &&
    !isBelow(best.ask, column);
  const other = widened(
    pairs
      .filter(({ bid, ask }) => isApart(bid) || isApart(ask))
      .filter(({ bid, ask }) => ![bid, ask].some((end) => end === best.bid || end === best.ask)),
  );
  if (!other || other.width > 1.5 * best.width) return { columns: [best.bid, best.ask] };
  const [first, second] = [best, other].sort((a, b) => a.bid.index - b.bid.index).map(({ bid, ask }) => [bid, ask]) as [
    Column[],
    Column[],
  ];
  return { columns: first, rival: { columns: second, gap: gapBetween(first, second) } };
}

/** The smoothest is not the safest, as it may be a model's price or yesterday's. So all but a sparse one are rivals. */
export function pickSingle([best, ...others]: readonly Column[], { curves }: Arrangement): Pick | undefined {
  if (!best) return undefined;
  const stepsOf = ({ numbers }: Column): number => orderOf(curves, numbers).right;
  const rivals = others
    .filter((other) => stepsOf(other) > 0.2 * stepsOf(best))
    .map((other) => ({ columns: [other], gap: gapBetween([best], [other]) }));
  const rival = minBy(rivals, ({ gap }) => -gap);
  return { columns: [best], ...(rival && { rival }) };
}

export function trackEachOther(first: Column, second: Column): boolean {
  return gapBetween([first], [second]) < TRACKING;
}

/** The mean of the columns on a row, or NaN if any lacks a price. */
export function midOf(columns: readonly Column[], row: number): number {
  return columns.reduce((total, { numbers }) => total + (numbers[row]! > 0 ? numbers[row]! : NaN), 0) / columns.length;
}

function pairOf(bid: Column, ask: Column, areSmooth: boolean): Pair | undefined {
  if (!(belowShare(bid, ask, false) > 0.97 && belowShare(bid, ask, true) > (areSmooth ? 0.75 : 0.92))) return undefined;
  return { bid, ask, width: gapBetween([bid], [ask]) };
}

/** The typical gap as a share of the price, in the dearer half of the rows, where ticks do not dominate it. */
function gapBetween(first: readonly Column[], second: readonly Column[]): number {
  const both = first[0]!.numbers
    .map((_, row) => [midOf(first, row), midOf(second, row)] as const)
    .filter(([a, b]) => a + b > 0);
  const middle = median(both.map(([a, b]) => a + b));
  return median(both.filter(([a, b]) => a + b >= middle).map(([a, b]) => Math.abs(Math.log(a / b))));
}
