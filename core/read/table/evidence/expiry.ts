/** Finds the expiries, as dates or maturities. Total variance rises through them. */
import { minBy, shareOf } from '../../../collections.js';
import { median, quantile } from '../../../numerics/quantiles.js';
import { DAY, DAYS_PER_YEAR, isWeekend } from '../../../time/calendar.js';
import { parseTenor } from '../../../time/stamps.js';
import { isDate } from '../columns.js';
import type { Column } from './profile.js';
import type { Reading } from './reading.js';
import { concordance, levelsOf, type Slice } from './slices.js';
import { daysOf, explainsVariance, isSame, type Numbers, varies, YEAR } from './times.js';

/** The share of pairs of expiries in which the later must have the greater variance. */
const CONCORDANT = 0.7;
/** To overrule a header: that share, the growth of the variance in all, and the most that forwards grow in a year. */
const [STRICTLY, LEAST_SWELL, FASTEST_CARRY] = [0.9, 2, 0.15];

/** For a table whose expiries no header or symbol gives. */
export function findExpiry(reading: Reading, slices: readonly Slice[]): void {
  // The last trade date of a contract may be the last on which it can trade.
  const dated = [...reading.spare(), ...reading.columns('lastTrade')].flatMap((column) => {
    const days = daysOf(column, slices);
    // A price of 45,000 reads as a date too, but not as a whole one on a working day.
    const isPlausible =
      !column.isNumeric ||
      column.numbers[0]! > 1e5 ||
      (column.numbers.every((value) => !(value % 1)) && shareOf(days ?? [], isWeekend) < 0.5);
    return days && isPlausible ? { column, days } : [];
  });
  const [quoted] = reading.columns('date').map((column) => daysOf(column, slices));
  const precedes = (a: Numbers, b: Numbers): boolean => median(a.map((day, i) => b[i]! - day)) >= DAY;
  // In a history, it is the time left that variance rises with.
  const agreement = (days: Numbers): number =>
    concordance(
      days.map((day, i) => day - (quoted?.[i] ?? 0)),
      slices,
    );
  const live = dated.filter(({ days }) => (!quoted || precedes(quoted, days)) && !(agreement(days) < CONCORDANT));
  // With no variances to go by, of two dates the later is the expiry.
  const several = live.filter(
    ({ days }) =>
      varies(days, DAY) &&
      (agreement(days) > 0 ||
        !live.some(
          (other) =>
            varies(other.days, DAY) &&
            precedes(
              days,
              other.days.map((day) => day - 10 * DAY),
            ),
        )),
  );
  const maturities = several.length > 0 ? [] : maturitiesAmong(withoutMonths(reading), slices);
  const single = live.filter(
    ({ days }) => !varies(days, DAY) && (quoted ?? dated.some((other) => precedes(other.days, days))),
  );

  if (maturities.length > 0) return reading.takeOneOf('maturity', maturities, (a, b) => !areProportional(a, b));
  const all = several.length > 0 ? several : single;
  const toTheDay = all.filter(({ column }) => column.cells.some(isDate));
  const found = (toTheDay.length > 0 ? toTheDay : all)
    .sort((a, b) => a.days[0]! - b.days[0]!)
    .map(({ column }) => column);
  reading.takeOneOf('expiry', found, (a, b) => !isSame(a.times!, b.times!, 0.95 * DAY));
}

/** A table with several dates and no expiry or maturity is a history of one expiry, or else those dates are the expiries. */
export function datesMayBeExpiries(reading: Reading): boolean {
  const [date] = reading.columns('date');
  const isOpen = reading.lacks('expiry', 'maturity', 'contract') && !reading.isGiven('date');
  return isOpen && date?.times !== undefined && varies(date.times.filter(Number.isFinite), DAY);
}

/** In a history the variance that is left shrinks. It may swell in a crash, but not beside a steady forward. */
export function findExpiryInDates(reading: Reading, slices: readonly Slice[]): void {
  const days = daysOf(reading.columns('date')[0]!, slices);
  if (!days || !(concordance(days, slices) > STRICTLY)) return;
  const inOrder = slices.map((slice, i) => ({ ...slice, day: days[i]! })).sort((a, b) => a.day - b.day);
  const [first, last] = [inOrder[0]!, inOrder.at(-1)!];
  const isSteady = inOrder.every(
    ({ forward, doubt, day }) =>
      Math.abs(Math.log(forward / first.forward)) < 2 * doubt + (FASTEST_CARRY * (day - first.day)) / YEAR,
  );
  if (isSteady && last.variance > LEAST_SWELL * first.variance) reading.take('expiry', reading.columns('date'));
}

