/** Synthetic prices that nothing marks as calls or puts. */
import { describe, expect, it } from 'vitest';
import { calibrate } from '../../../core/index.js';
import { thrownBy } from '../../support.js';
import { csv, surfaceGap, syntheticOptions } from '../../synthetic.js';

const OPTIONS = syntheticOptions();

describe('prices of no stated type', () => {
  const columns = ['date', 'expiry', 'strike', 'forward', 'bid', 'ask'];
  it('are puts and then calls if they peak at the money', () => {
    const text = csv(
      OPTIONS.filter(({ type, d }) => d > 0 === (type === 'call')),
      columns,
    );
    const calibration = calibrate(text, { rate: 0.04, exercise: 'european' });
    expect(calibration.fit.quotes).toBe(84);
    expect(surfaceGap(calibration)).toBeLessThan(1e-5);
  });

  it.each([
    ['in turn', OPTIONS],
    ['in the order of their prices', OPTIONS.toSorted((a, b) => a.mid - b.mid)],
    ['with some missing', OPTIONS.filter((_, i) => i % 7 > 0)],
  ])('are told apart by parity, if there are two at each strike: %s', (_, rows) => {
    const calibration = calibrate(csv(rows, ['date', 'expiry', 'strike', 'bid', 'ask']));
    expect(calibration.warnings).toEqual([]);
    expect(calibration.expiries.at(-1).forward).toBeCloseTo(OPTIONS.at(-1).forward, 3);
    expect(surfaceGap(calibration)).toBeLessThan(1e-5);
  });

  it('are told apart too where all are marked as calls, with a warning', () => {
    const calibration = calibrate(csv(OPTIONS, [...columns, ['type', () => 'CALL']]));
    expect(calibration.warnings.join()).toContain('Every option is marked as a call');
    expect(surfaceGap(calibration)).toBeLessThan(1e-5);
  });

  describe('with one mark for all, and an expiry that is given', () => {
    const [near, far] = [91, 182].map((days) => syntheticOptions({ days: [days] }));
    const read = (rows) =>
      calibrate(csv(rows, ['date', 'strike', 'bid', 'ask', ['type', () => 'CALL']]), { expiry: near[0].expiry });

    it('are not taken for two expiries', () => {
      expect(read(near).expiries[0].forward).toBeCloseTo(near[0].forward, 3);
    });

    it('are not made of the calls of two expiries', () => {
      const calls = near.filter(({ type }) => type === 'call');
      const later = far.filter(({ type }) => type === 'call').map((call, i) => ({ ...call, strike: calls[i].strike }));
      expect(() => read([...calls, ...later])).toThrow('seems to hold several expiries');
    });
  });

  it('lose an expiry with a warning, if it has too few strikes for parity', () => {
    const rows = [...OPTIONS, ...syntheticOptions({ days: [88], strikes: 3 })];
    const calibration = calibrate(csv(rows, columns));
    expect(calibration.warnings.join()).toContain('except for 1 expiry');
    expect(calibration.expiries).toHaveLength(6);
  });

  it('draw no advice to give one type, if there are two at each strike that break parity', () => {
    const calls = OPTIONS.filter(({ type }) => type === 'call');
    const dearer = calls.map((call) => ({ ...call, bid: 1.5 * call.bid, ask: 1.5 * call.ask }));
    expect(thrownBy(() => calibrate(csv([...calls, ...dearer], columns))).needs).toEqual(['columns']);
  });
});

describe('calls and puts that share few strikes', () => {
  const rows = OPTIONS.filter(({ type }, i) => (i >> 1) % 5 === 0 || (i >> 1) % 2 === Number(type === 'put'));
  const columns = ['date', 'spot', 'expiry', 'strike', 'bid', 'ask'];
  const read = (some, ...more) => calibrate(csv(some, [...more, ...columns]), { exercise: 'european' });
  const delta = ({ type, d, iv, tau }) => 1 / (1 + Math.exp((1.7 * d) / iv / Math.sqrt(tau))) - Number(type === 'put');
  const code =
    (months) =>
    ({ type, expiry, strike }) =>
      `PETR${months[type][Number(expiry.slice(5, 7)) - 1]}${Math.round(strike / 10)}`;

  it('are told apart by the sign of their deltas', () => {
    expect(read(rows, ['delta', delta]).coefficients).toEqual(read(rows, 'type').coefficients);
  });

  it('are not made of calls alone by a "delta" that is a change in price', () => {
    const calls = OPTIONS.filter(({ type }) => type === 'call');
    expect(read(calls, ['delta', (_, i) => 0.5 * Math.sin(i)]).coefficients).toEqual(read(calls, 'type').coefficients);
  });

  it("are told apart by the letter in B3's codes", () => {
    const ticker = code({ call: 'ABCDEFGHIJKL', put: 'MNOPQRSTUVWX' });
    expect(read(rows, ['code', ticker]).coefficients).toEqual(read(rows, 'type').coefficients);
  });

  it("draw a question if that letter is not the expiry's month", () => {
    const ticker = code({ call: 'BCDEFGHIJKLA', put: 'NOPQRSTUVWXM' });
    expect(thrownBy(() => read(rows, ['code', ticker])).needs).toContain('columns');
  });
});
