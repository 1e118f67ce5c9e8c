/** Tells calls from puts in a file that holds both, and marks neither, or marks all alike. */
import { indicesBelow, minBy, shareOf } from '../../collections.js';
import { exclusionOf, type Findings } from '../../findings.js';
import type { OptionType } from '../../numerics/black.js';
import { sum } from '../../numerics/sums.js';
import { plural } from '../../text.js';
import type { Listings } from './listings.js';
import type { QuoteCursor } from './quote-reader.js';
import { typesByParity } from './twins.js';

/** By the place of each listing. */
type Types = ReadonlyMap<number, OptionType>;

interface Witness {
  readonly source: string;
  readonly value: string;
  readonly typesOf: (listings: Listings, cursor: QuoteCursor) => Types;
}

const WITNESSES: readonly Witness[] = [
  { source: 'put-call parity', value: 'a call and a put at each strike', typesOf: typesByParity },
  { source: 'the sign of the deltas', value: 'calls and puts', typesOf: typesByDelta },
];
/** The share of listings that must be told, and of each type's prices that must then run its way. */
const [TOLD, ORDERLY] = [0.6, 0.7];

/** The series as they are, unless their types say nothing and a witness gives most of them one. */
export function typedByNumbers<T extends { readonly listings: Listings }>(
  all: readonly T[],
  cursor: QuoteCursor,
  { inferences, warnings, excluded }: Findings,
): readonly T[] {
  const mark = all[0]?.listings.typeAt(0);
  if (!all.every(({ listings }) => listings.areAll(mark)) || (mark && !all.some(listsStrikesTwice))) return all;
  const heard = WITNESSES.map((witness) => {
    const types = all.map(({ listings }) => witness.typesOf(listings, cursor));
    const isBorneOut = (['call', 'put'] as const).every((type) => {
      const moves = all.flatMap(({ listings }, i) => movesOf(type, listings, types[i]!, cursor));
      return shareOf(moves, (move) => move < 0 === (type === 'call')) > ORDERLY;
    });
    return { ...witness, types, told: isBorneOut ? sum(types.map(({ size }) => size)) : 0 };
  });
  const { source, value, types, told } = minBy(heard, (witness) => -witness.told)!;
  if (told <= TOLD * sum(all.map(({ listings }) => listings.length))) return all;

  inferences.push({ subject: 'Option type', value, source, option: 'columns' });
  if (mark) warnings.push(`Every option is marked as a ${mark}, but ${source} shows calls and puts, and was followed.`);
  const lost = types.filter(({ size }) => size === 0).length;
  if (lost > 0)
    warnings.push(
      `Nothing in the file marks calls and puts. They were told apart by ${source}, except for ` +
        `${plural(lost, 'expiry', 'expiries')}, left out. Add a column of types to use all quotes.`,
    );
  return all.map((series, i) => {
    for (const [index, listing] of series.listings.all().entries())
      if (!types[i]!.has(index)) excluded.push(exclusionOf(listing, 'noValue', 'it could be a call or a put'));
    return { ...series, listings: series.listings.typed(types[i]!) };
  });
}

function listsStrikesTwice({ listings }: { readonly listings: Listings }): boolean {
  return new Set(indicesBelow(listings.length).map((i) => listings.strikeAt(i))).size < TOLD * listings.length;
}

/** How the prices of one type change from strike to strike, where they do. */
function movesOf(type: OptionType, listings: Listings, types: Types, cursor: QuoteCursor): number[] {
  const priced = [...types].flatMap(([index, own]) => {
    cursor.moveTo(listings, index);
    return own === type && cursor.mid > 0 ? { strike: cursor.strike, price: cursor.mid } : [];
  });
  priced.sort((a, b) => a.strike - b.strike);
  return priced.slice(1).flatMap(({ price }, i) => price - priced[i]!.price || []);
}

/** Vendors write 0 or −1 for a delta that they could not compute. */
function typesByDelta(listings: Listings, cursor: QuoteCursor): Types {
  const types = new Map<number, OptionType>();
  for (let i = 0; i < listings.length; i++) {
    cursor.moveTo(listings, i);
    const delta = cursor.vendorDelta;
    if (delta !== 0 && delta > -1) types.set(i, delta > 0 ? 'call' : 'put');
  }
  return types;
}
