/** Whether two columns are the prices of calls and of puts, by the straight line that their difference makes. */
import { median } from '../../../numerics/quantiles.js';
import type { Strikes } from './arrangement.js';
import type { Curve } from './curves.js';
import type { Column } from './profile.js';

/** By how much the slope may change along the line: with stale quotes, and where the line is the only proof. */
const [ROUGH, CLOSE] = [0.25, 0.1];
/** A discount factor, or a little more for American options. */
const [SLOWEST, FASTEST] = [0.8, 1.1];
/** A price and its break-even lie on such a line too, but one that would put the forward at zero. */
const FURTHEST = 0.5;

interface Line {
  readonly bend: number;
  readonly slope: number;
  /** From the middle strike to the forward, as a share of that strike. */
  readonly reach: number;
}

/** Calls and puts that are all out of the money share no strike, and pass. */
export function obeyParity(first: Column, second: Column, curves: readonly Curve[], strikes: Strikes): boolean {
  return !(lineOf(first, second, curves, strikes).bend >= ROUGH);
}

/** The line must also have the slope of a discount factor, which nothing but prices in the strikes' unit would give. */
export function proveParity(first: Column, second: Column, curves: readonly Curve[], strikes: Strikes): boolean {
  const { bend, slope, reach } = lineOf(first, second, curves, strikes);
  return bend < CLOSE && slope > SLOWEST && slope < FASTEST && reach < FURTHEST;
}

/** Of the typical curve. All is NaN if no curve has three strikes with both prices. */
function lineOf(first: Column, second: Column, curves: readonly Curve[], { numbers: strikes }: Strikes): Line {
  const gapAt = (row: number): number => first.numbers[row]! - second.numbers[row]!;
  const slopeOf = (from: number, to: number): number => (gapAt(to) - gapAt(from)) / (strikes[to]! - strikes[from]!);
  const lines = curves.flatMap((curve): Line | [] => {
    const rows = curve.filter((row) => first.numbers[row]! > 0 && second.numbers[row]! > 0);
    if (rows.length < 3) return [];
    const rowAt = (share: number): number => rows[Math.round(share * (rows.length - 1))]!;
    const [low, middle, high] = [rowAt(0.15), rowAt(0.5), rowAt(0.85)];
    return {
      bend: Math.abs(slopeOf(low, middle) / slopeOf(middle, high) - 1),
      slope: Math.abs(slopeOf(low, high)),
      reach: Math.abs(gapAt(middle) / strikes[middle]!),
    };
  });
  const typical = (name: keyof Line): number => median(lines.map((line) => line[name]));
  return { bend: typical('bend'), slope: typical('slope'), reach: typical('reach') };
}
