/** The tables of usual rates, against the rates that real chains give by parity. */
import { describe, expect, it } from 'vitest';
import { calibrate, openChain } from '../../../core/index.js';
import { usualCarryOf } from '../../../core/market/usual-carry.js';
import { chain, hasChains } from '../../real-chains.js';
import { csv, syntheticOptions } from '../../synthetic.js';

describe.skipIf(!hasChains)('the usual rate is within half a point of parity', () => {
  it.each([
    ['datashop__SPX_2004-01-02.csv', 'SPX', 'new-york'],
    ['cboeold__SPX_2011-01-24.csv', 'SPX', 'new-york'],
    ['cboe2019__SPX_2019-05-13.dat', 'SPX', 'new-york'],
    ['cboe2019__SPX_2020-03-20.dat', 'SPX', 'new-york'],
    ['cboe__SPX_2024-01-05.csv', 'SPX', 'new-york'],
    ['course__DAX_2001-08-10.csv', 'DAX', 'frankfurt'],
    ['euronext__CAC40_2025-02-12.csv', 'CAC40', 'paris'],
  ])('in %s', (fileName, symbol, venue) => {
    const { calibration } = openChain(chain(fileName)).study({ fileName });
    const [{ rate }] = calibration.carry.toSorted((a, b) => Math.abs(a.tau - 1) - Math.abs(b.tau - 1));
    const usual = usualCarryOf({ asOf: calibration.asOf, symbol, terms: { venue } });
    expect(Math.abs(usual.rate.value - rate)).toBeLessThan(0.005);
  });
});

it.skipIf(!hasChains)("the usual carry in rupees is the growth of NIFTY's forwards, within a point", () => {
  const fileName = 'nsebhav__NIFTY-all_2020-01-01.csv';
  const { asOf, expiries } = calibrate(chain(fileName), { fileName });
  const [near, far] = ['2020-01-30', '2020-06-25'].map((date) => expiries.find(({ expiry }) => expiry === date));
  const usual = usualCarryOf({ asOf, symbol: 'NIFTY', terms: { venue: 'mumbai' } });
  const growth = Math.log(far.forward / near.forward) / (far.tau - near.tau);
  expect(Math.abs(usual.rate.value - usual.yield - growth)).toBeLessThan(0.01);
});

/** The central banks' own rates, in percent. */
it.each([
  ['2016-01-20', 'PETR4', 'sao-paulo', 14.25],
  ['2018-12-12', 'PETR4', 'sao-paulo', 6.5],
  ['2020-02-05', 'PETR4', 'sao-paulo', 4.25],
  ['2023-02-01', 'PETR4', 'sao-paulo', 13.75],
  ['2021-07-26', 'NIFTY', 'mumbai', 4],
])('on %s the usual rate for %s is within half a point of the policy rate', (asOf, symbol, venue, percent) => {
  const { rate } = usualCarryOf({ asOf, symbol, terms: { venue } });
  expect(Math.abs(rate.value - Math.log(1 + percent / 100))).toBeLessThan(0.005);
});

it.each([
  ['SPX', 0.044],
  ['DAX', 0.024],
  ['NIFTY', 0.064],
  ['SMI', 0],
  ['USDINR', 0],
])('takes the usual rate where parity gives none, if one is known: %s', (symbol, rate) => {
  const { carry } = calibrate(csv(syntheticOptions({ symbol, days: [4], halfSpread: 2, strikes: 8 })));
  expect(carry[0].rate).toBeCloseTo(rate, 2);
});

it('holds to the usual rate against a rough one from trades, where they are far apart', () => {
  const options = syntheticOptions({ symbol: 'NIFTY', rate: 0.12, days: [186, 375] });
  const trades = options.map((one, i) => ({ ...one, last: (one.mid + 12 * Math.sin(i * i)).toFixed(2) }));
  const { carry, warnings } = calibrate(csv(trades, ['date', 'symbol', 'expiry', 'type', 'strike', 'last']));
  expect(carry[0].rate).toBeCloseTo(0.064, 2);
  expect(warnings.join()).toMatch(/a rate of roughly 1[123]\.\d%.*usual for rupees/);
});

/** One-year Treasury yields, in percent, as averages over January and July from 1996 on: the Federal Reserve's GS1. */
const TREASURY = `
  5.09 5.85 5.61 5.54 5.24 5.36 4.51 5.03 6.12 6.08 4.81 3.62 2.16 1.96 1.36 1.12 1.24 2.10 2.86 3.64 4.45 5.22
  5.06 4.96 2.71 2.28 0.44 0.48 0.35 0.29 0.27 0.19 0.12 0.19 0.15 0.12 0.12 0.11 0.20 0.30 0.54 0.51 0.83 1.22
  1.80 2.39 2.58 1.96 1.53 0.15 0.10 0.08 0.55 3.02 4.69 5.37 4.79 4.90 4.18 4.08 3.51 4.05`;

it("stays within half a point of the Treasury's yield plus 0.3", () => {
  const yields = TREASURY.trim().split(/\s+/);
  expect(yields).toHaveLength(62);
  yields.forEach((percent, i) => {
    const asOf = `${1996 + Math.floor(i / 2)}-${i % 2 ? '07' : '01'}-15`;
    const { rate } = usualCarryOf({ asOf, symbol: 'SPX', terms: { venue: 'new-york' } });
    expect(Math.abs(rate.value - percent / 100 - 0.003), asOf).toBeLessThan(0.005);
  });
});
