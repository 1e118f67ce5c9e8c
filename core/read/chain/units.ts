/** Brings strikes, prices and the spot to one unit. */
import { minBy } from '../../collections.js';
import { InputError } from '../../errors.js';
import { type Findings, GIVEN } from '../../findings.js';
import { median, quantile } from '../../numerics/statistics.js';
import type { Options } from '../../options.js';
import { hasField } from '../table/layout.js';
import type { ChainFile } from './file.js';
import { notedSpots, type Sourced } from './notes.js';
import type { Listing } from './series.js';
import { type QuotedSeries, steepness } from './shapes.js';
import { mapQuotes, scaledValues } from './values.js';

/** A series with what its rows state about the market. NaN stands for what they do not. */
export interface StatedSeries extends QuotedSeries {
  readonly listings: readonly Listing[];
  readonly forward: number;
  readonly spot: number;
}

export interface InUnits<T> {
  readonly series: readonly T[];
  readonly spot: number | undefined;
}

/** Ways in which vendors write moneyness, each solved for the spot or forward behind it. */
const MONEYNESS_FORMS: readonly ((strike: number, moneyness: number) => number)[] = [
  (strike, m) => strike / m,
  (strike, m) => strike * m,
  (strike, m) => (100 * strike) / m,
  (strike, m) => strike * Math.exp(-m),
  (strike, m) => strike * Math.exp(m),
  (strike, m) => strike / (1 + m),
];

export function inOneUnit<T extends StatedSeries>(
  file: ChainFile,
  all: readonly T[],
  areVols: boolean,
  options: Options,
  findings: Findings,
): InUnits<T> {
  const isRelative = !hasField(file.table.layout, 'strike', 'contract');
  const stated = isRelative ? all : withImpliedReference(all, findings);
  const spot = spotOf(file, stated, isRelative, options);
  if (spot)
    findings.inferences.push({ subject: 'Spot', value: String(spot.value), source: spot.source, option: 'spot' });
  const withSpot = stated.map((series) => ({ ...series, spot: options.spot ?? (series.spot || (spot?.value ?? NaN)) }));

  const absolute = isRelative
    ? fromMoneyness(file, withSpot, areVols, findings)
    : withScaledStrikes(withSpot, areVols, options, findings);
  return { series: areVols ? absolute : inCurrency(absolute, options, findings), spot: spot?.value };
}

function spotOf(
  { table, sides }: ChainFile,
  all: readonly StatedSeries[],
  isRelative: boolean,
  options: Options,
): Sourced<number> | undefined {
  if (options.spot !== undefined) return { value: options.spot, source: GIVEN };
  const inRows = all.find(({ spot }) => spot > 0)?.spot;
  const header = sides[0]!.header('spot');
  if (inRows !== undefined)
    return { value: inRows, source: header ? `column "${header.text}"` : 'strikes and their moneyness' };
  // A title holds all sorts of numbers. Only one near the strikes can be the spot.
  const centre = typicalStrike(all);
  return notedSpots(table).find(({ value }) => isRelative || (value > centre / 3 && value < centre * 3));
}

/** A moneyness beside the strike gives away the spot, or the forwards if it changes with the expiry. */
function withImpliedReference<T extends StatedSeries>(all: readonly T[], findings: Findings): readonly T[] {
  const { logMoneyness, moneyness = logMoneyness } = all[0]?.listings[0]?.cells.numbers ?? {};
  if (!moneyness || all.some(({ spot, forward }) => spot > 0 || forward > 0)) return all;
  for (const form of MONEYNESS_FORMS) {
    const implied = all.map(({ listings }) =>
      listings.map(({ strike, row }) => form(strike, moneyness.at(row))).filter(Number.isFinite),
    );
    const isConstant = (values: number[]): boolean =>
      Math.abs(quantile(values, 0.9) / quantile(values, 0.1) - 1) < 2e-3;
    if (!implied.every(isConstant) || implied.every((values) => values.length < 3)) continue;
    const references = implied.map((values) => Number(median(values).toPrecision(10)));
    if (references.every((value) => Math.abs(value / references[0]! - 1) < 1e-4)) {
      return all.map((series) => ({ ...series, spot: references[0]! }));
    }
    findings.inferences.push({
      subject: "File's forwards",
      value: 'one for each expiry',
      source: 'strikes and their moneyness',
    });
    return all.map((series, i) => ({ ...series, forward: references[i]! }));
  }
  return all;
}

