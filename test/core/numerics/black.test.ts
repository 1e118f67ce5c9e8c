import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { blackPrice, blackVega } from '../../../core/numerics/black.js';
import { impliedTotalVol } from '../../../core/numerics/implied-vol.js';
import { normalCdf } from '../../../core/numerics/normal.js';
import { reference, relativeError, SEEDED } from '../../support.js';

describe('normalCdf', () => {
  // From the C library's erfc, whose argument x/√2 is rounded: that costs x² units in the last place.
  it.each([
    [-30, 4.906713927148764e-198],
    [-12, 1.776482112077702e-33],
    [-6, 9.865876450377012e-10],
    [-5, 2.866515718791946e-7],
    [-2, 0.02275013194817922],
    [-0.7, 0.24196365222307306],
    [-0.3, 0.3820885778110474],
    [0, 0.5],
    [0.5, 0.6914624612740131],
    [1.96, 0.9750021048517795],
  ])('at %d', (x, expected) => {
    expect(relativeError(normalCdf(x), expected)).toBeLessThan(5e-16 * (1 + x * x));
  });
});

describe('blackPrice', () => {
  it('meets the reference prices', () => {
    for (const { type, strike, totalVol, price } of reference('black')) {
      expect(relativeError(blackPrice(type, 1, strike, totalVol), price)).toBeLessThan(1e-11);
    }
  });

  it('is the intrinsic value at zero vol', () => {
    expect([blackPrice('call', 110, 100, 0), blackPrice('put', 110, 100, 0)]).toEqual([10, 0]);
  });

  it('keeps put-call parity', () => {
    expect(blackPrice('call', 110, 100, 0.3) - blackPrice('put', 110, 100, 0.3)).toBeCloseTo(10, 12);
  });

  it('has blackVega as its slope', () => {
    const slope = (blackPrice('put', 110, 100, 0.30001) - blackPrice('put', 110, 100, 0.29999)) / 2e-5;
    expect(blackVega(110, 100, 0.3)).toBeCloseTo(slope, 6);
  });
});

describe('impliedTotalVol', () => {
  it('meets the reference vols to 1e-12, out to 12 standard deviations', () => {
    for (const { type, strike, totalVol, price } of reference('black')) {
      expect(relativeError(impliedTotalVol(type, 1, strike, price), totalVol)).toBeLessThan(1e-12);
    }
  });

  it('tells a price below intrinsic from one above the maximum', () => {
    expect(impliedTotalVol('call', 110, 100, 9.99)).toBe('belowIntrinsic');
    expect(impliedTotalVol('put', 110, 100, -0.01)).toBe('belowIntrinsic');
    expect(impliedTotalVol('call', 110, 100, 110)).toBe('aboveMaximum');
    expect(impliedTotalVol('put', 110, 100, 100.5)).toBe('aboveMaximum');
    expect(impliedTotalVol('call', 110, 100, 10)).toBe(0);
  });

  it('inverts any out-of-the-money price', () => {
    const within = (low, high) => fc.integer({ min: 0, max: 1e9 }).map((n) => low + ((high - low) * n) / 1e9);
    const property = fc.property(within(-6, 1.8), within(-20, 20), (logVol, deviations) => {
      const totalVol = Math.exp(logVol);
      const strike = Math.exp(deviations * totalVol);
      const type = strike < 1 ? 'put' : 'call';
      const solved = impliedTotalVol(type, 1, strike, blackPrice(type, 1, strike, totalVol));
      expect(relativeError(solved, totalVol)).toBeLessThan(1e-12);
    });
    fc.assert(property, { ...SEEDED, numRuns: 5000 });
  });
});