/**
 * For a table whose maturities are named: a date that lies about that far beyond another. It is the better source,
 * since maturities may count trading days.
 */
export function findExpiryByMaturity(reading: Reading, slices: readonly Slice[]): void {
  const terms = levelsOf(reading.columns('maturity')[0]!.numbers, slices, (level) => 1e-3 * level);
  const dated = (columns: readonly Column[]): { column: Column; days: Numbers }[] =>
    columns.flatMap((column) => {
      const days = column.isNumeric && column.numbers[0]! < 1e7 ? undefined : daysOf(column, slices);
      return days ? { column, days } : [];
    });
  const ends = dated(reading.spare());
  const starts = reading.has('date') ? dated(reading.columns('date')) : ends;
  const spans = (from: Numbers, to: Numbers): boolean =>
    [DAY, YEAR].some(
      (unit) =>
        shareOf(
          to.map((end, i) => (end - from[i]!) / (terms![i]! * unit)),
          (ratio) => ratio > 0.6 && ratio < 1.7,
        ) > 0.8,
    );
  // With no quote date at all, the gaps between the dates must be those between the maturities.
  const origins = (days: Numbers): Numbers[] =>
    starts.length === 1 && !reading.has('date') && varies(days, 5 * DAY)
      ? [DAY, YEAR].map((unit) => startOf(days, terms!, unit))
      : starts.map((start) => start.days);
  const found = terms ? ends.filter(({ days }) => origins(days).some((start) => spans(start, days))) : [];
  // The quote date may lie as far beyond some older date by chance. Delivery follows the expiry by a day or two.
  const latest = Math.max(...found.map(({ days }) => days[0]!));
  const first = minBy(
    found.filter(({ days }) => days[0]! > latest - 5 * DAY),
    ({ days }) => days[0]!,
  );
  if (first) reading.take('expiry', [first.column]);
}

/** For each slice, the one day that the shortest maturity counts from. */
function startOf(days: Numbers, terms: Numbers, unit: number): Numbers {
  const nearest = minBy(terms.keys(), (i) => terms[i]!)!;
  return days.map(() => days[nearest]! - terms[nearest]! * unit);
}

/** The spare columns, less those of months of the year. They grow with the expiry too, but count from January. */
function withoutMonths(reading: Reading): Column[] {
  const areWhole = ({ numbers }: Column, low: number, high: number): boolean =>
    numbers.every((value) => Number.isInteger(value) && value >= low && value <= high);
  const hasYears = reading.spare(true).some((column) => column.distinct <= 5 && areWhole(column, 1990, 2099));
  return reading
    .spare()
    .filter((column) => !(areWhole(column, 1, 12) && (hasYears || column.header.ranks.has('expiry'))));
}

/** Numbers or tenors that grow with the variance, and about as fast. Those in years come first, as they need no day count. */
function maturitiesAmong(columns: readonly Column[], slices: readonly Slice[]): Column[] {
  const isWhole = ({ numbers }: Column): boolean => numbers.every((value) => !(value % 1));
  return columns
    .filter((column) => {
      // Rates rise with the expiry as often as not.
      if (column.header.ranks.has('rate') || column.header.ranks.has('yield')) return false;
      const terms = column.isNumeric ? column.numbers : column.cells.map((cell) => parseTenor(cell) ?? NaN);
      const levels = column.times ? undefined : levelsOf(terms, slices, (level) => 1e-3 * level);
      if (!levels || quantile(levels, 0) < 0 || quantile(levels, 1) <= 1.3 * quantile(levels, 0)) return false;
      const isRising = !(concordance(levels, slices) < CONCORDANT);
      // Futures in contango rise with the variance too.
      const areForwards = isSame(
        levels.map((level, i) => level / slices[i]!.forward),
        levels.map(() => 1),
        0.03,
      );
      return (
        isRising &&
        !areForwards &&
        [1, DAYS_PER_YEAR].some((perYear) =>
          explainsVariance(
            levels.map((level) => level / perYear),
            slices,
          ),
        )
      );
    })
    .sort((a, b) => Number(isWhole(a)) - Number(isWhole(b)));
}

export function areProportional(a: Column, b: Column): boolean {
  const ratios = a.numbers.map((value, row) => value / b.numbers[row]!).filter(Number.isFinite);
  return quantile(ratios, 0.8) < 1.03 * quantile(ratios, 0.2);
}
