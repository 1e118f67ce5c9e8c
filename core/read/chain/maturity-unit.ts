/** The unit of times to expiry that are bare numbers. */
import { shareOf } from '../../collections.js';
import { InputError } from '../../errors.js';
import { GIVEN } from '../../findings.js';
import type { Options } from '../../options.js';
import { quoted, significant } from '../../text.js';
import { DAY, DAYS_PER_YEAR } from '../../time/calendar.js';
import type { Header, MaturityUnit } from '../vendors/headers.js';
import type { Sourced } from './notes.js';
import type { Series } from './series.js';

export const UNITS_PER_YEAR: Readonly<Record<MaturityUnit, number>> = {
  minutes: DAYS_PER_YEAR * 24 * 60,
  hours: DAYS_PER_YEAR * 24,
  days: DAYS_PER_YEAR,
  'trading-days': 252,
  weeks: DAYS_PER_YEAR / 7,
  months: 12,
  years: 1,
};
/** Whole numbers that are as likely to be months or years as days. */
const ROUND_TERMS = new Set([1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 12, 15, 18, 20, 24, 30, 36, 48, 60, 84, 120]);
/** Numbers that are not whole are years below the first of these, and days above the second. */
const [SURELY_YEARS, SURELY_DAYS] = [10, 50];

/** `values` has one for each series, shortest first. */
export function maturityUnitOf(
  values: readonly number[],
  header: Header,
  series: readonly Series[],
  { maturityUnit }: Options,
): Sourced<MaturityUnit> & { readonly warning?: string } {
  if (values.length === 0) return { value: 'years', source: 'tenors' };
  if (maturityUnit) return { value: maturityUnit, source: GIVEN };
  const value = header.unit ?? unitBySize(values, series);
  if (value !== 'days' || series[0]?.day !== undefined || !stepByWorkingWeeks(values))
    return { value, source: header.unit ? `the header ${quoted(header.text)}` : 'the size of the values' };
  return {
    value: 'trading-days',
    source: 'the gaps between them',
    warning: `Column ${quoted(header.text)} steps by weeks of five days, and was read as trading days. If it counts calendar days, give that unit.`,
  };
}

function unitBySize(values: readonly number[], series: readonly Series[]): MaturityUnit {
  const [shortest, longest] = [Math.min(...values), Math.max(...values)];
  const spanInDays = ((series.at(-1)?.day ?? NaN) - (series[0]?.day ?? NaN)) / DAY;
  if (spanInDays > 0) return longest - shortest > spanInDays / 5 ? 'days' : 'years';
  if (values.every(Number.isInteger)) {
    if (!values.every((value) => ROUND_TERMS.has(value)) || series[0]?.day !== undefined) return 'days';
  } else {
    if (longest > SURELY_DAYS) return 'days';
    // Options that run for decades are quoted at round terms.
    const areRound = shortest < 2 && values.every((value) => value < 2 || Number.isInteger(4 * value));
    if (longest < SURELY_YEARS || areRound) return 'years';
  }
  const few = values.slice(0, 4).map((value) => significant(value, 4));
  throw new InputError(`Maturities such as ${few.join(', ')} could be days, months or years. Say which.`, {
    needs: ['maturityUnit'],
  });
}

/** Expiries fall on one day of the week, so calendar days step by sevens. Trading days step by fives, less any holiday. */
function stepByWorkingWeeks(days: readonly number[]): boolean {
  const gaps = days.slice(1).map((later, i) => later - days[i]!);
  const shareOfSteps = (week: number, short = 0): number => shareOf(gaps, (gap) => (gap + short) % week === 0);
  // Round terms, such as 30, 60 and 90 days, step by fives too.
  const areRound = shareOf(days, (count) => count % 10 === 0) >= 0.5 || days.every((count) => count % 5 === 0);
  const areListed = !areRound && gaps.some((gap) => gap <= 25);
  const areFives = shareOfSteps(5) > 0.6 && shareOfSteps(5) + shareOfSteps(5, 1) > 0.75;
  return gaps.length >= 3 && areListed && areFives && shareOfSteps(7) < 0.4;
}
