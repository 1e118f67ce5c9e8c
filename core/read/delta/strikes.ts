/** The strike that has a given delta, as a share of the forward. `totalVol` is `σ·√τ` at that strike. */
import { rootOf } from '../../numerics/bisection.js';
import type { OptionType } from '../../numerics/black.js';
import { normalCdf, normalPdf } from '../../numerics/normal.js';

export interface DeltaRule {
  /** What a forward delta is multiplied by: the discount at the yield for a spot delta, and else 1. */
  readonly discount: number;
  /** The premium is paid in the underlying, and so counts against the hedge. */
  readonly isAdjusted: boolean;
}

/** No delta that is quoted lies further out, in standard deviations. */
const REACH = 8;

/**
 * With `k = ln(K/F)` and `φ = ±1`, the size of a forward delta is `N(φ·d₁)`, and premium-adjusted `eᵏ·N(φ·d₂)`.
 * NaN if no strike has this delta.
 */
export function strikeAtDelta(
  type: OptionType,
  size: number,
  totalVol: number,
  { discount, isAdjusted }: DeltaRule,
): number {
  const sign = type === 'call' ? 1 : -1;
  const d2 = (k: number): number => -k / totalVol - totalVol / 2;
  const sizeAt = (k: number): number =>
    discount * (isAdjusted ? Math.exp(k) * normalCdf(sign * d2(k)) : normalCdf(sign * (d2(k) + totalVol)));
  const edge = (REACH + totalVol) * totalVol;
  // An adjusted call delta rises and then falls with the strike. The market means the strike beyond the peak.
  const from =
    isAdjusted && type === 'call'
      ? rootOf((k) => totalVol * normalCdf(d2(k)) - normalPdf(d2(k)), -edge, totalVol)
      : -edge;
  return Math.exp(rootOf((k) => sizeAt(k) - size, from, edge));
}

/** The strike at which the deltas of a straddle cancel. */
export function deltaNeutralStrike(totalVol: number, { isAdjusted }: DeltaRule): number {
  return Math.exp(((isAdjusted ? -1 : 1) * totalVol ** 2) / 2);
}
