/**
 * The standard normal distribution to full double precision, far into the tails. It rests on the rational
 * approximations of W. J. Cody, "Rational Chebyshev approximations for the error function", Math. Comp. 23 (1969).
 */

export const SQRT_2PI = Math.sqrt(2 * Math.PI);
const SQRT_HALF_PI = SQRT_2PI / 2;
const INVERSE_SQRT_PI = 1 / Math.sqrt(Math.PI);
const CENTRAL_LIMIT = 0.46875;

export function normalPdf(x: number): number {
  return Math.exp(-0.5 * x * x) / SQRT_2PI;
}

export function normalCdf(x: number): number {
  const y = Math.abs(x) * Math.SQRT1_2;
  if (y <= CENTRAL_LIMIT) return 0.5 + 0.5 * centralErf(x * Math.SQRT1_2);
  const tail = 0.5 * Math.exp(-0.5 * x * x) * outerErfcx(y);
  return x < 0 ? tail : 1 - tail;
}

/** Mills' ratio `N(−x) / n(x)`. It stays near `1/x` long after the tail itself has underflowed. */
export function millsRatio(x: number): number {
  const y = x * Math.SQRT1_2;
  if (y > CENTRAL_LIMIT) return SQRT_HALF_PI * outerErfcx(y);
  const growth = Math.exp(y * y);
  return SQRT_HALF_PI * (y >= -CENTRAL_LIMIT ? growth * (1 - centralErf(y)) : 2 * growth - outerErfcx(-y));
}

/** `erf(y)` for `|y| <= CENTRAL_LIMIT`. */
function centralErf(y: number): number {
  const z = y * y;
  const p =
    (((0.18577770618460315 * z + 3.1611237438705655) * z + 113.86415415105016) * z + 377.485237685302) * z +
    3209.3775891384694;
  const q = (((z + 23.601290952344122) * z + 244.02463793444417) * z + 1282.6165260773723) * z + 2844.236833439171;
  return (y * p) / q;
}

/** `exp(y²)·erfc(y)` for `y > CENTRAL_LIMIT`. */
function outerErfcx(y: number): number {
  if (y <= 4) {
    let p = ((2.1531153547440383e-8 * y + 0.5641884969886701) * y + 8.883149794388377) * y + 66.11919063714163;
    p = (((p * y + 298.6351381974001) * y + 881.952221241769) * y + 1712.0476126340707) * y + 2051.0783778260716;
    let q = ((y + 15.744926110709835) * y + 117.6939508913125) * y + 537.1811018620099;
    q = (((q * y + 1621.3895745666903) * y + 3290.7992357334597) * y + 4362.619090143247) * y + 3439.3676741437216;
    return (p * y + 1230.3393547979972) / (q * y + 1230.3393548037495);
  }
  const z = 1 / (y * y);
  let p = (0.016315387137302097 * z + 0.30532663496123236) * z + 0.36034489994980445;
  p = ((p * z + 0.12578172611122926) * z + 0.016083785148742275) * z + 0.0006587491615298378;
  let q = (z + 2.568520192289822) * z + 1.8729528499234604;
  q = ((q * z + 0.5279051029514285) * z + 0.06051834131244132) * z + 0.0023352049762686918;
  return (INVERSE_SQRT_PI - (z * p) / q) / y;
}
