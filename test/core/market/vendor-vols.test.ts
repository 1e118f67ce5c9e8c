/** A vendor's own vols, as witnesses to the spot and to the quote date. */
import { describe, expect, it } from 'vitest';
import { calibrate, openChain } from '../../../core/index.js';
import { relativeError, thrownBy } from '../../support.js';
import { addDays, black, csv, syntheticOptions } from '../../synthetic.js';

const skewed = (tau, d) => 0.2 * (1 - 0.25 * Math.tanh(d / (0.3 * Math.sqrt(tau))));

describe('vols that were computed with no interest, and the spot for the forward', () => {
  function volWithoutCarry({ spot, strike, tau, mid }) {
    let [low, high] = [0.01, 2];
    while (high - low > 1e-7) {
      const middle = (low + high) / 2;
      if (black('call', spot, strike, middle * Math.sqrt(tau)) < mid) low = middle;
      else high = middle;
    }
    return low;
  }
  /** SPX in March 2025, at the rate and yield that were usual then. */
  const callsOf = (days) =>
    syntheticOptions({ symbol: 'SPX', rate: 0.044, days, vol: skewed }).filter(
      ({ type, d, tau }) => type === 'call' && d > -0.2 * Math.sqrt(tau),
    );
  const textOf = (calls) =>
    csv(calls, ['date', 'symbol', 'expiry', 'type', 'strike', 'bid', 'ask', ['iv', volWithoutCarry]]);

  it.each([[[186]], [[60, 123, 186]]])('give the spot, which grows at the usual carry: %j days', (days) => {
    const calls = callsOf(days);
    const { calibration, smiles } = openChain(textOf(calls)).study();
    expect(relativeError(calibration.spot, 4000)).toBeLessThan(0.001);
    expect(relativeError(smiles.at(-1).forward, calls.at(-1).forward)).toBeLessThan(0.001);
    expect(calibration.warnings.join()).toMatch(/the spot behind the file's own vols/);
  });

  it('draw a question where one short expiry cannot show that they were', () => {
    expect(thrownBy(() => calibrate(textOf(callsOf([32])))).needs).toEqual(['spot']);
  });
});

describe('on an exchange that never shuts', () => {
  const options = syntheticOptions({
    symbol: 'BTC',
    spot: 60_000,
    rate: 0,
    dividendYield: 0,
    days: [18],
    vol: () => 0.5,
  });
  const stamped = (date) =>
    csv(options, [
      ['creation_timestamp', () => `${date} 08:00:00Z`],
      'symbol',
      'expiry',
      'type',
      'strike',
      'bid',
      'ask',
      'iv',
    ]);

  it('one expiry shows that the date is that of the listing', () => {
    const text = stamped(addDays('2025-03-03', -3));
    const { message, needs } = thrownBy(() => calibrate(text));
    expect([message, needs]).toEqual([expect.stringMatching(/about 2025-03-03, not 2025-02-28/), ['asOf']]);
    expect(calibrate(text, { asOf: '2025-03-03' }).expiries[0].atmVol).toBeCloseTo(0.5, 4);
  });

  it('a date that is right, or a day out, passes', () => {
    expect(calibrate(stamped('2025-03-03')).expiries[0].atmVol).toBeCloseTo(0.5, 4);
    expect(calibrate(stamped('2025-03-02')).asOf).toBe('2025-03-02T08:00:00Z');
  });
});
