/** The carry of a chain that has calls alone, puts alone, calls and puts that only meet, or vols. */
import { median } from '../../numerics/quantiles.js';
import type { Options } from '../../options.js';
import type { Chain, ExpiryQuotes } from '../../read/chain/chain.js';
import { Quotes } from '../../read/chain/quotes.js';
import { europeanVol, premiumOf, splitPrice } from '../american/premium.js';
import type { Estimate } from '../belief.js';
import { forwardOf } from '../carry.js';
import type { Dividend } from '../dividends.js';
import { FORWARD_SOURCES, growthIn, type Implied, type SourcedForward } from '../implied.js';
import { isStated, type Rates, ratesWithoutQuotes, statedYield, statesRate, weighRates } from '../rates.js';
import { usualCarryOf } from '../usual-carry.js';
import { fromExactSmile, fromMeeting, fromVendorVols } from './black-fit.js';
import { fromDeepOptions } from './deep.js';
import { LAG, pool, type Pooled, type Premises, type Witness } from './pool.js';
import { forwardBy, type Testimony } from './testimony.js';
import { isBelievable, whatVendorGives } from './vendor.js';

/** For each year. American puts hide their carry, since deep ones stand at what exercise pays today, in every expiry alike. */
const [STRAY, STRAY_OF_AMERICAN_PUTS] = [0.003, 0.05];
/** Beyond these standard errors, a rate is no better than none, and a forward is not worth showing. */
const [USABLE_RATE, USABLE_FORWARD] = [0.02, 0.02];
/** With no spot to fall back on, a question is better than a forward in more doubt than this. */
const USABLE_WITHOUT_SPOT = 0.002;
/** An unknown yield blurs a rate that comes from the growth of the forwards. */
const UNKNOWN_YIELD = 0.01;

/** The power of an expiry's rank by which its errors widen. */
const SHARED_ERROR = 0.3;

const hasBothTypes = ({ quotes }: ExpiryQuotes): boolean => !quotes.hasOneType();

export function unpairedCarry(
  chain: Chain,
  isAmerican: boolean,
  dividends: readonly Dividend[],
  options: Options,
): Implied {
  // A coin's futures may grow by a third in a year, and its options are not discounted by that.
  if (
    chain.terms.kind === 'coin' &&
    statesRate(chain, options) &&
    chain.expiries.every(({ stated }) => stated.forward > 0)
  )
    return { rates: ratesWithoutQuotes(chain, options), forwards: [], dividends };
  if (chain.terms.kind === 'future' && chain.quotedIn === 'price' && chain.expiries.length > 1)
    return eachAlone(chain, isAmerican, options);
  const first = solve(chain, isAmerican, dividends, options);
  if (!isAmerican || !chain.expiries.some(hasBothTypes)) return first;
  // Where calls and puts meet, the puts' premium would pass for a lower forward.
  const second = solve(withoutPremiums(chain, first), true, dividends, options);
  return solve(withoutPremiums(chain, second), true, dividends, options);
}

/** Each expiry is on a future of its own, and says nothing of the others'. */
function eachAlone(chain: Chain, isAmerican: boolean, options: Options): Implied {
  const forwards = chain.expiries.map((expiry) => {
    const alone = { ...chain, spot: expiry.stated.spot || null, expiries: [expiry] };
    return unpairedCarry(alone, isAmerican, [], options).forwards[0];
  });
  return { rates: ratesWithoutQuotes(chain, options), forwards, dividends: [] };
}

