/** Chooses the columns that the values come from, and settles whether they are prices or vols. */
import { InputError } from '../../errors.js';
import { type Exclusion, type Findings, GIVEN } from '../../findings.js';
import type { Options } from '../../options.js';
import { quoted } from '../../text.js';
import { hasField } from '../table/layout.js';
import type { Field } from '../vendors/fields.js';
import type { ChainFile } from './file.js';
import type { Listings } from './listings.js';
import { isListedOnce, isUntyped, typeByShape, withTypes } from './option-types.js';
import { type Basis, PRICE_BASES, type QuoteContext, QuoteCursor, quotesOf, VOL_BASIS } from './quote-reader.js';
import { isFlat, matchTheirVols, type QuotedSeries, typicalValue } from './shapes.js';
import { typedByNumbers } from './unmarked.js';
import { inDecimals, type Values, volValues, warnOfOtherVols } from './vol-column.js';
import { lookLikeVols } from './vols-or-prices.js';

interface Reading {
  readonly basis: Basis;
  readonly series: readonly QuotedSeries[];
  readonly excluded: readonly Exclusion[];
  readonly count: number;
}

type ListedSeries = readonly { readonly id: string; readonly tau: number; readonly listings: Listings }[];

/** A lesser kind of price is preferred only if it has this many times the quotes, as when a closed market shows no bids. */
const FALLBACK_RATIO = 10;
/** No coin's vol is as low. Near the money its prices are, and vary as little as vols do. */
const CALMEST_COIN = 0.2;

export function valuesOf(
  file: ChainFile,
  written: ListedSeries,
  context: QuoteContext,
  options: Options,
  findings: Findings,
): Values {
  const { layout } = file.table;
  const best = PRICE_BASES.find(({ mid, bid }) => hasField(layout, mid ?? bid!));
  const listed = best ? typedByNumbers(written, new QuoteCursor(file.sides, best, context), findings) : written;
  const { inferences, warnings } = findings;
  const { prices, flat } = bestPrices(file, listed, context, options);
  const hasVols = hasField(layout, 'vol', 'bidVol');
  if (flat && !prices?.count && !hasVols) {
    throw new InputError(
      `Column ${quoted(file.sides[0]!.header(flat)?.text ?? '')} holds the same number at every strike, so it is no price, ` +
        'and the file has no other quotes. Download the chain during trading hours, or name the column of prices.',
      { needs: ['columns'] },
    );
  }

  const lone = !prices?.count && !hasVols ? loneEnd(file) : undefined;
  if (lone) {
    throw new InputError(
      `Column ${quoted(file.sides[0]!.header(lone)?.text ?? '')} holds ${lone}s, but no column with ${lone === 'bid' ? 'asks' : 'bids'} was found. ` +
        'Name that column, or name this one as the mid to fit it as it is.',
      { needs: ['columns'] },
    );
  }

  const couldBeVols = ({ series }: Reading): boolean =>
    lookLikeVols(series) && !(context.venue.alwaysOpen && typicalValue(series) < CALMEST_COIN);
  const areVols = prices !== undefined && (options.quotedIn ? options.quotedIn === 'vol' : couldBeVols(prices));
  const vols = (): Reading => readingOf(file, listed, VOL_BASIS, context);
  const yieldsToVols = hasVols && prices && (prices.count === 0 ? flat : !areVols && !standAlone(file, prices, vols));
  const taken = ({ series, excluded }: Reading): readonly QuotedSeries[] => {
    for (const exclusion of excluded) findings.excluded.push(exclusion);
    return series;
  };
  if (!prices || yieldsToVols) {
    const read = (basis: Basis): readonly QuotedSeries[] => taken(readingOf(file, listed, basis, context));
    return volValues(file, read, prices !== undefined, options, findings);
  }
  const [{ basis }, series] = [prices, taken(prices)];

  const reason = areVols
    ? 'they hardly vary with strike and maturity'
    : basis.mid
      ? 'the file has no usable bid and ask'
      : 'the headers';
  const value = `${basis.label}${areVols ? ', which are vols' : ''}`;
  inferences.push({ subject: 'Values', value, source: options.quotedIn ? GIVEN : reason, option: 'quotedIn' });
  if (areVols) warnOfOtherVols(file.sides[0]!.header(basis.mid ?? 'bid')?.text ?? '', findings);
  if (basis.isTrade) {
    warnings.push(
      `The file has no usable bid and ask, so ${basis.label} were fitted. They date from different moments, which adds noise.` +
        (basis.mid === 'last' ? ' After a move in the underlying, forwards can be off by 1% or more.' : ''),
    );
  }
  return { areVols, series: areVols ? inDecimals(series, options, findings) : withTypes(series, findings) };
}

/**
 * Prices of no stated type yield to vols, unless they plainly run one way and the vols are the worse witness: one number
 * for all strikes, as a historical vol is, or with no forward to go with them, which bids and asks can give. With
 * not even a spot, the prices that the vols were computed from will do.
 */
function standAlone({ table }: ChainFile, { series, excluded }: Reading, vols: () => Reading): boolean {
  if (!isUntyped(series)) return true;
  const type = isListedOnce(series, excluded) && typeByShape(series);
  if (!type) return false;
  const isPlaced = hasField(table.layout, 'spot', 'moneyness', 'logMoneyness');
  // Where the bids are all missing, the market was shut, and its vols come from nothing.
  const hasBids = hasField(table.layout, 'bid');
  const areBetter = !hasField(table.layout, 'forward') && (hasBids || (!isPlaced && matchTheirVols(series, type)));
  return areBetter || isFlat(vols().series);
}

/** The bid or the ask, if the file has only that. */
function loneEnd({ table: { layout } }: ChainFile): Field | undefined {
  const ends = (['bid', 'ask'] as const).filter((field) => hasField(layout, field));
  return ends.length === 1 ? ends[0] : undefined;
}

function readingOf({ sides }: ChainFile, listed: ListedSeries, basis: Basis, context: QuoteContext): Reading {
  const cursor = new QuoteCursor(sides, basis, context);
  const excluded: Exclusion[] = [];
  const series = listed.map((one) => ({ tau: one.tau, quotes: quotesOf(one, cursor, excluded) }));
  return { basis, series, excluded, count: series.reduce((total, { quotes }) => total + quotes.length, 0) };
}

/** `flat` is a column that was passed over for holding one number throughout. */
function bestPrices(
  file: ChainFile,
  listed: ListedSeries,
  context: QuoteContext,
  { quotedIn }: Options,
): { prices: Reading | undefined; flat: Field | undefined } {
  const isFilled = (field: Field): boolean =>
    hasField(file.table.layout, field) &&
    listed.some(({ listings }) =>
      listings.all().some(({ cells, row }) => !Number.isNaN(cells.numbers[field]?.at(row) ?? NaN)),
    );
  const listings = listed.reduce((total, series) => total + series.listings.length, 0);
  let prices: Reading | undefined;
  let flat: Field | undefined;
  for (const basis of PRICE_BASES) {
    if (prices && prices.count * FALLBACK_RATIO >= listings) break;
    if (!isFilled(basis.mid ?? basis.bid!)) continue;
    const next = readingOf(file, listed, basis, context);
    if (basis.mid && quotedIn !== 'vol' && isFlat(next.series)) flat = basis.mid;
    else if (!prices || next.count > prices.count * FALLBACK_RATIO) prices = next;
  }
  return { prices, flat };
}
