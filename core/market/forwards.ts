/** The forward and discount of each expiry. */
import { groupBy } from '../collections.js';
import { InputError } from '../errors.js';
import type { Findings } from '../findings.js';
import { interpolate } from '../numerics/statistics.js';
import type { Options } from '../options.js';
import type { Chain, ExpiryQuotes } from '../read/chain/chain.js';
import type { ExerciseStyle } from '../read/vendors/words.js';
import { percent, plural } from '../text.js';
import { americanForward, americanRate, impliedSpot, type Terms } from './american.js';
import { exerciseOf } from './exercise.js';
import { forwardAt, type Pair, pairsNearTheMoney, parityLine } from './parity.js';
import { europeanRates, NO_RATE, type Rates, statedRates } from './rates.js';

export interface Forwards {
  /** Undefined for a table of vols, where it makes no difference. */
  readonly exercise: ExerciseStyle | undefined;
  /** The spot that goes with the forwards. */
  readonly spot: number;
  /** One for each expiry. The forward is NaN if nothing gives it. */
  readonly terms: readonly Terms[];
}

const SOURCES = {
  parity: 'put-call parity',
  file: "the file's forward",
  neighbours: 'the forwards of the other expiries',
  spot: 'the spot, rate and yield',
} as const;

/** An American rate shows in the bend of parity, which takes a wider range of strikes to see. */
const AMERICAN_REACH = 1.5;

export function forwardsOf(chain: Chain, options: Options, findings: Findings): Forwards {
  const { expiries } = chain;
  const hasPrices = chain.quotedIn === 'price';
  const pairs = expiries.map(({ quotes }) => (hasPrices ? pairsNearTheMoney(quotes) : []));
  const lines = pairs.map(parityLine);
  const exercise = hasPrices ? exerciseOf(chain, lines, options) : undefined;
  if (exercise) {
    const value = exercise.value === 'american' ? 'American; the early-exercise premium was removed' : 'European';
    findings.inferences.push({ subject: 'Exercise style', value, source: exercise.source, option: 'exercise' });
  }

  const given = options.rate === undefined ? undefined : statedRates(expiries, options.rate);
  const { rates, source, byParity } =
    exercise?.value === 'american'
      ? americanParity(expiries, pairs, options)
      : europeanParity(expiries, pairs, given ?? europeanRates(expiries, lines));
  const [low, high] = [percent(Math.min(...rates), 2), percent(Math.max(...rates), 2)];
  findings.inferences.push({
    subject: 'Interest rate',
    value: low === high ? low : `${low} to ${high}`,
    source,
    option: 'rate',
  });

  const chosen = chooseForwards(expiries, byParity, rates, options);
  if (chosen.every(({ forward }) => !(forward > 0))) {
    const lacking = hasPrices ? 'no call and put at the same strike, no forward' : 'no forward';
    throw new InputError(`The file has ${lacking} and no spot, so its strikes cannot be placed. Give the spot.`, {
      needs: ['spot'],
    });
  }
  reportSources(chosen, source === NO_RATE, findings);
  const terms = expiries.map(({ tau }, i) => ({
    tau,
    forward: chosen[i]!.forward,
    discount: Math.exp(-rates[i]! * tau),
  }));
  const fromSpot = chosen.every(({ source }) => source === 'spot');
  const spot = (fromSpot ? chain.spot : null) ?? impliedSpot(terms.filter(({ forward }) => forward > 0));
  return { exercise: exercise?.value, spot, terms };
}

type Parity = Rates & { readonly byParity: readonly number[] };

function europeanParity(expiries: readonly ExpiryQuotes[], pairs: readonly (readonly Pair[])[], rates: Rates): Parity {
  const byParity = expiries.map(({ tau }, i) => forwardAt(pairs[i]!, Math.exp(-rates.rates[i]! * tau)).forward);
  return { ...rates, byParity };
}

function americanParity(
  expiries: readonly ExpiryQuotes[],
  near: readonly (readonly Pair[])[],
  options: Options,
): Parity {
  const paired = expiries.map(({ tau }, i) => ({ tau, pairs: near[i]! }));
  const front = paired
    .filter(({ pairs }) => pairs.length > 0)
    .filter((_, i, all) => i === 0 || all[i]!.tau > all[0]!.tau + 0.05)
    .slice(0, 4);
  const roughSpot = impliedSpot(front.map(({ tau, pairs }) => ({ tau, forward: forwardAt(pairs, 1).forward })));

  const wide = (): typeof paired =>
    expiries.map(({ tau, quotes }) => ({ tau, pairs: pairsNearTheMoney(quotes, AMERICAN_REACH) }));
  const stated = statedRates(expiries, options.rate);
  const fitted = stated ? undefined : americanRate(wide(), roughSpot);
  const source = fitted === undefined ? NO_RATE : 'put-call parity, with the early-exercise premium removed';
  const rates = stated ?? { rates: expiries.map(() => fitted ?? 0), source };

  const forwardOf = (expiry: (typeof paired)[number], spot: number): number =>
    expiry.pairs.length === 0 ? NaN : americanForward(expiry, spot, rates.rates[paired.indexOf(expiry)]!).forward;
  const spot = impliedSpot(front.map((expiry) => ({ tau: expiry.tau, forward: forwardOf(expiry, roughSpot) })));
  return { ...rates, byParity: paired.map((expiry) => forwardOf(expiry, spot)) };
}

interface Chosen {
  readonly forward: number;
  readonly source: keyof typeof SOURCES;
}

function chooseForwards(
  expiries: readonly ExpiryQuotes[],
  byParity: readonly number[],
  rates: readonly number[],
  options: Options,
): Chosen[] {
  const known = expiries.flatMap(({ tau }, i) => (byParity[i]! > 0 ? { tau, forward: byParity[i]! } : []));
  const spot = impliedSpot(known);
  const [taus, growths] = [
    known.map(({ tau }) => tau),
    known.map(({ tau, forward }) => Math.log(forward / spot) / tau),
  ];

  return expiries.map(({ tau, stated }, i) => {
    const offers = {
      parity: byParity[i]!,
      file: stated.forward,
      neighbours: known.length > 1 ? spot * Math.exp(interpolate(taus, growths, tau) * tau) : NaN,
      spot: stated.spot * Math.exp((rates[i]! - (options.yield ?? (stated.yield || 0))) * tau),
    };
    const order = [options.forwards ?? 'parity', 'parity', 'file', 'neighbours', 'spot'] as const;
    const source = order.find((name) => offers[name] > 0) ?? 'spot';
    return { forward: offers[source], source };
  });
}

function reportSources(chosen: readonly Chosen[], lacksRate: boolean, { inferences, warnings }: Findings): void {
  const bySource = groupBy(
    chosen.filter(({ forward }) => forward > 0),
    ({ source }) => source,
  );
  for (const [source, { length }] of bySource) {
    const option = source === 'spot' ? 'yield' : 'forwards';
    inferences.push({
      subject: 'Forwards',
      value: plural(length, 'expiry', 'expiries'),
      source: SOURCES[source],
      option,
    });
  }
  if (bySource.has('spot')) {
    warnings.push(
      `Without put-call pairs, forwards were taken from the spot${lacksRate ? ' at a zero interest rate' : ''}. ` +
        'A wrong rate or yield tilts the smiles, so give both if you know them.',
    );
  }
}
