/** The interest rate and yield that the user or the file states, weighed against what the quotes show. */
import { minBy } from '../collections.js';
import { type Findings, GIVEN, type Inference } from '../findings.js';
import { interpolate } from '../numerics/intervals.js';
import { median } from '../numerics/quantiles.js';
import type { Options } from '../options.js';
import type { Chain, ExpiryQuotes } from '../read/chain/chain.js';
import { percent } from '../text.js';
import type { Estimate } from './belief.js';
import { usualCarryOf } from './usual-carry.js';

export interface Rates {
  /** Continuously compounded, one for each expiry. */
  readonly values: readonly number[];
  readonly source: string;
  /** What the file's rate and yield columns were divided by, and how that was settled. */
  readonly unit: Unit;
  /** Where the quotes disagree with the user or the file. */
  readonly warning?: string | undefined;
}

interface Unit {
  readonly value: 'decimal' | 'percent';
  readonly source: string;
}

/** What the quotes alone say. */
export interface RateEvidence extends Estimate {
  /** As the subject of a sentence. */
  readonly witness: string;
}

export const NO_RATE = 'nothing in the file determines it, so zero was assumed';
export const BY_GROWTH = 'the growth of the forwards, as if there were no yield';
export const UNDISCOUNTED = 'prices in coin are undiscounted';
const FROM_FILE = 'the file';

/** Funding spreads and the term structure put honest rates this far apart. */
const LEEWAY = 0.015;
/** With nothing else to go by, a rate written as more than this is in percent: anywhere, and where rates are low. */
const [LARGEST_DECIMAL, LARGEST_LOW_DECIMAL] = [0.2, 0.09];
const SMALLEST_DECIMAL = 0.002;
/** As a chi-square. */
const TELLING = 9;

const scaleOf = ({ value }: Unit): number => (value === 'percent' ? 0.01 : 1);
const disagrees = (rate: number, { value, error }: Estimate): boolean => Math.abs(rate - value) > LEEWAY + 3 * error;

/**
 * The user's rate wins. The file's stands unless the quotes contradict it, or `own` is preferred to it.
 * `own` is the best that the quotes give, or undefined if they give none.
 */
export function weighRates(
  chain: Chain,
  options: Options,
  evidence: RateEvidence | undefined,
  own: (Pick<Rates, 'values' | 'source'> & { readonly isPreferred?: boolean }) | undefined,
): Rates {
  const { expiries } = chain;
  const unit = unitOf(chain, options, evidence);
  const stated = chain.isUndiscounted ? expiries.map(() => 0) : statedCurve(expiries, scaleOf(unit));
  const typical = median(stated ?? []);
  if (options.rate !== undefined) {
    const { rate } = options;
    const other =
      evidence ??
      (stated && !chain.isUndiscounted ? { value: typical, error: 0, witness: "the file's own rate" } : undefined);
    const warning = other && disagrees(rate, other) ? againstGiven(rate, other) : undefined;
    return { values: expiries.map(() => rate), source: GIVEN, unit, warning };
  }

  const isContradicted = stated && evidence && disagrees(typical, evidence);
  if (stated && !(own && (own.isPreferred || isContradicted))) {
    const warning = mixedUnits(chain, unit, options) ?? mayBeDiscount(chain, unit, evidence);
    return { values: stated, source: chain.isUndiscounted ? UNDISCOUNTED : FROM_FILE, unit, warning };
  }
  const claim = chain.isUndiscounted ? 'Prices in coin usually have' : 'The file states';
  const warning = isContradicted
    ? `${claim} a rate of ${percent(typical, 2)}, but ${evidence.witness} gives ${percent(evidence.value, 2)}, ` +
      'which was taken. Give the rate to overrule it.'
    : undefined;
  const { values, source } = own ?? assumedRates(chain, evidence);
  return { values, source, unit, warning };
}

/** The user's rate, or else the file's, the usual one or zero. */
export function ratesWithoutQuotes(chain: Chain, options: Options): Rates {
  return weighRates(chain, options, undefined, undefined);
}

function assumedRates(chain: Chain, evidence: Estimate | undefined): Pick<Rates, 'values' | 'source'> {
  const usual = usualCarryOf(chain);
  const stands = usual !== undefined && !(evidence && disagrees(usual.rate.value, evidence));
  return {
    values: chain.expiries.map(() => (stands ? usual.rate.value : 0)),
    source: stands ? usual.source : NO_RATE,
  };
}

function againstGiven(rate: number, other: RateEvidence): string {
  const advice = disagrees(rate / 100, other)
    ? ''
    : ` If you meant percent, give ${Number((rate / 100).toPrecision(6))}.`;
  return `The rate that you gave, ${percent(rate, 2)}, was used, but ${other.witness} gives ${percent(other.value, 2)}.${advice}`;
}

