/** Grids of vols, either way round. Each is unfolded into a row for every vol, and then read like any other table. */
import { shareOf } from '../../collections.js';
import { InputError } from '../../errors.js';
import { median } from '../../numerics/statistics.js';
import type { Options } from '../../options.js';
import { quoted } from '../../text.js';
import { parseTenor } from '../../time/stamps.js';
import { isMissing, isNumber, parseNumber } from '../text/numbers.js';
import { parseHeader } from '../vendors/headers.js';
import { isDate } from './columns.js';

type Cells = readonly string[];
type Axis = NonNullable<Options['gridRows']>;

export interface Grid {
  readonly rows: Axis;
  /** Why the rows were taken for that. */
  readonly evidence: string;
  readonly header: Cells;
  readonly unfold: (row: Cells) => string[][];
}

const isAtTheMoney = (cell: string): boolean => /^atm[fs]?$/i.test(cell);
/** Five-digit strikes would pass for Excel dates, so a bare number is never taken for a date on sight. */
const isTerm = (cell: string): boolean =>
  parseTenor(cell) !== undefined || (isDate(cell) && (!isNumber(cell) || cell.length >= 8));
const isLabel = (cell: string): boolean => isNumber(cell) || isTerm(cell) || isAtTheMoney(cell);

/** The grid that this row heads, if it heads one. */
export function gridUnder(header: Cells, body: readonly Cells[], given: Axis | undefined): Grid | undefined {
  const across = header.flatMap((cell, index) => (index > 0 && isLabel(cell) ? [index] : []));
  const beside = header.flatMap((_, index) => (index < (across[0] ?? 0) ? [index] : []));
  const key = beside.find((index) => shareOf(body, (row) => isLabel(row[index] ?? '')) >= 0.5);
  const isDistinct = new Set(across.map((index) => header[index])).size === across.length;
  if (across.length < 2 || key === undefined || !isDistinct) return undefined;
  const rows = body.filter((row) => isLabel(row[key] ?? ''));
  const values = rows.flatMap((row) => across.map((index) => row[index] ?? '')).filter((cell) => !isMissing(cell));
  const isRowOfData = isLabel(header[key]!) && valueOf(header[key]!) !== 0;
  if (isRowOfData || shareOf(values, isNumber) < 0.9) return undefined;

  const [rowLabels, columnLabels] = [rows.map((row) => row[key]!), across.map((index) => header[index]!)];
  const [rowName = '', columnName = ''] = header[key]!.split(/\s*(?:\\|\||(?<!^k)\/|\svs\.?\s)\s*/i);
  const [axis, evidence] = given ? [given, ''] : rowAxis(rowLabels, columnLabels, rowName, columnName);
  const [strikes, strikeName, termName] =
    axis === 'strike' ? [rowLabels, rowName, columnName] : [columnLabels, columnName, rowName];
  const strikeHeader = strikeHeaderOf(strikes, strikeName);
  const termHeader = axisNamed(termName) === 'expiry' && parseHeader(termName).unit ? termName : 'expiry';
  const atTheMoney = strikeHeader === 'log-moneyness' ? '0' : isPercent(strikes) ? '100' : '1';
  const label = (cell: string): string => (isAtTheMoney(cell) ? atTheMoney : cell);
  const others = beside.filter((index) => index !== key);

  return {
    rows: axis,
    evidence,
    header: [
      ...(axis === 'strike' ? [strikeHeader, termHeader] : [termHeader, strikeHeader]),
      'implied vol',
      ...others.map((index) => header[index]!),
    ],
    unfold: (row) =>
      across
        .filter((index) => !isMissing(row[index] ?? '') && valueOf(row[index]!) !== 0)
        .map((index) => [label(row[key]!), label(header[index]!), row[index]!, ...others.map((at) => row[at] ?? '')]),
  };
}

function rowAxis(rows: Cells, columns: Cells, rowName: string, columnName: string): [Axis, string] {
  const other = { strike: 'expiry', expiry: 'strike' } as const;
  if (rows.some(isTerm)) return ['expiry', 'they are labelled with dates or tenors'];
  if (columns.some(isTerm)) return ['strike', 'the columns are labelled with dates or tenors'];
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

function axisNamed(name: string): Axis | undefined {
  const { ranks } = parseHeader(name);
  if (ranks.has('expiry') || ranks.has('maturity')) return 'expiry';
  return ranks.has('strike') || ranks.has('moneyness') || ranks.has('logMoneyness') ? 'strike' : undefined;
}

function strikeHeaderOf(labels: Cells, name: string): string {
  const { ranks } = parseHeader(name);
  const values = labels.map(valueOf).filter(Number.isFinite);
  const isRelative = labels.some((label) => label.endsWith('%') || isAtTheMoney(label));
  if (ranks.has('logMoneyness')) return 'log-moneyness';
  if (values.some((value) => value <= 0)) return isRelative ? 'moneyness' : 'log-moneyness';
  const centresOn = (level: number): boolean => Math.min(...values) < level && Math.max(...values) > level;
  const isUnnamedPercent = !ranks.has('strike') && values.includes(100) && Math.abs(median(values) - 100) <= 10;
  const isRatio = centresOn(1) && median(values) < 2;
  return ranks.has('moneyness') || isRelative || isRatio || isUnnamedPercent ? 'moneyness' : 'strike';
}

function isPercent(labels: Cells): boolean {
  return median(labels.map(valueOf).filter(Number.isFinite)) > 10;
}

function rangeOf(labels: Cells): number {
  const values = labels.map(valueOf);
  if (labels.some((label) => label.endsWith('%') || isAtTheMoney(label) || valueOf(label) < 0)) return 0;
  if (labels.every(isDate) && !labels.every((label) => valueOf(label) % 5 === 0)) return Infinity;
  return Math.max(...values) / Math.min(...values.filter((value) => value > 0));
}

function valueOf(cell: string): number {
  const value = parseNumber(cell, 'point');
  return Number.isFinite(value) ? value : parseNumber(cell, 'comma');
}
