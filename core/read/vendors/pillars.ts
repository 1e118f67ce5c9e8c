/** The labels of a smile that is quoted by delta: `25DP`, `ATM`, `10D Call`, `25D RR`, `BF25`. */
import type { OptionType } from '../../numerics/black.js';
import { isNumber } from '../text/numbers.js';
import { CURRENCIES } from './currencies.js';
import { CALL_MARKS, PUT_MARKS } from './languages.js';

/** A `delta` is a bare number, which does not say whether it is a call's or a put's. */
export type PillarKind = OptionType | 'atm' | 'riskReversal' | 'butterfly' | 'delta';
export type Part = 'bid' | 'ask' | 'mid' | 'spread';

export interface Pillar {
  readonly kind: PillarKind;
  /** Between 0 and 1, and 0 at the money. */
  readonly delta: number;
  readonly part: Part | undefined;
}

const word = (words: string, marks = '$^'): RegExp => new RegExp(`(?<![a-z])(?:${words})(?![a-z])|${marks}`);

const KINDS: readonly (readonly [RegExp, PillarKind])[] = [
  [word('atm[fs]?|at the money|dns?|straddle', '平[价值價]'), 'atm'],
  [word('d?rr|d?r|risk ?rev(?:ersal)?s?', '风险逆转'), 'riskReversal'],
  [word('d?bf|d?b|d?fly|bfly|butterfly|d?str?|strangle', '蝶式'), 'butterfly'],
  [word('d?c|d?calls?', CALL_MARKS), 'call'],
  [word('d?p|d?puts?', PUT_MARKS), 'put'],
];
const PARTS: readonly (readonly [RegExp, Part])[] = [
  [word('bid', '买[价入]|買價'), 'bid'],
  [word('ask|offer', '卖[价出]|賣價'), 'ask'],
  [word('mid', '中间?价|仲値'), 'mid'],
  [word('spread|sprd|spd', '[价價]差'), 'spread'],
];
const FILLER = new RegExp(word(`deltas?|d|δ|vols?|volatility|iv|implied|${CURRENCIES.join('|').toLowerCase()}`), 'g');
/** `61.50C` and `62P` are strikes with their types. Deltas that are written so are round, as in `25C`. */
const TYPED_STRIKE = /^[1-9](?:\d*[.,]\d+|\d*[1-46-9])\s?[CP]$/i;
const LONGEST_LABEL = 40;

export function parsePillar(label: string): Pillar | undefined {
  if (label.length > LONGEST_LABEL || TYPED_STRIKE.test(label)) return undefined;
  const text = label.replace(/([a-z])([A-Z])/g, '$1 $2').toLowerCase();
  const [number] = /(?<![a-z])-?\d*[.,]?\d+(?:e[+-]\d+)?|\d*\.?\d+/.exec(text) ?? [];
  const [kindPattern, kind] = KINDS.find(([pattern]) => pattern.test(text)) ?? [];
  const [partPattern, part] = PARTS.find(([pattern]) => pattern.test(text)) ?? [];
  const rest = [number, kindPattern, partPattern, FILLER].reduce<string>(
    (left, known) => left.replace(known ?? '', ' '),
    text,
  );
  if (/[\p{L}\d]/u.test(rest)) return undefined;
  if (kind === 'atm') return { kind, delta: 0, part };
  const signed = Number(number?.replace(',', '.'));
  const delta = Math.abs(signed) >= 1 ? Math.abs(signed) / 100 : Math.abs(signed);
  return delta > 0 && delta < 1 ? { kind: kind ?? (signed < 0 ? 'put' : 'delta'), delta, part } : undefined;
}

/** A label that can be nothing but a pillar, as `25`, `25D` and `-4e-08`, which may be a strike, a tenor or a Greek, cannot. */
export function isPillarName(label: string): boolean {
  return /\p{L}/u.test(label) && !isNumber(label) && !['delta', undefined].includes(parsePillar(label)?.kind);
}

/** The row under a pillar's label may split it into a bid and an ask, or a mid and a spread. */
export function parsePart(cell: string): Part | undefined {
  return PARTS.find(([pattern]) => pattern.test(cell.toLowerCase()))?.[1];
}
