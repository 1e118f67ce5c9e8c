/** Grids, either way round. Each is unfolded into a row for every value, and then read like any other table. */
import { groupBy, indicesBelow, memoised, minBy, shareOf } from '../../../collections.js';
import type { Options } from '../../../options.js';
import { isMissing, isNumber } from '../../text/numbers.js';
import { parseHeader } from '../../vendors/headers.js';
import { isPillarName, type Part, parsePart, parsePillar } from '../../vendors/pillars.js';
import {
  atTheMoneyAmong,
  type Axis,
  axisNamed,
  isAtTheMoney,
  isLabel,
  isTerm,
  rowAxis,
  type StrikeKind,
  strikeKindOf,
  valueOf,
} from './axes.js';

type Cells = readonly string[];

export interface Grid {
  readonly rows: Axis;
  /** Why the rows were taken for that. */
  readonly evidence: string;
  readonly strikes: StrikeKind;
  readonly header: Cells;
  readonly unfold: (row: Cells) => string[][];
}

/** A row that may head a grid, with the rows around it. */
export interface Surroundings {
  readonly above: readonly Cells[];
  readonly header: Cells;
  readonly body: readonly Cells[];
}

/** A label across the top, with the one column under it, or those of its bid and ask. */
interface Across {
  readonly label: string;
  readonly columns: readonly number[];
}

/** As in `Call 2025-06-20`. */
const SIDE = /^(calls?|puts?)\s+/i;
/** As in `Strike, % of spot`, `Spot moneyness` or `K/S`. */
const OF_SPOT = /(?:of|to|%|\/)\s?spot|spot.?moneyness|\bK\/S\b/i;
/** What a row or a column beside the vols may give for each expiry. */
const TERMS_OF_AN_EXPIRY = ['forward', 'discount', 'rate', 'yield', 'spot'] as const;
export const isTermOfExpiry = (name: string): boolean =>
  !isLabel(name) && TERMS_OF_AN_EXPIRY.some((field) => parseHeader(name).ranks.has(field));

/** The column of labels down the side, if this row heads a grid. */
export function keyColumnOf({ header, body }: Omit<Surroundings, 'above'>): number | undefined {
  const across = acrossOf(header, body[0]);
  const isBeside = (index: number): boolean =>
    index < (across[0]?.columns[0] ?? 0) ||
    (index === header.length - 1 && body.some((row) => isTerm(row[index] ?? '')));
  const beside = indicesBelow(header.length).filter(
    (index) => isBeside(index) && shareOf(body, (row) => isLabel(row[index] ?? '')) >= 0.5,
  );
  // A quote date or a row number may stand before the labels.
  const doubt = (index: number): number =>
    axisNamed(header[index]!)
      ? 0
      : body.some((row) => isTerm(row[index] ?? '')) && !parseHeader(header[index]!).ranks.has('date')
        ? 1
        : 2;
  const key = minBy(beside, doubt);
  if (across.length < 2 || key === undefined || new Set(across.map(({ label }) => label)).size < across.length)
    return undefined;
  const rows = body.filter((row) => isLabel(row[key] ?? ''));
  const values = rows
    .flatMap((row) => across.map(({ columns }) => row[columns[0]!] ?? ''))
    .filter((cell) => !isMissing(cell));
  const isRowOfData = isLabel(header[key]!) && valueOf(header[key]!) !== 0;
  // Each label may have a bid and an ask under it, but no more.
  const isTitle = shareOf(body, (row) => row.filter(Boolean).length > 2 * header.length) > 0.5;
  return isRowOfData ||
    isTitle ||
    !areInOrder(
      across.map(({ label }) => label),
      header[key]!,
    ) ||
    isTermOfExpiry(header[key]!) ||
    shareOf(values, isNumber) < 0.9
    ? undefined
    : key;
}

