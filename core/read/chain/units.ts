/** Brings strikes, prices and the spot to one unit. */
import { minBy } from '../../collections.js';
import { type Findings, GIVEN } from '../../findings.js';
import { median } from '../../numerics/quantiles.js';
import type { Options } from '../../options.js';
import { withDeltaForwards } from '../delta/forwards.js';
import { STEEPEST } from '../table/evidence/judges.js';
import { hasField } from '../table/layout.js';
import { fromCoin } from './coin.js';
import { blockStartOf } from './dated-blocks.js';
import type { ChainFile } from './file.js';
import type { Listings } from './listings.js';
import { fromMoneyness, withImpliedReference } from './moneyness.js';
import { notedSpots, type Sourced } from './notes.js';
import { scaledValues } from './quotes.js';
import { holdsParity, mapQuotes, parityFall, type QuotedSeries, steepness, typicalStrike } from './shapes.js';
import type { Stated } from './stated.js';

/** A series with what the file states about its market. */
export interface StatedSeries extends QuotedSeries, Stated {
  readonly listings: Listings;
}

export interface InUnits<T> {
  readonly series: readonly T[];
  readonly statedSpot: Sourced<number> | undefined;
  /** The prices were shares of a coin. */
  readonly isInCoin?: boolean;
  readonly isUndiscounted?: boolean;
}

const STRIKE_SCALES = [1, 100, 1000];
const PRICE_SCALES = [10, 100, 1000];
const ROWS_SAMPLED = 15;

export function inOneUnit<T extends StatedSeries>(
  file: ChainFile,
  all: readonly T[],
  areVols: boolean,
  options: Options,
  findings: Findings,
): InUnits<T> {
  const isRelative = !hasField(file.table.layout, 'strike', 'contract');
  const { priceScale, quotedIn } = options;
  const given = priceScale && !areVols ? withPricesOver({ value: priceScale, source: GIVEN }, all, findings) : all;
  const struck = isRelative ? given : withScaledStrikes(given, areVols, options, findings);
  const isSettled = isRelative || areVols || priceScale !== undefined || quotedIn === 'coin';
  const scaled = isSettled ? struck : withPricesOver(priceScaleOf(struck), struck, findings);
  const stated = isRelative ? scaled : withImpliedReference(scaled, findings);
  const { series, statedSpot } = spotsOf(file, stated, isRelative, options, findings);
  const placed = (): readonly T[] => (areVols ? withDeltaForwards(series, options, findings) : series);
  const absolute = isRelative ? fromMoneyness(file, series, areVols, findings) : placed();
  const converted = areVols ? undefined : fromCoin(absolute, options, findings);
  return { series: absolute, ...converted, statedSpot, isInCoin: converted !== undefined };
}

/** Gives each series the spot that was given, or else the one that the file states. */
export function spotsOf<T extends StatedSeries>(
  file: ChainFile,
  all: readonly T[],
  isRelative: boolean,
  options: Options,
  findings: Findings,
): InUnits<T> {
  const statedSpot = spotOf(file, all, isRelative);
  const spot = options.spot === undefined ? statedSpot : { value: options.spot, source: GIVEN };
  if (spot)
    findings.inferences.push({ subject: 'Spot', value: String(spot.value), source: spot.source, option: 'spot' });
  return {
    series: all.map((series) => ({ ...series, spot: options.spot ?? (series.spot || (spot?.value ?? NaN)) })),
    statedSpot,
  };
}

function spotOf(file: ChainFile, all: readonly StatedSeries[], isRelative: boolean): Sourced<number> | undefined {
  const { table, sides } = file;
  const inRows = all.find(({ spot }) => spot > 0)?.spot;
  const header = sides[0]!.header('spot');
  if (inRows !== undefined)
    return { value: inRows, source: header ? `column "${header.text}"` : 'strikes and their moneyness' };
  // A title holds all sorts of numbers. Only one near the strikes can be the spot.
  const centre = typicalStrike(all);
  return notedSpots(table, blockStartOf(file, all[0]!.listings.rowAt(0))).find(
    ({ value }) => isRelative || (value > centre / 3 && value < centre * 3),
  );
}

function withScaledStrikes<T extends StatedSeries>(
  all: readonly T[],
  areVols: boolean,
  options: Options,
  findings: Findings,
): readonly T[] {
  const { value: scale, source } = options.strikeScale
    ? { value: options.strikeScale, source: GIVEN }
    : strikeScaleOf(all, areVols, options.spot);
  if (scale === 1) return all;
  findings.inferences.push({ subject: 'Strikes', value: `divided by ${scale}`, source, option: 'strikeScale' });
  findings.excluded.forEach(
    (exclusion, i) => (findings.excluded[i] = { ...exclusion, strike: exclusion.strike && exclusion.strike / scale }),
  );
  const divided = mapQuotes(all, (quote) => ({ ...quote, strike: quote.strike / scale }));
  return divided.map((series) => ({ ...series, listings: series.listings.over(scale) }));
}

/** The symbols know best. The spot comes next, unless no price could change so fast with strikes on its scale. */
function strikeScaleOf(all: readonly StatedSeries[], areVols: boolean, givenSpot: number | undefined): Sourced<number> {
  const nearest = (ratio: number): number => minBy(STRIKE_SCALES, (scale) => Math.abs(Math.log(ratio / scale)))!;
  const toListed = all
    .flatMap(({ listings }) => listings.sample(ROWS_SAMPLED))
    .map(({ strike, cells, row }) => strike / (cells.numbers.contract?.at(row) ?? NaN))
    .filter(Number.isFinite);
  if (toListed.length > 0) return { value: nearest(median(toListed)), source: 'the contract symbols' };

  const slope = areVols ? NaN : steepness(all);
  const level = median(all.map(({ forward, spot }) => forward || (givenSpot ?? spot)).filter(Boolean));
  const bySpot = nearest(typicalStrike(all) / level);
  if (level && !(slope * bySpot > STEEPEST)) return { value: bySpot, source: 'the spot' };
  const source = 'how prices change with the strike';
  const areSmall = all.every(({ quotes }) => quotes.all().every(({ mid }) => mid < 5));
  // Call less put falls by a discount factor for each unit of strike, and in coin by one over the forward.
  const fall = areVols ? NaN : parityFall(all);
  const byParity = STRIKE_SCALES.find((scale) => fall * scale > 0.6 && fall * scale < 1.15);
  if (byParity ?? (fall > 0 && areSmall)) return { value: byParity ?? 1, source };
  return { value: slope < 2e-3 && slope > (areSmall ? 2e-4 : 0) ? 1000 : 1, source };
}

function withPricesOver<T extends StatedSeries>(
  { value: scale, source }: Sourced<number>,
  all: readonly T[],
  { inferences }: Findings,
): readonly T[] {
  if (scale === 1) return all;
  inferences.push({ subject: 'Prices', value: `divided by ${scale}`, source, option: 'priceScale' });
  return mapQuotes(all, (quote) => scaledValues(quote, (price) => price / scale));
}

/** For prices in cents, or for a whole contract. Only parity measures the scale: one side alone fits several. */
function priceScaleOf(all: readonly StatedSeries[]): Sourced<number> {
  const scales = parityFall(all) > STEEPEST ? PRICE_SCALES : [];
  return { value: scales.find((scale) => holdsParity(all, () => 1 / scale)) ?? 1, source: 'put-call parity' };
}
