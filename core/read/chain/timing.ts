/** When the quotes were taken, and how long each series has to run. */
import { InputError } from '../../errors.js';
import type { Findings } from '../../findings.js';
import type { Options } from '../../options.js';
import { DAY, isoClock, yearsBetween } from '../../time/calendar.js';
import { type OtherCount, otherCountOf, outOfStep } from './day-counts.js';
import type { ChainFile } from './file.js';
import { type Counted, countedBack, maturitiesOf } from './maturities.js';
import { LONGEST_BREAK, weighQuoteTime } from './quote-time.js';
import type { Selection } from './selection.js';
import type { Series } from './series.js';
import { namedTime, tradeTime, unlessUnclear, type Witness } from './witnesses.js';

export interface Timing {
  /** On the venue's clock. */
  readonly quoteTime: number | undefined;
  /** Years to settlement, for each series. */
  readonly taus: readonly number[];
  readonly otherCount: OtherCount | undefined;
}

export class NoQuoteDate extends InputError {
  constructor(readonly firstExpiry: number | undefined) {
    super('No quote date was found in the columns, titles or name of the file. Give the date of the quotes.', {
      needs: ['asOf'],
    });
  }
}

export function timingOf(
  file: ChainFile,
  selection: Selection,
  series: readonly Series[],
  options: Options,
  findings: Findings,
): Timing {
  const { venue } = selection;
  const dated = series.filter(({ day }) => day !== undefined);
  const own = maturitiesOf(file, series, options);
  const counted = own && notAfterName(countedBack(file, series, own, venue), selection, options);
  const found = weighQuoteTime(file, selection, { series, counted }, options, findings);
  if (!found && (!own || (dated.length > 0 && own.unit === 'days'))) throw new NoQuoteDate(dated[0]?.day);

  const usesOwn = !found || (found === counted && (!counted.isWholeDays || counted.isFromOddDates));
  if (own && (usesOwn || found === counted || dated.length < series.length)) {
    findings.inferences.push(own.inference);
    if (own.warning) findings.warnings.push(own.warning);
  }
  if (!usesOwn && dated.length > 0) {
    const clocksOf = (settlement: string): string =>
      [...new Set(dated.filter((one) => one.settlement === settlement).map(({ time }) => isoClock(time)))].join(' or ');
    const [late, early] = [clocksOf('PM'), clocksOf('AM')];
    const value = `ACT/365 to ${late || early} ${venue.clock}${late && early && `, or ${early} if AM-settled`}`;
    findings.inferences.push({ subject: 'Time to expiry', value, source: 'expiry dates and roots', option: 'venue' });
  }
  const taus = series.map(({ day, time }, i) =>
    usesOwn || day === undefined ? (own?.years[i] ?? NaN) : yearsBetween(found.value, time),
  );
  const restsOnOwn =
    dated.length === 0 || !found || (found === counted && !isBorneOut(found, file, selection, options));
  const otherCount = own && restsOnOwn && !options.maturityUnit ? otherCountOf(own, series, venue) : undefined;
  const doubt = otherCount?.warning ?? (own && usesOwn && !own.warning ? outOfStep(own, series) : undefined);
  if (doubt) findings.warnings.push(doubt);
  return { quoteTime: found?.value, taus, otherCount };
}

function isBorneOut({ value }: Witness, file: ChainFile, selection: Selection, options: Options): boolean {
  const others = [namedTime(selection, options), unlessUnclear(() => tradeTime(file, selection, true))];
  return others.some((other) => other && Math.abs(other.value - value) < 2 * DAY);
}

/** Years give the date only roughly. No file is named before its quotes, so a date in its name that is a little earlier is better. */
function notAfterName(counted: Counted | undefined, selection: Selection, options: Options): Counted | undefined {
  const named = counted && !counted.isWholeDays && !selection.isOneOfMany ? namedTime(selection, options) : undefined;
  if (!counted || !named) return counted;
  const lead = counted.stamp.day - named.stamp.day;
  return lead > 0 && lead <= LONGEST_BREAK ? { ...counted, ...named } : counted;
}
