/** Crypto exchanges quote a share of the coin. Times the forward that is an undiscounted price, and times the spot a discounted one. */
import { InputError } from '../../errors.js';
import { type Findings, GIVEN } from '../../findings.js';
import { rootOf } from '../../numerics/bisection.js';
import { impliedTotalVol } from '../../numerics/implied-vol.js';
import { median } from '../../numerics/quantiles.js';
import type { Options } from '../../options.js';
import type { Venue } from '../../time/venues.js';
import { isHundredths } from '../text/numbers.js';
import { type Quote, scaledValues } from './quotes.js';
import { holdsParity, mapQuotes, type QuotedSeries, steepness, theirVolsOverPrices, typicalStrike } from './shapes.js';
import type { Stated } from './stated.js';

/** An underlying price may drift by this share while a snapshot is taken. */
const SAME_LEVEL = 0.003;
const FAR_OUT = 0.05;
/** Below this, a price in coin is too like one in money for rough vols to tell them apart. */
const LEAST_LEVEL = 20;
/** On a dearer underlying, shares of it are too flat in the strike to pass for money. */
const DEAREST_AS_STEEP = 60;
/** No rate that a chain in money is likely to show is higher. */
const HIGH_RATE = 0.3;

const SHARES_OF_WHAT =
  'Put-call parity shows the prices to be shares of the underlying, and they were multiplied by the forward. ' +
  'If they are shares of the spot, as currency options often are, the rate shown is really the yield.';

/** The series with their prices in money. Undefined if they were not in coin. */
export function fromCoin<T extends QuotedSeries & Stated>(
  all: readonly T[],
  { quotedIn }: Options,
  { inferences, warnings }: Findings,
): { readonly series: readonly T[]; readonly isUndiscounted: boolean } | undefined {
  const isCoin = quotedIn ? quotedIn === 'coin' : lookLikeCoin(all);
  if (!isCoin && (quotedIn || !areSharesByParity(all))) return undefined;
  if (!isCoin) warnings.push(SHARES_OF_WHAT);
  // Deribit's underlying price is that of each expiry's future. Where parity bears that out, it is the steadier of the two.
  const areSpotsForwards = Math.abs(all.at(-1)!.spot / all[0]!.spot - 1) > SAME_LEVEL;
  const byPairs = all.map(({ quotes }) => byParity(quotes.all()));
  const gaps = all.flatMap(({ spot }, i) => Math.abs(byPairs[i]! / spot - 1) || []);
  const trustsSpots = areSpotsForwards && median(gaps) < SAME_LEVEL / 3;
  const placed = all.map((series, i) => {
    const forward =
      series.forward ||
      (trustsSpots ? series.spot : byPairs[i]!) ||
      (areSpotsForwards ? series.spot : byMeeting(series.quotes.all()));
    return { ...series, forward };
  });
  if (placed.some(({ forward, spot }) => !forward && !spot)) {
    throw new InputError('Prices are in coin, but the file does not give the price of the coin. Give the spot.', {
      needs: ['spot'],
    });
  }
  inferences.push({
    subject: 'Prices',
    value: `${isCoin ? 'in coin' : 'shares of the underlying'}, times the ${placed.some(({ forward }) => forward) ? 'forward' : 'spot'}`,
    source: quotedIn ? GIVEN : 'how prices change with the strike',
    option: 'quotedIn',
  });
  // A row's own underlying price is that of its moment. It is trusted unless it is plainly the index.
  const series = mapQuotes(placed, (quote, { forward, spot }) => {
    const [level, { reference = NaN }] = [forward || spot, quote];
    const unit = Math.abs(reference / level - 1) < SAME_LEVEL ? reference : level;
    return scaledValues(quote, (price) => price * unit);
  });
  const statesRate = all.some(({ rate, discount }) => Number.isFinite(rate) || discount > 0);
  return { series, isUndiscounted: isCoin && !statesRate && placed.some(({ forward }) => forward) };
}

