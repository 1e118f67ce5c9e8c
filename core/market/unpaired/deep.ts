/**
 * Parity with one side missing. The twin of a deep option is worth little, and somewhere between its price on a
 * flat smile and on the steepest that markets show. Where it lies is one more unknown, the same for every strike.
 */
import { minBy } from '../../collections.js';
import { blackPrice, type OptionType } from '../../numerics/black.js';
import { median } from '../../numerics/quantiles.js';
import { dot, rootMeanSquare } from '../../numerics/sums.js';
import type { Quote } from '../../read/chain/quotes.js';
import { europeanVol } from '../american/premium.js';
import { Belief } from '../belief.js';
import { thinned, withoutStrays } from '../parity.js';
import { RATE_DOUBT, type Testimony, testimonyOf } from './testimony.js';

/** In standard deviations: how far the deepest options must reach, and which others are heard with them. */
const [DEEP, SHALLOWEST] = [1.2, 1];
const QUOTES_USED = 24;
const ROUNDS = 16;
/** The share by which the twin's variance exceeds that at the money, for each standard deviation. */
type Skews = readonly [flattest: number, mild: number, steepest: number];
const USUAL: Skews = [-0.1, 0.4, 1.2];
/** On an index of volatility, by the type of the deep option. Vols there rise with the strike. */
const ON_VOLATILITY: Readonly<Record<OptionType, Skews>> = { call: [-0.45, -0.25, 0], put: [0.4, 1, 2] };
/** Of the range between those prices, this share is taken for noise. */
const SHAPE_ERROR = 0.1;
/** The mid of a dear option says nothing if its spread is this share of it. */
const WIDEST = 0.5;

/** The quotes are all of one type. */
export function fromDeepOptions(listed: readonly Quote[], tau: number, isVolatility = false): Testimony | undefined {
  const middle = median(listed.map(({ mid }) => mid));
  const quotes = listed.filter(({ bid, ask, mid }) => mid <= middle || ask - bid < WIDEST * mid);
  const type = quotes[0]!.type!;
  const sign = type === 'call' ? 1 : -1;
  const skews = isVolatility ? ON_VOLATILITY[type] : USUAL;
  const [, usual, steepest] = skews;
  const deepest = (type === 'call' ? quotes : quotes.toReversed()).slice(0, quotes.length > 12 ? 5 : 2);
  // Shallow options pass for deep ones if their twins are taken for cheap, so they must be deep on the steepest smile.
  const cautious = placed(quotes, deepest, steepest);
  if (!(depthOf(deepest[deepest.length > 2 ? 1 : 0]!, cautious) > DEEP)) return undefined;
  const placing = placed(quotes, deepest, usual);
  const { forward } = placing;

  const all = quotes.flatMap((quote) => {
    const { strike, bid, ask, mid } = quote;
    if (!(depthOf(quote, placing) > SHALLOWEST)) return [];
    const [low, mild, high] = skews.map((skew) => twinOf(quote, placing, skew)) as [number, number, number];
    // A trade is of its own moment, so without a spread a price is trusted to a share of the forward.
    const noise = Math.max((ask - bid) / 4 || 0.002 * forward, 5e-5 * forward) + SHAPE_ERROR * (high - low);
    const pair = type === 'call' ? { call: mid, put: mild } : { call: mild, put: mid };
    return { strike, ...pair, spread: 20 * noise, value: mid - mild, shapes: [high - mild, mild - low], noise };
  });
  const deep = thinned(withoutStrays(all), QUOTES_USED);
  if (deep.length < 2) return undefined;

  // The unknowns are `D·F`, `D`, and how far the twins lie towards each extreme.
  const rows = deep.map(({ strike, shapes }) => [sign, -sign * strike, ...shapes]);
  const beliefAt = (scale: number): Belief => {
    const belief = new Belief([forward, 1, 0, 0], [forward, RATE_DOUBT * tau, 0.6, 0.8]);
    deep.forEach(({ value, noise }, k) => belief.hear(rows[k]!, value, scale * noise));
    return belief;
  };
  const { mean } = beliefAt(1);
  const miss = rootMeanSquare(deep.map(({ value, noise }, k) => (dot(rows[k]!, mean) - value) / noise));
  const belief = beliefAt(Math.max(2 * miss, 1));
  const [prepaid, discount] = belief.mean as [number, number];
  return testimonyOf(
    belief,
    { value: Math.log(prepaid / discount), row: [1 / prepaid, -1 / discount, 0, 0] },
    { value: Math.log(discount), row: [0, 1 / discount, 0, 0] },
  );
}

/** Roughly the forward, and the standard deviation at the money. */
interface Placing {
  readonly forward: number;
  readonly deviation: number;
}

function placed(quotes: readonly Quote[], deepest: readonly Quote[], skew: number): Placing {
  const type = quotes[0]!.type!;
  let placing: Placing | undefined;
  for (let round = 0; round < ROUNDS; round++) {
    const forward = median(
      deepest.map(
        (quote) =>
          quote.strike + (type === 'call' ? 1 : -1) * (quote.mid - (placing ? twinOf(quote, placing, skew) : 0)),
      ),
    );
    const central = minBy(quotes, ({ strike }) => Math.abs(strike - forward))!;
    placing = { forward, deviation: europeanVol(type, central.strike, central.mid, { tau: 1, forward, discount: 1 }) };
    if (!(placing.deviation > 0)) break;
  }
  return placing!;
}

function depthOf({ type, strike }: Quote, { forward, deviation }: Placing): number {
  return ((type === 'call' ? 1 : -1) * Math.log(forward / strike)) / deviation;
}

function twinOf(quote: Quote, placing: Placing, skew: number): number {
  const ratio = Math.sqrt(Math.max(1 + skew * depthOf(quote, placing), 0.25));
  return blackPrice(quote.type === 'call' ? 'put' : 'call', placing.forward, quote.strike, ratio * placing.deviation);
}