function solve(chain: Chain, isAmerican: boolean, dividends: readonly Dividend[], options: Options): Implied {
  const { expiries } = chain;
  const hasPrices = chain.quotedIn === 'price';
  const usual = statesRate(chain, options) ? undefined : usualCarryOf(chain);
  const premises: Premises = {
    spot: chain.spot,
    isSpotGiven: options.spot !== undefined,
    dividends,
    onFutures: chain.terms.kind === 'future',
    usual,
  };
  const strays = expiries.map(({ quotes }) =>
    isAmerican && quotes.count('put') === quotes.length ? STRAY_OF_AMERICAN_PUTS * Math.sqrt(expiries.length) : STRAY,
  );
  const witnessesOf = (testimonies: readonly (Testimony | undefined)[], rates?: Rates): Witness[] =>
    expiries.map((expiry, i) => ({
      tau: expiry.tau,
      testimony: testimonies[i],
      stray: strays[i]!,
      rate: rates && isStated(rates) ? rates.values[i]! : NaN,
      yield: rates ? statedYield(expiry, rates, options) : (options.yield ?? NaN),
      forward: expiry.stated.forward,
    }));
  const pooledOf = (testimonies: readonly (Testimony | undefined)[], rates?: Rates): Pooled =>
    pool(witnessesOf(testimonies, rates), premises);
  const byDepth = hasPrices ? testimoniesOf(chain) : [];
  const rough = pooledOf(byDepth);
  const byPrices = (hasPrices && exactSmiles(chain, rough, strays)) || byDepth;
  const deep = byPrices === byDepth ? rough : pooledOf(byPrices);
  const byVendor = expiries.map(({ quotes, tau }, i) =>
    hasPrices ? fromVendorVols(quotes.all(), tau, deep.forwards[i]!.value) : undefined,
  );
  const vendor = isBelievable(byVendor, byPrices)
    ? pool(witnessesOf(byVendor), { ...premises, usual: undefined })
    : undefined;
  const gives = vendor && whatVendorGives(vendor, chain, options);
  if (gives === 'spot') return fromVendorsSpot(vendor!.forwards[0]!.value, chain, isAmerican, dividends, options);
  const usesVendor = gives === 'forwards';
  const testimonies = usesVendor ? byVendor : byPrices;
  const free = usesVendor ? pooledOf(testimonies) : deep;
  const source = usesVendor ? 'vendor' : expiries.some(hasBothTypes) ? 'meeting' : 'deep';

  const witness = testimonies.some(Boolean) ? FORWARD_SOURCES[source] : "the growth of the file's forwards";
  const error = Math.hypot(free.shownRate.error, UNKNOWN_YIELD);
  const evidence = {
    value: (usual?.rate.value ?? 0) + free.shownRate.value,
    error,
    witness: hasPrices ? 'the shape of the prices' : witness,
  };
  const isShown = hasPrices && (free.rate.value !== 0 || free.rate.error < USABLE_RATE / 4) && error < 2 * USABLE_RATE;
  const shown = { values: expiries.map(() => (usual?.rate.value ?? 0) + free.rate.value), source: witness };
  const own = (usual ? free.rate.value !== 0 : isShown) ? shown : undefined;
  const rates = weighRates(chain, options, error < 0.1 ? evidence : undefined, own);
  const pooled = pooledOf(testimonies, rates);
  if (!hasPrices) {
    const needsYield = expiries.some(({ stated }) => !(stated.forward > 0));
    return { rates, forwards: [], dividends, usualYield: needsYield ? pooled.usualYield : undefined };
  }

  const alone = expiries.map(({ tau }, i) => forwardBy(testimonies[i], -rates.values[i]! * tau));
  const gaps = alone.map(({ value, error }, i) => {
    const gap = Math.log(value / pooled.forwards[i]!.value);
    return Math.abs(gap) > 3 * Math.hypot(error, strays[i]! * expiries[i]!.tau, LAG) ? gap : 0;
  });
  // A dividend moves several forwards alike. One that strays by itself has stale quotes.
  const isMoved = (i: number): boolean =>
    [gaps[i - 1], gaps[i + 1]].some((other = 0) => other / gaps[i]! > 0.5 && other / gaps[i]! < 2);
  const usable = chain.spot === null && !chain.terms.isVolatility ? USABLE_WITHOUT_SPOT : USABLE_FORWARD;
  const isPlaced = pooled.forwards.some(({ error }) => error < usable);
  const forwards = expiries.map((expiry, i): SourcedForward | undefined => {
    if (alone[i]!.error < usable && (usesVendor || hasBothTypes(expiry) || isMoved(i)))
      return { forward: alone[i]!.value, source };
    return isPlaced && !pooled.isAsStated ? { forward: pooled.forwards[i]!.value, source } : undefined;
  });
  const spot = isPlaced ? pooled.spot.value : undefined;
  return { rates, forwards, spot, dividends, rivalSpot: pooled.rivalSpot, usualYield: pooled.usualYield };
}

