/** What one way of reading the quotes makes of the carry. */
import type { Options } from '../options.js';
import type { Chain } from '../read/chain/chain.js';
import type { Dividend } from './dividends.js';
import { type Rates, statedYield } from './rates.js';

export const FORWARD_SOURCES = {
  parity: 'put-call parity',
  file: "the file's forward",
  meeting: 'where the calls and the puts meet',
  vendor: "the file's own vols",
  vendorSpot: "the spot behind the file's own vols, the rate and the yield",
  deep: 'the options deep in the money',
  neighbours: 'the forwards of the other expiries',
  spot: 'the spot, rate and yield',
} as const;

export interface SourcedForward {
  readonly forward: number;
  readonly source: keyof typeof FORWARD_SOURCES;
}

/** How weakly American quotes hold their rate. */
export interface RateDoubt {
  /** The rates that fit nearly as well. */
  readonly low: number;
  readonly high: number;
  /** The most that a vol near the money would change within them. */
  readonly volShift: number;
}

export interface Implied {
  readonly rates: Rates;
  /** One for each expiry, where the quotes give it. */
  readonly forwards: readonly (SourcedForward | undefined)[];
  /** The spot that goes with the forwards, if the reading has one of its own. */
  readonly spot?: number | undefined;
  readonly dividends: readonly Dividend[];
  readonly rateDoubt?: RateDoubt | undefined;
  /** What calls or puts alone say of the spot, if they contradict the stated one. */
  readonly rivalSpot?: number | undefined;
  /** What to grow the spot by, beside the rate, where no yield is stated. */
  readonly usualYield?: number | undefined;
  readonly warning?: string | undefined;
}

/** At what rate the spot grows to the `i`-th expiry, where the quotes give no forward for it. */
export function growthIn(
  { expiries, terms }: Chain,
  i: number,
  { rates, usualYield }: Implied,
  options: Options,
): number {
  const paid = [statedYield(expiries[i]!, rates, options), usualYield].find(Number.isFinite) ?? 0;
  return terms.kind === 'future' ? 0 : rates.values[i]! - paid;
}
