/** Weighs the witnesses to the time of the quotes, and reports those that disagree. */
import { minBy } from '../../collections.js';
import type { Findings } from '../../findings.js';
import type { Options } from '../../options.js';
import { DAY, isoClock, isoDate, MINUTE, startOfDay } from '../../time/calendar.js';
import { newYorkHoliday } from '../../time/holidays.js';
import { wallClockOf } from '../../time/sessions.js';
import type { Venue } from '../../time/venues.js';
import type { ChainFile } from './file.js';
import type { Counted } from './maturities.js';
import type { Selection } from './selection.js';
import type { Series } from './series.js';
import { statesTradeDate } from './venue.js';
import {
  columnTime,
  givenTime,
  headingTime,
  isMoved,
  namedTime,
  openlyNamedTime,
  titleTimes,
  type Trades,
  tradeTime,
  unlessUnclear,
  type Witness,
  witnessOf,
} from './witnesses.js';

/** The longest that a market is shut for a weekend and holidays. */
export const LONGEST_BREAK = 5 * DAY;
/** Free quotes come a quarter of an hour late, and a download takes a little longer. */
const DELAY = 30 * MINUTE;

/** Everything that the file says of its quote time. */
interface Testimony {
  readonly column: Witness | undefined;
  /** Those that state a date, or count whole days from one, most trusted first. */
  readonly ranked: readonly Witness[];
  /** What to fall back on without them. */
  readonly last: Witness | undefined;
  readonly trades: Trades | undefined;
  /** It is heard, but has no vote: a file is named when it is downloaded, or later. */
  readonly named: Witness | undefined;
}

/** What was given wins. Otherwise the majority does, unless the trades show that it is wrong. */
export function weighQuoteTime(
  file: ChainFile,
  selection: Selection,
  { series, counted }: { series: readonly Series[]; counted: Counted | undefined },
  options: Options,
  findings: Findings,
): Witness | undefined {
  const { venue } = selection;
  const { column, ranked, last, trades, named } = testimonyOf(file, selection, series, counted, options);
  const voters = [...ranked, trades].filter(isHeard);
  const likeliest = minBy(ranked, (one) => -voters.filter((other) => agree(one, other, venue)).length) ?? last;
  const isFixed = likeliest === column && statesTradeDate(file.sides[0]!);
  const own = likeliest && trades && !isFixed ? byTrades(likeliest, trades, likeliest === column, venue) : likeliest;

  // A bare date that the column shares only picks the day.
  const given = givenTime(selection, options);
  const picks = given && column && given.stamp.time === undefined && agree(given, column, venue);
  const found = given && !(picks && own && (selection.isOneOfMany || agree(given, own, venue))) ? given : own;
  if (!found) return undefined;

  // Years and tenors give the date only roughly.
  const isNearEnough =
    own === counted &&
    counted &&
    !counted.isWholeDays &&
    Math.abs(counted.value - (given ?? named ?? found).value) <= LONGEST_BREAK;
  const rivals = isNearEnough ? [] : (found === given ? [own] : [...voters, named]).filter(isHeard);
  const dissent = rivals.filter(
    (other) => !agree(found, other, venue) && !(other === trades && isNoEvidence(trades, found)),
  );
  if (dissent.length > 0) findings.warnings.push(describeDissent(found, dissent, found === given));
  if (selection.isVenueAssumed && !isFixed && newYorkHoliday(found.stamp.day)) {
    findings.warnings.push(
      `${isoDate(found.stamp.day)} is a holiday in New York, and the file does not say where its options trade. ` +
        `The quotes were taken to be of ${isoDate(found.value)}. If that is wrong, give the exchange.`,
    );
  }
  findings.inferences.push({
    subject: 'Quote time',
    value: `${isoDate(found.value)} ${isoClock(found.value)} ${venue.clock}`,
    source: isMoved(found, venue) ? `${found.source}, moved back to the last close` : found.source,
    option: 'asOf',
  });
  return found;
}

