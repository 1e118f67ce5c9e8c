/** A file's own times to expiry, and the quote date that they are counted from. */
import { shareOf } from '../../collections.js';
import type { Inference } from '../../findings.js';
import { median } from '../../numerics/quantiles.js';
import type { Options } from '../../options.js';
import { quoted, significant } from '../../text.js';
import { DAY, DAYS_PER_YEAR, isThirdFriday, SATURDAY, weekday } from '../../time/calendar.js';
import type { Venue } from '../../time/venues.js';
import type { MaturityUnit } from '../vendors/headers.js';
import { dayBefore } from './counted-days.js';
import type { ChainFile } from './file.js';
import { maturityUnitOf, UNITS_PER_YEAR } from './maturity-unit.js';
import type { Series } from './series.js';
import { columnSource, type Witness, witnessOf } from './witnesses.js';

/** One for each series. */
export interface Maturities {
  readonly unit: MaturityUnit;
  readonly written: readonly number[];
  readonly years: readonly number[];
  readonly areTenors: boolean;
  readonly inference: Inference;
  /** For whoever uses them, if they are not in the unit that they seem to be. */
  readonly warning?: string;
}

export interface Counted extends Witness {
  /** Other maturities depend on a day count, and give the date only roughly. */
  readonly isWholeDays: boolean;
  /** A tenor such as `3M` is good only to a few days. */
  readonly isByTenors: boolean;
  /** Some expiry is on a Saturday that no exchange listed. Such dates are made up or shifted, and the days are not. */
  readonly isFromOddDates: boolean;
}

/** The rows of a series all have much the same maturity, so a few of them will do. */
const ROWS_READ = 25;
const MOST_DAYS = 50 * DAYS_PER_YEAR;
/** Over this many days or more, no two honest day counts differ by the share below. */
export const SHORTEST_SPAN = 21;
const DAY_COUNTS_APART = 0.2;

export function maturitiesOf(
  { sides }: ChainFile,
  series: readonly Series[],
  options: Options,
): Maturities | undefined {
  const header = sides[0]!.header('maturity');
  if (!header) return undefined;
  const maturities = series.map(({ listings }) =>
    listings.slice(0, ROWS_READ).flatMap(({ cells, row }) => cells.maturity(row) ?? []),
  );
  const written = maturities.map((all) => median(all.map(({ value }) => value)));
  const isTenor = maturities.map(([first]) => first?.isTenor);
  const bare = written.filter((value, i) => !isTenor[i] && Number.isFinite(value));
  // Beside dates, a number that is decades even in days is something else, such as a date written `241106`.
  if (!header.unit && series.every(({ day }) => day) && bare.some((value) => value > MOST_DAYS)) return undefined;
  if (bare.length === 0 && !isTenor.includes(true)) return undefined;

  const { value: unit, source, warning } = maturityUnitOf(bare, header, series, options);
  const years = written.map((value, i) => (isTenor[i] ? value : value / UNITS_PER_YEAR[unit]));
  const value = `${quoted(header.text)}, in ${unit.replace('-', ' ')}`;
  const inference = { subject: 'Maturities', value, source, option: 'maturityUnit' } as const;
  const own = { unit, written, years, areTenors: bare.length === 0, inference, ...(warning && { warning }) };
  const isTrusted = bare.length === 0 || options.maturityUnit !== undefined || isWholeDays(own);
  return isTrusted ? own : heldAgainstDates(own, series, header.text);
}

export const isWholeDays = ({ unit, written }: Maturities): boolean =>
  unit === 'days' && written.every(Number.isInteger);

/**
 * From one expiry date to the next, maturities must grow by the time between them. Those that grow steadily at another
 * pace, such as calendar days over 252, are brought to it. Any others are of no use.
 */
function heldAgainstDates(own: Maturities, series: readonly Series[], name: string): Maturities | undefined {
  const dated = series.flatMap(({ day }, i) =>
    day !== undefined && Number.isFinite(own.years[i]) ? { day: day / DAY, days: own.years[i]! * DAYS_PER_YEAR } : [],
  );
  const [first, last] = [dated[0], dated.at(-1)];
  if (!first || !last || last.day - first.day < SHORTEST_SPAN) return own;
  const pace = (last.day - first.day) / (last.days - first.days);
  if (Math.abs(Math.log(pace)) < DAY_COUNTS_APART) return own;
  const isSteady = dated.every(({ day, days }) => Math.abs(day - first.day - pace * (days - first.days)) < 1.5);
  if (!(pace > 0 && pace < Infinity && isSteady)) return undefined;

  const unit = `units of ${significant((pace * DAYS_PER_YEAR) / UNITS_PER_YEAR[own.unit], 3)} days`;
  return {
    ...own,
    years: own.years.map((years) => years * pace),
    inference: { ...own.inference, value: `${quoted(name)}, in ${unit}`, source: 'the gaps between the expiry dates' },
    warning: `Column ${quoted(name)} is not in ${own.unit}, but by the expiry dates in ${unit}. Give the quote date if you know it.`,
  };
}

/** The quote time that expiry dates less the file's maturities point to, if they agree on one. */
export function countedBack(
  file: ChainFile,
  series: readonly Series[],
  own: Maturities,
  venue: Venue,
): Counted | undefined {
  const areWhole = isWholeDays(own);
  const days = series
    .map(({ day = NaN, listings }, i) => {
      const { cells, row } = listings.at(0);
      // A vendor counts to the date that it lists, which may be a Saturday or the last trading day. A date after the
      // symbol's stands for the midnight that ends it, and the days are then rounded down.
      const inSymbol = cells.contract(row)?.isMonth ? undefined : cells.contract(row)?.day;
      const listed = Math.min(cells.expiry(row)?.day ?? inSymbol ?? day, inSymbol ?? Infinity);
      return areWhole
        ? (Math.abs(listed - day) <= 3 * DAY ? listed : day) - own.written[i]! * DAY
        : dayBefore(day, own.years[i]! * DAYS_PER_YEAR, venue);
    })
    .filter(Number.isFinite);
  // Day counts differ over years, so the nearest expiry decides. Trading days never agree, and are passed over.
  const [day] = days;
  if (day === undefined || (areWhole && shareOf(days, (other) => Math.abs(other - day) <= DAY) < 0.8)) return undefined;
  return {
    ...witnessOf({ day }, `expiry dates less ${columnSource(file, 'maturity')}`, venue),
    isWholeDays: areWhole,
    isByTenors: own.areTenors,
    isFromOddDates: series.some(isOnOddSaturday),
  };
}

function isOnOddSaturday({ day = NaN, listings }: Series): boolean {
  const { cells, row } = listings.at(0);
  const listed = cells.expiry(row);
  return (
    !!listed &&
    !listed.isMonth &&
    listed.day > day &&
    weekday(listed.day) === SATURDAY &&
    !isThirdFriday(listed.day - DAY)
  );
}