/** Prices in coin are nearly always those of a crypto exchange, whatever else the file's name or codes suggest. */
export function warnOfCoinsClock(
  all: readonly QuotedSeries[],
  venue: Venue,
  options: Options,
  { warnings }: Findings,
): void {
  if (venue.alwaysOpen || options.venue || typicalStrike(all) < DEAREST_AS_STEEP) return;
  warnings.push(
    `The prices are in coin, but the times were read on the clock of ${venue.clock}. If the options trade on a crypto ` +
      'exchange, give that as the venue: short expiries feel the difference.',
  );
}

function lookLikeCoin(all: readonly (QuotedSeries & Stated)[]): boolean {
  const slope = steepness(all);
  const inMoney = slope * typicalStrike(all);
  return slope < 0.02 && ((inMoney > 0.1 && inMoney < 5 && !couldBeMoney(all)) || areCoinByTheirVols(all));
}

/** On an underlying near 1, such as a currency, shares are as steep as prices in money. Only parity tells them apart. */
function areSharesByParity(all: readonly (QuotedSeries & Stated)[]): boolean {
  return (
    typicalStrike(all) < DEAREST_AS_STEEP &&
    holdsParity(all, ({ quotes }) => byParity(quotes)) &&
    !holdsParity(all, () => 1, HIGH_RATE) &&
    !couldBeMoney(all)
  );
}

/** However far out of the money, a price in coin is that of its vol over the forward. */
function areCoinByTheirVols(all: readonly (QuotedSeries & Stated)[]): boolean {
  const placed = all.map(({ tau, quotes, forward, spot }) => ({ tau, quotes, level: forward || spot }));
  const level = median(placed.map((series) => series.level));
  return level > LEAST_LEVEL && Math.abs(Math.log(theirVolsOverPrices(placed) / level)) < Math.LN2;
}

/** Options far out of the money are as cheap and as flat. They are in whole cents, or keep far from the spot. */
function couldBeMoney(all: readonly (QuotedSeries & Stated)[]): boolean {
  const isFarOut = ({ type, strike }: Quote, level: number): boolean =>
    (type === 'call' ? strike / level : level / strike) > 1 + FAR_OUT;
  return (
    all.every(({ quotes }) => quotes.all().every(({ bid, mid }) => isHundredths(bid || mid))) ||
    all.every(({ quotes, forward, spot }) => quotes.all().every((quote) => isFarOut(quote, forward || spot)))
  );
}

/** In coin, parity reads `call − put = 1 − K/F`. */
function byParity(quotes: readonly Quote[]): number {
  const pairs = quotes
    .slice(1)
    .flatMap((put, i) =>
      put.strike === quotes[i]!.strike ? [{ strike: put.strike, gap: quotes[i]!.mid - put.mid }] : [],
    );
  const nearest = pairs.sort((a, b) => Math.abs(a.gap) - Math.abs(b.gap)).slice(0, 5);
  return median(nearest.map(({ strike, gap }) => strike / (1 - gap)));
}

/** With puts below the money and calls above it, the forward is that at which the nearest two of each lie on one smile. */
function byMeeting(quotes: readonly Quote[]): number {
  const at = quotes.findIndex(({ type }) => type === 'call');
  const [outerPut, put, call, outerCall] = quotes.slice(Math.max(at - 2, 0), at + 2);
  if (!outerPut || !put || !call || outerCall?.type !== 'call') return NaN;
  const [middle, gap] = [Math.sqrt(put.strike * call.strike), call.strike - put.strike];
  const volInMiddle = (inner: Quote, outer: Quote, forward: number): number => {
    const [near, far] = [inner, outer].map(
      ({ type, strike, mid }) => Number(impliedTotalVol(type!, forward, strike, mid * forward)) || 0,
    ) as [number, number];
    return near + ((near - far) * Math.log(middle / inner.strike)) / Math.log(inner.strike / outer.strike);
  };
  const step = (forward: number): number => volInMiddle(call, outerCall, forward) - volInMiddle(put, outerPut, forward);
  return rootOf(step, middle - gap, middle + gap);
}