function fromMoneyness<T extends StatedSeries>(
  { table }: ChainFile,
  all: readonly T[],
  areVols: boolean,
  findings: Findings,
): T[] {
  const written = all.flatMap(({ quotes }) => quotes.map(({ strike }) => strike));
  const hasNegatives = written.some((value) => value <= 0);
  const isPercent = quantile(written.map(Math.abs), 0.9) > 5;
  const isLog = hasField(table.layout, 'logMoneyness') || (hasNegatives && !table.layout.grid && !isPercent);
  const [value, toRatio]: [string, (m: number) => number] = isLog
    ? ['ln(K/F)', Math.exp]
    : hasNegatives
      ? ['K/F − 1', (m) => 1 + m]
      : ['K/F', (m) => m];
  findings.inferences.push({
    subject: 'Strikes',
    value: `${value}${isPercent ? ' in percent' : ''}`,
    source: 'the header and the values',
    option: 'columns',
  });

  const scaled = all.map((series) => {
    const reference = series.forward || series.spot;
    if (!reference && !areVols) {
      throw new InputError(
        'The file gives prices by moneyness, but no spot to turn moneyness into strikes. Give the spot.',
        { needs: ['spot'] },
      );
    }
    return { ...series, forward: reference || 1 };
  });
  return mapQuotes(scaled, (quote, { forward }) => ({
    ...quote,
    strike: forward * toRatio(isPercent ? quote.strike / 100 : quote.strike),
  }));
}

function withScaledStrikes<T extends StatedSeries>(
  all: readonly T[],
  areVols: boolean,
  options: Options,
  findings: Findings,
): readonly T[] {
  const { value: scale, source } = options.strikeScale
    ? { value: options.strikeScale, source: GIVEN }
    : strikeScaleOf(all, areVols);
  if (scale === 1) return all;
  findings.inferences.push({ subject: 'Strikes', value: `divided by ${scale}`, source, option: 'strikeScale' });
  findings.excluded.forEach(
    (exclusion, i) => (findings.excluded[i] = { ...exclusion, strike: exclusion.strike && exclusion.strike / scale }),
  );
  return mapQuotes(all, (quote) => ({ ...quote, strike: quote.strike / scale }));
}

function strikeScaleOf(all: readonly StatedSeries[], areVols: boolean): Sourced<number> {
  const nearest = (ratio: number): number => minBy([1, 100, 1000], (scale) => Math.abs(Math.log(ratio / scale)))!;
  const listing = all[0]?.listings[0];
  const listed = listing?.cells.numbers.contract?.at(listing.row);
  if (listing && listed) return { value: nearest(listing.strike / listed), source: 'the contract symbols' };
  const reference = median(all.map(({ forward, spot }) => forward || spot).filter(Boolean));
  if (reference) return { value: nearest(typicalStrike(all) / reference), source: 'the spot' };
  const isInCoin = all.every(({ quotes }) => quotes.every(({ mid }) => mid < 5)) && steepness(all) < 2e-4;
  const slope = areVols || isInCoin ? 1 : steepness(all) || 1;
  return { value: slope < 2e-3 ? 1000 : 1, source: 'how prices change with the strike' };
}

/** Crypto exchanges quote a share of the coin, which is an undiscounted price once multiplied by the forward. */
function inCurrency<T extends StatedSeries>(
  all: readonly T[],
  { quotedIn }: Options,
  findings: Findings,
): readonly T[] {
  const slope = steepness(all);
  const isInCoin = quotedIn
    ? quotedIn === 'coin'
    : slope < 0.02 && slope * typicalStrike(all) < 5 && slope * typicalStrike(all) > 0.1;
  if (!isInCoin) return all;
  const source = quotedIn ? GIVEN : 'how prices change with the strike';
  findings.inferences.push({ subject: 'Prices', value: 'in coin, times the forward', source, option: 'quotedIn' });
  const withForwards = all.map((series) => ({
    ...series,
    forward: series.forward || coinForward(series) || series.spot,
  }));
  if (withForwards.some(({ forward, quotes }) => !forward && quotes.length > 0)) {
    throw new InputError('Prices are in coin, but the file does not give the price of the coin. Give the spot.', {
      needs: ['spot'],
    });
  }
  // A row's own underlying price is that of its moment. It is trusted unless it is plainly the index.
  return mapQuotes(withForwards, (quote, { forward }) => {
    const { reference = forward } = quote;
    const unit = Math.abs(reference / forward - 1) < 0.003 ? reference : forward;
    return scaledValues(quote, (price) => price * unit);
  });
}

/** In coin, parity reads `call − put = 1 − K/F`. */
function coinForward({ quotes }: QuotedSeries): number {
  const pairs = quotes
    .slice(1)
    .flatMap((put, i) =>
      put.strike === quotes[i]!.strike ? [{ strike: put.strike, gap: quotes[i]!.mid - put.mid }] : [],
    );
  const nearest = pairs.sort((a, b) => Math.abs(a.gap) - Math.abs(b.gap)).slice(0, 5);
  return median(nearest.map(({ strike, gap }) => strike / (1 - gap)));
}

function typicalStrike(all: readonly QuotedSeries[]): number {
  return median(all.flatMap(({ quotes }) => quotes[quotes.length >> 1]?.strike ?? []));
}
