/** Coefficients from the constant up: `[0, -1, 1]` is `x² − x`. */
export type Polynomial = readonly number[];

/** A number stands for a constant. */
type Term = Polynomial | number;

const lift = (term: Term): Polynomial => (typeof term === 'number' ? [term] : term);

export function plus(...terms: readonly Term[]): Polynomial {
  const total: number[] = [];
  for (const term of terms) lift(term).forEach((c, power) => (total[power] = (total[power] ?? 0) + c));
  return total;
}

export function times(...factors: readonly Term[]): Polynomial {
  return factors.map(lift).reduce((left, right) => {
    const product = new Array<number>(left.length + right.length - 1).fill(0);
    left.forEach((a, i) => right.forEach((b, j) => (product[i + j]! += a * b)));
    return product;
  });
}

/** The first `count` Hermite polynomials at `x`: 1, x, x² − 1, … The `k`th derivative of `n(x)` is `(−1)^k·He_k(x)·n(x)`. */
export function hermite(x: number, count: number): number[] {
  const values = [1, x];
  for (let k = 2; k < count; k++) values.push(x * values[k - 1]! - (k - 1) * values[k - 2]!);
  return values;
}
