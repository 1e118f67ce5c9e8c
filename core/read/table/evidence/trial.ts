/** One try at reading the columns, with some of their names believed and the rest found from the numbers. */
import { shareOf } from '../../../collections.js';
import { median } from '../../../numerics/quantiles.js';
import { DAY, DAYS_PER_YEAR } from '../../../time/calendar.js';
import { PRICE_FIELDS, VALUE_FIELDS, VOL_FIELDS } from '../../vendors/fields.js';
import { type Arrangement, arrangementsOf, mayBeStrikes, oddness, type Search } from './arrangement.js';
import { areProportional, datesMayBeExpiries, findExpiry, findExpiryByMaturity, findExpiryInDates } from './expiry.js';
import { priceJudge, volJudge } from './judges.js';
import { findMoneyness, findReference, findTicker } from './levels.js';
import { isNearStrikes } from './look-alikes.js';
import { type Column, jointKey } from './profile.js';
import { findQuoteDate } from './quote-date.js';
import { settlePrices, settleVols } from './quotes.js';
import type { Reading } from './reading.js';
import { parityMisfit, type Slice, slicesOf } from './slices.js';
import { settleType } from './type-codes.js';
import { findVols } from './vols.js';

export interface Trial {
  readonly reading: Reading;
  readonly arrangement: Arrangement;
  readonly slices: readonly Slice[];
  /** How far the slope of parity is from one that a market could have. NaN without pairs. */
  readonly misfit: number;
}

/** Beyond this, the slope of parity shows that the strikes are not strikes. Within the other, it cannot choose. */
export const WORST_MISFIT = 0.45;
const SAME_MISFIT = 0.015;
/** The middle strike is within this factor of the spot. */
const AROUND = 1.2;

export function trialOf(start: Reading, quotes: 'prices' | 'vols'): Trial | undefined {
  const search = searchOf(start, quotes);
  const isStrikeKnown = start.known().strikes !== undefined;
  const trials = arrangementsOf(start.profile, search)
    .map((arrangement) => withQuotes(start.copy(), arrangement, search, quotes))
    // Only parity can show a column of strikes to be better than the moneyness that was named.
    .filter(
      ({ reading, misfit }) =>
        !reading.inferred.includes('strike') || (isStrikeKnown ? misfit < WORST_MISFIT : !(misfit > WORST_MISFIT)),
    );
  const paired = trials.filter(({ misfit }) => misfit >= 0);
  const [best, ...rivals] =
    paired.length > 0
      ? paired.filter(({ misfit }) => misfit < Math.min(...paired.map((one) => one.misfit)) + SAME_MISFIT)
      : trials;
  if (!best) return undefined;
  if (!isStrikeKnown) askOfRivals(best, rivals);
  if (best.slices.length > 0) fillIn(best);
  return best;
}

function searchOf(reading: Reading, quotes: 'prices' | 'vols'): Search {
  const { strikes, series, typeKeys, isDated } = reading.known();
  const spare = reading.spare();
  const vouched = reading.columns(...(quotes === 'prices' ? PRICE_FIELDS : VALUE_FIELDS));
  // A moneyness has no unit that slopes could be held against, so only named columns can be read along one.
  const isRelative = strikes && !reading.has('strike', 'contract');
  const isSettled = (quotes === 'vols' && vouched.length > 0) || isRelative;
  const mayLackStrikes = reading.lacks('strike') && (!strikes || (isRelative && quotes === 'prices'));
  const values = isSettled ? vouched : [...vouched, ...reading.spareQuotes()];
  return {
    strikes: [...(strikes ? [strikes] : []), ...(mayLackStrikes ? likelyStrikes(reading) : [])],
    known: [...series, ...typeKeys],
    open: isDated || reading.has('maturity') ? spare : [...spare, ...reading.columns('lastTrade')],
    values,
    judge: quotes === 'prices' ? priceJudge(new Set(vouched), values) : volJudge(new Set(vouched)),
  };
}

