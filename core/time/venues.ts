/** When quotes and settlements happen, on the clock of the place where the options trade. */
import { DAY, HOUR, SATURDAY, startOfDay, SUNDAY, weekday } from './calendar.js';
import type { Stamp } from './stamps.js';
import { toInstant, toWallClock, type Zone } from './zones.js';

export interface Venue {
  readonly clock: string;
  readonly zone: Zone;
  /** When AM-settled options settle. */
  readonly open: number;
  /** When the others settle, and the time of a quote that has only a date. */
  readonly close: number;
  readonly alwaysOpen?: true;
}

export const VENUES = {
  'new-york': { clock: 'New York', zone: 'America/New_York', open: 9.5 * HOUR, close: 16 * HOUR },
  frankfurt: { clock: 'Frankfurt', zone: 'Europe/Berlin', open: 12 * HOUR, close: 17.5 * HOUR },
  mumbai: { clock: 'Mumbai', zone: 'Asia/Kolkata', open: 9.25 * HOUR, close: 15.5 * HOUR },
  crypto: { clock: 'UTC', zone: 0, open: 8 * HOUR, close: 8 * HOUR, alwaysOpen: true },
} as const satisfies Record<string, Venue>;

export type VenueName = keyof typeof VENUES;
export type Settlement = 'AM' | 'PM';

/** The stamp on the venue's clock. Midnight is how programs write a bare date, so it stays on its day. */
export function wallClockOf({ day, time, zone }: Stamp, venue: Venue): number {
  if (time === undefined || (time === 0 && !venue.alwaysOpen)) return day + venue.close;
  return zone === undefined ? day + time : toWallClock(toInstant(day + time, zone), venue.zone);
}

/** When the market last showed these prices: a weekend or evening stamp means the close before it. */
export function quoteTimeOf(stamp: Stamp, venue: Venue): number {
  const time = wallClockOf(stamp, venue);
  if (venue.alwaysOpen) return time;
  const day = startOfDay(time);
  const daysSinceFriday = weekday(day) === SATURDAY ? 1 : weekday(day) === SUNDAY ? 2 : 0;
  return Math.min(time, day - daysSinceFriday * DAY + venue.close);
}

/** US options were listed to expire on the Saturday after their last trading day until 2015. */
export function expiryDayOf(stamp: Stamp, venue: Venue): number {
  const day = startOfDay(wallClockOf(stamp, venue));
  return !venue.alwaysOpen && weekday(day) === SATURDAY ? day - DAY : day;
}

export function settlementTimeOf(day: number, settlement: Settlement, venue: Venue): number {
  return day + (settlement === 'AM' ? venue.open : venue.close);
}

/** `2024-01-05T21:00:00Z` */
export function isoInstant(wallClock: number, venue: Venue): string {
  return `${new Date(toInstant(wallClock, venue.zone)).toISOString().slice(0, 19)}Z`;
}
