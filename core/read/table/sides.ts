/** Sorts the columns of a row into the options that it lists. */
import { keysOf, minBy } from '../../collections.js';
import type { OptionType } from '../../numerics/black.js';
import { type Field, PRICE_FIELDS } from '../vendors/fields.js';
import type { Assignment, Candidate } from './columns.js';

/** The columns that describe one option of a row. A row has one side, or several next to each other. */
export interface Side {
  readonly type: OptionType | undefined;
  readonly columns: Readonly<Partial<Record<Field, number>>>;
}

export interface Sides {
  readonly sides: readonly Side[];
  /** Nothing but their position tells the sides apart, so their types are only a guess. */
  readonly sidesByPosition: boolean;
}

const LEADING_VALUES = ['bid', 'ask', 'mid', 'settle', 'last', 'vol'] as const;

export function sidesOf(chosen: Assignment): Sides {
  const unmarked = (field: Field): Candidate[] => (chosen.get(field) ?? []).filter(({ side }) => !side);
  const leading = LEADING_VALUES.find((field) => chosen.get(field)?.length);
  const values = (leading && chosen.get(leading)) ?? [];
  const marked = (['call', 'put'] as const).filter((type) => values.some(({ side }) => side === type));
  const isTyped = Boolean(chosen.get('type')?.length);
  const sidesByPosition = marked.length === 0 && values.length > 1 && (!isTyped || unmarked('type').length > 1);

  const anchors = values.map(({ index }) => index).sort((a, b) => a - b);
  const placeNear = (index: number): number => minBy(anchors.keys(), (i) => Math.abs(anchors[i]! - index))!;

  /** The side that is number `place` of `count` from the left. */
  const side = (type: OptionType | undefined, place: number, count: number): Side => {
    const columns: Partial<Record<Field, number>> = {};
    for (const [field, candidates] of chosen) {
      const repeats = unmarked(field);
      // Sides may share a strike or an expiry, but never a price.
      const isShort = PRICE_FIELDS.includes(field) && repeats.length < count;
      const byPosition = isShort
        ? repeats.find(({ index }) => placeNear(index) === place)
        : repeats[Math.floor((place * repeats.length) / count)];
      const column = candidates.find((candidate) => type && candidate.side === type) ?? byPosition;
      if (column) columns[field] = column.index;
    }
    return { type, columns };
  };

  // Blocks that each have their own strikes may be many, as when expiries are pasted side by side.
  const blocks = Math.max(unmarked('strike').length, unmarked('contract').length);
  if (sidesByPosition && blocks > 2 && values.length % blocks === 0) {
    const sides = Array.from({ length: blocks }, (_, place) => side(place % 2 ? 'put' : 'call', place, blocks));
    return { sides, sidesByPosition };
  }

  // Where some columns are marked, the unmarked ones stand in the same order.
  const arePutsFirst = [...chosen.values()].some((candidates) => {
    const [call, put] = ['call', 'put'].map((type) => candidates.find((candidate) => candidate.side === type));
    return call && put && put.index < call.index;
  });
  const ofTwo = (type: OptionType): Side => side(type, Number((type === 'call') === arePutsFirst), 2);
  if (sidesByPosition) return { sides: [ofTwo('call'), ofTwo('put')], sidesByPosition };
  // `CallMid` beside a plain `Bid` and `Ask` is an extra column, not a side.
  const isSideBySide = marked.length > 0 && !(leading && unmarked(leading).length > 0);
  return {
    sides: isSideBySide && marked.length > 1 ? marked.map(ofTwo) : [side(isSideBySide ? marked[0] : undefined, 0, 1)],
    sidesByPosition,
  };
}

export function hasField({ sides }: Sides, ...fields: readonly Field[]): boolean {
  return sides.some(({ columns }) => fields.some((field) => columns[field] !== undefined));
}

/** The columns of the fields that pass the test, each once. */
export function columnsOf({ sides }: Sides, test: (field: Field) => boolean): number[] {
  return [
    ...new Set(
      sides.flatMap(({ columns }) =>
        keysOf(columns)
          .filter(test)
          .map((field) => columns[field]!),
      ),
    ),
  ];
}
