/**
 * Names propose, numbers decide. The headers give the first reading of the columns. Where that lacks something or
 * is contradicted, ever fewer of the names are believed, until the numbers have the shape of an option chain.
 */
import { minBy } from '../../../collections.js';
import { median } from '../../../numerics/quantiles.js';
import { DAY } from '../../../time/calendar.js';
import { type Field, FIELD_NAMES, FIELDS, PRICE_FIELDS, VALUE_FIELDS } from '../../vendors/fields.js';
import type { Named } from '../columns.js';
import { byStrike, type Curve, curvesOf, orderOf } from './curves.js';
import { couldBeAddedTo, isContradicted } from './doubts.js';
import { dropLookAlikes } from './look-alikes.js';
import { type Column, jointKey, keyOf, type Profile } from './profile.js';
import { namesOf, Reading } from './reading.js';
import { concordance, levelsOf } from './slices.js';
import { withoutStubs } from './stubs.js';
import { type Trial, trialOf, WORST_MISFIT } from './trial.js';

interface Attempt {
  readonly quotes: 'prices' | 'vols';
  /** The fields whose names are not believed. */
  readonly doubted: readonly Field[];
  /** Whether columns that are named as something else, such as `Low` and `High`, are tried too. */
  readonly isBold?: true;
  readonly applies: (names: Reading) => boolean;
}

/** Symbols and type words are known by their content, and need no doubting. */
const NAMED_ONLY = FIELD_NAMES.filter((field) => !['contract', 'type', 'style'].includes(field));
const hasValues = (names: Reading): boolean => names.has(...VALUE_FIELDS);
const hasPrices = (names: Reading): boolean => names.has(...PRICE_FIELDS);
/** Vols with a forward or a spot are a whole reading, and prices beside them are not looked for. */
const hasPlacedVols = (names: Reading): boolean =>
  hasValues(names) && !hasPrices(names) && names.has('spot', 'forward', 'moneyness', 'logMoneyness');
const hasNames = (names: Reading): boolean =>
  names.has(...NAMED_ONLY) || names.profile.headers.some(({ isOther }) => isOther);

const ATTEMPTS: readonly Attempt[] = [
  { quotes: 'prices', doubted: [], applies: (names) => !hasPlacedVols(names) },
  { quotes: 'vols', doubted: [], applies: hasValues },
  { quotes: 'prices', doubted: PRICE_FIELDS, applies: hasPrices },
  { quotes: 'prices', doubted: NAMED_ONLY, isBold: true, applies: hasNames },
  { quotes: 'vols', doubted: [], applies: (names) => !hasValues(names) },
];

/** A slope of parity this near to a market's proves the strikes and both sides' prices at once. */
const PROOF = 0.2;

/** `glance` has a few dozen rows, and `study` thousands. */
export function decideColumns(named: Named, glance: Profile, study: () => Profile): Reading {
  const first = new Reading(named, withoutStubs(glance, named));
  const known = first.known();
  const isSuspect = named.hasMisnomers || isContradicted(first, known);
  if (!isSuspect && !couldBeAddedTo(first, known)) return first;

  const names = new Reading(named, withoutStubs(study(), named));
  const singles = names.has('bid', 'ask') ? [] : names.columns(...PRICE_FIELDS);
  const sound = names.copy();
  dropLookAlikes(sound);
  const tried: { readonly reading: Reading; readonly merit: number }[] = [];
  for (const { quotes, doubted, isBold } of ATTEMPTS.filter(({ applies }) => applies(sound))) {
    // Once prices have been found, nothing else is to be taken for vols.
    if (tried.length > 0 && quotes === 'vols') continue;
    const start = names.copy(isBold);
    start.drop(...doubted);
    dropLookAlikes(start);
    const trial = trialOf(start, quotes);
    if (!trial) continue;

    const { reading, misfit } = trial;
    const holds = (named.given.size > 0 || explainsKeys(trial)) && isSound(trial);
    if (holds && (!isSuspect || (doubted.length === 0 && isCleared(named, reading))))
      return reportOverruled(reading, names);
    // A reading that sets names aside wins only by having more to show for itself, and never by losing a date.
    const dates = [reading.has('date'), reading.has('expiry', 'maturity', 'contract')].filter(Boolean).length;
    // A bid and an ask that are made of a named last price and settlement are no gain.
    const hasSpread = reading.has('bid') && !reading.columns('bid', 'ask').every((one) => singles.includes(one));
    const virtues = [misfit < PROOF, !reading.question, hasSpread].filter(Boolean).length;
    tried.push({ reading, merit: 3 * dates + 1.5 * Number(holds) + virtues });
    if (holds && misfit < PROOF && !reading.question && !named.hasMisnomers && reading.has('date')) break;
  }
  const best = minBy(tried, ({ merit }) => -merit);
  return best ? reportOverruled(best.reading, names) : first;
}

