/** What a vendor's own vols are worth, as a witness to the forwards. */
import { shareOf } from '../../collections.js';
import { median } from '../../numerics/quantiles.js';
import type { Options } from '../../options.js';
import type { Chain } from '../../read/chain/chain.js';
import { ratesWithoutQuotes } from '../rates.js';
import type { Pooled } from './pool.js';
import { forwardBy, type Testimony } from './testimony.js';

const LEAST_CARRY = 0.007;
/** As a share of the forward: a growth that is too little to matter. */
const NEGLIGIBLE = 0.002;
/** As a difference of chi-squares. */
const TELLING = 9;
/** A rate in more doubt than this is what was presumed, more than what the vols show. */
const INFORMED = 0.025;

/** The vendor's vols must give back the prices, at a carry that the deep options allow. */
export function isBelievable(
  byVendor: readonly (Testimony | undefined)[],
  byPrices: readonly (Testimony | undefined)[],
): boolean {
  const heard = byVendor.flatMap((vendor, i) => (vendor ? { vendor, smile: byPrices[i] } : []));
  if (heard.length < byVendor.length / 2) return false;
  const clashes = ({ vendor, smile }: (typeof heard)[number]): boolean => {
    if (!smile) return false;
    const { value: logDiscount, error } = vendor.logDiscount;
    const [own, other] = [forwardBy(vendor, logDiscount), forwardBy(smile, logDiscount)];
    return (
      Math.abs(logDiscount - smile.logDiscount.value) > 3 * Math.hypot(error, smile.logDiscount.error) ||
      Math.abs(Math.log(own.value / other.value)) > 3 * Math.hypot(own.error, other.error, 1e-3)
    );
  };
  return shareOf(heard, clashes) < 0.25;
}

/**
 * Some vendors compute their vols with no interest, and the spot for every forward. Those vols give the spot alone.
 * Undefined if they give nothing new, or if it cannot be told which they give. `vendor` is what they say unaided.
 */
export function whatVendorGives(vendor: Pooled, chain: Chain, options: Options): 'forwards' | 'spot' | undefined {
  const { spot, forwards, shownRate, rivalSpot } = vendor;
  const { tau } = chain.expiries.at(-1)!;
  const rate = chain.terms.kind === 'future' ? 0 : median(ratesWithoutQuotes(chain, options).values);
  const growth = Math.abs(Math.log(forwards.at(-1)!.value / spot.value));
  if (Math.abs(rate) * tau > NEGLIGIBLE) {
    const missOf = (other: number): number => ((shownRate.value - other) / shownRate.error) ** 2;
    const forInterest = shownRate.error < INFORMED ? missOf(0) - missOf(rate) : 0;
    if (chain.spot === null && forInterest < TELLING) return forInterest < -TELLING ? 'spot' : undefined;
    if (forInterest < -TELLING && growth < NEGLIGIBLE) return undefined;
  }
  // The vols give back the spot that the vendor used, which may be stale. They yield to a spot that was given.
  if (options.spot !== undefined && rivalSpot !== undefined) return undefined;
  return growth > LEAST_CARRY * tau ? 'forwards' : undefined;
}
