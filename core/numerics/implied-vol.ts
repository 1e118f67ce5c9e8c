/**
 * Inverts Black's formula. In the units `b = timeValue/√(FK)`, `x = |ln(F/K)|`, `s = σ√τ`, `h = x/s`, `t = s/2`:
 *
 *     b(s) = b'(s)·(M(h − t) − M(h + t)),   e^(−x/2) − b(s) = b'(s)·(M(t − h) + M(t + h)),   b'(s) = n(√(h² + t²))
 *
 * with M Mills' ratio. The logarithm of whichever is smaller is nearly linear, so Householder's third-order
 * step (the idea of P. Jäckel, "Let's be rational", 2015) reaches full precision in one step from a close guess.
 */
import { intrinsicValue, type OptionType } from './black.js';
import { millsRatio, SQRT_2PI } from './normal.js';

/** Why a price has no implied vol. A price at its intrinsic value has vol zero, and is not a failure. */
export type NoImpliedVol = 'belowIntrinsic' | 'aboveMaximum';

/** The error after a step is about the fourth power of the step. */
const FINAL_STEP = 3e-4;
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

/**
 * For small `s`, `b/x` depends on `h` alone. A rational function, fitted to that relation, inverts it to 1e-4 at every
 * `h`. The next term of the series in `s` is then added, so that for most quotes one step is enough.
 */
function bachelierGuess(x: number, b: number): number {
  const eta = Math.log(1 + Math.min(x / b, Number.MAX_VALUE));
  const above = ((0.009689102 * eta + 0.1652151) * eta + 1.013139) * eta + 2 * Math.PI;
  const below = (0.01917942 * eta + 0.161315) * eta + 1;
  const s = (eta < 1e-6 ? b : x / eta) * Math.sqrt(above / below);
  const hh = (x * x) / (s * s) || 0;
  return s * (1 + (s * s) / (8 * (5 + hh - 5 / (2.5 + hh))));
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