/** A moneyness in percent is rounder than any strike, but does not lie around a named spot. */
function likelyStrikes(reading: Reading): Column[] {
  const all = reading.spareNumbers().filter(mayBeStrikes);
  const [level] = reading.columns('forward', 'spot');
  const around = level ? all.filter((strikes) => isNearStrikes(level, { strikes }, AROUND)) : [];
  const isPercent = (column: Column): boolean =>
    !around.includes(column) && around.some((strikes) => areProportional(column, strikes));
  return all.filter((column) => !isPercent(column));
}

function withQuotes(reading: Reading, arrangement: Arrangement, search: Search, quotes: 'prices' | 'vols'): Trial {
  const { index } = arrangement.strikes;
  if (index !== undefined && !reading.has('strike')) reading.take('strike', [reading.profile.column(index)]);
  const prices = quotes === 'prices' ? settlePrices(reading, arrangement, search.judge) : [];
  if (prices.length === 0) settleVols(reading, arrangement, search);
  if (prices.length === 1) settleType(reading, arrangement);
  // A column that is as good as the type, under another name, would part calls from puts too.
  const [type] = reading.columns('type');
  const expiryKeys = arrangement.keys.filter(
    (key) => !type || key.distinct > 2 || new Set(jointKey([key, type], reading.profile.rows).ids).size > 2,
  );
  const slices = slicesOf(
    arrangement,
    jointKey([...reading.known().series, ...expiryKeys], reading.profile.rows),
    prices,
  );
  return { reading, arrangement, slices, misfit: reading.has('strike', 'contract') ? parityMisfit(slices) : NaN };
}

/** Strikes that are the same but for a power of ten, or that are plainly less round, are no rivals. */
function askOfRivals({ reading, arrangement: { strikes }, misfit }: Trial, others: readonly Trial[]): void {
  const rival = others
    .map(({ arrangement }) => arrangement.strikes)
    .filter((other) => oddness(other) < oddness(strikes) + (misfit >= 0 ? 0.3 : 0.7))
    .find(({ numbers }) => {
      const powers = numbers.map((strike, row) => Math.log10(strike / strikes.numbers[row]!));
      return shareOf(powers, (power) => Math.abs(power - Math.round(power)) > 1e-9) > 0.1;
    });
  if (rival) reading.ask('strike', reading.columns('strike'), [reading.profile.column(rival.index!)]);
}

/** Levels go first, since a spot of 45,000 would pass for a date. */
function fillIn({ reading, arrangement, slices }: Trial): void {
  const hasStrikes = reading.has('strike', 'contract');
  if (hasStrikes && !reading.has('spot', 'forward')) findReference(reading, slices);
  if (!reading.known().isDated && reading.lacks('expiry')) {
    if (reading.has('maturity')) findExpiryByMaturity(reading, slices);
    else findExpiry(reading, slices);
    if (datesMayBeExpiries(reading)) findExpiryInDates(reading, slices);
  }
  const { expiries } = reading.known();
  if (reading.lacks('date')) findQuoteDate(reading, slices, expiries);
  if (reading.lacks('root', 'contract')) findTicker(reading, arrangement);
  if (hasStrikes && reading.lacks('moneyness', 'logMoneyness', 'spot', 'forward')) findMoneyness(reading, arrangement);

  const [dates] = reading.columns('date', 'lastTrade').map(({ times }) => times);
  const [maturities] = reading.columns('maturity').map(({ numbers }) => numbers);
  const perYear = maturities && median(maturities) > 10 ? DAYS_PER_YEAR : 1;
  const taus = slices.map(({ atTheMoney: row }) =>
    expiries && dates ? (expiries[row]! - dates[row]!) / DAY / DAYS_PER_YEAR : (maturities?.[row] ?? NaN) / perYear,
  );
  if (PRICE_FIELDS.every((field) => reading.columns(field).length < 2) && reading.lacks(...VOL_FIELDS))
    findVols(reading, slices, taus);
}
