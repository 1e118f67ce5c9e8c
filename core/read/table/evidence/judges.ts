/** How far a column is like prices, or like vols. One that a header vouches for need only not be absurd. */
import { type Judge, oddness, type Strikes } from './arrangement.js';
import {
  type Curve,
  isPriceShaped,
  isSmileShaped,
  orderedShare,
  orderOf,
  priceUnitOf,
  type Shape,
  shapeOf,
} from './curves.js';
import { proveParity } from './parity.js';
import type { Column } from './profile.js';

/** A step the wrong way outweighs this many right ones, so that rows sorted by chance earn nothing. */
const WRONG_STEP = 2;
/** The share of steps that go the right way, even in stale prices, and in those that must prove themselves. */
export const ROUGH = 0.72;
const SMOOTH = 0.87;
/** No price changes faster than its strike. This leaves room for stale quotes. */
export const STEEPEST = 3;
/** Strikes have about this many significant digits at most. */
const ROUND = 6;
/** A column whose gentlest slope is this share of its steepest is a straight line. */
const STRAIGHT = 0.97;

/** `others` are the columns among which a call may have its put. */
export function priceJudge(named: ReadonlySet<Column>, others: readonly Column[]): Judge {
  return (curves, strikes, values, toBeat) => {
    const order = orderOf(curves, values.numbers);
    const steps = order.right - WRONG_STEP * order.wrong;
    if (steps <= toBeat || orderedShare(order) < (named.has(values) ? ROUGH : SMOOTH)) return 0;
    const shape = shapeOf(curves, strikes.numbers, values.numbers);
    // Out of the money a delta or a vega has the shape of a price in another unit, so the plain unit goes first.
    if (isPriceShaped(shape)) return priceUnitOf(shape) === 1 ? steps : 0.85 * steps;
    // Near the money, or deep in it, prices vary too little to show their shape. Parity still proves them.
    const isTwin = (other: Column): boolean =>
      proveParity(values, other, curves, strikes) && isBent(shapeOf(curves, strikes.numbers, other.numbers));
    if (isBent(shape) && others.some(isTwin)) return steps;
    const isAbsurd = shape.steepest > STEEPEST && (shape.straightness > 0.9 || !recur(strikes));
    const isSmile = isSmileShaped(shape) && !(priceUnitOf(shape) === 1 && shape.steepest > 0.3);
    return named.has(values) && !isAbsurd && !isSmile ? 0.85 * steps : 0;
  };
}

export function volJudge(named: ReadonlySet<Column>): Judge {
  return (curves, strikes, values) => {
    const shape = shapeOf(curves, strikes.numbers, values.numbers);
    const { steps, turns } = turnsOf(curves, values.numbers);
    if (named.has(values)) return shape.range < 3.5 && turns < 0.55 * steps ? steps - turns : 0;
    const isVolSized = shape.value > 0.02 && shape.value < 300;
    // A moneyness or a distance from the spot is a straight line, and a delta runs from 1 to 0.
    const isSmile = isSmileShaped(shape) && shape.straightness < STRAIGHT && isVolSized;
    if (!(isSmile && turns < 0.3 * steps && oddness(strikes) < ROUND)) return 0;
    if (shape.convex > 0.6) return steps - WRONG_STEP * turns;
    // A skew need not be convex. But then it is no hump, as a vega is, and it yields to any column that is convex.
    const isSkew = shape.range < 2 && shape.steepest < 0.1 && orderedShare(orderOf(curves, values.numbers)) > SMOOTH;
    return isSkew && shape.value < 2 ? (steps - WRONG_STEP * turns) / 2 : 0;
  };
}

/** As prices in the strikes' unit are, and an intrinsic value or a constant is not. */
function isBent(shape: Shape): boolean {
  return priceUnitOf(shape) === 1 && shape.straightness < STRAIGHT;
}

/** A smile turns once, and noise at two steps in three. */
function turnsOf(curves: readonly Curve[], values: readonly number[]): { steps: number; turns: number } {
  let [steps, turns] = [0, 0];
  for (const curve of curves) {
    const heights = curve.map((row) => values[row]!).filter((value) => value > 0);
    const moves = heights.slice(1).map((height, i) => Math.sign(height - heights[i]!));
    if (moves.length < 2) continue;
    steps += moves.length;
    turns += Math.max(moves.filter((move, i) => move * moves[i - 1]! < 0).length - 1, 0);
  }
  return { steps, turns };
}

function recur({ numbers }: Strikes): boolean {
  return new Set(numbers).size < 0.7 * numbers.length;
}