/** Deep options err alike in every expiry, since the smile's shape is alike. So each one more is trusted the less. */
function testimoniesOf({ expiries, terms }: Chain): (Testimony | undefined)[] {
  let heard = 0;
  return expiries.map((expiry) => {
    if (hasBothTypes(expiry)) return fromMeeting(expiry.quotes.all(), expiry.tau);
    const testimony = fromDeepOptions(expiry.quotes.all(), expiry.tau, terms.isVolatility);
    if (!testimony) return undefined;
    const scale = (++heard) ** SHARED_ERROR;
    const widened = ({ value, error }: Estimate): Estimate => ({ value, error: scale * error });
    return { ...testimony, level: widened(testimony.level), logDiscount: widened(testimony.logDiscount) };
  });
}

/** One expiry may lie on a parabola by chance, so nearly all must. */
function exactSmiles(
  { expiries }: Chain,
  { forwards }: Pooled,
  strays: readonly number[],
): (Testimony | undefined)[] | undefined {
  const found: (Testimony | undefined)[] = [];
  for (const [i, expiry] of expiries.entries()) {
    const isHeard = !hasBothTypes(expiry) && strays[i] === STRAY && forwards[i]!.value > 0;
    found.push(isHeard ? fromExactSmile(expiry.quotes.all(), expiry.tau) : undefined);
    if (found.filter((one) => !one).length > expiries.length / 3) return undefined;
  }
  return found;
}

/** As if the file had stated that spot. */
function fromVendorsSpot(
  spot: number,
  chain: Chain,
  isAmerican: boolean,
  dividends: readonly Dividend[],
  options: Options,
): Implied {
  const implied = solve({ ...chain, spot }, isAmerican, dividends, options);
  const forwards = chain.expiries.map((expiry, i): SourcedForward => {
    const growth = growthIn(chain, i, implied, options);
    return implied.forwards[i] ?? { forward: forwardOf(spot, growth, dividends, expiry.tau), source: 'vendorSpot' };
  });
  return { ...implied, forwards, spot: implied.spot ?? spot, rivalSpot: undefined };
}

function withoutPremiums(chain: Chain, { spot, rates, forwards, dividends }: Implied): Chain {
  const expiries = chain.expiries.map((expiry, i) => {
    const [{ tau }, quotes] = [expiry, expiry.quotes.all()];
    const terms = { tau, forward: forwards[i]?.forward ?? NaN, discount: Math.exp(-rates.values[i]! * tau) };
    const vols = quotes.map(({ type, strike, mid }) => europeanVol(type!, strike, mid, terms));
    const typicalVol = median(vols.filter((vol) => vol > 0));
    if (!(typicalVol > 0)) return expiry;
    const premiumAt = premiumOf({ spot, dividends }, terms, typicalVol);
    const stripped = quotes.map((quote) => {
      const { premium } = splitPrice(quote.type!, quote.strike, quote.mid, terms, premiumAt);
      return { ...quote, bid: quote.bid - premium, ask: quote.ask - premium, mid: quote.mid - premium };
    });
    return { ...expiry, quotes: Quotes.of(stripped) };
  });
  return { ...chain, expiries };
}
