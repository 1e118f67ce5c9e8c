/** Chains that hold too little of the smile to show its shape, under headers that say nothing. */
import { expect, it } from 'vitest';
import { openChain } from '../../../core/index.js';
import { relativeError, thrownBy } from '../../support.js';
import { csv, paired, syntheticOptions } from '../../synthetic.js';

const within = (low, high, options = {}) =>
  syntheticOptions({ days: [32, 60], strikes: 70, ...options }).filter(({ d, tau, iv }) => {
    const deviations = d / (iv * Math.sqrt(tau));
    return deviations > low && deviations < high;
  });

it.each([
  ['near the money', -0.25, 0.25],
  ['below the money', -1.2, 0],
])('proves calls and puts side by side by their parity, %s', (_, low, high) => {
  const rows = paired(within(low, high));
  const columns = { zqa: 'date', zqb: 'expiry', zqc: 'strike', zqd: ({ call }) => call.mid, zqe: ({ put }) => put.mid };
  const { smiles } = openChain(csv(rows, columns)).study();
  expect(smiles.map(({ expiry }) => expiry)).toEqual(['2025-04-04', '2025-05-02']);
  for (const { expiry, forward } of smiles)
    expect(relativeError(forward, rows.find((row) => row.expiry === expiry).forward)).toBeLessThan(1e-5);
});

it('takes no break-even for the put that parity would prove', () => {
  const calls = within(-0.7, 0.7).filter(({ type }) => type === 'call');
  const columns = { date: 'date', expiry: 'expiry', strike: 'strike', zqa: 'mid', zqb: (one) => one.strike + one.mid };
  expect(thrownBy(() => openChain(csv(calls, columns)).study()).needs).toEqual(['spot']);
});

it('takes a skew that is not convex for vols', () => {
  const concave = (_, d) => 0.2 - 0.4 * d - 2 * d * d;
  const rows = within(-1, 1, { vol: concave }).filter(({ type }) => type === 'call');
  const columns = { date: 'date', expiry: 'expiry', strike: 'strike', forward: 'forward', zqa: 'iv' };
  const { smiles } = openChain(csv(rows, columns)).study();
  expect(smiles.map(({ atmVol }) => atmVol)).toEqual([expect.closeTo(0.2, 4), expect.closeTo(0.2, 4)]);
});
