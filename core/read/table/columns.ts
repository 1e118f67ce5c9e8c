/** Decides what each column is, from its header and a sample of its cells. */
import { minBy, shareOf } from '../../collections.js';
import { InputError } from '../../errors.js';
import type { OptionType } from '../../numerics/black.js';
import { compareText, listOf, quoted } from '../../text.js';
import { parseClock, parseStamp, parseTenor } from '../../time/stamps.js';
import { isMissing, isNumber } from '../text/numbers.js';
import { parseContract } from '../vendors/contracts.js';
import { type Content, type Field, FIELD_NAMES, FIELDS, PRICE_FIELDS } from '../vendors/fields.js';
import { type Header, parseHeader } from '../vendors/headers.js';
import { parseSettlement, parseStyle, parseType } from '../vendors/words.js';

/** The columns that describe one option of a row. A row has one side, or a call side and a put side. */
export interface Side {
  readonly type: OptionType | undefined;
  readonly columns: Readonly<Partial<Record<Field, number>>>;
}

export interface Columns {
  readonly headers: readonly Header[];
  readonly sides: readonly Side[];
  /** Nothing but their position tells the call columns from the put columns. */
  readonly sidesByPosition: boolean;
}

interface Candidate {
  readonly index: number;
  readonly side: OptionType | undefined;
}

export const isDate = (cell: string): boolean => Boolean(parseStamp(cell, 'mdy') ?? parseStamp(cell, 'dmy'));

