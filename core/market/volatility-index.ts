/** The level of an index such as VIX is no guide to its futures, so it places no prices. */
import { InputError } from '../errors.js';
import type { Options } from '../options.js';
import type { Chain } from '../read/chain/chain.js';

/** An index moves by less than this factor while its chain is downloaded. */
const DRIFT = 1.02;

export const needsFutures = ({ terms, quotedIn }: Chain): boolean =>
  terms.isVolatility === true && quotedIn === 'price';

/** A spot is taken for the future if it differs between expiries, or is given for just one. */
export function withoutIndexLevel(chain: Chain, options: Options): Chain {
  const { expiries } = chain;
  if (!needsFutures(chain) || options.forwards === 'spot') return chain;
  const levels = expiries.map(({ stated }) => stated.spot);
  const isGiven = options.spot !== undefined && expiries.length === 1;
  if (isGiven || Math.max(...levels) > DRIFT * Math.min(...levels)) return chain;
  return { ...chain, spot: null, expiries: expiries.map((one) => ({ ...one, stated: { ...one.stated, spot: NaN } })) };
}

export function noFuture({ expiries }: Chain): InputError {
  const hasSeveral = expiries.length > 1;
  return new InputError(
    'These options are on futures, which lie far from the index, and nothing in the file gives their prices. ' +
      `${hasSeveral ? 'Choose one expiry, and give' : 'Give'} the price of its future as the spot.`,
    { needs: hasSeveral ? ['expiry', 'spot'] : ['spot'] },
  );
}
