/** Synthetic quotes in another unit than their strikes: cents, coin, shares of the underlying, or vols. */
import { describe, expect, it } from 'vitest';
import { calibrate } from '../../../core/index.js';
import { thrownBy } from '../../support.js';
import { csv, surfaceGap, syntheticOptions } from '../../synthetic.js';

const priced = (rows, price, ...others) =>
  csv(rows, ['date', 'expiry', 'type', 'strike', ['mid', (row) => price(row).toFixed(7)], ...others]);
const unitIn = ({ inferences }) => inferences.find(({ subject }) => subject === 'Prices')?.value;

describe('prices that are a multiple of those in money', () => {
  const OPTIONS = syntheticOptions({ spot: 150 });
  const times = (factor, rows = OPTIONS) => priced(rows, ({ mid }) => factor * mid, 'spot');

  it.each([10, 100, 1000])('are divided by %d where parity shows it', (factor) => {
    const calibration = calibrate(times(factor));
    expect(surfaceGap(calibration)).toBeLessThan(1e-5);
    expect(unitIn(calibration)).toBe(`divided by ${factor}`);
  });

  it.each([
    ...[2, 5, 75, 250].map((factor) => [`a multiplier of ${factor}`, factor, OPTIONS]),
    ['calls alone', 100, OPTIONS.filter(({ type }) => type === 'call')],
  ])('draw a question whose answer gives the surface: %s', (_, factor, rows) => {
    expect(thrownBy(() => calibrate(times(factor, rows))).needs).toContain('priceScale');
    expect(surfaceGap(calibrate(times(factor, rows), { priceScale: factor }))).toBeLessThan(1e-3);
  });

  it('are left alone once a given scale of the strikes has put them right', () => {
    const rows = OPTIONS.map((row) => ({ ...row, strike: (row.strike / 100).toFixed(5) }));
    const calibration = calibrate(times(1, rows), { strikeScale: 0.01 });
    expect(surfaceGap(calibration)).toBeLessThan(1e-5);
    expect(unitIn(calibration)).toBeUndefined();
  });
});

describe.each([0.65, 1.1, 2.8, 8, 30])('on an underlying at %d', (spot) => {
  const OPTIONS = syntheticOptions({ spot: 1000 * spot }).map((row) => ({
    ...row,
    strike: (row.strike / 1000).toFixed(6),
  }));

  it.each(['forward', 'spot'])('shares of the %s give the vols', (level) => {
    const calibration = calibrate(priced(OPTIONS, (row) => row.mid / row[level]));
    expect(surfaceGap(calibration)).toBeLessThan(1e-3);
    expect(calibration.warnings.join()).toMatch(/shares of the underlying/);
    expect(calibration.warnings.join()).not.toMatch(/The file states a rate/);
  });

  it('shares of the forward for calls alone give the vols once the unit and the rate are given', () => {
    const calls = OPTIONS.filter(({ type }) => type === 'call');
    const text = priced(calls, ({ mid, forward }) => mid / forward, ['forward', ({ forward }) => forward / 1000]);
    expect(surfaceGap(calibrate(text, { quotedIn: 'coin', rate: 0.04 }))).toBeLessThan(1e-3);
    expect(calibrate(text, { quotedIn: 'coin' }).warnings.join()).toMatch(/Give the rate/);
  });

  it('prices in money stay as they are', () => {
    const calibration = calibrate(priced(OPTIONS, ({ mid }) => mid / 1000));
    expect(surfaceGap(calibration)).toBeLessThan(1e-4);
    expect(unitIn(calibration)).toBeUndefined();
  });
});

it('takes no high rate on a currency near 1 for a sign of shares', () => {
  const rows = syntheticOptions({ spot: 1.1, rate: 0.25, dividendYield: 0.25, days: [123] });
  expect(unitIn(calibrate(priced(rows, ({ mid }) => mid)))).toBeUndefined();
});

it('takes prices in coin as undiscounted, however noisy parity is', () => {
  const mark = ({ mid, forward, type, d }) => (mid / forward) * (type === 'call' ? 1 + 0.004 * Math.sin(900 * d) : 1);
  const rows = syntheticOptions({ rate: 0, spot: 60_000, days: [18, 25, 32, 46] });
  const { expiries } = calibrate(csv(rows, ['date', 'expiry', 'type', 'strike', 'forward', ['mark', mark]]));
  expect(expiries.map(({ discount }) => discount)).toEqual([1, 1, 1, 1]);
});

it('does not blame the file for the zero rate of prices in coin, where parity overrules it', () => {
  const rows = syntheticOptions({ rate: 0.08, spot: 60_000 });
  const { warnings } = calibrate(priced(rows, ({ mid, forward }) => mid / forward, 'forward'));
  expect(warnings.join()).toMatch(/Prices in coin usually have a rate of 0.00%, but put-call parity gives 8.00%/);
});

it.each([[[18, 123, 655]], [[123]]])('takes bids and asks for vols, however steep their skew: %j days', (days) => {
  const vol = (tau, z) => 0.1 + 0.02 * tau - 0.03 * z + 0.012 * z * z;
  const rows = days.flatMap((dte) =>
    Array.from({ length: 33 }, (_, i) => {
      const [tau, z] = [dte / 365, i / 4 - 5.5];
      return { tau, strike: Math.round(2400 * Math.exp(0.1 * z * Math.sqrt(tau))), iv: vol(tau, z) };
    }),
  );
  const quote = (shift) => (row) => row.iv + shift;
  const text = csv(rows, { Texp: 'tau', Strike: 'strike', Bid: quote(-0.002), Ask: quote(0.002), Fwd: () => 2400 });
  for (const { tau, atmVol } of calibrate(text).expiries) expect(atmVol).toBeCloseTo(vol(tau, 0), 3);
});

it('takes bids and asks for vols on low strikes too, where a skew is steep for each unit of strike', () => {
  const rows = [8, 15].flatMap((dte) => Array.from({ length: 14 }, (_, i) => ({ tau: dte / 365, strike: 13 + i })));
  const quote = (shift) => (row) => 1 + 1.2 * Math.log(row.strike / 17) + shift;
  const text = csv(rows, { Texp: 'tau', Strike: 'strike', Bid: quote(-0.05), Ask: quote(0.05), Fwd: () => 17 });
  for (const { atmVol } of calibrate(text, { minDays: 0 }).expiries) expect(atmVol).toBeCloseTo(1, 6);
});
