/** European calls and puts give the discount by the slope of parity, and the forward by its zero. */
import { median } from '../numerics/quantiles.js';
import { sum } from '../numerics/sums.js';
import type { Options } from '../options.js';
import type { Chain } from '../read/chain/chain.js';
import { percent, plural } from '../text.js';
import type { Estimate } from './belief.js';
import type { Dividend } from './dividends.js';
import type { Implied } from './implied.js';
import { forwardAt, type Pair, parityLine } from './parity.js';
import { BY_GROWTH, curveThrough, type Rates, ratesWithoutQuotes, weighRates } from './rates.js';
import { isUsual } from './usual-carry.js';

/** An expiry determines its own rate if the standard error is below this. */
const PRECISE = 0.002;
/** A rate from all expiries together is still better than none at this standard error. */
const USABLE = 0.02;
/** A rate further than this from the median of the others comes from stale quotes. */
const PLAUSIBLE = 0.025;
/** Over fewer years than this, the growth of the forwards is mostly noise; and faster than this, it is no interest. */
const [TELLING_SPAN, FASTEST_GROWTH] = [0.07, 0.2];

const WITNESS = 'put-call parity';

/** The rate that one expiry's parity gives, with its standard error. */
interface Slope {
  readonly rate: number;
  readonly error: number;
}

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

  const byLines = meanOf(estimates);
  const usable = [byLines, byOuterPairs(chain, pairs)].find(({ error }) => error < USABLE);
  const againstUsual = usable && !pairs.some(([first]) => first?.spread) && heldToUsual(usable, chain, options);
  if (againstUsual) return againstUsual;
  const evidence = usable ?? (estimates.length > 0 ? byLines : undefined);
  const pooled = usable && {
    values: expiries.map(() => usable.value),
    source: 'the slope of put-call parity over all expiries, roughly',
  };
  return weighRates(chain, options, evidence && { ...evidence, witness: WITNESS }, pooled ?? byGrowth(chain, pairs));
}

/** Trades scatter about their line less than they err, since those at like strikes are stale alike. */
function heldToUsual({ value }: Estimate, chain: Chain, options: Options): Rates | undefined {
  const rates = ratesWithoutQuotes(chain, options);
  if (!isUsual(rates.source) || Math.abs(value - rates.values[0]!) < PLAUSIBLE) return undefined;
  const warning =
    `The slope of put-call parity gives a rate of roughly ${percent(value)}, but stale prices can tilt it. ` +
    `${percent(rates.values[0]!)} was taken, which is ${rates.source}. Give the rate if you know it.`;
  return { ...rates, warning };
}

function meanOf(slopes: readonly Slope[]): Estimate {
  const precision = sum(slopes.map(({ error }) => error ** -2));
  return { value: sum(slopes.map(({ rate, error }) => rate / error ** 2)) / precision, error: precision ** -0.5 };
}

/** Two pairs show no scatter, and either could be stale. So their spreads give the error, and other expiries must agree. */
function byOuterPairs({ expiries }: Chain, pairs: readonly (readonly Pair[])[]): Estimate {
  const slopes = expiries.flatMap(({ tau }, i): Slope | [] => {
    const [low, high] = [pairs[i]![0], pairs[i]!.at(-1)];
    if (!low?.spread || !high?.spread) return [];
    const fall = low.call - low.put - (high.call - high.put);
    const error = Math.hypot(low.spread, high.spread) / 4 / fall / tau;
    return fall > 0 ? { rate: -Math.log(fall / (high.strike - low.strike)) / tau, error } : [];
  });
  const telling = slopes.filter(({ error }) => error < 2 * USABLE);
  const mean = meanOf(telling);
  const isAgreed = telling.every(({ rate, error }) => Math.abs(rate - mean.value) < 3 * Math.hypot(error, PRECISE));
  return isAgreed && telling.length > 1 ? mean : { value: NaN, error: Infinity };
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
  return { values: expiries.map(() => growth), source: BY_GROWTH };
}