const LOOKS_LIKE: Readonly<Record<Content, (cell: string) => boolean>> = {
  number: isNumber,
  count: (cell) => /^\d[\d,. ']*[km]?$/i.test(cell),
  date: isDate,
  clock: (cell) => parseClock(cell) !== undefined,
  maturity: (cell) => parseTenor(cell) !== undefined || (isNumber(cell) && !isDate(cell)),
  contract: (cell) => parseContract(cell) !== undefined,
  ticker: (cell) => /\p{L}/u.test(cell) || /^\d{4,6}$/.test(cell),
  type: (cell) => parseType(cell) !== undefined,
  style: (cell) => parseStyle(cell) !== undefined,
  amPm: (cell) => parseSettlement(cell) !== undefined,
};

/** These are unmistakable, so they are recognised under any header. */
const KNOWN_BY_CONTENT: readonly Field[] = ['contract', 'type'];

export function assignColumns(
  headerCells: readonly string[],
  sample: readonly (readonly string[])[],
  given: Readonly<Record<string, string>> = {},
): Columns {
  const headers = headerCells.map(parseHeader);
  const cells = headers.map((_, index) => sample.map((row) => row[index] ?? '').filter((cell) => !isMissing(cell)));
  const chosen = givenColumns(given, headers);
  const taken = new Set([...chosen.values()].flat().map(({ index }) => index));

  for (const field of FIELD_NAMES) {
    if (chosen.get(field)?.every(({ side }) => !side)) continue;
    const hasPrices = PRICE_FIELDS.some((price) => chosen.get(price)?.length);
    const ranked = headers.flatMap((header, index) => {
      const rank = taken.has(index) ? undefined : rankOf(field, header, cells[index]!, hasPrices);
      return rank === undefined ? [] : [{ index, side: header.side, rank, text: header.text }];
    });
    const best = [undefined, 'call', 'put'].flatMap((side) => {
      const ofSide = ranked.filter((candidate) => candidate.side === side);
      const lowest = minBy(ofSide, ({ rank }) => rank)?.rank;
      const tied = ofSide.filter(({ rank }) => rank === lowest);
      return lowest === Infinity ? tied.sort((a, b) => compareText(a.text, b.text)).slice(0, 1) : tied;
    });
    chosen.set(field, [...(chosen.get(field) ?? []), ...best]);
    for (const { index } of best) taken.add(index);
  }
  return { headers, ...sidesOf(chosen) };
}

function rankOf(field: Field, header: Header, cells: readonly string[], hasPrices: boolean): number | undefined {
  const { content } = FIELDS[field];
  const rank = header.ranks.get(field);
  if (rank === undefined) {
    const isUnmistakable = KNOWN_BY_CONTENT.includes(field) && cells.length > 0 && cells.every(LOOKS_LIKE[content]);
    return isUnmistakable && (field !== 'type' || new Set(cells.map(parseType)).size > 1) ? Infinity : undefined;
  }
  // `Vol` is the volume beside prices, and the volatility without them.
  if (
    field === 'volume' &&
    header.ranks.has('vol') &&
    (!hasPrices || cells.some((cell) => /^0[.,]\d*[1-9]/.test(cell)))
  ) {
    return undefined;
  }
  if (cells.length === 0) return content === 'number' || content === 'count' ? rank : undefined;
  return shareOf(cells, LOOKS_LIKE[content]) >= 0.5 ? rank : undefined;
}

function sidesOf(chosen: ReadonlyMap<Field, readonly Candidate[]>): Omit<Columns, 'headers'> {
  const unmarked = (field: Field): Candidate[] => (chosen.get(field) ?? []).filter(({ side }) => !side);
  const leading = (['bid', 'ask', 'mid', 'settle', 'last', 'vol'] as const).find((field) => chosen.get(field)?.length);
  const values = (leading && chosen.get(leading)) ?? [];
  const marked = (['call', 'put'] as const).filter((type) => values.some(({ side }) => side === type));
  const isTyped = Boolean(chosen.get('type')?.length);
  const sidesByPosition = marked.length === 0 && values.length > 1 && (!isTyped || unmarked('type').length > 1);

  // Where some columns are marked, the unmarked ones stand in the same order.
  const arePutsFirst = [...chosen.values()].some((candidates) => {
    const [call, put] = ['call', 'put'].map((type) => candidates.find(({ side }) => side === type));
    return call && put && put.index < call.index;
  });
  const second = sidesByPosition || marked.length > 1 ? (arePutsFirst ? 'call' : 'put') : 'neither';

  const side = (type: OptionType | undefined): Side => {
    const columns: Partial<Record<Field, number>> = {};
    for (const [field, candidates] of chosen) {
      const repeats = unmarked(field);
      const byPosition = repeats[type === second ? repeats.length >> 1 : 0];
      const column = candidates.find((candidate) => type && candidate.side === type) ?? byPosition;
      if (column) columns[field] = column.index;
    }
    return { type, columns };
  };
  if (sidesByPosition) return { sides: [side('call'), side('put')], sidesByPosition };
  // `CallMid` beside a plain `Bid` and `Ask` is an extra column, not a side.
  const isSideBySide = marked.length > 0 && !(leading && unmarked(leading).length > 0);
  return { sides: isSideBySide ? marked.map(side) : [side(undefined)], sidesByPosition };
}

function givenColumns(given: Readonly<Record<string, string>>, headers: readonly Header[]): Map<Field, Candidate[]> {
  const chosen = new Map<Field, Candidate[]>();
  for (const [name, wanted] of Object.entries(given)) {
    const { field, side } = fieldNamed(name);
    const indices = headers.flatMap(({ text }, index) => (isColumnNamed(wanted, text, index) ? [index] : []));
    if (indices.length === 0 && wanted !== 'none') {
      const known = listOf(
        headers.map(({ text }) => quoted(text)),
        30,
      );
      throw new InputError(`No column is headed ${quoted(wanted)}. The headers are ${known}.`, { needs: ['columns'] });
    }
    chosen.set(field, [...(chosen.get(field) ?? []), ...indices.map((index) => ({ index, side }))]);
  }
  return chosen;
}

export function isColumnNamed(wanted: string, header: string, index: number): boolean {
  return wanted === `#${index + 1}` || wanted.trim().toLowerCase() === header.toLowerCase();
}

/** A field by its own name or any synonym, with or without a side: `strike`, `iv`, `putBid`. */
export function fieldNamed(name: string): { field: Field; side: OptionType | undefined } {
  const { ranks, side } = parseHeader(name);
  const bare = (side ? name.replace(/^(?:call|put)[-_]?/i, '') : name).toLowerCase();
  const own = FIELD_NAMES.find((field) => field.toLowerCase() === bare);
  const field = own ?? minBy(ranks, ([, rank]) => rank)?.[0];
  if (field) return { field, side };
  throw new InputError(`${quoted(name)} is not a field. Use one of ${FIELD_NAMES.join(', ')}.`, { field: 'columns' });
}
