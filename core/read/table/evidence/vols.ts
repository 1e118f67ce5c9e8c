/** Finds the vendor's vols beside prices, as the columns that give the prices' own variances, in decimals or in percent. */
import { median } from '../../../numerics/quantiles.js';
import { gapOf } from './levels.js';
import { midOf } from './prices.js';
import type { Column } from './profile.js';
import { belowShare } from './ranges.js';
import { namesOf, type Reading } from './reading.js';
import type { Slice } from './slices.js';

/** How far a column may miss the vols at the money, as a share: to be a witness, and to be fitted. */
const [ROUGH, CLOSE] = [0.1, 0.02];

/** `taus` has the years to each slice. */
export function findVols(reading: Reading, slices: readonly Slice[], taus: readonly number[]): void {
  const [forwards] = reading.columns('forward');
  // The prices are taken as undiscounted, which matters least at the shorter expiries.
  const longest = median(taus);
  const vols = slices.map(({ variance, varianceAt, atTheMoney: row }, i) =>
    taus[i]! > longest ? NaN : Math.sqrt((varianceAt(forwards?.numbers[row] ?? NaN) || variance) / taus[i]!),
  );
  const missOf = (...columns: readonly Column[]): number => {
    const ratios = slices
      .map(({ atTheMoney }, i) => midOf(columns, atTheMoney) / vols[i]!)
      .filter((ratio) => ratio > 0);
    const miss = Math.min(...[1, 100].map((scale) => median(ratios.map((ratio) => gapOf(ratio, scale)))));
    return Number.isNaN(miss) ? Infinity : miss;
  };
  const alike = reading
    .spare()
    .filter((column) => column.isNumeric && column.distinct > slices.length && missOf(column) < ROUGH)
    .sort((a, b) => missOf(a) - missOf(b));
  const [best, second] = alike;
  if (!best) return;
  if (reading.has('type', 'contract')) return reading.take('vol', [best]);

  // Beside prices of no stated type it is the vols that are fitted. They must then match well, and be the only ones.
  if (!reading.has('spot', 'forward', 'moneyness', 'logMoneyness')) return;
  const [bid, ask] = second && belowShare(second, best, true) > 0.5 ? [second, best] : [best, second];
  if (ask && alike.length === 2 && belowShare(bid, ask, true) > 0.97 && missOf(bid, ask) < CLOSE) {
    reading.take('bidVol', [bid]);
    reading.take('askVol', [ask]);
  } else if (missOf(best) < CLOSE && !second) {
    reading.take('vol', [best]);
  } else {
    reading.warnings.push(
      `The prices were fitted. ${namesOf(alike)} may hold vols, but no one column plainly matches the prices. ` +
        'To fit one of them, name it as the implied vol.',
    );
  }
}
