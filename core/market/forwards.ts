/** The forward and discount of each expiry. */
import { shareOf } from '../collections.js';
import { InputError } from '../errors.js';
import type { Findings } from '../findings.js';
import type { Options } from '../options.js';
import type { Chain } from '../read/chain/chain.js';
import type { ExerciseStyle } from '../read/vendors/words.js';
import { americanCarry, mayPayCash } from './american/american.js';
import { pairedExpiries } from './american/expiry-fit.js';
import { forwardOf, growthOf } from './carry.js';
import { type Dividend, givenDividends, reportDividends } from './dividends.js';
import { europeanCarry } from './european.js';
import {
  BY_PARITY,
  type Exercise,
  exerciseByBounds,
  exerciseByParity,
  isPlainlyEuropean,
  knownExercise,
  reportExercise,
} from './exercise.js';
import { reportSources, reportUsualYield } from './forward-sources.js';
import { growthIn, type Implied, type RateDoubt, type SourcedForward } from './implied.js';
import { pairsNearTheMoney } from './parity.js';
import { curveThrough, NO_RATE, reportRates } from './rates.js';
import { impliedSpot, type Terms } from './terms.js';
import { unpairedCarry } from './unpaired/unpaired.js';
import { needsFutures, noFuture, withoutIndexLevel } from './volatility-index.js';

export interface Forwards {
  /** Undefined for a table of vols, where it makes no difference. */
  readonly exercise: ExerciseStyle | undefined;
  /** The spot that goes with the forwards. */
  readonly spot: number;
  /** What calls or puts alone say of the spot, if they contradict the stated one. */
  readonly rivalSpot: number | undefined;
  /** One for each expiry. The forward is NaN if nothing gives it. */
  readonly terms: readonly (Terms & SourcedForward)[];
  readonly dividends: readonly Dividend[];
  readonly rateDoubt: RateDoubt | null;
}

type Dated = Pick<Terms, 'tau' | 'forward'>;

interface Reading {
  readonly exercise: Exercise | undefined;
  readonly implied: Implied;
  readonly soughtDividends?: boolean;
}

/** With pairs in fewer of its expiries than this, a chain is read as one without. */
const PAIRED_SHARE = 0.3;
/** Over fewer years, or at a faster pace, a growth is the lag of the spot. It is carried so many times as far. */
const [SHORTEST_GROWTH, FASTEST_GROWTH, REACH] = [0.05, 0.15, 3.5];
/** Within so many years of a forward, an unknown yield of 5% moves the next by 0.15%. */
const NEXT_DOOR = 0.03;

export function forwardsOf(read: Chain, options: Options, findings: Findings): Forwards {
  const chain = withoutIndexLevel(read, options);
  const given = givenDividends(chain, options);
  const { exercise, implied, soughtDividends } = readingOf(chain, given, options, findings);
  const { rates, dividends, rateDoubt = null, rivalSpot } = implied;
  const chosen = chooseForwards(chain, implied, options);
  if (chosen.every(({ forward }) => !(forward > 0))) throw needsFutures(chain) ? noFuture(chain) : noForward(chain);
  if (exercise) reportExercise(exercise, findings);
  reportRates(chain, rates, findings);
  reportUsualYield(implied, findings);
  if (implied.warning) findings.warnings.push(implied.warning);
  if (given ?? soughtDividends) reportDividends(dividends, given !== undefined, findings);
  reportSources(chain, chosen, implied, findings);

  const terms = chain.expiries.map(({ tau }, i) => ({
    tau,
    ...chosen[i]!,
    discount: Math.exp(-rates.values[i]! * tau),
  }));
  const known = terms.filter(({ forward }) => forward > 0);
  const isOwn = known.some(({ source }) => source !== 'file' && source !== 'spot');
  const fromSpot = known.every(({ source }) => source === 'spot');
  const spot = (fromSpot ? chain.spot : isOwn ? implied.spot : null) ?? spotBehind(chain, known, dividends);
  return { exercise: exercise?.value, spot, rivalSpot, terms, dividends, rateDoubt };
}

function noForward({ quotedIn }: Chain): InputError {
  const lacking = quotedIn === 'vol' ? 'no forward' : 'no call and put at the same strike, no forward';
  return new InputError(`The file has ${lacking} and no spot, so its strikes cannot be placed. Give the spot.`, {
    needs: ['spot'],
  });
}

