/** What each column's header proposes, where its cells are of the right kind. */
import { memoised, minBy, shareOf } from '../../collections.js';
import type { OptionType } from '../../numerics/black.js';
import { compareText } from '../../text.js';
import { expiryInEitherOrder, parseClock, parseHour, parseStamp, parseTenor } from '../../time/stamps.js';
import { isNumber } from '../text/numbers.js';
import { parseContract, type SymbolReader, symbolReaderFor } from '../vendors/contracts.js';
import { type Content, type Field, FIELD_NAMES, FIELDS, PRICE_FIELDS, STRIKE_FIELDS } from '../vendors/fields.js';
import { type Header, isHours } from '../vendors/headers.js';
import { nameReaderFor, parseName } from '../vendors/names.js';
import { isPillarName, parsePillar } from '../vendors/pillars.js';
import { parseFlag, parseSession, parseSettlement, parseStyle, parseType } from '../vendors/words.js';
import { givenColumns } from './given.js';
import { filledCells, spreadOver } from './sample.js';

export interface Candidate {
  readonly index: number;
  readonly side: OptionType | undefined;
}

/** The columns of each field. A field has several where calls and puts stand side by side. */
export type Assignment = ReadonlyMap<Field, readonly Candidate[]>;

export interface Named {
  readonly assignment: Assignment;
  /** The fields that the user has settled. */
  readonly given: ReadonlySet<Field>;
  readonly readSymbol: SymbolReader;
  /** A header that can hardly mean anything else, such as `Strike` or `Date`, stands over cells of the wrong kind. */
  readonly hasMisnomers: boolean;
}

type Cells = readonly string[];

export const isDate = (cell: string): boolean => Boolean(parseStamp(cell, 'mdy') ?? parseStamp(cell, 'dmy'));
export const isExpiry = (cell: string): boolean => Boolean(expiryInEitherOrder(cell));