export function gridOf({ above, header, body }: Surroundings, key: number, options: Options): Grid {
  const across = acrossOf(header, body[0]);
  const rowLabels = [...new Set(body.map((row) => row[key] ?? '').filter(isLabel))];
  const columnLabels = across.map(({ label }) => label);
  const [rowName = '', columnName = ''] = header[key]!.split(/\s*(?:\\|\||(?<!^k)\/|\svs\.?\s)\s*/i);
  const [axis, evidence] = options.gridRows
    ? [options.gridRows, '']
    : rowAxis(rowLabels, columnLabels, rowName, columnName);
  const [labels, strikeName, termName] =
    axis === 'strike' ? [rowLabels, rowName, columnName] : [columnLabels, columnName, rowName];
  const strikes =
    options.gridStrikes ?? strikeKindOf(labels, strikeName, [...above.slice(-3).flat(), header[key]].join());
  const isOverSpot = strikes === 'moneyness' && header.some((cell) => OF_SPOT.test(cell));
  const strikeHeader = strikes === 'delta' ? 'pillar' : isOverSpot ? 'spot moneyness' : strikes;
  const termHeader = axisNamed(termName) === 'expiry' && parseHeader(termName).unit ? termName : 'expiry';
  // `Call delta` over bare numbers says whose they are.
  const whose =
    strikes === 'delta'
      ? (/(call|put)s?.?delta|delta.{0,3}(call|put)/i
          .exec([...above.slice(-3).flat(), header[key]].join())
          ?.slice(1)
          .join('') ?? '')
      : '';
  const atTheMoney = atTheMoneyAmong(labels, strikes);
  const strikeLabel = memoised((cell: string) =>
    isAtTheMoney(cell) ? atTheMoney : whose && !isPillarName(cell) ? `${cell} ${whose}` : cell,
  );

  const first = across[0]!.columns[0]!;
  const others = indicesBelow(header.length).filter(
    (index) => index !== key && (index < first || isTermOfExpiry(header[index]!)),
  );
  const isFull = (row: Cells): boolean => across.every(({ columns }) => isNumber(row[columns[0]!] ?? ''));
  const extras =
    axis === 'strike' ? [...above, ...body].filter((row) => isTermOfExpiry(row[key] ?? '') && isFull(row)) : [];
  const isRowLabel = memoised(isLabel);
  const isTyped = axis === 'strike' && across.every(({ label }) => SIDE.test(label));

  return {
    rows: axis,
    evidence,
    strikes,
    header: [
      strikeHeader,
      termHeader,
      'implied vol',
      ...others.map((index) => header[index]!),
      ...extras.map((row) => row[key]!),
      ...(isTyped ? ['type'] : []),
    ],
    unfold: (row) =>
      (isRowLabel(row[key] ?? '') ? across : []).flatMap(({ label, columns }) => {
        const [strike, term] = axis === 'strike' ? [row[key]!, label.replace(SIDE, '')] : [label, row[key]!];
        const value = valueUnder(columns, row);
        // Zero marks a gap, but a risk reversal can be zero.
        if (isMissing(value) || (valueOf(value) === 0 && !isPillarName(strike))) return [];
        return [
          [
            strikeLabel(strike),
            term,
            value,
            ...others.map((at) => row[at] ?? ''),
            ...extras.map((extra) => extra[columns[0]!]!),
            ...(isTyped ? [SIDE.exec(label)![1]!] : []),
          ],
        ];
      }),
  };
}

/** Labels are all of one kind, and bare numbers rise or fall, as the cells of a row of data do not. */
function areInOrder(labels: Cells, corner: string): boolean {
  if (!labels.every(isNumber)) return !(labels.some(isTerm) && labels.filter(isNumber).length > 1);
  const moves = labels.slice(1).map((label, i) => Math.sign(valueOf(label) - valueOf(labels[i]!)));
  return new Set(moves).size === 1 || /delta/i.test(corner);
}

/** A pillar may span a bid and an ask, or a mid and a spread, named in its own label or in the row below. */
function acrossOf(header: Cells, below: Cells = []): Across[] {
  const hasParts = !below.some(isNumber) && below.filter(parsePart).length >= 2;
  const all = indicesBelow(Math.max(header.length, hasParts ? below.length : 0)).flatMap((index) => {
    const label =
      (hasParts && parsePart(below[index] ?? '') ? header.slice(1, index + 1).findLast(Boolean) : header[index]) ?? '';
    if (index === 0 || !isLabel(label)) return [];
    const pillar = parsePillar(label);
    const part = (hasParts ? parsePart(below[index] ?? '') : undefined) ?? pillar?.part;
    return { index, label, part, group: !part ? index : pillar ? `${pillar.kind} ${pillar.delta}` : label };
  });
  return [...groupBy(all, ({ group }) => group).values()].flatMap((parts) => {
    const columnsOf = (...wanted: (Part | undefined)[]): number[] =>
      parts.filter(({ part }) => wanted.includes(part)).map(({ index }) => index);
    const columns =
      columnsOf('mid', undefined).length > 0 ? columnsOf('mid', undefined).slice(0, 1) : columnsOf('bid', 'ask');
    return columns.length > 0 ? { label: parts[0]!.label, columns } : [];
  });
}

/** The one cell, or the mean of a bid and an ask, written with their decimal mark. */
function valueUnder(columns: readonly number[], row: Cells): string {
  const [bid = '', ask] = columns.map((index) => row[index] ?? '');
  if (ask === undefined) return bid;
  const mean = (valueOf(bid) + valueOf(ask)) / 2;
  return Number.isFinite(mean) ? mean.toFixed(8).replace('.', /,/.test(bid + ask) ? ',' : '.') : '';
}
