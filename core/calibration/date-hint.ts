/**
 * A price gives `σ²τ`, so beside the vendor's `σ` it gives the time to expiry, and a quote date that the file lacks.
 * Vendors differ in their clocks and rates, so the date is offered with the question, and never taken.
 */
import { InputError } from '../errors.js';
import { marketOf } from '../market/market.js';
import { extraDays, vendorsOverOwnAround } from '../market/vendor-clock.js';
import { median } from '../numerics/quantiles.js';
import type { Options } from '../options.js';
import { NoQuoteDate } from '../read/chain/timing.js';
import { unlessUnclear } from '../read/chain/witnesses.js';
import type { Reading } from '../read/reading.js';
import { DAY, DAYS_PER_YEAR, isoDate } from '../time/calendar.js';

/** Any date before the expiries will do to find the variances. */
const TRIAL_DAYS = 28;
const EXPIRIES_HEARD = 3;
/** The share of the days by which an expiry's calls and puts may differ from their middle, beyond a day. */
const STRAY = 0.3;

export function datedChainOf(reading: Reading, options: Options): ReturnType<Reading['chain']> {
  try {
    return reading.chain(options);
  } catch (error) {
    const expiry = error instanceof NoQuoteDate ? error.firstExpiry : undefined;
    const date = expiry && unlessUnclear(() => dateByVendor(reading, expiry, options));
    if (!date) throw error;
    const { message, needs } = error as NoQuoteDate;
    throw new InputError(`${message} The file's own vols point to about ${date}.`, { needs });
  }
}

function dateByVendor(reading: Reading, firstExpiry: number, options: Options): string | undefined {
  const trialDay = firstExpiry - TRIAL_DAYS * DAY;
  const trial = { ...options, asOf: isoDate(trialDay), force: true };
  const { chain } = reading.chain(trial);
  if (chain.quotedIn === 'vol') return undefined;
  const leads = marketOf(chain, trial)
    .smiles.slice(0, EXPIRIES_HEARD)
    .flatMap((smile) => {
      const extras = vendorsOverOwnAround(chain, smile).map((ratio) => extraDays(smile, ratio));
      const middle = (extras[0]! + extras[2]!) / 2;
      const days = DAYS_PER_YEAR * smile.tau + middle;
      return extras.every((one) => Math.abs(one - middle) < 1 + STRAY * days) ? middle : [];
    });
  const day = trialDay - Math.round(median(leads)) * DAY;
  return day <= firstExpiry ? isoDate(day) : undefined;
}
