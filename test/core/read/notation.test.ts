/** Tables of vols in the notation of papers. */
import { expect, it } from 'vitest';
import { calibrate } from '../../../core/index.js';
import { csv, surfaceGap, syntheticOptions } from '../../synthetic.js';

const ROWS = syntheticOptions({ days: [15, 60, 123, 186, 375] }).filter(({ type }) => type === 'call');

it.each([
  ['k as the log of the moneyness', { T: 'tau', k: 'd', iv: 'iv' }],
  ['variances', { T: 'tau', K: 'strike', F: 'forward', implied_variance: ({ iv }) => iv ** 2 }],
  ['total variances, however small', { T: 'tau', k: 'd', total_variance: ({ iv, tau }) => iv ** 2 * tau }],
])('reads %s', (_, columns) => {
  const calibration = calibrate(csv(ROWS, columns));
  expect(calibration.excluded).toEqual({});
  expect(surfaceGap(calibration)).toBeLessThan(1e-9);
});
