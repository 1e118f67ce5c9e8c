/** Whether the names can stand as they are. It looks at a few dozen rows, so that a clean file pays next to nothing. */
import { shareOf } from '../../../collections.js';
import { median, quantile } from '../../../numerics/quantiles.js';
import { DAY } from '../../../time/calendar.js';
import { type Field, PRICE_FIELDS, VALUE_FIELDS } from '../../vendors/fields.js';
import { byStrike, type Curve, curvesOf, orderOf, shapeOf } from './curves.js';
import { datesMayBeExpiries } from './expiry.js';
import { STEEPEST } from './judges.js';
import type { Known } from './keys.js';
import { mayBeTicker } from './levels.js';
import { datesAreExpiries, isNearStrikes, isNoSpot, tradesAreQuoteDates, tradesLieAhead } from './look-alikes.js';
import { midOf, trackEachOther } from './prices.js';
import { type Column, jointKey } from './profile.js';
import { belowShare } from './ranges.js';
import type { Reading } from './reading.js';
import { MOST_CODES } from './type-codes.js';

/** Fewer steps from strike to strike than this contradict nothing. */
const FEWEST_STEPS = 8;
/** Real quotes have a few steps the wrong way, however few are looked at. */
const STRAY_STEPS = 4;

/** Whether something is missing that a spare column could be, or a column may be a look-alike. */
export function couldBeAddedTo(reading: Reading, known: Known): boolean {
  if (!known.strikes || !reading.has(...VALUE_FIELDS)) return true;
  const spare = reading.spare();
  const numeric = spare.filter(({ isNumeric }) => isNumeric);
  const steady = numeric
    .filter(({ numbers }) => median(numbers) > 0)
    .filter(
      ({ distinct, numbers }) =>
        distinct <= numbers.length / 3 || quantile(numbers, 0.9) < 1.1 * quantile(numbers, 0.1),
    );
  const isUntyped =
    reading.has(...PRICE_FIELDS) &&
    known.types.some((type) => !type) &&
    reading.columns(leadingPrice(reading)!).length === 1;
  const couldFill: readonly (readonly [missing: boolean, candidates: boolean])[] = [
    [
      reading.lacks('bid') || reading.lacks('ask'),
      numeric.length >= (reading.has('bid', 'ask') || !reading.has(...PRICE_FIELDS) ? 1 : 2),
    ],
    [reading.columns('bid').length !== reading.columns('ask').length, numeric.length > 0],
    [reading.lacks('strike', 'contract') && reading.has(...PRICE_FIELDS), numeric.length > 0],
    // Beside named vols, only a code for the type is looked for, and no prices of the other side.
    [isUntyped, reading.has('type') || spare.some(({ distinct }) => distinct <= MOST_CODES || !reading.has('vol'))],
    [!known.isDated && reading.lacks('expiry'), spare.some(({ times }) => times ?? !reading.has('maturity'))],
    [
      reading.lacks('date'),
      spare.some(({ times }) => times) || (reading.lacks('maturity', 'lastTrade') && steady.length > 0),
    ],
    [reading.lacks('spot', 'forward'), steady.some((column) => isNearStrikes(column, known))],
    [reading.lacks('underlying', 'root', 'contract'), spare.some(mayBeTicker)],
  ];
  return (
    couldFill.some(([missing, candidates]) => missing && candidates) ||
    reading.columns('date').some(jumpsAbout) ||
    reading.columns('spot').some((column) => isNoSpot(column, known)) ||
    tradesLieAhead(reading, known) ||
    tradesAreQuoteDates(reading) ||
    datesAreExpiries(reading, known) ||
    datesMayBeExpiries(reading)
  );
}

function leadingPrice(reading: Reading): Field | undefined {
  return PRICE_FIELDS.find((field) => reading.has(field));
}

/** A history is in order of date, or of contract and then date. Dates in no order may not be quote dates at all. */
function jumpsAbout({ times = [] }: Column): boolean {
  const moves = times.slice(1).map((time, row) => time - times[row]!);
  return quantile(moves, 0) < -DAY / 2 && times.length > 1;
}

export function isContradicted(reading: Reading, { strikes, series, types, typeKeys, expiries }: Known): boolean {
  if (!strikes) return false;
  const { rows, column } = reading.profile;
  const dates = reading.columns('date')[0]?.times;
  if (expiries && dates && median(expiries) < median(dates) - DAY) return true;
  const [bids, asks] = [reading.columns('bid'), reading.columns('ask')];
  if (bids.some((bid, i) => asks[i] && belowShare(bid, asks[i], false) < 0.8)) return true;
  const { numbers } = strikes;
  if (shareOf(numbers, (strike) => strike > 0) < 0.3 || new Set(numbers).size < 3) return strikes.index !== undefined;
  const sorted = byStrike(rows, numbers);
  const curves = curvesOf(sorted, numbers, jointKey([...series, ...typeKeys], rows));
  if (curves.flat().length < 0.7 * sorted.length && reading.spare(true).length > 0) return true;
  // A maturity is any number at all, and one that is really a volume leaves every row on a curve of its own.
  if (!expiries && reading.has('maturity') && curves.length > 0.7 * sorted.length) return true;

  const field = leadingPrice(reading);
  const prices = (field === 'bid' ? (['bid', 'ask'] as const) : field ? [field] : []).flatMap(
    (one) => reading.assignment.get(one) ?? [],
  );
  // A wide bid or ask may step back and forth by itself, so two that track each other are judged by their mid.
  const judged = (own: Column): readonly number[] => {
    const pair = bids.map((bid, i) => [bid, asks[i] ?? bid] as const).find((both) => both.includes(own));
    return pair && trackEachOther(...pair) ? rows.map((row) => midOf(pair, row)) : own.numbers;
  };
  return prices.some(({ index, side }) => {
    const values = judged(column(index));
    if (new Set(values.filter((value) => value > 0)).size < 3)
      return rows.length > FEWEST_STEPS && column(index).filled > 0;
    const order = orderOf(curves, values);
    if (order.right + order.wrong < FEWEST_STEPS) return false;
    const typeOf = (curve: Curve): unknown => side ?? (prices.length > 2 ? undefined : types[curve[0]!]);
    const verdicts = curves.flatMap((curve, i) =>
      order.directions[i] && typeOf(curve) ? order.directions[i] < 0 === (typeOf(curve) === 'call') : [],
    );
    return (
      order.wrong > Math.max(STRAY_STEPS, 0.2 * (order.right + order.wrong)) ||
      shapeOf(curves, numbers, values).steepest > STEEPEST ||
      shareOf(verdicts, (isRight) => !isRight) > 0.3
    );
  });
}
