/** Coefficients from the constant up: `[0, -1, 1]` is `x² − x`. */
export type Polynomial = readonly number[];

/** A number stands for a constant. */
type Term = Polynomial | number;

const lift = (term: Term): Polynomial => (typeof term === 'number' ? [term] : term);

export function plus(...terms: readonly Term[]): Polynomial {
  const total: number[] = [];
  for (const term of terms) {
    const added = lift(term);
    for (let power = 0; power < added.length; power++) total[power] = (total[power] ?? 0) + added[power]!;
  }
  return total;
}

export function times(...factors: readonly Term[]): Polynomial {
  return factors.reduce<Polynomial>(
    (product, factor) =>
      typeof factor === 'number' ? product.map((value) => value * factor) : convolved(product, factor),
    [1],
  );
}

function convolved(left: Polynomial, right: Polynomial): Polynomial {
  const product: number[] = [];
  for (let power = 0; power < left.length + right.length - 1; power++) {
    let total = 0;
    for (let i = Math.max(0, power - right.length + 1); i <= power && i < left.length; i++)
      total += left[i]! * right[power - i]!;
    product.push(total);
  }
  return product;
}

/** The first `count` Hermite polynomials at `x`: 1, x, x² − 1, … The `k`th derivative of `n(x)` is `(−1)^k·He_k(x)·n(x)`. */
export function hermite(x: number, count: number): number[] {
  const values = [1, x];
  for (let k = 2; k < count; k++) values.push(x * values[k - 1]! - (k - 1) * values[k - 2]!);
  return values;
}