function testimonyOf(
  file: ChainFile,
  selection: Selection,
  series: readonly Series[],
  counted: Counted | undefined,
  options: Options,
): Testimony {
  const { venue, isOneOfMany } = selection;
  const column = columnTime(file, selection);
  const isStated = column !== undefined || options.asOf !== undefined;
  const hearTitles = (): Witness[] => (isOneOfMany ? [] : titleTimes(file, selection));
  const titles = isStated ? (unlessUnclear(hearTitles) ?? []) : hearTitles();
  const heading = headingTime(file, selection);
  const days = counted?.isWholeDays && !couldBeTradingDays(counted, series, column ?? titles[0]) ? counted : undefined;

  // A title may say when an old file was exported, and days to expiry belong to the quotes.
  const count = heading ?? days;
  const title = titles.find(({ value }) => !count || Math.abs(value - count.value) < 4 * DAY);
  // A terminal counts days on the exchange's clock, and stamps its export on the user's.
  const isElsewhere = title && heading && title.stamp.zone === undefined && !agree(title, heading, venue);
  const ranked = [column, ...(isElsewhere ? [heading, title] : [title, heading]), days, title ? undefined : titles[0]];

  const isCheck = isStated || title !== undefined;
  const trades = isCheck ? unlessUnclear(() => tradeTime(file, selection, true)) : tradeTime(file, selection, false);
  const named = isOneOfMany ? undefined : namedTime(selection, options);
  const isExpiry = series.some(({ day }) => day === named?.stamp.day);
  // A file may be named for its expiry, and it is no quote date if nothing would be left.
  const before = named?.stamp.day === series.at(-1)?.day ? undefined : named;
  const last = counted?.isByTenors ? (trades ?? before ?? counted) : (counted ?? trades ?? before);
  return {
    column,
    ranked: ranked.filter(isHeard),
    last: last ?? (isCheck ? undefined : openlyNamedTime(file, selection, series[0]?.day ?? NaN, options)),
    trades,
    named: isExpiry ? undefined : named,
  };
}

/** Over several expiries, trading days point to no one date. Over one, only another witness can show what they are. */
function couldBeTradingDays(counted: Witness, series: readonly Series[], stated: Witness | undefined): boolean {
  const [toCounted, toStated] = [counted, stated].map(
    (witness) => ((series[0]?.day ?? NaN) - (witness?.stamp.day ?? NaN)) / DAY,
  ) as [number, number];
  return series.length === 1 && toStated - toCounted > 1 && Math.abs(toCounted - 0.7 * toStated) <= 2 + 0.03 * toStated;
}

const isHeard = (witness: Witness | undefined): witness is Witness => witness !== undefined;

/** Two stamps of one day agree even if only one of them is early enough to be moved to the close before. */
function agree(a: Witness, b: Witness, venue: Venue): boolean {
  const daysOf = ({ value, stamp }: Witness): number[] => [
    startOfDay(value),
    startOfDay(wallClockOf(stamp, venue)),
    stamp.day,
  ];
  const [these, those] = [daysOf(a), daysOf(b)];
  return these.some((day, i) => day === those[i]);
}

/** Trades are stamped by the exchange. Other dates are often those of a download, on a clock somewhere else. */
function byTrades(stated: Witness, trades: Trades, isColumn: boolean, venue: Venue): Witness {
  const { stamp, value, source } = stated;
  if (stamp.time && stamp.zone === undefined && trades.stamp.time) {
    const inUtc = witnessOf({ ...stamp, zone: 0 }, `${source}, which the latest trade shows to be in UTC`, venue);
    const lag = wallClockOf(inUtc.stamp, venue) - wallClockOf(trades.stamp, venue);
    if (lag >= 0 && lag <= DELAY && Math.abs(value - trades.value) > DELAY) return inUtc;
  }
  const days = startOfDay(trades.value) - startOfDay(value);
  if (days === 0 || trades.mayBeUpdates) return stated;
  // A column keeps its date. But a stamp from before the open is not of the last close if that day's trades follow it.
  if (days > 0) return trades.count >= 3 && (!isColumn || agree(stated, trades, venue)) ? trades : stated;
  const clock = value - startOfDay(value);
  const isInSession = stamp.time && stamp.zone !== undefined && (venue.alwaysOpen ?? clock > venue.open + DELAY);
  return isBusy(trades) && -days <= LONGEST_BREAK && !isInSession ? trades : stated;
}

/** So many options traded on the latest day that some would have on any later one. */
function isBusy({ count, total }: Trades): boolean {
  return count >= 20 && count >= total / 10;
}

function isNoEvidence(trades: Trades, found: Witness): boolean {
  return trades.mayBeUpdates || (trades.value < found.value ? !isBusy(trades) : trades.count < 3);
}

function describeDissent(found: Witness, dissent: readonly Witness[], isGiven: boolean): string {
  const others = dissent.map(({ value, source }) => `${isoDate(value)} by ${source}`).join(', and ');
  return isGiven
    ? `You gave ${isoDate(found.value)} as the quote date, but it is ${others}. Yours was used.`
    : `The quote date is ${isoDate(found.value)} by ${found.source}, but ${others}. The first was used; if it is wrong, give the right date.`;
}
