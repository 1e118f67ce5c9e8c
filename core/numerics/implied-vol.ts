/**
 * Inverts Black's formula. In the units `b = timeValue/√(FK)`, `x = |ln(F/K)|`, `s = σ√τ`, `h = x/s`, `t = s/2`:
 *
 *     b(s) = b'(s)·(M(h − t) − M(h + t)),   e^(−x/2) − b(s) = b'(s)·(M(t − h) + M(t + h)),   b'(s) = n(√(h² + t²))
 *
 * with M Mills' ratio. The logarithm of whichever is smaller is nearly linear, so Householder's third-order
 * step (the idea of P. Jäckel, "Let's be rational", 2015) reaches full precision in two steps from a rough guess.
 */
import { intrinsicValue, type OptionType } from './black.js';
import { millsRatio, SQRT_2PI } from './normal.js';

/** Why a price has no implied vol. A price at its intrinsic value has vol zero, and is not a failure. */
export type NoImpliedVol = 'belowIntrinsic' | 'aboveMaximum';

/** The error after a step is about the fourth power of the step. */
const FINAL_STEP = 1e-4;
const MAX_STEPS = 60;

/** The `σ·√τ` at which Black's formula gives this undiscounted price. */
export function impliedTotalVol(
  type: OptionType,
  forward: number,
  strike: number,
  price: number,
): number | NoImpliedVol {
  const timeValue = price - intrinsicValue(type, forward, strike);
  const headroom = Math.min(forward, strike) - timeValue;
  if (timeValue < 0) return 'belowIntrinsic';
  if (headroom <= 0) return 'aboveMaximum';
  if (timeValue === 0) return 0;

  const x = Math.abs(Math.log(forward / strike));
  const unit = Math.sqrt(forward * strike);
  return timeValue < headroom
    ? solve(x, timeValue / unit, 1, bachelierGuess(x, timeValue / unit))
    : solve(x, headroom / unit, -1, Math.sqrt(2 * x - 4 * Math.log(headroom / Math.min(forward, strike))));
}

/** For small `s`, `b/x` depends on `h` alone. This inverts that relation to about 1% at every `h`. */
function bachelierGuess(x: number, b: number): number {
  if (x < 1e-4 * b) return SQRT_2PI * b;
  const eta = Math.log(1 + Math.min(x / b, Number.MAX_VALUE));
  return (x / eta) * Math.sqrt(Math.sqrt(4 * Math.PI * Math.PI + eta * eta * (0.25 + 6.3 / (18 + eta))));
}

/** Finds the `s` at which the time value (`side` 1) or the headroom below the maximum (`side` −1) equals `target`. */
function solve(x: number, target: number, side: 1 | -1, guess: number): number {
  const logTarget = Math.log(target * SQRT_2PI);
  let s = guess;
  for (let i = 0; i < MAX_STEPS; i++) {
    const h = x / s;
    const t = s / 2;
    const ratio = millsRatio(side * (h - t)) - side * millsRatio(h + t);
    if (!(ratio > 0)) break; // `s` is below the resolution of a double, where the guess is all there is.
    const error = Math.log(ratio) - 0.5 * (h * h + t * t) - logTarget;

    // The error's first derivative, and its second and third divided by the first.
    const slope = side / ratio;
    const second = (h * h - t * t) / s - slope;
    const third = second * (second - slope) - (3 * h * h + t * t) / (s * s);
    const newton = -error / slope;
    const householder = (newton * (1 + (second * newton) / 2)) / (1 + newton * (second + (third * newton) / 6));
    const step = householder * newton > 0 ? householder : newton;

    s += Math.max(-s / 2, Math.min(step, s));
    if (Math.abs(newton) < FINAL_STEP * s) break;
  }
  return s;
}
