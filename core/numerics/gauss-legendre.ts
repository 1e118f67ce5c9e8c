export interface QuadratureNode {
  readonly x: number;
  readonly weight: number;
}

/** The rule on [0, 1] that is exact for polynomials below degree `2·count`, by Newton's method on Legendre's polynomial. */
export function gaussLegendre(count: number): QuadratureNode[] {
  return Array.from({ length: count }, (_, i) => {
    let root = -Math.cos((Math.PI * (i + 0.75)) / (count + 0.5));
    let slope = 1;
    for (let step = 0; step < 8; step++) {
      let [value, previous] = [root, 1];
      for (let n = 2; n <= count; n++) [value, previous] = [((2 * n - 1) * root * value - (n - 1) * previous) / n, value];
      slope = (count * (root * value - previous)) / (root * root - 1);
      root -= value / slope;
    }
    return { x: (1 + root) / 2, weight: 1 / ((1 - root * root) * slope * slope) };
  });
}

/** The weights with which values at `knots` give their interpolating polynomial at `x`. */
export function lagrangeWeights(knots: readonly number[], x: number): number[] {
  return knots.map((own) => knots.reduce((weight, other) => (other === own ? weight : (weight * (x - other)) / (own - other)), 1));
}
