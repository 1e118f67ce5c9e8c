/** The clocks of the places where options trade. Their sources are in docs/dates-and-clocks.md. */
import { daysListed, FRIDAY, HOUR, MINUTE, MONDAY, THURSDAY, TUESDAY, WEDNESDAY } from './calendar.js';
import { type MonthRules, nth, rules, SECOND_LAST_BUSINESS_DAY, THIRD_FRIDAY } from './contract-months.js';
import { newYorkHoliday } from './holidays.js';
import type { Zone } from './zones.js';

/** Trading outside the day's session. It starts on one day at `from`, and ends on the next at `to`. */
export interface Night {
  readonly from: number;
  readonly to: number;
  /** It leads into each trading day, so that the week starts on Sunday. Otherwise it follows each. */
  readonly leads?: true;
  /** When it ends on a holiday that it runs into. */
  readonly onHolidays?: number;
}

/** Times are of day, on the venue's own clock. A product may have hours of its own in place of these. */
export interface Venue {
  readonly clock: string;
  readonly zone: Zone;
  readonly open: number;
  /** The time of a quote that has only a date. */
  readonly close: number;
  /** When options settle, unless it is at the close. */
  readonly settles?: number;
  /** When AM-settled options settle, unless it is at the open. */
  readonly settlesAm?: number;
  readonly night?: Night;
  readonly alwaysOpen?: true;
  readonly holiday?: typeof newYorkHoliday;
  /** Saturdays and Sundays on which it traded. */
  readonly weekendSessions?: readonly number[];
  readonly months: MonthRules;
  /** All its options are European, those on stocks too. */
  readonly european?: true;
  /** Its interest, or the basis of its coins, has been near 10% or above. */
  readonly hasHighRates?: true;
  /** Days to expiry there are often trading days. */
  readonly countsTradingDays?: true;
}

export type Settlement = 'AM' | 'PM';

export const at = (hours: number, minutes = 0): number => hours * HOUR + minutes * MINUTE;

const venue = (clock: string, zone: Zone, open: number, close: number, rest: Partial<Venue> = {}): Venue => ({
  clock,
  zone,
  open,
  close,
  months: rules(THIRD_FRIDAY),
  ...rest,
});

/** Budget days, Diwali, and tests of the exchanges' standby sites. */
const INDIAN_WEEKENDS = daysListed(
  '2015-02-28 2016-10-30 2019-10-27 2020-02-01 2020-11-14 2023-11-12 2024-01-20 2024-03-02 2024-05-18 2025-02-01 2026-02-01 2026-11-08',
);
/** Saturdays that made up for a bridging holiday. */
const TAIWANESE_WEEKENDS = daysListed(
  '2014-12-27 2016-01-30 2016-06-04 2016-09-10 2017-02-18 2017-06-03 2017-09-30 2018-03-31 2018-12-22',
);

const OF_COINS = { alwaysOpen: true, months: rules(nth(-1, FRIDAY)), european: true, hasHighRates: true } as const;

export const VENUES = {
  'new-york': venue('New York', 'America/New_York', at(9, 30), at(16), { holiday: newYorkHoliday }),
  chicago: venue('Chicago', 'America/Chicago', at(8, 30), at(15), {
    night: { from: at(17), to: at(8, 30), leads: true, onHolidays: at(12) },
    holiday: newYorkHoliday,
    months: rules(undefined),
  }),
  toronto: venue('Toronto', 'America/Toronto', at(9, 30), at(16)),
  'sao-paulo': venue('São Paulo', 'America/Sao_Paulo', at(10), at(17), {
    months: rules(nth(3, MONDAY), [2021, 5, THIRD_FRIDAY]),
    hasHighRates: true,
    countsTradingDays: true,
  }),
  london: venue('London', 'Europe/London', at(8), at(16, 30)),
  frankfurt: venue('Frankfurt', 'Europe/Berlin', at(9), at(17, 30), { settlesAm: at(12) }),
  paris: venue('Paris', 'Europe/Paris', at(9), at(17, 30)),
  amsterdam: venue('Amsterdam', 'Europe/Amsterdam', at(9), at(17, 30)),
  milan: venue('Milan', 'Europe/Rome', at(9), at(17, 30)),
  madrid: venue('Madrid', 'Europe/Madrid', at(9), at(17, 35)),
  stockholm: venue('Stockholm', 'Europe/Stockholm', at(9), at(17, 25)),
  moscow: venue('Moscow', 'Europe/Moscow', at(9), at(18, 50), {
    night: { from: at(19), to: 0 },
    hasHighRates: true,
    months: rules(nth(3, THURSDAY)),
  }),
  mumbai: venue('Mumbai', 'Asia/Kolkata', at(9, 15), at(15, 30), {
    weekendSessions: INDIAN_WEEKENDS,
    hasHighRates: true,
    months: rules(nth(-1, THURSDAY), [2025, 9, nth(-1, TUESDAY)]),
    european: true,
  }),
  mcx: venue('Mumbai', 'Asia/Kolkata', at(9), at(23, 30), {
    weekendSessions: INDIAN_WEEKENDS,
    hasHighRates: true,
    months: rules(undefined),
    european: true,
  }),
  singapore: venue('Singapore', 'Asia/Singapore', at(9), at(17), { months: rules(undefined) }),
  'hong-kong': venue('Hong Kong', 'Asia/Hong_Kong', at(9, 30), at(16), { months: rules(SECOND_LAST_BUSINESS_DAY) }),
  shanghai: venue('Shanghai', 'Asia/Shanghai', at(9, 30), at(15), { months: rules(nth(4, WEDNESDAY)) }),
  'china-commodities': venue('Shanghai', 'Asia/Shanghai', at(9), at(15), {
    night: { from: at(21), to: at(2, 30) },
    months: rules(undefined),
  }),
  taipei: venue('Taipei', 'Asia/Taipei', at(8, 45), at(13, 45), {
    settles: at(13, 30),
    weekendSessions: TAIWANESE_WEEKENDS,
    months: rules(nth(3, WEDNESDAY)),
    european: true,
  }),
  seoul: venue('Seoul', 'Asia/Seoul', at(8, 45), at(15, 45), {
    settles: at(15, 20),
    months: rules(nth(2, THURSDAY)),
    european: true,
  }),
  tokyo: venue('Tokyo', 'Asia/Tokyo', at(8, 45), at(15, 45), {
    settlesAm: at(9),
    months: rules(nth(2, FRIDAY)),
    european: true,
  }),
  sydney: venue('Sydney', 'Australia/Sydney', at(10), at(16, 20), { months: rules(nth(3, THURSDAY)) }),
  crypto: venue('UTC', 0, at(8), at(8), OF_COINS),
  'delta-exchange': venue('UTC', 0, at(12), at(12), OF_COINS),
} as const;

export type VenueName = keyof typeof VENUES;

/** New York's clock for options that may trade anywhere: no stamp is moved for its opening time or its holidays. */
export const UNKNOWN_VENUE: Venue = { ...VENUES['new-york'], open: 0, settlesAm: at(9, 30), holiday: undefined };
