/** Numbers as vendors and spreadsheets write them. */
import type { Options } from '../../options.js';
import { tidyCell } from './records.js';

export type DecimalMark = NonNullable<Options['decimalMark']>;

/** What `parseNumber` gives for a cell that holds something, but no number. An empty cell gives NaN. */
export const UNREADABLE = Infinity;

const MISSING = /^(?:|-+|\.|\?|n\/?a|n\.a\.?|nan|nat|null|none|nil|<empty>|<na>|#[a-z/0 ]+[!?]?|unch|\\n)$/i;
const CURRENCY = /^(?:[$€£¥₹₿]|US\$|Rs\.?|USD|EUR|GBP|INR)\s?|\s?(?:[$€£¥₹₿]|USD|EUR|GBP|INR|BTC|ETH)$/gi;

/** Futures exchanges mark a price that was an ask, a bid or a settlement: `12.50A`. */
const PRICE_MARK = /(?<=\.\d+)[ABs]$/;

/** Digits with only their marks between them. It turns dates and symbols away at little cost. */
const OUTLINE = /^\D*\d[\d.,'’ ]*(?:e[+-]?\d+)?\D*$/i;

/** Groups of three, or of two before the last as in India. */
const WRITTEN: Readonly<Record<DecimalMark, RegExp>> = {
  point: /^(\d*|[1-9]\d{0,2}(?:[, '’]\d{2,3})*[, '’]\d{3})(?:\.(\d*))?(e[+-]?\d+)?$/i,
  comma: /^(\d*|[1-9]\d{0,2}(?:[. '’]\d{3})+)(?:,(\d*))?(e[+-]?\d+)?$/i,
};

const LONGEST_NUMBER = 60;
/** Beyond these lie only placeholders, such as the largest and smallest double. */
const [SMALLEST, LARGEST] = [1e-30, 1e18];
/** An integer of this many digits and a power of ten are both exact, so one division of them rounds right. */
export const EXACT_DIGITS = 15;
export const POWERS_OF_TEN = Float64Array.from({ length: EXACT_DIGITS + 1 }, (_, power) => Number(`1e${power}`));
const ZERO = '0'.charCodeAt(0);
const MINUS = '-'.charCodeAt(0);
export const MARK_CODES: Readonly<Record<DecimalMark, number>> = { point: '.'.charCodeAt(0), comma: ','.charCodeAt(0) };

export function isMissing(tidy: string): boolean {
  return MISSING.test(tidy);
}

/** Reads a cell, or the part of a row that is one. `12.5%` gives 0.125. */
export function parseNumber(text: string, mark: DecimalMark, from = 0, to = text.length): number {
  const markCode = mark === 'point' ? MARK_CODES.point : MARK_CODES.comma;
  const length = to - from;
  if (length === 0) return NaN;
  let digits = 0;
  let markAt = -1;
  const isNegative = length > 2 && text.charCodeAt(from) === MINUS;
  for (let i = isNegative ? from + 1 : from; i < to; i++) {
    const code = text.charCodeAt(i);
    if (code >= ZERO && code <= ZERO + 9) digits = digits * 10 + (code - ZERO);
    else if (code === markCode && markAt < 0 && length > 1) markAt = i;
    else return parseDecorated(tidyCell(text.slice(from, to)), mark);
  }
  if (length > EXACT_DIGITS) {
    const value = Number(text.slice(from, to).replace(',', '.'));
    return Math.abs(value) > LARGEST ? UNREADABLE : value;
  }
  const size = markAt < 0 ? digits : digits / POWERS_OF_TEN[to - 1 - markAt]!;
  return isNegative ? 0 - size : size;
}

function parseDecorated(cell: string, mark: DecimalMark): number {
  if (isMissing(cell)) return NaN;
  if (cell.length > LONGEST_NUMBER || !OUTLINE.test(cell)) return UNREADABLE;
  const bare = cell.replace(CURRENCY, '').replace(PRICE_MARK, '');
  const isNegative = /^-|-$|^\(.*\)$/.test(bare);
  const unsigned = bare.replace(/^[-+(]\s?|[-)]$/g, '').replace(CURRENCY, '');
  const [, whole = '', fraction = '', exponent = 'e0'] = WRITTEN[mark].exec(unsigned.replace(/\s?%$/, '')) ?? [];
  // Nobody groups thousands before an exponent, so in `3.990E+03` the point can only be decimal.
  if ((!whole && !fraction) || (/\D/.test(whole) && /e/i.test(unsigned))) return UNREADABLE;
  const power = Number(exponent.slice(1)) - (unsigned.endsWith('%') ? 2 : 0);
  const value = Number(`${whole.replace(/\D/g, '')}.${fraction}e${power}`);
  if (value > LARGEST) return UNREADABLE;
  return value < SMALLEST ? 0 : isNegative ? -value : value;
}

export function isNumber(cell: string): boolean {
  return Number.isFinite(parseNumber(cell, 'point')) || Number.isFinite(parseNumber(cell, 'comma'));
}

export interface MarkVotes {
  /** The cells that need the point, less those that need the comma, as `1,5` and `1.234,5` do. */
  readonly lead: number;
  /** A cell such as `1,234`, which reads both ways. */
  readonly ambiguous: string | undefined;
}

export function markVotes(cells: readonly string[]): MarkVotes {
  let lead = 0;
  let ambiguous: string | undefined;
  for (const cell of cells) {
    if (!/[.,]/.test(cell)) continue;
    if (/^-?\d+\.(?:\d\d?|\d{4,15})$/.test(cell)) {
      lead++;
      continue;
    }
    const [point, comma] = [parseNumber(cell, 'point'), parseNumber(cell, 'comma')];
    lead += Number(Number.isFinite(point)) - Number(Number.isFinite(comma));
    if (Number.isFinite(point) && Number.isFinite(comma) && point !== comma) ambiguous ??= cell;
  }
  return { lead, ambiguous };
}

export const isHundredths = (value: number): boolean => Math.abs(100 * value - Math.round(100 * value)) < 1e-6;
