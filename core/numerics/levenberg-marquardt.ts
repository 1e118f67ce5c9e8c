import { leastNormSolution } from './least-norm.js';
import { dot } from './sums.js';

export interface Minimum {
  readonly x: readonly number[];
  /** The sum of squared residuals at `x`. */
  readonly cost: number;
}

export interface Search {
  readonly maxSteps?: number;
  /** Stop when a step lowers the cost by less than this share of it. */
  readonly tolerance?: number;
  /** Twice the work for each step, and needed to find the last few digits of the cost. */
  readonly centralDifferences?: boolean;
  /** Values that should not be negative. Each counts as one more residual while it is. */
  readonly constraintsAt?: Residuals;
}

type Vector = readonly number[];
type Residuals = (x: Vector) => Vector;

/** Values at a point, and their Jacobian there by columns. */
interface Linearised {
  readonly values: Vector;
  readonly columns: readonly Vector[];
}

const BUMP = 1e-7;
/** Damping that had underflowed to zero could never be raised again. */
const MIN_DAMPING = 1e-30;
const MAX_DAMPING = 1e10;
const ACTIVE_SET_ROUNDS = 12;

/**
 * Minimises a sum of squares in a few variables of order one, with a finite-difference Jacobian.
 * A step to non-finite residuals is refused, so the search stays on its own side of a singularity.
 */
export function minimiseSquares(residualsAt: Residuals, start: Vector, search: Search = {}): Minimum {
  const { maxSteps = 200, tolerance = 1e-11, centralDifferences = false, constraintsAt } = search;
  const pointAt = (x: Vector): Minimum & { residuals: Vector; constraints: Vector } => {
    const [residuals, constraints] = [residualsAt(x), constraintsAt?.(x) ?? []];
    const cost = constraints.reduce((total, value) => total + Math.min(value, 0) ** 2, dot(residuals, residuals));
    return { x, residuals, constraints, cost };
  };
  let here = pointAt(start);
  let damping = 1e-3;

  for (let step = 0; step < maxSteps && Number.isFinite(here.cost); step++) {
    const before = here;
    const { columns } = linearise(residualsAt, here.x, here.residuals, centralDifferences);
    const limits = constraintsAt && linearise(constraintsAt, here.x, here.constraints, centralDifferences);
    const descent = columns.map((column) => -dot(column, before.residuals));
    const curvature = columns.map((a) => columns.map((b) => dot(a, b)));

    for (; here === before && damping < MAX_DAMPING; damping *= 4) {
      const damped = curvature.map((row, i) => row.map((c, j) => (i === j ? c + damping * (c || 1) : c)));
      const move = limits ? moveWithin(damped, descent, limits) : leastNormSolution(damped, descent);
      // No shorter move could gain more than the rounding of the cost.
      if (!limits && Math.abs(dot(descent, move)) < Number.EPSILON * before.cost) break;
      const trial = pointAt(before.x.map((value, i) => value + move[i]!));
      if (trial.cost < before.cost) [here, damping] = [trial, Math.max(damping / 20, MIN_DAMPING)];
    }
    if (before.cost - here.cost <= tolerance * here.cost) break;
  }
  return { x: here.x, cost: Number.isNaN(here.cost) ? Infinity : here.cost };
}

function linearise(valuesAt: Residuals, x: Vector, values: Vector, isCentral: boolean): Linearised {
  const columns = x.map((value, i) => {
    const below = isCentral ? valuesAt(x.with(i, value - BUMP)) : values;
    const width = isCentral ? 2 * BUMP : BUMP;
    return valuesAt(x.with(i, value + BUMP)).map((above, j) => (above - below[j]!) / width);
  });
  return { values, columns };
}

/** Solves the normal equations together with those constraints that the move itself would break. */
function moveWithin(curvature: readonly Vector[], descent: Vector, { values, columns }: Linearised): Vector {
  const brokenBy = (move: Vector): number[] =>
    [...values.keys()].filter((j) => move.reduce((value, step, i) => value + step * columns[i]![j]!, values[j]!) < 0);
  let move: Vector = descent.map(() => 0);
  let active = brokenBy(move);
  for (let round = 0; round < ACTIVE_SET_ROUNDS; round++) {
    const slopes = columns.map((column) => active.map((j) => column[j]!));
    const misses = active.map((j) => values[j]!);
    move = leastNormSolution(
      curvature.map((row, i) => row.map((c, j) => c + dot(slopes[i]!, slopes[j]!))),
      descent.map((value, i) => value - dot(slopes[i]!, misses)),
    );
    const broken = brokenBy(move);
    if (broken.length === active.length && broken.every((j, i) => j === active[i])) break;
    active = broken;
  }
  return move;
}

/** Raises a penalty on the constraints until they hold. They should leave a margin, which the penalty eats into. */
export function minimiseSubjectTo(
  residualsAt: Residuals,
  constraintsAt: Residuals,
  start: Vector,
  margin: number,
): Vector {
  let x = start;
  for (let penalty = 1; penalty <= 1e4; penalty *= 10) {
    const weighted: Residuals = (at) => constraintsAt(at).map((value) => penalty * (value - margin));
    ({ x } = minimiseSquares(residualsAt, x, { constraintsAt: weighted, tolerance: 1e-6, maxSteps: 80 }));
    if (constraintsAt(x).every((value) => value > margin / 2)) break;
  }
  return x;
}
