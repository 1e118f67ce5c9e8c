/** Which column of dates is which, where the order of day and month bears on it. The chains are synthetic. */
import { expect, it } from 'vitest';
import { calibrate } from '../../../core/index.js';
import { thrownBy } from '../../support.js';
import { csv, syntheticOptions } from '../../synthetic.js';

const dayFirst = (date) => date.split('-').reverse().join('/');
const iso = (date) => date;

/** Read with the month first, 10/02/2025 comes after the only expiry. */
function textOf([dateHeader, expiryHeader], writeExpiry) {
  return csv(syntheticOptions({ date: '2025-02-10', days: [32] }), [
    [dateHeader, ({ date }) => dayFirst(date)],
    [expiryHeader, ({ expiry }) => writeExpiry(expiry)],
    ...['type', 'strike', 'bid', 'ask'],
  ]);
}

it.each([
  [['date', 'expiry'], iso],
  [['zqba', 'expiry'], iso],
  [['date', 'zqca'], iso],
  [['date', 'expiry'], dayFirst],
  [['zqba', 'expiry'], dayFirst],
  [['date', 'zqca'], dayFirst],
  [['zqba', 'zqca'], dayFirst],
])('takes a quote date with its day first for no expiry: %j, case %#', (headers, writeExpiry) => {
  const { asOf, expiries, dataWarnings } = calibrate(textOf(headers, writeExpiry));
  expect([asOf.slice(0, 10), expiries[0].expiry, dataWarnings]).toEqual(['2025-02-10', '2025-03-14', []]);
});

it('asks which is the quote date, if neither the headers nor the dates show it', () => {
  const text = textOf(['zqba', 'zqca'], iso);
  expect(thrownBy(() => calibrate(text)).needs).toEqual(['columns']);
  expect(calibrate(text, { columns: { date: 'zqba', expiry: 'zqca' } }).asOf).toMatch(/^2025-02-10/);
});
