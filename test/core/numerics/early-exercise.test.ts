import { expect, it } from 'vitest';
import { blackVega } from '../../../core/numerics/black.js';
import { earlyExercisePremium } from '../../../core/numerics/early-exercise.js';
import { binomialPrice } from '../../synthetic.js';

it.each([
  { rate: 0.05, dividendYield: 0.01, tau: 2, vol: 0.3 },
  { rate: 0.05, dividendYield: 0, tau: 0.1, vol: 0.15 },
  { rate: 0.1, dividendYield: 0.02, tau: 3, vol: 0.2 },
  { rate: 0.01, dividendYield: 0.07, tau: 1, vol: 0.25 },
  { rate: 0.04, dividendYield: 0.04, tau: 1, vol: 0.9 },
  { rate: 0.04, dividendYield: -0.01, tau: 0.5, vol: 0.4 },
  { rate: -0.01, dividendYield: 0.03, tau: 1, vol: 0.2 },
])('agrees with a binomial tree to 0.02 vol points at %o', ({ vol, ...rest }) => {
  const carry = { spot: 100, ...rest };
  const premiumAt = earlyExercisePremium(carry);
  const totalVol = vol * Math.sqrt(carry.tau);
  const forward = 100 * Math.exp((carry.rate - carry.dividendYield) * carry.tau);
  for (const type of ['call', 'put']) {
    for (const deviations of [-1.5, -0.5, 0, 0.5, 1]) {
      const strike = forward * Math.exp(deviations * totalVol);
      const tree = (american) => binomialPrice({ type, strike, vol, american, steps: 2000, ...carry });
      const vega = blackVega(forward, strike, totalVol) * Math.sqrt(carry.tau);
      const miss = Math.abs(premiumAt(type, strike, vol) - (tree(true) - tree(false))) / vega;
      expect(miss, `${type} at ${deviations}`).toBeLessThan(2e-4);
    }
  }
});

it('is zero for a call without dividends and for a put without interest', () => {
  const premiumAt = earlyExercisePremium({ spot: 100, rate: 0, dividendYield: 0, tau: 1 });
  expect([premiumAt('call', 80, 0.2), premiumAt('put', 120, 0.2)]).toEqual([0, 0]);
});
