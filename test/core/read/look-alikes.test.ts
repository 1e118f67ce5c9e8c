/** Columns of dates that are not what their headers suggest. */
import { expect, it } from 'vitest';
import { calibrate, openChain } from '../../../core/index.js';
import { csv, surfaceGap, syntheticOptions } from '../../synthetic.js';

const OPTIONS = syntheticOptions();
const QUOTES = ['type', 'strike', 'bid', 'ask'];
const MONTH = ['contract', ({ expiry }) => expiry.slice(0, 7)];

it.each([
  ['alone', ['date', ['lastTradeDate', 'expiry']]],
  ['beside the contract month', ['date', MONTH, ['lastTradeDate', 'expiry']]],
  ['beside the expiry', ['date', 'expiry', ['lastTradeDate', 'expiry']]],
  ['under an unknown header, beside the contract month', ['date', MONTH, ['zq', 'expiry']]],
])('takes the last day of trading for the expiry, and for no trade: %s', (_, columns) => {
  const calibration = calibrate(csv(OPTIONS, [...columns, ...QUOTES]));
  expect(calibration.asOf).toBe('2025-03-03T21:00:00Z');
  expect(surfaceGap(calibration)).toBeLessThan(1e-5);
  expect(calibration.warnings.join()).not.toContain('latest trade');
});

it('takes times for quote dates if each has a spot of its own', () => {
  const rows = [...syntheticOptions({ date: '2025-02-24', spot: 3900 }), ...OPTIONS];
  const chain = openChain(csv(rows, [['time', 'date'], 'spot', 'expiry', ...QUOTES]));
  expect(chain.alternatives().dates).toEqual(['2025-02-24', '2025-03-03']);
  expect(surfaceGap(chain.study().calibration)).toBeLessThan(1e-5);
});
