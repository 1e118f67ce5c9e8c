/** Settles the columns of the quotes themselves, once the curves are found. */
import { shareOf } from '../../../collections.js';
import { type Field, PRICE_FIELDS, VOL_FIELDS } from '../../vendors/fields.js';
import type { Arrangement, Judge, Search } from './arrangement.js';
import { orderedShare, orderOf } from './curves.js';
import { ROUGH } from './judges.js';
import { type Cluster, clustersOf, type Pick, pickPair, pickSingle } from './prices.js';
import type { Column } from './profile.js';
import { belowShare } from './ranges.js';
import { namesOf, type Reading } from './reading.js';

/** Two sets of prices this close are one market at two moments, and give the same surface. */
const SAME_MARKET = 0.02;
const SAME_PRICE = 0.002;
const SINGLE_FIELDS = ['mid', 'settle', 'last'] as const;

/** Gives the columns that the prices of each side are read from. */
export function settlePrices(reading: Reading, arrangement: Arrangement, judge: Judge): (readonly Column[])[] {
  const candidates = [...reading.columns(...PRICE_FIELDS), ...reading.spareQuotes()];
  const named = ({ columns }: Cluster, ...fields: Field[]): Column[] =>
    reading.columns(...fields).filter((column) => columns.includes(column));
  const found = clustersOf(arrangement, candidates, judge);
  // A call's break-even runs just as its put would. But beside a named bid and ask, the other side has them too.
  const quoted = found.filter((one) => named(one, 'bid', 'ask').length === 2);
  const isOneSide = (other: Cluster): boolean =>
    quoted.includes(other) ||
    (named(other, ...PRICE_FIELDS).length === 0 && !pickPair(other.columns, other.columns, arrangement));
  const clusters = quoted.length === 1 && found.every(isOneSide) ? [{ ...quoted[0]!, side: undefined }] : found;
  const leaders = clusters.map(({ columns }) => columns.slice(0, 1));
  const take = (field: Field, picks: readonly Pick[], at: number): void =>
    reading.take(
      field,
      picks.map(({ columns }, i) => ({ column: columns[at]!, side: clusters[i]!.side })),
    );

  // Blocks that have their own strikes are beyond what one arrangement can vouch for.
  const hasBlocks = reading.columns('strike').length > 1 && reading.has(...PRICE_FIELDS);
  if (hasBlocks || reading.isGiven('bid') || reading.isGiven('ask')) return leaders;
  if (!areSidesRight(reading, clusters)) {
    reading.drop(...PRICE_FIELDS);
    reading.warnings.push(
      'Prices that are headed as puts fall with the strike, as only those of calls do, so the sides were swapped.',
    );
  }
  const stated = clusters.map((cluster) => named(cluster, 'bid', 'ask'));
  const areStated = stated.map(([bid, ask, third]) => bid && ask && !third && !(belowShare(bid, ask, false) < 0.8));
  if (areStated.every(Boolean)) return stated;
  if (SINGLE_FIELDS.some((field) => reading.isGiven(field) && reading.has(field))) return leaders;

  // A last price that yielded to a close is no more a bid than the close is.
  const singles = reading.columns(...SINGLE_FIELDS);
  const isSingle = (column: Column): boolean =>
    singles.includes(column) || SINGLE_FIELDS.some((field) => reading.has(field) && column.header.ranks.has(field));
  const pairs = clusters.flatMap(({ columns }, i): Pick | [] => {
    if (areStated[i]) return { columns: stated[i]! };
    const ends = columns.filter((column) => !isSingle(column));
    return pickPair(ends, columns, arrangement) ?? [];
  });
  // A price that a header vouches for is neither always below a true bid nor always above the ask, as it may be with two models.
  const encloses = ({ columns: [bid, ask] }: Pick, i: number): boolean =>
    stated[i]!.length > 0 ||
    named(clusters[i]!, ...SINGLE_FIELDS).every(
      (price) => Math.min(belowShare(bid!, price, false), belowShare(price, ask!, false)) > 0.15,
    );
  if (pairs.length === clusters.length && pairs.every(encloses)) {
    take('bid', pairs, 0);
    take('ask', pairs, 1);
    for (const pick of pairs) weighRival(reading, 'bid and ask', pick, SAME_MARKET);
    return pairs.map(({ columns }) => columns);
  }

  const stray = reading.columns('bid', 'ask').find((column) => isNoPrice(column, arrangement));
  if (stray) reading.drop('bid', 'ask');
  if (clusters.every((cluster) => named(cluster, ...PRICE_FIELDS).length > 0)) return leaders;
  if (stray)
    reading.question ??= `Column ${namesOf([stray])} does not follow the strike as a price does. Say which columns hold the prices.`;
  const lone = clusters.flatMap(({ columns }) => pickSingle(columns, arrangement) ?? []);
  const areSmooth = lone.every(({ columns }) => orderedShare(orderOf(arrangement.curves, columns[0]!.numbers)) > 0.98);
  reading.drop(...PRICE_FIELDS);
  take(areSmooth ? 'mid' : 'last', lone, 0);
  for (const pick of lone) weighRival(reading, 'prices', pick, SAME_PRICE);
  return leaders;
}

/** Whether the columns that are marked as calls fall. */
function areSidesRight(reading: Reading, clusters: readonly Cluster[]): boolean {
  const marked = PRICE_FIELDS.flatMap((field) => reading.assignment.get(field) ?? []).filter(({ side }) => side);
  return clusters.every(({ side, columns }) =>
    marked.every((one) => !side || one.side === side || columns.every(({ index }) => index !== one.index)),
  );
}

/** It has numbers, unlike the bids of a closed market, but they pay no heed to the strike. */
function isNoPrice({ numbers }: Column, { curves }: Arrangement): boolean {
  const isFilled = shareOf(numbers, (value) => Boolean(value) && value !== -1) > 0.3;
  return (
    isFilled &&
    !(orderedShare(orderOf(curves, numbers)) > ROUGH && shareOf(numbers, (value) => value < 0 && value !== -1) < 0.1)
  );
}

/** For a table with no prices, whose vols no header names. */
export function settleVols(reading: Reading, arrangement: Arrangement, { values, judge }: Search): void {
  if (reading.has(...VOL_FIELDS, ...PRICE_FIELDS)) return;
  const { curves, strikes, steps } = arrangement;
  const smiles = values.filter(
    (column) => column.numbers !== strikes.numbers && judge(curves, strikes, column, 0) > 0.6 * steps,
  );
  const pair = smiles.flatMap((bid) =>
    smiles.filter((ask) => belowShare(bid, ask, true) > 0.97).map((ask) => [bid, ask] as const),
  );
  const isMarket =
    smiles.length === 2 &&
    pair.length === 1 &&
    shareOf(
      pair[0]![0].numbers.map((bid, row) => pair[0]![1].numbers[row]! / bid),
      (ratio) => ratio < 1.3,
    ) > 0.5;
  if (!isMarket)
    return reading.takeOneOf('vol', [arrangement.values, ...smiles], (a, b) => a.cells.join() !== b.cells.join());
  reading.take('bid', [pair[0]![0]]);
  reading.take('ask', [pair[0]![1]]);
}

function weighRival(reading: Reading, subject: string, { columns, rival }: Pick, negligible: number): void {
  if (!rival || rival.gap < SAME_PRICE / 10) return;
  if (rival.gap > negligible) return reading.ask(subject, columns, rival.columns);
  reading.warnings.push(
    `No header names the ${subject}. ${namesOf(columns)} were taken; ${namesOf(rival.columns)} are nearly the same.`,
  );
}
