import { leastNormSolution } from './least-norm.js';
import { dot } from './statistics.js';

export interface Minimum {
  readonly x: readonly number[];
  /** The sum of squared residuals at `x`. */
  readonly cost: number;
}

export interface SearchLimits {
  readonly maxSteps?: number;
  /** Stop when a step lowers the cost by less than this share of it. */
  readonly tolerance?: number;
  /** Twice the work for each step, and needed to find the last few digits of the cost. */
  readonly centralDifferences?: boolean;
}

type Residuals = (x: readonly number[]) => readonly number[];

const BUMP = 1e-7;
const MAX_DAMPING = 1e10;

/**
 * Minimises a sum of squares in a few variables of order one, with a finite-difference Jacobian.
 * A step to non-finite residuals is refused, so the search stays on its own side of a singularity.
 */
export function minimiseSquares(
  residualsAt: Residuals,
  start: readonly number[],
  { maxSteps = 200, tolerance = 1e-11, centralDifferences = false }: SearchLimits = {},
): Minimum {
  let x = start;
  let residuals = residualsAt(x);
  let cost = dot(residuals, residuals);
  let damping = 1e-3;

  for (let step = 0; step < maxSteps && Number.isFinite(cost); step++) {
    const columns = jacobianColumns(residualsAt, x, centralDifferences ? undefined : residuals);
    const descent = columns.map((column) => -dot(column, residuals));
    const curvature = columns.map((a) => columns.map((b) => dot(a, b)));
    const before = cost;

    for (; cost === before && damping < MAX_DAMPING; damping *= 4) {
      const damped = curvature.map((row, i) => row.map((c, j) => (i === j ? c + damping * (c || 1) : c)));
      const move = leastNormSolution(damped, descent);
      const trial = x.map((value, i) => value + move[i]!);
      const trialResiduals = residualsAt(trial);
      const trialCost = dot(trialResiduals, trialResiduals);
      if (trialCost < cost) [x, residuals, cost, damping] = [trial, trialResiduals, trialCost, damping / 20];
    }
    if (before - cost <= tolerance * cost) break;
  }
  return { x, cost: Number.isNaN(cost) ? Infinity : cost };
}

function jacobianColumns(residualsAt: Residuals, x: readonly number[], here: readonly number[] | undefined): number[][] {
  return x.map((value, i) => {
    const below = here ?? residualsAt(x.with(i, value - BUMP));
    const width = here ? BUMP : 2 * BUMP;
    return residualsAt(x.with(i, value + BUMP)).map((above, j) => (above - below[j]!) / width);
  });
}
