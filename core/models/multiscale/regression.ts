/**
 * Step 1: linear least squares of `eq:Imodel2` over all expiries at once.
 *
 * At one expiry every term is a multiple of 1, d or d². So a QR factorisation first reduces each expiry's quotes
 * to three rows with the same least-squares solution, and a second one then solves those.
 */
import { Matrix, SingularValueDecomposition } from 'ml-matrix';
import { indicesBelow, recordOf } from '../../collections.js';
import { dot, sum } from '../../numerics/sums.js';
import type { Slice } from '../../surface/window.js';
import { DAYS_PER_YEAR } from '../../time/calendar.js';
import { BASIS, COEFFICIENT_NAMES, type CoefficientName, type Coefficients } from './coefficients.js';

/** A matrix. Plain arrays are far cheaper to make than the library's, and each expiry needs a few. */
export type Rows = readonly (readonly number[])[];

/** One expiry's weighted problem `min ‖[1 d d²]·c − vol‖²`, reduced to `min ‖R·c − z‖² + rest`. */
export interface Reduced {
  readonly tau: number;
  readonly R: Rows;
  readonly z: readonly number[];
  readonly rest: number;
}

export interface Regression {
  /** The terms that the data determine. The others are zero. */
  readonly terms: readonly CoefficientName[];
  readonly coefficients: Coefficients;
  /** The weighted sum of squared errors. */
  readonly squaredError: number;
  /** Of the design with its columns scaled to unit length. */
  readonly condition: number;
  /** The reduced design is `U·W`, with three orthonormal-column rows of `U` for each expiry. */
  readonly U: Rows;
  readonly W: Rows;
  readonly inverseW: Rows;
  /** Three for each expiry. */
  readonly residuals: readonly number[];
}

/** In the order in which they are admitted: one expiry determines the first three, two the first six, and so on. */
export const SECOND_ORDER_TERMS: readonly CoefficientName[] = ['l', 'q', 'w', 'm', 'p', 'v', 'k', 's', 'u', 'n'];
export const FIRST_ORDER_TERMS: readonly CoefficientName[] = ['l', 'q', 'm', 'p'];

/** A column counts as independent if this share of its length is left after projecting out the others. */
const INDEPENDENT = 1e-7;

/** Reused, since new columns for each expiry cost more than reducing them. */
let work = new Float64Array(0);

export function reduce({ smile, points, weights }: Slice): Reduced {
  const { length } = points;
  if (work.length < 4 * length) work = new Float64Array(8 * length);
  const columns = [0, 1, 2, 3].map((j) => work.subarray(j * length, (j + 1) * length));
  const [ones, ds, squares, vols] = columns as [Float64Array, Float64Array, Float64Array, Float64Array];
  for (let i = 0; i < points.length; i++) {
    const { d, vol } = points[i]!;
    const root = Math.sqrt(weights[i]!);
    ones[i] = root;
    ds[i] = root * d;
    squares[i] = root * d * d;
    vols[i] = root * vol;
  }
  const R = triangularFactor(columns);
  return { tau: smile.tau, R: R.slice(0, 3), z: R.slice(0, 3).map((row) => row[3]!), rest: R[3]![3]! ** 2 };
}

export function regress(expiries: readonly Reduced[], wanted: readonly CoefficientName[]): Regression {
  const columnOf = (name: CoefficientName): Float64Array => {
    const { dPower, tauPower } = BASIS[name];
    const column = new Float64Array(3 * expiries.length);
    expiries.forEach(({ tau, R }, i) => R.forEach((row, j) => (column[3 * i + j] = row[dPower]! * tau ** tauPower)));
    return column;
  };
  const affordable = withinDates(wanted, expiries);
  const orthonormal = affordable.map(columnOf);
  const factor = triangularFactor(orthonormal);
  const isIndependent = (_: unknown, i: number): boolean => factor[i]![i]! > 0;
  const [terms, Q] = [affordable.filter(isIndependent), orthonormal.filter(isIndependent)];

  // The design is `Q·R`, so only the small `R` needs an SVD.
  const R = new Matrix(factor.filter(isIndependent).map((row) => row.filter(isIndependent)));
  const lengths = terms.map((_, k) => Math.hypot(...R.getColumn(k)));
  const svd = new SingularValueDecomposition(R.clone().divRowVector(lengths));
  const inverseW = svd.inverse().divColumnVector(lengths).to2DArray();
  const residuals = Float64Array.from(expiries.flatMap(({ z }) => z));
  // One column after another, as in the factorisation, which keeps the solution as exact as the data allow.
  const projection = Q.map((column) => projectOut(column, residuals));
  const solution = inverseW.map((row) => dot(row, projection));
  return {
    terms,
    coefficients: recordOf(COEFFICIENT_NAMES, (name) => solution[terms.indexOf(name)] ?? 0),
    squaredError: dot(residuals, residuals) + sum(expiries.map(({ rest }) => rest)),
    condition: svd.condition,
    U: indicesBelow(residuals.length).map((i) => Q.map((column) => column[i]!)),
    W: R.to2DArray(),
    inverseW,
    residuals: [...residuals],
  };
}

/**
 * Each power of `d` gets no more terms than there are expiry dates. An AM and a PM expiry six hours apart are
 * distinct to the algebra, but would determine a term only from noise.
 */
function withinDates(wanted: readonly CoefficientName[], expiries: readonly Reduced[]): CoefficientName[] {
  const dates = expiries.filter(({ tau }, i) => i === 0 || (tau - expiries[i - 1]!.tau) * DAYS_PER_YEAR > 0.5).length;
  return wanted.filter(
    (name, i) => wanted.slice(0, i).filter((other) => BASIS[other].dPower === BASIS[name].dPower).length < dates,
  );
}

/** The `R` of a QR factorisation by modified Gram-Schmidt, in place. A dependent column gets a row of zeros. */
function triangularFactor(columns: readonly Float64Array[]): number[][] {
  const lengths = columns.map((column) => Math.sqrt(dot(column, column)));
  return columns.map((column, i) => {
    const length = Math.sqrt(dot(column, column));
    const row = columns.map(() => 0);
    if (!(length > INDEPENDENT * lengths[i]!)) return row;
    for (let k = 0; k < column.length; k++) column[k]! /= length;
    row[i] = length;
    for (let j = i + 1; j < columns.length; j++) row[j] = projectOut(column, columns[j]!);
    return row;
  });
}

/** Takes from `other` its part along a unit column, and gives the length of that part. */
function projectOut(unit: Float64Array, other: Float64Array): number {
  const overlap = dot(unit, other);
  for (let k = 0; k < unit.length; k++) other[k]! -= overlap * unit[k]!;
  return overlap;
}