/** Names that only seemed wrong while a column was missing are cleared once it is found. */
function isCleared({ hasMisnomers }: Named, reading: Reading): boolean {
  return !hasMisnomers && !reading.question && reading.has('date') && !isContradicted(reading, reading.known());
}

/** Parity holds, later expiries have more variance, and the quotes come before them. */
function isSound({ reading, slices, misfit }: Trial): boolean {
  const [expiry] = reading.columns('expiry');
  const [date] = reading.columns('date');
  const terms =
    expiry?.times?.map((time, row) => time - (date?.times?.[row] || 0)) ?? reading.columns('maturity')[0]?.numbers;
  const levels = terms && levelsOf(terms, slices, () => Infinity);
  const isReversed = expiry?.times && date?.times && median(expiry.times) < median(date.times) - DAY;
  return !(misfit > WORST_MISFIT) && !isReversed && !(levels && concordance(levels, slices) < 0.5);
}

/** Asks if a column that no field accounts for tells apart what would otherwise be mixed. */
function explainsKeys({ reading, arrangement: { keys, curves, strikes, values } }: Trial): boolean {
  const { series, typeKeys } = reading.known();
  const { rows } = reading.profile;
  const key = keys.find((column) => reading.spare(true).includes(column));
  if (!key) return true;
  const moments = reading.columns('date', 'time').map(({ cells }) => keyOf(cells));
  const merged = curvesOf(
    byStrike(rows, strikes.numbers),
    strikes.numbers,
    jointKey([...series, ...typeKeys, ...moments], rows),
  );
  const stepsIn = (all: readonly Curve[]): number => {
    const { right, wrong } = orderOf(all, values.numbers);
    return right - wrong;
  };
  if (stepsIn(merged) > 0.9 * stepsIn(curves)) return true;
  reading.question ??=
    `The file mixes several chains, which are told apart by column ${namesOf([key])}. ` +
    'Say what it is, such as the expiry, the underlying or the quote date, or split the file by it.';
  return false;
}

/** Says so if a column that was needed turned out not to be what its header says. */
function reportOverruled(reading: Reading, names: Reading): Reading {
  const sideOf = (from: Reading, field: Field, { index }: Column): unknown =>
    from.assignment.get(field)?.find((one) => one.index === index)?.side;
  const overruled = (['strike', 'expiry', 'maturity', 'bid', 'ask'] as const).filter((field) =>
    names.columns(field).some((column) => {
      const [before, after] = [sideOf(names, field, column), sideOf(reading, field, column)];
      return column.filled > 0 && (!reading.columns(field).includes(column) || (before && after && before !== after));
    }),
  );
  if (overruled.length === 0) return reading;
  const changes = overruled.map(
    (field) => `${FIELDS[field].label.toLowerCase()}: ${namesOf(reading.columns(field)) || 'none'}`,
  );
  reading.warnings.push(
    `The numbers contradict the headers, and were followed (${changes.join('; ')}). Check what each column was taken for.`,
  );
  return reading;
}
