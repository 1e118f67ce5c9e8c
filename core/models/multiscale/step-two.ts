/**
 * Step 2: 18 group parameters for ten coefficients. Once `(σ*, V3, V1, V0)` are fixed the other 14 follow from one
 * least-norm solve, so each rule is a search in four dimensions. Every candidate gives the coefficients exactly.
 */
import { groupBy, minBy, recordOf } from '../../collections.js';
import { leastNormSolution } from '../../numerics/least-norm.js';
import { minimiseSquares } from '../../numerics/levenberg-marquardt.js';
import { dot } from '../../numerics/sums.js';
import { COEFFICIENT_NAMES, type CoefficientName, type Coefficients } from './coefficients.js';
import {
  type FirstOrderParameters,
  GROUP_PARAMETER_NAMES,
  type GroupParameters,
  linearMapAt,
} from './group-parameters.js';
import type { Regression } from './regression.js';

export interface StepTwo {
  readonly parameters: GroupParameters;
  /** The value of the rule's objective. */
  readonly objective: number;
}

/** The best parameters, then those of each other branch that was asked for. */
export type Minima = readonly [StepTwo, ...StepTwo[]];

/** The linear system is singular at `V0 = 0` and `V0 = −V1`, with a local minimum on each side of both. */
const V0_SHIFTS = [0, 0.02, -0.02, 0.05, -0.05, 0.1, -0.1];
/** The rows of `l` and `m` hold most of the parameters, and each other only a few. */
const SPARSE_FIRST = (['u', 'p', 'k', 'w', 's', 'n', 'v', 'q', 'l', 'm'] as const).map((name) =>
  COEFFICIENT_NAMES.indexOf(name),
);
const LOWEST_SIGMA = 0.01;
/** Stands in for the error of a first-order fit that is exact. */
const SMALLEST_ERROR = 1e-5;

/** Solves `σ* + I10 + I01 = l + m·τ + p·d/τ + q·d`. Undefined if no positive σ* does. */
export function firstOrderParametersOf({ l, m, p, q }: Coefficients): FirstOrderParameters | undefined {
  const σ = (2 * l) / (1 + Math.sqrt(1 + 2 * p * l));
  return σ > 0 ? { sigmaStar: σ, V3: p * σ ** 3, V1: q * σ * σ, V0: m - (q * σ * σ) / 2 } : undefined;
}

/** Minimises `‖Φ without σ*‖² + (E/E_best − 1)`, where `E` is the squared error of the first-order smile. */
export function anchored(
  coefficients: Coefficients,
  firstOrder: Regression,
  totalWeight: number,
  volLevel: number,
  onEachBranch = false,
): Minima {
  const { terms, W, squaredError, coefficients: best } = firstOrder;
  // E − E_best is the squared length of W·(the change in the first-order coefficients).
  const unit = Math.sqrt(Math.max(squaredError, totalWeight * SMALLEST_ERROR ** 2));
  const residualsOf = (four: FirstOrderParameters): number[] => {
    const { sigmaStar: σ, V3, V1, V0 } = four;
    const smile: Partial<Record<CoefficientName, number>> = {
      l: σ + V3 / (2 * σ),
      m: V0 + V1 / 2,
      p: V3 / σ ** 3,
      q: V1 / (σ * σ),
    };
    const change = terms.map((name) => (smile[name]! - best[name]) / unit);
    return secondOrderAt(four, coefficients).concat(
      V3,
      V1,
      V0,
      W.map((row) => dot(row, change)),
    );
  };
  const { sigmaStar = volLevel, V0 = best.m } = firstOrderParametersOf(best) ?? {};
  const searchFrom = (V0s: readonly number[]): StepTwo =>
    search(
      coefficients,
      residualsOf,
      0,
      V0s.map((start) => [sigmaStar, best.p, best.q, start]),
    );
  const lowest = searchFrom(V0_SHIFTS.map((shift) => V0 + shift));
  if (!onEachBranch) return [lowest];

  const singular = -best.q * sigmaStar * sigmaStar;
  const [low, high] = [Math.min(singular, 0), Math.max(singular, 0)];
  const others = [low - 0.02, low - 0.002, singular / 2, high + 0.002, high + 0.02].map((start) => searchFrom([start]));
  const branches = groupBy([lowest, ...others], ({ parameters }) => branchOf(parameters));
  return [lowest, ...[...branches.values()].slice(1).map((found) => minBy(found, ({ objective }) => objective)!)];
}

/** The paper's rule: minimises `‖Φ‖²`, here with `σ* >= 0.01`. */
export function leastNorm(coefficients: Coefficients, volLevel: number): StepTwo {
  const residualsOf = (four: FirstOrderParameters): number[] =>
    secondOrderAt(four, coefficients).concat(four.sigmaStar, four.V3, four.V1, four.V0);
  const starts = [0.012, 0.04, 0.1, Math.max(volLevel, 0.02)].flatMap((σ) =>
    [0.01, -0.01, 0.1, -0.1].flatMap((V0) => [0, coefficients.q].map((q) => [σ, 0, q, V0])),
  );
  return search(coefficients, residualsOf, LOWEST_SIGMA, starts);
}

/** Which side of each singularity the parameters are on. They jump when a small change in the market changes it. */
export function branchOf({ V0, V1 }: FirstOrderParameters): string {
  return `V0 ${V0 > 0 ? '>' : '<'} 0 and V0 + V1 ${V0 + V1 > 0 ? '>' : '<'} 0`;
}

/** Starts are `[σ*, V3/σ*³, V1/σ*², V0]`, in which the valley is far straighter. A square keeps σ* above its floor. */
function search(
  coefficients: Coefficients,
  residualsOf: (four: FirstOrderParameters) => number[],
  floor: number,
  starts: readonly (readonly number[])[],
): StepTwo {
  const fourAt = ([root = 0, p = 0, q = 0, V0 = 0]: readonly number[]): FirstOrderParameters => {
    const σ = floor + root * root;
    return { sigmaStar: σ, V3: p * σ * σ * σ, V1: q * σ * σ, V0 };
  };
  const residualsAt = (x: readonly number[]): number[] => residualsOf(fourAt(x));
  // A few steps from each start tell the basins apart. Only the lowest is then followed to its bottom.
  const rough = starts.map((start) =>
    minimiseSquares(residualsAt, start.with(0, Math.sqrt(start[0]! - floor)), { tolerance: 1e-4 }),
  );
  const { x, cost } = minimiseSquares(residualsAt, minBy(rough, (minimum) => minimum.cost)!.x, {
    maxSteps: 1000,
    tolerance: 1e-15,
    centralDifferences: true,
  });

  const four = fourAt(x);
  const values = [four.sigmaStar, four.V3, four.V1, four.V0, ...secondOrderAt(four, coefficients)];
  return { parameters: recordOf(GROUP_PARAMETER_NAMES, (_, i) => values[i]!), objective: cost };
}

function secondOrderAt(four: FirstOrderParameters, coefficients: Coefficients): number[] {
  const { constants, rows } = linearMapAt(four);
  return leastNormSolution(
    SPARSE_FIRST.map((i) => rows[i]!),
    SPARSE_FIRST.map((i) => coefficients[COEFFICIENT_NAMES[i]!] - constants[i]!),
  );
}
