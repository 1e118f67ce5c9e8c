/** What becomes of the fit when each expiry in turn is left out. */
import { indicesBelow, recordOf } from '../../collections.js';
import { leastNormSolution } from '../../numerics/least-norm.js';
import { dot, sum } from '../../numerics/sums.js';
import { COEFFICIENT_NAMES, type Coefficients } from './coefficients.js';
import type { Regression, Rows } from './regression.js';

/** Below this the other expiries do not determine the coefficients. */
const SINGULAR = 1e-10;

/**
 * The coefficients without each expiry, or undefined where the rest do not determine them. Nothing is refitted:
 * dropping rows `Uᵢ` with residuals `eᵢ` moves the solution by `−W⁻¹·Uᵢᵀ·(1 − Uᵢ·Uᵢᵀ)⁻¹·eᵢ`.
 */
export function withoutEachExpiry({
  U,
  inverseW,
  residuals,
  terms,
  coefficients,
}: Regression): (Coefficients | undefined)[] {
  return indicesBelow(U.length / 3).map((i) => {
    const rows = U.slice(3 * i, 3 * i + 3);
    const slack = rows.map((a) => rows.map((b) => Number(a === b) - dot(a, b)));
    if (!(determinantOf(slack) > SINGULAR)) return undefined;
    const errors = leastNormSolution(slack, residuals.slice(3 * i, 3 * i + 3));
    const pull = terms.map((_, k) => sum(rows.map((row, j) => row[k]! * errors[j]!)));
    const shift = inverseW.map((row) => dot(row, pull));
    return recordOf(COEFFICIENT_NAMES, (name) => coefficients[name] - (shift[terms.indexOf(name)] ?? 0));
  });
}

/** Of three rows of three, by the rule of Sarrus. */
function determinantOf(rows: Rows): number {
  const diagonal = (from: number, step: number): number =>
    rows.reduce((product, row, i) => product * row[(from + step * i) % 3]!, 1);
  return sum([0, 1, 2].map((from) => diagonal(from, 1) - diagonal(from, 2)));
}

/**
 * Jackknife standard errors, clustered by expiry (MacKinnon, Nielsen and Webb's CV3). The usual sandwich is far
 * too small here, since the first and last expiries have great leverage. Null unless any one expiry can be spared.
 */
export function standardErrorsOf(
  full: Coefficients,
  partial: readonly (Coefficients | undefined)[],
): Coefficients | null {
  if (!partial.every((one) => one !== undefined)) return null;
  const factor = (partial.length - 1) / partial.length;
  return recordOf(COEFFICIENT_NAMES, (name) =>
    Math.sqrt(factor * sum(partial.map((one) => (one[name] - full[name]) ** 2))),
  );
}