function readingOf(chain: Chain, given: Dividend[] | undefined, options: Options, findings: Findings): Reading {
  const dividends = given ?? [];
  if (chain.quotedIn === 'vol')
    return { exercise: undefined, implied: unpairedCarry(chain, false, dividends, options) };
  const known = knownExercise(chain, options, findings);
  const pairs = chain.expiries.map(({ quotes }) => pairsNearTheMoney(quotes));
  const asEuropean = (exercise: Exercise): Reading => ({
    exercise,
    implied: europeanCarry(chain, pairs, dividends, options),
  });

  const isPaired = shareOf(pairs, ({ length }) => length > 0) >= PAIRED_SHARE;
  if (isPaired && known?.value === 'european') return asEuropean(known);
  const paired = isPaired ? pairedExpiries(chain.expiries) : [];
  if (paired.length === 0) {
    const plain = known?.value === 'american' ? undefined : unpairedCarry(chain, false, dividends, options);
    const exercise = known ?? exerciseByBounds(chain, plain?.spot ?? NaN);
    return {
      exercise,
      implied: exercise.value === 'european' ? plain! : unpairedCarry(chain, true, dividends, options),
    };
  }

  if (!known && isPlainlyEuropean(paired)) return asEuropean(BY_PARITY);
  const implied = americanCarry(chain, paired, given, options);
  const exercise = known ?? exerciseByParity(chain, paired, implied.misfit);
  return exercise.value === 'european'
    ? asEuropean(exercise)
    : { exercise, implied, soughtDividends: mayPayCash(chain) };
}

function chooseForwards(chain: Chain, implied: Implied, options: Options): SourcedForward[] {
  const { forwards, dividends } = implied;
  const known = chain.expiries.flatMap(({ tau }, i) => (forwards[i] ? { tau, forward: forwards[i].forward } : []));
  const neighbouring =
    known.length > 1 ? betweenForwards(chain, known, implied) : besideForward(chain, known[0], implied);

  return chain.expiries.map(({ tau, stated }, i) => {
    const growth = growthIn(chain, i, implied, options);
    const own = forwards[i];
    const file = { forward: stated.forward, source: 'file' } as const;
    const fromSpot = { forward: forwardOf(stated.spot, growth, dividends, tau), source: 'spot' } as const;
    const neighbours = { forward: neighbouring[i] ?? NaN, source: 'neighbours' } as const;
    const first = { parity: undefined, file, spot: fromSpot }[options.forwards ?? 'parity'];
    const offers = own?.source === 'parity' ? [first, own] : [first, file, own, neighbours];
    return offers.find((offer) => offer && offer.forward > 0) ?? fromSpot;
  });
}

function betweenForwards({ expiries, terms }: Chain, known: readonly Dated[], implied: Implied): number[] {
  const { spot = impliedSpot(known), dividends } = implied;
  const growths = known.map(({ tau, forward }) => ({ tau, rate: growthOf(spot, forward, dividends, tau) }));
  return curveThrough(growths, expiries).map((growth, i) => {
    const { tau } = expiries[i]!;
    // The slope between two futures on volatility does not go on beyond them.
    const isBeyond = terms.isVolatility && (tau < known[0]!.tau || tau > known.at(-1)!.tau);
    return isBeyond ? NaN : forwardOf(spot, growth, dividends, tau);
  });
}

/** The only forward serves those near it: at its growth from the spot where nothing gives a rate, or without a spot at the rate. */
function besideForward(
  { expiries, spot, terms }: Chain,
  only: Dated | undefined,
  { rates, dividends }: Implied,
): number[] {
  if (!only || terms.kind === 'future') return [];
  if (!spot) {
    const carried = (tau: number, i: number): number => only.forward * Math.exp(rates.values[i]! * (tau - only.tau));
    return expiries.map(({ tau }, i) => (Math.abs(tau - only.tau) < NEXT_DOOR ? carried(tau, i) : NaN));
  }
  if (rates.source !== NO_RATE) return [];
  const growth = growthOf(spot, only.forward, dividends, only.tau);
  if (only.tau < SHORTEST_GROWTH || !(Math.abs(growth) < FASTEST_GROWTH)) return [];
  return expiries.map(({ tau }) => (tau < REACH * only.tau ? forwardOf(spot, growth, dividends, tau) : NaN));
}

/** Forwards of much the same maturity show no growth. They point to a stated spot, or else grow at the rate. */
function spotBehind(chain: Chain, known: readonly Terms[], dividends: readonly Dividend[]): number {
  const [first] = known as [Terms];
  const putBack = ({ tau, forward, discount }: Terms): Dated => ({
    tau,
    forward: forward - forwardOf(0, -Math.log(discount) / tau, dividends, tau),
  });
  if (known.at(-1)!.tau > first.tau + 0.05 || chain.terms.kind === 'future') return impliedSpot(known.map(putBack));
  const spot = putBack(first).forward * first.discount;
  return Math.abs(Math.log((chain.spot ?? NaN) / spot)) < 0.1 * first.tau ? chain.spot! : spot;
}
