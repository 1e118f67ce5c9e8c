/** What the labels down the side of a grid, and those across its top, stand for. */
import { InputError } from '../../../errors.js';
import { median } from '../../../numerics/quantiles.js';
import type { Options } from '../../../options.js';
import { listOf, quoted } from '../../../text.js';
import { parseTenor } from '../../../time/stamps.js';
import { isNumber, parseNumber } from '../../text/numbers.js';
import { parseHeader } from '../../vendors/headers.js';
import { isPillarName, parsePillar } from '../../vendors/pillars.js';
import { isDate, isExpiry } from '../columns.js';

type Cells = readonly string[];
export type Axis = NonNullable<Options['gridRows']>;
export type StrikeKind = NonNullable<Options['gridStrikes']>;

const DELTA = /delta|Δ|デルタ|델타/i;

export const isAtTheMoney = (cell: string): boolean => parsePillar(cell)?.kind === 'atm';
/** Five-digit strikes would pass for Excel dates, so a bare number is never taken for a date on sight. */
export const isTerm = (cell: string): boolean =>
  parseTenor(cell) !== undefined || (isNumber(cell) ? cell.length >= 8 && isDate(cell) : isExpiry(cell));
export const isLabel = (cell: string): boolean =>
  isNumber(cell) || isTerm(cell) || (/\d|\p{L}/u.test(cell) && parsePillar(cell) !== undefined);

export function rowAxis(rows: Cells, columns: Cells, rowName: string, columnName: string): [Axis, string] {
  const other = { strike: 'expiry', expiry: 'strike' } as const;
  if (rows.some(isPillarName)) return ['strike', 'they are labelled with deltas'];
  if (columns.some(isPillarName)) return ['expiry', 'the columns are labelled with deltas'];
  // `25D` is a delta where the other labels are terms too.
  const isOnlyTerm = (label: string): boolean => isTerm(label) && !parsePillar(label);
  for (const test of [isOnlyTerm, isTerm]) {
    if (rows.some(test)) return ['expiry', 'they are labelled with dates or tenors'];
    if (columns.some(test)) return ['strike', 'the columns are labelled with dates or tenors'];
  }
  if (mirrorAroundHalf(rows) !== mirrorAroundHalf(columns))
    return [mirrorAroundHalf(rows) ? 'strike' : 'expiry', 'labels that mirror each other'];
  const columnAxis = axisNamed(columnName);
  const named = axisNamed(rowName) ?? (columnAxis && other[columnAxis]);
  if (named) return [named, 'the corner cell'];

  // Maturities run over a far wider ratio than strikes do, and are never negative or in percent.
  const [rowRange, columnRange] = [rangeOf(rows), rangeOf(columns)];
  if (rowRange > 2 * columnRange) return ['expiry', 'the range of the labels'];
  if (columnRange > 2 * rowRange) return ['strike', 'the range of the labels'];
  throw new InputError(
    `This looks like a grid of vols, but its rows (${quoted(rows[0]!)}, …) could be strikes or expiries. Say which.`,
    { needs: ['gridRows'] },
  );
}

export function axisNamed(name: string): Axis | undefined {
  const { ranks } = parseHeader(name);
  if (ranks.has('expiry') || ranks.has('maturity')) return 'expiry';
  return (['strike', 'moneyness', 'logMoneyness', 'delta'] as const).some((field) => ranks.has(field))
    ? 'strike'
    : undefined;
}

/** `name` is this axis's part of the corner cell, and `titles` all that stands above the labels. */
export function strikeKindOf(labels: Cells, name: string, titles: string): StrikeKind {
  const { ranks } = parseHeader(name);
  if (areDeltas(labels, ranks.has('strike') || ranks.has('moneyness') || ranks.has('logMoneyness'), titles))
    return 'delta';
  const values = labels.map(valueOf).filter(Number.isFinite);
  const isRelative = labels.some((label) => label.endsWith('%') || isAtTheMoney(label));
  if (ranks.has('logMoneyness') && !ranks.has('strike')) return 'log-moneyness';
  if (values.some((value) => value <= 0)) return isRelative ? 'moneyness' : 'log-moneyness';
  const centresOn = (level: number): boolean => Math.min(...values) < level && Math.max(...values) > level;
  const isUnnamedPercent = !ranks.has('strike') && values.includes(100) && Math.abs(median(values) - 100) <= 10;
  const isRatio = centresOn(1) && median(values) < 2;
  return ranks.has('moneyness') || isRelative || isRatio || isUnnamedPercent ? 'moneyness' : 'strike';
}

/** What `ATM` stands for among these labels. */
export function atTheMoneyAmong(labels: Cells, kind: StrikeKind): string {
  const values = labels.map(valueOf).filter(Number.isFinite);
  if (kind === 'delta') return 'ATM';
  return kind === 'log-moneyness' || values.some((value) => value < 0) ? '0' : median(values) > 10 ? '100' : '1';
}

export function valueOf(cell: string): number {
  const value = parseNumber(cell, 'point');
  return Number.isFinite(value) ? value : parseNumber(cell, 'comma');
}

function areDeltas(labels: Cells, isNamedOtherwise: boolean, titles: string): boolean {
  if (!labels.every((label) => parsePillar(label))) return false;
  if (labels.some((label) => !isNumber(label) && !isAtTheMoney(label))) return true;
  if (isNamedOtherwise) return false;
  if (DELTA.test(titles)) return true;
  if (!mirrorAroundHalf(labels)) return false;
  // Strikes around 50 mirror each other too, but in even steps, and seldom from as low as 10.
  const sizes = labels.map((label) => parsePillar(label)!.delta || 0.5).sort((a, b) => a - b);
  const steps = sizes.slice(1).map((size, i) => size - sizes[i]!);
  if (sizes[0]! < 0.101 || valueOf(labels[0]!) < 1 || Math.max(...steps) > 1.2 * Math.min(...steps)) return true;
  throw new InputError(`The labels ${listOf(labels)} of this grid could be strikes or deltas. Say which.`, {
    needs: ['gridStrikes'],
  });
}

/** As 10, 25, 50, 75, 90 do. */
function mirrorAroundHalf(labels: Cells): boolean {
  const sizes = labels.map((label) => (isAtTheMoney(label) ? 0.5 : (parsePillar(label)?.delta ?? NaN)));
  const isMirrored = sizes.every((size) => sizes.some((other) => Math.abs(size + other - 1) < 1e-9));
  return isMirrored && sizes.length >= 3 && Math.min(...sizes) <= 0.25 && !labels.some((label) => valueOf(label) < 0);
}

function rangeOf(labels: Cells): number {
  const values = labels.map(valueOf);
  if (labels.some((label) => label.endsWith('%') || isAtTheMoney(label) || valueOf(label) < 0)) return 0;
  if (labels.every(isDate) && !labels.every((label) => valueOf(label) % 5 === 0)) return Infinity;
  return Math.max(...values) / Math.min(...values.filter((value) => value > 0));
}
