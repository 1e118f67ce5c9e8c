/** Signs that a file's quote date or its times to expiry were misread. */
import { shareOf } from '../../collections.js';
import { median } from '../../numerics/quantiles.js';
import { parseDateOption } from '../../options.js';
import { significant } from '../../text.js';
import { DAY, DAYS_PER_YEAR, isoDate } from '../../time/calendar.js';
import { thinned } from '../parity.js';
import { extraDays, vendorsOverOwn, vendorsOverOwnAround } from '../vendor-clock.js';
import { type Case, type Failure, type ReadCase, SMILES_SAMPLED } from './failure.js';

/** What a time in the wrong unit makes of a vol, and the unit that it then is in. */
const MISTAKES = [
  { ratio: Math.sqrt(252 / 365), unit: 'trading days' },
  { ratio: Math.sqrt(12), unit: 'months' },
  { ratio: Math.sqrt(52), unit: 'weeks' },
  { ratio: Math.sqrt(365), unit: 'days' },
] as const;
/** Vendors' vols are off in many ways, but in no other by the same share at every expiry. */
const CLOSE = 0.025;
const FEWEST_EXPIRIES = 3;
/** A date with no time may be a day out. Beyond that, the share of the days by which quotes may disagree. */
const [FEWEST_DAYS, STRAY] = [1.5, 0.5];
/** Within so many years, no carry moves a level by this share. */
const [NEAR, LEAP] = [10 / 365, 0.01];

export function otherTimeUnit({ chain, smiles, options }: Case): Failure | undefined {
  if (options.maturityUnit ?? chain.expiries.some(({ expiry }) => expiry !== null)) return undefined;
  const ratios = thinned(smiles, SMILES_SAMPLED)
    .map((smile) => vendorsOverOwn(chain, smile))
    .filter(Number.isFinite);
  const mistake = MISTAKES.find(({ ratio }) => ratios.every((one) => Math.abs(one / ratio - 1) < CLOSE));
  if (!mistake || ratios.length < FEWEST_EXPIRIES) return undefined;
  return {
    symptom: `At every expiry the file's own vols are ${significant(median(ratios), 3)} times those of its prices.`,
    cause: `The times to expiry seem to be in ${mistake.unit}. Give their unit.`,
    needs: ['maturityUnit'],
  };
}

/** One expiry will do here, since the maturities leave just one other reading. Vols on both sides of the money must agree. */
export function otherDayCount({ chain, smiles }: Case): Failure | undefined {
  const { unit, factor, date } = chain.otherCount ?? {};
  if (!unit || !factor || chain.quotedIn === 'vol') return undefined;
  const ratios = thinned(smiles, SMILES_SAMPLED).flatMap((smile) => vendorsOverOwnAround(chain, smile));
  if (ratios.length === 0 || !ratios.every((ratio) => Math.abs(ratio * Math.sqrt(factor) - 1) < 2 * CLOSE))
    return undefined;
  const symptom = `The file's own vols are ${significant(median(ratios), 3)} times those of its prices.`;
  const cause = `The times to expiry seem to be in ${unit}.`;
  if (date) return { symptom, cause: `${cause} Give the quote date, which is then about ${date}.`, needs: ['asOf'] };
  return factor > 1
    ? { symptom, cause: `${cause} Give their unit.`, needs: ['maturityUnit'] }
    : { symptom, cause: `${cause} Divide the days by 365 instead.` };
}

/**
 * An exchange that never shuts computes its vols to the minute, so one expiry will do to show a wrong date. Such a date
 * is often that on which the contracts were listed.
 */
export function otherQuoteDate({ chain, smiles, options }: Case): Failure | undefined {
  const { asOf, terms, quotedIn } = chain;
  if (asOf === null || options.asOf !== undefined || terms.kind !== 'coin' || quotedIn === 'vol') return undefined;
  const first = smiles.slice(0, SMILES_SAMPLED);
  const shifts = first.flatMap((smile) => vendorsOverOwnAround(chain, smile).map((ratio) => extraDays(smile, ratio)));
  const days = median(shifts);
  const isTelling = Math.abs(days) > Math.max(FEWEST_DAYS, 4 * CLOSE * DAYS_PER_YEAR * first[0]!.tau);
  if (!isTelling || shareOf(shifts, (shift) => Math.abs(shift / days - 1) < STRAY) < 0.8) return undefined;
  const { day, time = 0 } = parseDateOption(asOf)!;
  return {
    symptom: `The file's own vols point to a quote date of about ${isoDate(day + time - days * DAY)}, not ${isoDate(day)}.`,
    cause: 'The date in the file may be of something else, such as the listing. Give the quote date.',
    needs: ['asOf'],
  };
}

/** With no dates, a file of many days passes for one with many expiries, but for its spot. */
export function mixedDays({ chain: { expiries, terms } }: ReadCase): Failure | undefined {
  if (terms.kind === 'future' || expiries.some(({ expiry }) => expiry !== null)) return undefined;
  const leaps = expiries.slice(1).flatMap(({ tau, stated: { spot } }, i) => {
    const earlier = expiries[i]!;
    const isLeap = tau - earlier.tau < NEAR && Math.abs(Math.log(spot / earlier.stated.spot)) > LEAP;
    return isLeap ? `from ${significant(earlier.stated.spot)} to ${significant(spot)}` : [];
  });
  if (leaps.length < Math.max(2, expiries.length / 10)) return undefined;
  return {
    symptom: `The spot leaps between maturities that are days apart, as ${leaps[0]!}.`,
    cause: 'The file may mix quote dates: name the column that tells them apart, or split the file.',
    needs: ['columns'],
  };
}