const LOOKS_LIKE: Readonly<Record<Content, (cell: string) => boolean>> = {
  number: isNumber,
  count: (cell) => /^\d[\d,. ']*[km]?$/i.test(cell),
  date: isDate,
  expiry: isExpiry,
  clock: (cell) => parseClock(cell) !== undefined,
  maturity: (cell) => parseTenor(cell) !== undefined || (isNumber(cell) && !isDate(cell)),
  contract: (cell) => parseContract(cell) !== undefined,
  ticker: (cell) => /\p{L}/u.test(cell) || /^\d{4,6}$/.test(cell),
  type: (cell) => parseType(cell) !== undefined,
  style: (cell) => parseStyle(cell) !== undefined,
  amPm: (cell) => parseSettlement(cell) !== undefined,
  flag: (cell) => parseFlag(cell) !== undefined,
  pillar: (cell) => parsePillar(cell) !== undefined,
  session: (cell) => parseSession(cell) !== undefined,
};

/** These are unmistakable, so they are recognised under any header. */
const KNOWN_BY_CONTENT: readonly Field[] = ['contract', 'type', 'style'];
/** Added to the rank of an empty column, which yields to any that is filled. */
const EMPTY = 500;
const PLAINLY_NAMED: readonly Field[] = ['strike', 'expiry', 'maturity', 'date', 'bid', 'ask', 'mid', 'vol', 'delta'];
const CELLS_TESTED = 12;

export function namedColumns(
  headers: readonly Header[],
  sample: readonly Cells[],
  given: Readonly<Record<string, string>> = {},
): Named {
  const cellsOf = memoised((index: number) => filledCells(sample, index));
  const chosen = givenColumns(given, headers);
  const givenFields = new Set(chosen.keys());
  const taken = new Set([...chosen.values()].flat().map(({ index }) => index));

  for (const field of FIELD_NAMES) {
    if (chosen.get(field)?.every(({ side }) => !side)) continue;
    const hasPrices = PRICE_FIELDS.some((price) => chosen.get(price)?.length);
    const ranked = headers.flatMap((header, index) => {
      const isOpen = !taken.has(index) && (header.ranks.has(field) || KNOWN_BY_CONTENT.includes(field));
      const rank = isOpen ? rankOf(field, header, cellsOf(index), hasPrices) : undefined;
      if (rank === undefined) return [];
      const side = rank === Infinity && field === 'contract' ? onlyType(cellsOf(index)) : header.side;
      return { index, side, rank, text: header.text };
    });
    const best = [undefined, 'call', 'put'].flatMap((side) => {
      const ofSide = ranked.filter((candidate) => candidate.side === side);
      const lowest = minBy(ofSide, ({ rank }) => rank)?.rank;
      const tied = ofSide.filter(({ rank }) => rank === lowest);
      return lowest === Infinity ? tied.sort((a, b) => compareText(a.text, b.text)).slice(0, 1) : tied;
    });
    chosen.set(field, [...(chosen.get(field) ?? []), ...withoutLoneSide(best, field)]);
    for (const { index } of best) taken.add(index);
  }

  const symbols = chosen.get('contract')!.flatMap(({ index }) => cellsOf(index));
  const readSymbol = symbolReaderFor(symbols);
  const hasMisnomers = headers.some(
    ({ ranks }, index) =>
      PLAINLY_NAMED.some((field) => ranks.has(field)) &&
      cellsOf(index).length > 0 &&
      ![...chosen].some(([field, held]) => ranks.has(field) && held.some((candidate) => candidate.index === index)) &&
      ![...ranks.keys()].some((field) => mostly(cellsOf(index), LOOKS_LIKE[FIELDS[field].content])),
  );
  const named = { assignment: chosen, given: givenFields, readSymbol, hasMisnomers };
  const hasStrikes = Boolean(chosen.get('strike')?.length);
  const hasTerms = chosen.get('expiry')?.length || chosen.get('maturity')?.length;
  if ((hasStrikes && hasTerms) || mostly(symbols, LOOKS_LIKE.contract)) return named;
  const pillars = STRIKE_FIELDS.some((field) => chosen.get(field)?.length)
    ? []
    : pillarsAmong(chosen, headers, cellsOf);
  if (pillars.length > 0) chosen.set('pillar', pillars).set('delta', []);
  if (chosen.get('pillar')?.length) return named;
  const names = givenFields.has('contract')
    ? chosen.get('contract')!
    : namesWithStrikes(headers, cellsOf).filter(({ index }) => !hasStrikes || areDatedNames(cellsOf(index)));
  if (names.length === 0) return named;
  for (const [field, candidates] of chosen) {
    chosen.set(
      field,
      candidates.filter(({ index }) => names.every((name) => name.index !== index)),
    );
  }
  return {
    ...named,
    assignment: chosen.set('contract', names),
    readSymbol: nameReaderFor(names.flatMap(({ index }) => cellsOf(index))),
  };
}

/** Symbols that are all calls mark a side only if there is a column of puts too. */
function withoutLoneSide<T extends Candidate & { rank: number }>(best: readonly T[], field: Field): readonly T[] {
  const isLone = field === 'contract' && best.length === 1 && best[0]!.rank === Infinity;
  return isLone ? [{ ...best[0]!, side: undefined }] : best;
}

function onlyType(symbols: Cells): OptionType | undefined {
  const types = new Set(symbols.map((symbol) => parseContract(symbol)?.type));
  return types.size === 1 ? [...types][0] : undefined;
}

/** With no strikes: a column of labels such as `25DP`, or of deltas that are few and round, as those of contracts are not. */
function pillarsAmong(chosen: Assignment, headers: readonly Header[], cellsOf: (index: number) => Cells): Candidate[] {
  const labels = headers.findIndex(
    (_, index) => mostly(cellsOf(index), LOOKS_LIKE.pillar) && cellsOf(index).some(isPillarName),
  );
  if (labels >= 0) return [{ index: labels, side: undefined }];
  const isRound = (cell: string): boolean =>
    Math.abs((((parsePillar(cell)?.delta ?? NaN) * 200 + 0.5) % 1) - 0.5) < 1e-6;
  return (chosen.get('delta') ?? []).filter(
    ({ index }) => shareOf(cellsOf(index), isRound) > 0.7 && new Set(cellsOf(index)).size > 1,
  );
}

/** The columns of free-form names with a strike in them: the first such, and any that repeats its header. */
function namesWithStrikes(headers: readonly Header[], cellsOf: (index: number) => Cells): Candidate[] {
  const hasStrikes = (cells: Cells): boolean =>
    mostly(cells, (cell) => !isExpiry(cell) && parseTenor(cell) === undefined && parseName(cell) !== undefined) &&
    new Set(cells.map((cell) => parseName(cell)?.strike)).size >= 3;
  const found = headers.flatMap((header, index) => (hasStrikes(cellsOf(index)) ? { ...header, index } : []));
  const first = found.find(({ ranks }) => ranks.has('contract')) ?? found[0];
  return found.filter(({ text, side }) => text === first?.text || (side && first?.side && side !== first.side));
}

function areDatedNames(cells: Cells): boolean {
  const read = nameReaderFor(cells);
  return mostly(cells, (cell) => Number.isFinite(read(cell)?.day));
}

/** A few cells spread over the sample tell as much as all would. */
function mostly(cells: Cells, test: (cell: string) => boolean): boolean {
  return shareOf(spreadOver(cells, CELLS_TESTED), test) >= 0.5;
}

function rankOf(field: Field, header: Header, cells: readonly string[], hasPrices: boolean): number | undefined {
  const { content } = FIELDS[field];
  const rank = header.ranks.get(field);
  if (rank === undefined) {
    const looksRight = LOOKS_LIKE[content];
    if (!cells.slice(0, 2).some(looksRight) || shareOf(cells, looksRight) < 0.9) return undefined;
    // A lone `C` or `E` could be the code of anything.
    const isWord = (cell: string): boolean => cell.length >= (field === 'type' ? 3 : 4) && parseType(cell) !== 'other';
    const hasBothTypes = field === 'type' && new Set(cells.flatMap((cell) => parseType(cell) ?? [])).size > 1;
    return field === 'contract' || hasBothTypes || mostly(cells, isWord) ? Infinity : undefined;
  }
  // A name that every row has to itself is a contract's, in a form that is not known.
  const isOwnToEachRow = cells.length > 5 && new Set(cells).size > 0.9 * cells.length;
  if (content === 'ticker' && isOwnToEachRow && mostly(cells, (cell) => /\d/.test(cell))) return undefined;
  // `k` is the strike, or the log of its ratio to the forward.
  if (field === 'strike' && shareOf(cells, (cell) => /^-\d?[.,]\d/.test(cell)) > 0.1) return undefined;
  // `Vol` is the volume beside prices, and the volatility without them.
  if (
    field === 'volume' &&
    header.ranks.has('vol') &&
    (!hasPrices || cells.some((cell) => /^0[.,]\d*[1-9]/.test(cell)))
  ) {
    return undefined;
  }
  if (content === 'clock' && isHours(header))
    return mostly(cells, (cell) => parseHour(cell) !== undefined) ? rank : undefined;
  if (cells.length === 0) return content === 'number' || content === 'count' ? rank + EMPTY : undefined;
  // Some vendors date only the trades of earlier days, and give today's a time alone.
  const isTodays = field === 'lastTrade' && cells.some(isDate) ? LOOKS_LIKE.clock : () => false;
  return mostly(cells, (cell) => LOOKS_LIKE[content](cell) || isTodays(cell)) ? rank : undefined;
}
