/**
 * `06/01/2025` comes before a February expiry or after it, by the order of its day and month. That order is settled
 * only once the columns are known, so where it could change which date is which, both are tried.
 */
import { minBy } from '../../../collections.js';
import { type DateOrder, parseStamp } from '../../../time/stamps.js';
import { spreadOver } from '../sample.js';
import type { Column } from './profile.js';
import type { Reading } from './reading.js';

const DATED = ['date', 'expiry'] as const;
const CELLS_READ = 24;

export function inEitherOrder(read: (order: DateOrder) => Reading): Reading {
  const monthFirst = read('mdy');
  const isByNames = !DATED.some((field) => monthFirst.inferred.includes(field));
  const isWhole = monthFirst.has('date') && monthFirst.has('expiry', 'contract', 'maturity');
  if (isByNames && isWhole && !monthFirst.question) return monthFirst;
  const shown = orderShownIn([...monthFirst.columns(...DATED, 'lastTrade'), ...monthFirst.spare(!isByNames)]);
  if (shown === 'mdy') return monthFirst;
  const dayFirst = read('dmy');
  if (shown === 'dmy') return dayFirst;

  const best = minBy([monthFirst, dayFirst], flawsOf)!;
  const [these, those] = [monthFirst.columns('date'), dayFirst.columns('date')];
  if (flawsOf(monthFirst) === flawsOf(dayFirst) && these[0]?.index !== those[0]?.index)
    best.ask('quote date', these, those);
  return best;
}

function flawsOf(reading: Reading): number {
  return DATED.filter((field) => !reading.has(field)).length + reading.warnings.length + (reading.question ? 1 : 0);
}

/** Month first, too, where no date depends on it. */
function orderShownIn(columns: readonly Column[]): DateOrder | undefined {
  const days = columns
    .filter(({ times, isNumeric }) => times && !isNumeric)
    .flatMap(({ cells }) => [...new Set(spreadOver(cells, CELLS_READ))])
    .map((cell) => ({ dmy: parseStamp(cell, 'dmy')?.day, mdy: parseStamp(cell, 'mdy')?.day }))
    .filter(({ dmy, mdy }) => dmy !== mdy);
  if (days.length === 0 || days.some(({ dmy }) => dmy === undefined)) return 'mdy';
  return days.some(({ mdy }) => mdy === undefined) ? 'dmy' : undefined;
}
