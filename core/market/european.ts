/** European calls and puts give the discount by the slope of parity, and the forward by its zero. */
import { median } from '../numerics/quantiles.js';
import { sum } from '../numerics/sums.js';
import type { Options } from '../options.js';
import type { Chain } from '../read/chain/chain.js';
import { plural } from '../text.js';
import type { Dividend } from './dividends.js';
import type { Implied } from './implied.js';
import { forwardAt, type Pair, parityLine } from './parity.js';
import { curveThrough, type Rates, weighRates } from './rates.js';

/** An expiry determines its own rate if the standard error is below this. */
const PRECISE = 0.002;
/** A rate from all expiries together is still better than none at this standard error. */
const USABLE = 0.02;
/** A rate further than this from the median of the others comes from stale quotes. */
const PLAUSIBLE = 0.025;
/** Over fewer years than this, the growth of the forwards is mostly noise; and faster than this, it is no interest. */
const [TELLING_SPAN, FASTEST_GROWTH] = [0.07, 0.2];

const WITNESS = 'put-call parity';

/** `pairs` has those near the money, for each expiry. */
export function europeanCarry(
  chain: Chain,
  pairs: readonly (readonly Pair[])[],
  dividends: readonly Dividend[],
  options: Options,
): Implied {
  const rates = ratesOf(chain, pairs, options);
  const forwards = chain.expiries.map(({ tau }, i) => {
    const { forward } = forwardAt(pairs[i]!, Math.exp(-rates.values[i]! * tau));
    return forward > 0 ? ({ forward, source: 'parity' } as const) : undefined;
  });
  return { rates, forwards, dividends };
}

/** Short and thin expiries cannot determine a rate, and borrow from those that can. */
function ratesOf(chain: Chain, pairs: readonly (readonly Pair[])[], options: Options): Rates {
  const { expiries } = chain;
  const estimates = expiries.flatMap(({ tau }, i) => {
    const line = parityLine(pairs[i]!);
    if (!line || line.count < 4) return [];
    const error = Math.max(line.cautiousError / line.discount, Number.EPSILON) / tau;
    return { tau, rate: -Math.log(line.discount) / tau, error };
  });
  const precise = estimates.filter(({ error }) => error < PRECISE);
  const typical = median(precise.map(({ rate }) => rate));
  const own = precise.filter(({ rate }) => Math.abs(rate - typical) < PLAUSIBLE);
  if (own.length > 0) {
    const borrowers = expiries.length - own.length;
    const borrowed =
      borrowers > 0 ? `; ${plural(borrowers, 'short or thin expiry', 'short or thin expiries')} borrowed it` : '';
    const source = `the slope of put-call parity${borrowed}`;
    const curve = { values: curveThrough(own, expiries), source, isPreferred: true };
    return weighRates(chain, options, { value: typical, error: PRECISE, witness: WITNESS }, curve);
  }

  const precision = sum(estimates.map(({ error }) => error ** -2));
  const value = sum(estimates.map(({ rate, error }) => rate / error ** 2)) / precision;
  const evidence = precision > 0 ? { value, error: precision ** -0.5, witness: WITNESS } : undefined;
  const pooled = {
    values: expiries.map(() => value),
    source: 'the slope of put-call parity over all expiries, roughly',
  };
  return weighRates(chain, options, evidence, precision > USABLE ** -2 ? pooled : byGrowth(chain, pairs));
}

/** A stock or an index pays no negative yield, so its rate is at least the growth of its forwards. */
function byGrowth(
  { expiries, terms: { kind } }: Chain,
  pairs: readonly (readonly Pair[])[],
): Pick<Rates, 'values' | 'source'> | undefined {
  if (kind === 'future' || kind === 'currency') return undefined;
  const known = expiries
    .map(({ tau }, i) => ({ tau, level: Math.log(forwardAt(pairs[i]!, 1).forward) }))
    .filter(({ level }) => Number.isFinite(level));
  const growth = median(
    known.flatMap((near) =>
      known
        .filter(({ tau }) => tau > near.tau + TELLING_SPAN)
        .map((far) => (far.level - near.level) / (far.tau - near.tau)),
    ),
  );
  if (!(growth > USABLE && growth < FASTEST_GROWTH)) return undefined;
  return { values: expiries.map(() => growth), source: 'the growth of the forwards, as if there were no yield' };
}
