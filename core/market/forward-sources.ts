/** Says where the forwards came from, and warns where that is weak. */
import { groupBy } from '../collections.js';
import type { Findings } from '../findings.js';
import type { Chain, Expiry } from '../read/chain/chain.js';
import { percent, plural, volPoints } from '../text.js';
import { FORWARD_SOURCES, type Implied, type SourcedForward } from './implied.js';
import { BY_GROWTH, isStated, NO_RATE, rangeOf, type Rates, UNDISCOUNTED } from './rates.js';
import { isUsual } from './usual-carry.js';

/** Over fewer years, a rate that is four points off moves a vol from out of the money by less than 1% of its size. */
const TELLING_MATURITY = 0.25;

export function reportUsualYield({ usualYield }: Implied, { inferences }: Findings): void {
  if (usualYield)
    inferences.push({
      subject: 'Yield',
      value: percent(usualYield, 2),
      source: 'what is usual for it',
      option: 'yield',
    });
}

export function reportSources(
  chain: Chain,
  chosen: readonly SourcedForward[],
  { rates, rateDoubt }: Implied,
  { inferences, warnings }: Findings,
): void {
  const { quotedIn, expiries } = chain;
  const bySource = groupBy(
    chosen.filter(({ forward }) => forward > 0),
    ({ source }) => source,
  );
  for (const [source, { length }] of bySource) {
    inferences.push({
      subject: 'Forwards',
      value: plural(length, 'expiry', 'expiries'),
      source: FORWARD_SOURCES[source],
      option: source === 'spot' ? 'yield' : 'forwards',
    });
  }
  const weak = (['spot', 'deep', 'vendor', 'vendorSpot', 'meeting'] as const).find((source) => bySource.has(source));
  if (weak) {
    const opening =
      quotedIn === 'vol' ? 'The vols come with no forwards, so these' : 'Without put-call pairs, forwards';
    const from = weak === 'spot' ? 'the spot' : FORWARD_SOURCES[weak];
    warnings.push(
      `${opening} were taken from ${from}${rates.source === NO_RATE ? ' at a zero interest rate' : ''}. ` +
        (weak === 'meeting'
          ? 'The rate and the exercise style are then guesses that move the vols, so give both if you know them.'
          : `A wrong rate or yield tilts the smiles, so give both if you know them.${quotedIn === 'vol' ? '' : costOfCarry(expiries.at(-1)!)}`),
    );
  } else if (!rateDoubt && hangsOnGuess(chain, rates, bySource.has('parity'))) {
    const { id, tau } = expiries.at(-1)!;
    warnings.push(
      `The quotes do not settle the interest rate, and ${rangeOf(rates.values)} was taken. Each point more would raise ` +
        `the vols for ${id} by about ${percent(0.01 * tau)} of their size` +
        `${bySource.has('parity') ? '' : ', and far more in the money'}. Give the rate if you know it.`,
    );
  }
}

function hangsOnGuess({ quotedIn, expiries, terms }: Chain, rates: Rates, isPaired: boolean): boolean {
  const { source } = rates;
  if (quotedIn === 'vol' || (isPaired && expiries.at(-1)!.tau < TELLING_MATURITY)) return false;
  if (source === UNDISCOUNTED) return terms.kind !== 'coin';
  return isPaired ? source === NO_RATE || source === BY_GROWTH : !isStated(rates) && !isUsual(source);
}

/** At the money an option has a delta of a half, and a vega of `F·√(τ/2π)`. */
function costOfCarry({ id, tau }: Expiry): string {
  const shift = 0.01 * Math.sqrt((Math.PI * tau) / 2);
  return ` Each point of their difference moves the vol at the money for ${id} by about ${volPoints(shift)} points.`;
}
