/** Columns that bear the right name, and are something else. */
import { groupBy, memoised, shareOf } from '../../../collections.js';
import { median, quantile } from '../../../numerics/quantiles.js';
import { sum } from '../../../numerics/sums.js';
import { DAY } from '../../../time/calendar.js';
import { parseStamp } from '../../../time/stamps.js';
import { PRICE_FIELDS } from '../../vendors/fields.js';
import { isDate } from '../columns.js';
import { byStrike, curvesOf, orderedShare, orderOf } from './curves.js';
import type { Known } from './keys.js';
import { type Column, jointKey } from './profile.js';
import { looksLikeTrades } from './quote-date.js';
import type { Reading } from './reading.js';

/** A column of spots has a level, and strikes lie around it. A row number or a security's code does not. */
export function isNoSpot(column: Column, known: Known): boolean {
  const { numbers, distinct } = column;
  if (distinct > 0.8 * numbers.length && quantile(numbers, 0.9) > 1.5 * quantile(numbers, 0.1)) return true;
  return (
    known.strikes?.index !== undefined && column.numbers.some((value) => value > 0) && !isNearStrikes(column, known, 8)
  );
}

export function isNearStrikes({ numbers }: Column, { strikes }: Pick<Known, 'strikes'>, within = 2): boolean {
  const ratios = numbers
    .map((value, row) => strikes!.numbers[row]! / value)
    .filter((ratio) => ratio > 0 && ratio < Infinity);
  return [1, 100, 1000].some((scale) => Math.abs(Math.log(median(ratios) / scale)) < Math.log(within));
}

/** No trade is later than the quotes. Such a column holds the last day on which each contract can trade. */
export function tradesLieAhead(reading: Reading, { expiries }: Known): boolean {
  const [trades] = reading.columns('lastTrade').map(({ times }) => times);
  if (!trades) return false;
  const [dates] = reading.columns('date').map(({ times }) => times);
  const isLater = (row: number): boolean => trades[row]! > (dates?.[row] ?? NaN) + 5 * DAY;
  const isAtExpiry = (row: number): boolean => Math.abs(trades[row]! - (expiries?.[row] ?? NaN)) < 1.5 * DAY;
  const hasSeveral = new Set(expiries).size > 1;
  return shareOf(reading.profile.rows, (row) => isLater(row) || (hasSeveral && isAtExpiry(row))) > 0.6;
}

/** The spot beside a last trade is today's. One that is that of the trade's day makes each row a quote of that day. */
export function tradesAreQuoteDates(reading: Reading): boolean {
  const [[trades], [spot]] = [reading.columns('lastTrade'), reading.columns('spot')];
  if (!trades?.times || !spot || !reading.lacks('date') || reading.isGiven('lastTrade')) return false;
  const days = [...groupBy(reading.profile.rows, (row) => trades.ids[row]).values()].map(
    (rows) => new Set(rows.map((row) => spot.numbers[row])),
  );
  return days.length > 1 && days.every(({ size }) => size === 1) && spot.distinct > Math.max(1, 0.7 * days.length);
}

/** The time left shrinks from one quote date to the next. A `Date` with one maturity, that grows with it, is the expiry. */
export function datesAreExpiries(reading: Reading, { expiries }: Known): boolean {
  const [[date], [maturity]] = [reading.columns('date'), reading.columns('maturity')];
  if (!date?.times || !maturity || expiries || reading.isGiven('date') || !reading.lacks('expiry')) return false;
  const isDated = memoised(isDate);
  const rows = reading.profile.rows.filter((row) => isDated(date.cells[row]!) && maturity.numbers[row]! >= 0);
  const terms = [...groupBy(rows, (row) => maturity.numbers[row]!)].sort(([a], [b]) => a - b);
  if (terms.length < 2 || terms.length !== new Set(rows.map((row) => date.ids[row])).size) return false;
  return (['mdy', 'dmy'] as const).some((order) => {
    const days = terms.map(([, [row]]) => parseStamp(date.cells[row!]!, order)?.day ?? NaN);
    return days.slice(1).every((day, i) => day > days[i]!);
  });
}

/** Takes columns away from the fields that their numbers rule out. */
export function dropLookAlikes(reading: Reading): void {
  const known = reading.known();
  if (reading.columns('spot').some((column) => isNoSpot(column, known))) reading.drop('spot');
  if (tradesLieAhead(reading, known)) reading.drop('lastTrade');
  if (tradesAreQuoteDates(reading)) reading.take('date', reading.columns('lastTrade'));
  else if (datesAreExpiries(reading, known)) reading.take('expiry', reading.columns('date'));
  else dropMixedDates(reading, known);
}

/** A date that differs from contract to contract in one snapshot is that of a last trade, or of a listing. */
function dropMixedDates(reading: Reading, known: Known): void {
  const { rows } = reading.profile;
  const [date] = reading.columns('date');
  const times = date?.times?.filter(Number.isFinite) ?? [];
  if (!date || reading.isGiven('date') || !(quantile(times, 1) - quantile(times, 0) > 1.5 * DAY)) return;
  const { strikes, series, typeKeys } = known;
  if (!strikes) return;
  const sorted = byStrike(rows, strikes.numbers);
  const pooled = curvesOf(
    sorted,
    strikes.numbers,
    jointKey([...series.filter((key) => key !== date), ...typeKeys], rows),
  );
  const listsEachOnce = sum(pooled.map(({ length }) => length)) > 0.95 * sorted.length;
  const areSmooth = reading
    .columns(...PRICE_FIELDS)
    .some(({ numbers }) => orderedShare(orderOf(pooled, numbers)) > 0.95);
  const isMixed = shareOf(pooled, (curve) => new Set(curve.map((row) => date.ids[row])).size > 1) > 0.3;
  const spots = reading.columns('spot')[0]?.numbers.filter((spot) => spot > 0);
  const spotMoves = spots && quantile(spots, 0.9) > 1.002 * quantile(spots, 0.1);
  const isListing = /creat|list/i.test(date.header.text);
  if (!listsEachOnce || !(isListing || (isMixed && (spots ? !spotMoves : areSmooth)))) return;
  if (!isListing && looksLikeTrades(date) && reading.lacks('lastTrade')) reading.take('lastTrade', [date]);
  else reading.setAside('date');
}