/** Once for the file: by the quotes, or failing them by which reading is the more usual. */
function unitOf({ expiries, rateUnit, terms }: Chain, options: Options, evidence: Estimate | undefined): Unit {
  if (options.rateUnit) return { value: options.rateUnit, source: GIVEN };
  if (rateUnit) return { value: rateUnit, source: FROM_FILE };
  const written = (field: 'rate' | 'yield'): number => typicalOf(field, expiries);
  const size = Math.max(Math.abs(written('rate')) || 0, Math.abs(written('yield')) || 0);
  const usual =
    size >= LARGEST_DECIMAL || (terms.hasLowRates && written('rate') >= LARGEST_LOW_DECIMAL) ? 'percent' : 'decimal';
  const missOf = (value: Unit['value']): number =>
    ((written('rate') * (value === 'percent' ? 0.01 : 1) - (evidence?.value ?? NaN)) /
      Math.hypot(evidence?.error ?? NaN, LEEWAY / 2)) **
    2;
  const units = ['decimal', 'percent'] as const;
  const best = minBy(units, missOf)!;
  return size < 2 && missOf(best) < TELLING && Math.abs(missOf('decimal') - missOf('percent')) > TELLING
    ? { value: best, source: 'the quotes' }
    : { value: usual, source: 'the size of the rates' };
}

/** One unit serves both columns, though a rate of 0.04 beside a yield of 1.5 may mean 4% and 1.5%. */
function mixedUnits({ expiries }: Chain, unit: Unit, options: Options): string | undefined {
  const [rate, paid] = [typicalOf('rate', expiries), typicalOf('yield', expiries)];
  const [low, high] = [Math.min(rate, paid), Math.max(rate, paid)];
  if (unit.source === GIVEN || options.yield !== undefined) return undefined;
  if (!(low > SMALLEST_DECIMAL && low < LARGEST_LOW_DECIMAL && high >= LARGEST_DECIMAL)) return undefined;
  const [first, second] = [rate, paid].map((value) => percent(scaleOf(unit) * value, 3));
  return `The file's rate and yield were read in one unit, as ${first!} and ${second!}. If only one is in percent, give both.`;
}

/** Over several maturities, the reader tells discount factors from rates by their fall. Over one, it cannot. */
function mayBeDiscount({ expiries, rateUnit }: Chain, unit: Unit, evidence: Estimate | undefined): string | undefined {
  const [{ tau, stated }] = expiries as [ExpiryQuotes];
  const rate = -Math.log(stated.rate) / tau;
  const isOpen =
    expiries.length === 1 && !rateUnit && unit.value === 'percent' && unit.source !== GIVEN && !(stated.discount > 0);
  if (!isOpen || !(rate > 0 && rate < LARGEST_DECIMAL) || (evidence && disagrees(rate, evidence))) return undefined;
  return (
    `The file's rate, ${stated.rate}, was read as ${percent(stated.rate / 100, 2)}. ` +
    `If it is a discount factor, the rate is ${percent(rate, 2)}: give that, or name the column as the discount.`
  );
}

function typicalOf(field: 'rate' | 'yield', expiries: readonly ExpiryQuotes[]): number {
  return median(expiries.map(({ stated }) => stated[field]).filter(Number.isFinite));
}

/** From a column of discount factors or of rates. */
function statedCurve(expiries: readonly ExpiryQuotes[], scale: number): number[] | undefined {
  const known = expiries
    .map(({ tau, stated }) => ({
      tau,
      rate: stated.discount > 0 ? -Math.log(stated.discount) / tau : scale * stated.rate,
    }))
    .filter(({ rate }) => Number.isFinite(rate));
  return known.length > 0 ? curveThrough(known, expiries) : undefined;
}

export function curveThrough(
  known: readonly { tau: number; rate: number }[],
  at: readonly { tau: number }[],
): number[] {
  const [taus, rates] = [known.map(({ tau }) => tau), known.map(({ rate }) => rate)];
  return at.map(({ tau }) => interpolate(taus, rates, tau));
}

/** NaN where neither the user nor the file states one. */
export function statedYield({ stated }: ExpiryQuotes, { unit }: Rates, options: Options): number {
  return options.yield ?? scaleOf(unit) * stated.yield;
}

export function statesRate({ expiries, isUndiscounted }: Chain, options: Options): boolean {
  return options.rate !== undefined || isUndiscounted || statedCurve(expiries, 1) !== undefined;
}

export const isStated = ({ source }: Rates): boolean => [GIVEN, FROM_FILE, UNDISCOUNTED].includes(source);

export function reportRates(chain: Chain, { values, source, unit, warning }: Rates, findings: Findings): void {
  const inferences: Inference[] = [{ subject: 'Interest rate', value: rangeOf(values), source, option: 'rate' }];
  if (source === FROM_FILE && chain.expiries.some(({ stated }) => Number.isFinite(stated.rate)))
    inferences.push({ subject: 'Rate unit', ...unit, option: 'rateUnit' });
  findings.inferences.push(...inferences);
  if (warning) findings.warnings.push(warning);
}

/** `4.20%`, or `3.90% to 4.40%` */
export function rangeOf(rates: readonly number[]): string {
  const [low, high] = [Math.min(...rates), Math.max(...rates)].map((rate) =>
    percent(rate, 2).replace(/^-(?=0.00%)/, ''),
  );
  return low === high ? low! : `${low} to ${high}`;
}
