/** Maturities may count trading days for calendar days, or the reverse. Only expiry dates weeks apart show which. */
import { shareOf } from '../../collections.js';
import { InputError } from '../../errors.js';
import { significant } from '../../text.js';
import { DAY, DAYS_PER_YEAR, isoDate } from '../../time/calendar.js';
import type { Venue } from '../../time/venues.js';
import { isWholeDays, type Maturities, SHORTEST_SPAN } from './maturities.js';
import { UNITS_PER_YEAR } from './maturity-unit.js';
import type { Series } from './series.js';

export interface OtherCount {
  /** What the maturities would then be. */
  readonly unit: string;
  /** What the times to expiry would be multiplied by. */
  readonly factor: number;
  /** The quote date that follows from it, where there are expiry dates. */
  readonly date: string | undefined;
  /** For a count that is about as likely as the one that was taken. */
  readonly warning?: string;
}

const TRADING_DAYS = UNITS_PER_YEAR['trading-days'];
const SHARE_TRADED = TRADING_DAYS / DAYS_PER_YEAR;
/** Within so many days, a drift of this share of the shortest maturity moves its vols by a twentieth. */
const [SHORT, TELLING_DRIFT] = [60, 0.1];

const TAKEN_FOR_CALENDAR_DAYS =
  'With no dates in the file, its days to expiry were taken for calendar days. ' +
  'If they are trading days, the vols are 20% too high: give that unit.';

/** The other way to read maturities that nothing else in the file bears out. */
export function otherCountOf(own: Maturities, series: readonly Series[], venue: Venue): OtherCount | undefined {
  const [first = NaN, last = NaN] = [series[0]?.day, series.at(-1)?.day];
  if (own.areTenors || last - first >= SHORTEST_SPAN * DAY) return undefined;
  const dateBy = (factor: number): string | undefined =>
    Number.isNaN(first) ? undefined : isoDate(first - Math.round(factor * own.years[0]! * DAYS_PER_YEAR) * DAY);
  if (isWholeDays(own)) {
    const other = { unit: 'trading days', factor: 1 / SHARE_TRADED, date: dateBy(1 / SHARE_TRADED) };
    if (!Number.isNaN(first) || !couldCountEither(own.written)) return other;
    if (!venue.countsTradingDays) return { ...other, warning: TAKEN_FOR_CALENDAR_DAYS };
    throw new InputError(
      `The file has no expiry dates, and in ${venue.clock} days to expiry are often trading days. Say whether they are those or calendar days.`,
      { needs: ['maturityUnit'] },
    );
  }

  const days = own.unit === 'years' ? wholeDaysOver252(own.years) : undefined;
  const date = days && dateBy(SHARE_TRADED);
  if (!days || !(date ?? stepByWeeks(days))) return undefined;
  const warning = date
    ? `The maturities are days over 252, and were taken for trading days. If they are calendar days, the vols are 17% too low: give ${date} as the quote date.`
    : 'The maturities are days over 252, but step by weeks of seven. If they are calendar days, the vols are 17% too low: divide the days by 365 instead.';
  return { unit: 'calendar days over 252', factor: SHARE_TRADED, date, warning };
}

/** Years that are rounded, or count trading days, point to another quote time from each expiry. Short options feel that most. */
export function outOfStep({ years, areTenors }: Maturities, series: readonly Series[]): string | undefined {
  const near = series.flatMap(({ day }, i) => {
    const days = years[i]! * DAYS_PER_YEAR;
    return day !== undefined && days > 0 && days < SHORT ? { start: day / DAY - days, days } : [];
  });
  const starts = near.map(({ start }) => start);
  const drift = Math.max(...starts) - Math.min(...starts);
  if (areTenors || !(drift > Math.max(1, TELLING_DRIFT * (near[0]?.days ?? NaN)))) return undefined;
  return (
    `The file's times to expiry were used, but they stray from its expiry dates by ${significant(drift, 2)} days. ` +
    'They may be rounded, or count trading days. Give the quote date to have them counted from it.'
  );
}

/** Months, and so quarters and years, are whole numbers of such days too. */
function wholeDaysOver252(years: readonly number[]): number[] | undefined {
  const areWhole = (perYear: number): boolean =>
    years.every((value) => Math.abs(value * perYear - Math.round(value * perYear)) < 0.002);
  const isTelling = areWhole(TRADING_DAYS) && ![12, 360, DAYS_PER_YEAR].some(areWhole);
  return isTelling ? years.map((value) => Math.round(value * TRADING_DAYS)) : undefined;
}

/** Whole weeks between expiries show calendar days, and so do round terms. Among many, trading days show themselves. */
function couldCountEither(days: readonly number[]): boolean {
  const hasWeeks = days.slice(1).some((later, i) => (later - days[i]!) % 7 === 0);
  return days.length <= 3 && !hasWeeks && !days.every((count) => count % 30 === 0 || count % DAYS_PER_YEAR === 0);
}

function stepByWeeks(days: readonly number[]): boolean {
  const gaps = days.slice(1).map((later, i) => later - days[i]!);
  return gaps.length >= 2 && shareOf(gaps, (gap) => gap % 7 === 0) > 0.6 && gaps.some((gap) => gap % 21 !== 0);
}
