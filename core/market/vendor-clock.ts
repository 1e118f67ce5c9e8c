/** A vendor's vols are a witness to the time to expiry that it used. */
import { indicesBelow, minBy, shareOf } from '../collections.js';
import type { Findings } from '../findings.js';
import { median } from '../numerics/quantiles.js';
import type { Chain } from '../read/chain/chain.js';
import { significant } from '../text.js';
import { DAYS_PER_YEAR } from '../time/calendar.js';
import { thinned } from './parity.js';
import type { Smile } from './smile.js';

/** Vendors count weekends and the last day in many ways, which explains fewer days than this. */
const TELLING_DAYS = 4;
const [FEWEST_EXPIRIES, MOST_EXPIRIES] = [3, 5];
/** In years. A later expiry's vol hardly feels a few days. */
const LONGEST = 0.4;
/** How far the expiries may disagree, as a share of the days. */
const STRAY = 0.3;
/** Over a week or more, no way of counting days puts two vols this many times apart. */
const [SHORTEST, APART] = [7 / DAYS_PER_YEAR, 1.25];

/** The vol on a quote's own row, over that of its price. The quote is the one nearest to `near`, a log-moneyness. */
export function vendorsOverOwn({ expiries }: Chain, { id, points }: Smile, near = 0): number {
  const { line, type, vol } = minBy(points, ({ d }) => Math.abs(d - near))!;
  const { quotes } = expiries.find((expiry) => expiry.id === id)!;
  const at = indicesBelow(quotes.length).find((i) => quotes.lineAt(i) === line && quotes.typeAt(i) === type);
  return at === undefined ? NaN : (quotes.at(at).vendorVol ?? NaN) / vol;
}

/** The same at the money and half a standard deviation to either side, so that it is of both calls and puts. */
export function vendorsOverOwnAround(chain: Chain, smile: Smile): number[] {
  return [-0.5, 0, 0.5].map((side) => vendorsOverOwn(chain, smile, side * smile.atmVol * Math.sqrt(smile.tau)));
}

/** How many more days to the expiry the vendor counted, if its vol is this multiple of the price's. */
export function extraDays({ tau }: Smile, ratio: number): number {
  return DAYS_PER_YEAR * tau * (ratio ** -2 - 1);
}

export function weighVendorVols(chain: Chain, smiles: readonly Smile[], { warnings }: Findings): void {
  const warning = chain.quotedIn === 'vol' ? undefined : (otherDate(chain, smiles) ?? otherLevel(chain, smiles));
  if (warning) warnings.push(warning);
}

/** A wrong quote date puts every expiry off by the same days. Any other fault of the vols grows with the expiry. */
function otherDate(chain: Chain, smiles: readonly Smile[]): string | undefined {
  if (chain.asOf === null) return undefined;
  const short = smiles.filter(({ tau, expiry }) => expiry !== null && tau < LONGEST);
  const heard = thinned(short, MOST_EXPIRIES)
    .map((smile) => ({ tau: smile.tau, days: extraDays(smile, vendorsOverOwn(chain, smile)) }))
    .filter(({ days }) => Number.isFinite(days));
  if (heard.length < FEWEST_EXPIRIES || heard.at(-1)!.tau < 2 * heard[0]!.tau) return undefined;
  const days = median(heard.map((one) => one.days));
  if (Math.abs(days) < TELLING_DAYS || heard.some((one) => Math.abs(one.days / days - 1) > STRAY)) return undefined;
  return (
    `The file's own vols point to a quote date about ${Math.round(Math.abs(days))} days ${days > 0 ? 'before' : 'after'} ` +
    `${chain.asOf.slice(0, 10)}, which was used. If they are right, give that date.`
  );
}

/** A vendor's other forward moves the vols of calls and of puts opposite ways. Only another time or unit moves all alike. */
function otherLevel(chain: Chain, smiles: readonly Smile[]): string | undefined {
  const lasting = smiles.filter(({ tau }) => tau > SHORTEST);
  const ratios = thinned(lasting, MOST_EXPIRIES)
    .flatMap((smile) => vendorsOverOwnAround(chain, smile))
    .filter(Number.isFinite);
  const ratio = median(ratios);
  const isApart = (one: number): boolean => (ratio > 1 ? one : 1 / one) > APART;
  if (!(shareOf(ratios, isApart) > 0.8)) return undefined;
  return (
    `Near the money the file's own vols are about ${significant(ratio, 2)} times those of its prices, which were fitted. ` +
    'Check the quote date and the times to expiry. If those are right, the vols may be stale or of another kind.'
  );
}
