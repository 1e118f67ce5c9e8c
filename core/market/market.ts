/** From quotes to smiles. */
import { exclusionOf, findingsAfter, type Reported } from '../findings.js';
import { interpolate } from '../numerics/statistics.js';
import { checkOptions, type Options } from '../options.js';
import { type Chain, noUsableQuotes, type Snapshot } from '../read/chain/chain.js';
import { UNDERLYINGS } from '../read/vendors/underlyings.js';
import type { ExerciseStyle } from '../read/vendors/words.js';
import { forwardsOf } from './forwards.js';
import { withoutOutliers } from './outliers.js';
import { pointsFromPrices, pointsFromVols, type Smile } from './smile.js';

export interface Market extends Snapshot, Reported {
  readonly spot: number;
  readonly exercise: ExerciseStyle | null;
  /** Shortest first. */
  readonly smiles: readonly Smile[];
}

export function marketOf(chain: Chain, options: Options = {}): Market {
  checkOptions(options);
  const findings = findingsAfter(chain);
  const { excluded, inferences, warnings } = findings;
  const { exercise, spot, terms: allTerms } = forwardsOf(chain, options, findings);

  const smiles = chain.expiries.flatMap(({ id, expiry, settlement, quotes }, i): Smile | [] => {
    const terms = allTerms[i]!;
    if (!(terms.forward > 0)) {
      for (const quote of quotes) excluded.push(exclusionOf(quote, 'noForward'));
      return [];
    }
    const all =
      chain.quotedIn === 'vol'
        ? pointsFromVols(quotes, terms)
        : pointsFromPrices(quotes, terms, exercise === 'american' ? spot : undefined, excluded);
    const points = withoutOutliers(all, excluded);
    if (points.length === 0) return [];
    const atmVol = interpolate(
      points.map(({ d }) => d),
      points.map(({ vol }) => vol),
      0,
    );
    return { id, expiry, settlement, ...terms, atmVol, points, prices: chain.quotedIn === 'vol' ? [] : quotes };
  });
  if (smiles.length === 0) throw noUsableQuotes(findings);

  const { symbol, asOf } = chain;
  if (chain.spot === null) {
    inferences.push({
      subject: 'Spot',
      value: String(Number(spot.toPrecision(7))),
      source: 'the first forwards',
      option: 'spot',
    });
  }
  if (UNDERLYINGS.get(symbol ?? '')?.onFutures) {
    warnings.push(
      `Each ${symbol} expiry is an option on a different future, so the expiries have different underlyings. ` +
        'The surface still interpolates the smiles, but its group parameters have no meaning.',
    );
  }
  return { symbol, asOf, spot: chain.spot ?? spot, exercise: exercise ?? null, smiles, ...findings };
}
