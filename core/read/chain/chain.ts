/** The end of reading: the quotes of one underlying at one time, by expiry, in one unit. */
import { InputError } from '../../errors.js';
import { exclusionOf, type Findings, findingsAfter, type Reported } from '../../findings.js';
import { checkOptions, type Options } from '../../options.js';
import { isoDate } from '../../time/calendar.js';
import { isoInstant } from '../../time/sessions.js';
import type { Settlement } from '../../time/venues.js';
import { smilesByDelta } from '../delta/smiles.js';
import { hasField } from '../table/sides.js';
import type { Terms } from '../vendors/underlyings.js';
import type { ExerciseStyle } from '../vendors/words.js';
import { warnOfCoinsClock } from './coin.js';
import { contextOf } from './context.js';
import type { OtherCount } from './day-counts.js';
import { warnOfMissingEnd } from './ending.js';
import type { ChainFile } from './file.js';
import { type Losses, lossesOf, noUsableQuotes, warnOfUnreadable } from './losses.js';
import type { Sourced } from './notes.js';
import type { QuoteContext } from './quote-reader.js';
import type { Quotes } from './quotes.js';
import { select } from './selection.js';
import { type Series, seriesOf } from './series.js';
import { rateUnitOf, type Stated, statedFor, statedStyle, withDiscountsForRates } from './stated.js';
import { timingOf } from './timing.js';
import { inOneUnit, type InUnits, type StatedSeries } from './units.js';
import { valuesOf } from './values.js';

export { noUsableQuotes };

export interface Expiry {
  /** Unique in its chain: `2024-06-21`, `2024-06-21 AM`, or `0.25y` where the file has no dates. */
  readonly id: string;
  readonly expiry: string | null;
  readonly settlement: Settlement;
  /** Years to settlement. */
  readonly tau: number;
}

export interface ExpiryQuotes extends Expiry {
  readonly quotes: Quotes;
  readonly stated: Stated;
}

/** What the quotes are of. Each is null if the file does not say. */
export interface Snapshot {
  readonly symbol: string | null;
  /** The instant, in UTC. */
  readonly asOf: string | null;
  readonly spot: number | null;
}

export interface Chain extends Snapshot, Losses, Reported {
  /** The file's own spot, even where a given one overrides it. */
  readonly statedSpot: Sourced<number> | undefined;
  /** The unit of the stated rates and yields, if the file itself shows it. */
  readonly rateUnit: 'decimal' | 'percent' | undefined;
  /** Another way to read the maturities, where the times to expiry rest on them alone. */
  readonly otherCount: OtherCount | undefined;
  readonly quotedIn: 'price' | 'vol';
  /** The prices were in coin and were multiplied by their forwards, and the file states no rate. */
  readonly isUndiscounted: boolean;
  /** As the file states it, or as the venue implies. */
  readonly exercise: ExerciseStyle | undefined;
  readonly terms: Terms;
  /** Shortest first. */
  readonly expiries: readonly ExpiryQuotes[];
}

/** No listed option runs for longer, so a longer maturity is a misread date or unit. */
const LONGEST_MATURITY = 50;
/** Options stay in a history for their last day and a weekend. Any longer, and the dates are misread. */
const MOST_SPENT = 3;

export function chainOf(file: ChainFile, options: Options = {}): Chain {
  checkOptions(options);
  return chainBefore(0, file, options);
}

/** `spent` days at the end of a history are passed over. */
function chainBefore(spent: number, file: ChainFile, options: Options): Chain {
  const findings = findingsAfter({
    inferences: file.inferences,
    excluded: file.table.malformed,
    warnings: file.table.warnings,
  });
  const selection = select(file, options, findings, spent);
  const allSeries = seriesOf(file, selection, options, findings);
  const { quoteTime, taus, otherCount } = timingOf(file, selection, allSeries, options, findings);

  const live = allSeries.flatMap((series, i) => {
    const tau = taus[i]!;
    if (tau > 0 && tau <= LONGEST_MATURITY) return { ...series, ...expiryOf(series, tau) };
    const [reason, detail] = tau <= 0 ? (['expired'] as const) : (['unreadable', 'no usable maturity'] as const);
    for (const listing of series.listings.all()) findings.excluded.push(exclusionOf(listing, reason, detail));
    return [];
  });
  if (live.length === 0 && quoteTime !== undefined && taus.some((tau) => tau <= 0)) {
    if (options.asOf === undefined && selection.hasEarlier && spent < MOST_SPENT)
      return chainBefore(spent + 1, file, options);
    throw new InputError(
      `Every option had expired by ${isoDate(quoteTime)}, the quote date. ${selection.isOneOfMany ? 'Choose an earlier one' : 'If that date is wrong, give the right one'}.`,
      { needs: ['asOf'] },
    );
  }

  const {
    series,
    statedSpot,
    isInCoin,
    isUndiscounted = false,
    areVols,
  } = hasField(file.table.layout, 'pillar')
    ? { ...smilesByDelta(file, live, selection.symbol, options, findings), areVols: true }
    : quotesByStrike(file, live, contextOf(file, selection, quoteTime, options), options, findings);
  if (series.length === 0) throw noUsableQuotes(findings);
  warnOfUnreadable(file, findings);
  if (isInCoin && quoteTime !== undefined) warnOfCoinsClock(series, selection.venue, options, findings);
  warnOfMissingEnd(allSeries, file, findings);

  return {
    symbol: selection.symbol || null,
    asOf: quoteTime === undefined ? null : isoInstant(quoteTime, selection.venue),
    spot: options.spot ?? statedSpot?.value ?? null,
    statedSpot,
    rateUnit: rateUnitOf(file),
    otherCount,
    quotedIn: areVols ? 'vol' : 'price',
    isUndiscounted,
    exercise:
      statedStyle(series, selection.terms) ?? ((selection.venue.alwaysOpen ?? isInCoin) ? 'european' : undefined),
    terms: selection.terms,
    expiries: series.map((one) => {
      const { id, expiry, settlement, tau, quotes, forward, spot, rate, discount } = one;
      return { id, expiry, settlement, tau, quotes, stated: { forward, spot, rate, discount, yield: one.yield } };
    }),
    ...lossesOf(file, series, findings),
    ...findings,
  };
}

function quotesByStrike<T extends Series & Expiry>(
  file: ChainFile,
  live: readonly T[],
  context: QuoteContext,
  options: Options,
  findings: Findings,
): InUnits<T & StatedSeries> & { areVols: boolean } {
  const { areVols, series: values } = valuesOf(file, live, context, options, findings);
  const quoted = live
    .map((series, i) => ({ ...series, ...values[i]!, ...statedFor(series, file) }))
    .filter(({ quotes }) => quotes.length > 0)
    .sort((a, b) => a.tau - b.tau);
  if (quoted.length === 0) throw noUsableQuotes(findings);
  const stated = withDiscountsForRates(quoted, options, findings);
  return { ...inOneUnit(file, stated, areVols, options, findings), areVols };
}

function expiryOf({ day, settlement }: Series, tau: number): Expiry {
  const expiry = day === undefined ? null : isoDate(day);
  const id = expiry === null ? `${Number(tau.toPrecision(5))}y` : settlement === 'AM' ? `${expiry} AM` : expiry;
  return { id, expiry, settlement, tau };
}
