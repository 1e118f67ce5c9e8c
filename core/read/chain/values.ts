/** Chooses the columns that the values come from, and settles whether they are prices or vols. */
import { InputError } from '../../errors.js';
import { type Exclusion, type Findings, GIVEN } from '../../findings.js';
import { median } from '../../numerics/quantiles.js';
import type { Options } from '../../options.js';
import { quoted } from '../../text.js';
import { hasField } from '../table/layout.js';
import type { Field } from '../vendors/fields.js';
import { LARGEST_DECIMAL_VOL } from './context.js';
import type { ChainFile } from './file.js';
import type { Listings } from './listings.js';
import { isUntyped, typeByShape, withTypes } from './option-types.js';
import { type Basis, PRICE_BASES, type QuoteContext, QuoteCursor, quotesOf, VOL_BASIS } from './quote-reader.js';
import type { Quote } from './quotes.js';
import { isFlat, lookLikePrices, lookLikeVols, mapQuotes, type QuotedSeries } from './shapes.js';

export interface Values {
  readonly areVols: boolean;
  /** One for each series. */
  readonly series: readonly QuotedSeries[];
}

interface Reading {
  readonly basis: Basis;
  readonly series: readonly QuotedSeries[];
  readonly excluded: readonly Exclusion[];
  readonly count: number;
}

type ListedSeries = readonly { readonly id: string; readonly tau: number; readonly listings: Listings }[];

/** A lesser kind of price is preferred only if it has this many times the quotes, as when a closed market shows no bids. */
const FALLBACK_RATIO = 10;

export function valuesOf(
  file: ChainFile,
  listed: ListedSeries,
  context: QuoteContext,
  options: Options,
  findings: Findings,
): Values {
  const { layout } = file.table;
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

  const areVols = prices !== undefined && (options.quotedIn ? options.quotedIn === 'vol' : lookLikeVols(prices.series));
  const yieldsToVols = hasVols && prices && (prices.count === 0 ? flat : !areVols && !standAlone(file, prices));
  const { basis, series, excluded } = prices && !yieldsToVols ? prices : readingOf(file, listed, VOL_BASIS, context);
  for (const exclusion of excluded) findings.excluded.push(exclusion);
  if (basis === VOL_BASIS) return volColumnValues(file, series, prices !== undefined, options, findings);

  const reason = areVols
    ? 'they hardly vary with strike and maturity'
    : basis.mid
      ? 'the file has no usable bid and ask'
      : 'the headers';
  const value = `${basis.label}${areVols ? ', which are vols' : ''}`;
  inferences.push({ subject: 'Values', value, source: options.quotedIn ? GIVEN : reason, option: 'quotedIn' });
  if (basis.isTrade) {
    warnings.push(
      `The file has no usable bid and ask, so ${basis.label} were fitted. They date from different moments, which adds noise.`,
    );
  }
  return { areVols, series: areVols ? inDecimals(series, options, findings) : withTypes(series, findings) };
}

/**
 * Prices of no stated type yield to vols. But a vendor's vols rest on its own forward, so where the file does not give
 * that, a market's bids and asks that plainly run one way are the better witness.
 */
function standAlone({ table }: ChainFile, { basis, series, excluded, count }: Reading): boolean {
  if (!isUntyped(series)) return true;
  const listsEachOnce = excluded.filter(({ reason }) => reason === 'duplicate').length < count / 10;
  return !basis.mid && !hasField(table.layout, 'forward') && listsEachOnce && typeByShape(series) !== undefined;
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

/** The cells of a grid, and now and then a column that is headed as vols, may turn out to be prices. */
function volColumnValues(
  { table }: ChainFile,
  series: readonly QuotedSeries[],
  hasPrices: boolean,
  options: Options,
  findings: Findings,
): Values {
  const isGrid = table.layout.grid !== undefined;
  const given = isGrid || options.quotedIn === 'vol' ? options.quotedIn : undefined;
  const arePrices = given ? given !== 'vol' : !hasPrices && lookLikePrices(series, isGrid);
  const reason = arePrices
    ? 'they run one way with the strike, and grow with maturity'
    : `the file has no prices${hasPrices ? ' that are marked call or put' : ''}`;
  findings.inferences.push({
    subject: 'Values',
    value: arePrices ? 'prices' : VOL_BASIS.label,
    source: given ? GIVEN : reason,
    option: isGrid || arePrices ? 'quotedIn' : 'columns',
  });
  if (!arePrices) return { areVols: true, series: inDecimals(series, options, findings) };
  if (!isGrid)
    findings.warnings.push('The column of vols holds numbers that behave as prices do, and was read as prices.');
  return { areVols: false, series: withTypes(series, findings) };
}

export function scaledValues(quote: Quote, scale: (value: number) => number): Quote {
  return { ...quote, bid: scale(quote.bid), ask: scale(quote.ask), mid: scale(quote.mid) };
}

function inDecimals(all: readonly QuotedSeries[], { volUnit }: Options, findings: Findings): readonly QuotedSeries[] {
  const typical = median(all.flatMap(({ quotes }) => quotes.all().map(({ mid }) => mid)));
  const value = volUnit ?? (typical > LARGEST_DECIMAL_VOL ? 'percent' : 'decimal');
  findings.inferences.push({
    subject: 'Vol unit',
    value,
    source: volUnit ? GIVEN : 'the size of the vols',
    option: 'volUnit',
  });
  return value === 'percent' ? mapQuotes(all, (quote) => scaledValues(quote, (vol) => vol / 100)) : all;
}
