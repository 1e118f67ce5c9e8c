/** What the market asks for a contract that is being priced. */
import type { Smile } from '../market/smile.js';
import { blackPrice } from '../numerics/black.js';
import { type Contract, type Leg, payoffOf } from './payoffs.js';

export interface MarketQuote {
  readonly bid: number;
  readonly ask: number;
}

/** A portfolio crosses the spread on each leg. Undefined unless every leg is quoted on both sides at this maturity. */
export function marketQuoteOf(smiles: readonly Smile[], contract: Contract, tau: number): MarketQuote | undefined {
  const smile = smiles.find((candidate) => candidate.tau === tau);
  const { legs } = payoffOf(contract);
  if (!smile || !legs) return undefined;
  let [bid, ask] = [0, 0];
  for (const leg of legs) {
    const [low = NaN, high = NaN] = sidesOf(leg, smile);
    bid += leg.size * (leg.size > 0 ? low : high);
    ask += leg.size * (leg.size > 0 ? high : low);
  }
  return ask >= bid ? { bid, ask } : undefined;
}

function sidesOf({ kind, strike }: Leg, { prices, points, forward, discount, tau }: Smile): number[] {
  if (kind !== 'call' && kind !== 'put') return [];
  const isAtStrike = (quote: { strike: number }): boolean => Math.abs(quote.strike / strike - 1) < 1e-9;
  const quote = prices.find((candidate) => candidate.type === kind && isAtStrike(candidate));
  if (quote) return [quote.bid, quote.ask];
  const point = prices.length === 0 ? points.find(isAtStrike) : undefined;
  return (point ? [point.bidVol, point.askVol] : []).map(
    (vol) => discount * blackPrice(kind, forward, strike, vol * Math.sqrt(tau)),
  );
}
