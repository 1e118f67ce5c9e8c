/**
 * Times are wall-clock milliseconds: what a clock at the exchange shows, counted as if it were UTC.
 * A day is such a time at midnight. ACT/365 counts calendar days, so a daylight-saving change adds no time.
 */

export const MINUTE = 60_000;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;
export const DAYS_PER_YEAR = 365;

/** It stands for the year of a month that is written without one. */
export const NO_YEAR = 1900;

export const SUNDAY = 0;
export const MONDAY = 1;
export const TUESDAY = 2;
export const WEDNESDAY = 3;
export const THURSDAY = 4;
export const FRIDAY = 5;
export const SATURDAY = 6;

/** The day, or undefined if the calendar has none such. `month` counts from 1, and a year may have two digits. */
export function dayOf(year: number, month: number, dayOfMonth: number): number | undefined {
  const fullYear = year >= 100 ? year : year + (year < 70 ? 2000 : 1900);
  const day = Date.UTC(fullYear, month - 1, dayOfMonth);
  const inRange = month >= 1 && month <= 12 && dayOfMonth >= 1 && fullYear >= 1900 && fullYear <= 2200;
  return inRange && (dayOfMonth <= 28 || new Date(day).getUTCDate() === dayOfMonth) ? day : undefined;
}

export function startOfDay(time: number): number {
  return Math.floor(time / DAY) * DAY;
}

export function weekday(time: number): number {
  // 1 January 1970 was a Thursday.
  return (((Math.floor(time / DAY) + THURSDAY) % 7) + 7) % 7;
}

export function isWeekend(time: number): boolean {
  return weekday(time) === SATURDAY || weekday(time) === SUNDAY;
}

/** The `nth` such weekday in the month that `day` is in. −1 is the last. */
export function nthWeekday(day: number, dayOfWeek: number, nth: number): number {
  const first = monthStart(day, nth < 0 ? 1 : 0);
  return first + (((dayOfWeek - weekday(first) + 7) % 7) + 7 * (nth < 0 ? nth : nth - 1)) * DAY;
}

/** The first day of the month that is `later` months after that of `day`. */
export function monthStart(day: number, later = 0): number {
  const date = new Date(day);
  return Date.UTC(date.getUTCFullYear(), date.getUTCMonth() + later);
}

/** The days in a list of ISO dates with spaces between them. */
export function daysListed(dates: string): number[] {
  return dates.split(' ').map((date) => dayOf(...(date.split('-').map(Number) as [number, number, number]))!);
}

export function isThirdFriday(day: number): boolean {
  return weekday(day) === FRIDAY && Math.ceil(new Date(day).getUTCDate() / 7) === 3;
}

/** Two or more days that are all Fridays, or all Thursdays. Misread dates hardly ever are. */
export function areUsualExpiries(days: readonly number[]): boolean {
  return new Set(days).size > 1 && [THURSDAY, FRIDAY].some((usual) => days.every((day) => weekday(day) === usual));
}

export function yearsBetween(from: number, to: number): number {
  return (to - from) / (DAYS_PER_YEAR * DAY);
}

/** Whole days in a maturity given in years. */
export function daysIn(tau: number): number {
  return Math.round(tau * DAYS_PER_YEAR);
}

/** `2024-01-05` */
export function isoDate(time: number): string {
  return new Date(time).toISOString().slice(0, 10);
}

/** `16:00` */
export function isoClock(time: number): string {
  return new Date(time).toISOString().slice(11, 16);
}
