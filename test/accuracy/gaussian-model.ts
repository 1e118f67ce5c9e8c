/** The exactly solvable model of `reference/gaussian-model.json`, and the errors of the expansion in it. */
import { readFileSync } from 'node:fs';
import { groupParametersOf, price } from '../../core/index.js';

export const GAUSSIAN = JSON.parse(
  readFileSync(new URL('../fixtures/reference/gaussian-model.json', import.meta.url), 'utf8'),
);

export function gaussianModel({ epsilon, delta }) {
  const { nu, lambda0, lambda1, gamma0, gamma1, g, kappa, mean, ...rest } = GAUSSIAN.model;
  return {
    ...rest,
    epsilon,
    delta,
    f: (y, z) => y + z,
    alpha: (y) => -y,
    beta: () => nu * Math.SQRT2,
    lambda: (y) => lambda0 + lambda1 * y,
    c: (z) => kappa * (mean - z),
    g: () => g,
    gamma: (y) => gamma0 + gamma1 * y,
    support: [-10 * nu, 10 * nu],
  };
}

/** For each case, the largest error over its strikes at first and at second order. */
export function priceErrors(kind = 'reduced') {
  return GAUSSIAN.cases.map(({ epsilon, delta, spot, rate, tau, strikes, exactCalls }) => {
    const parameters = groupParametersOf(gaussianModel({ epsilon, delta }))[kind];
    const groupParameters = { sigmaStar: parameters.sigmaBar, ...parameters };
    const prices = strikes.map((strike) => price({ groupParameters }, { payoff: 'call', strike, spot, rate, tau }));
    const worst = (valueOf) => Math.max(...prices.map((one, i) => Math.abs(valueOf(one) - exactCalls[i])));
    return {
      h: Math.sqrt(epsilon),
      first: worst(({ terms }) => terms.P00 + terms.P10 + terms.P01),
      second: worst(({ expansionPrice }) => expansionPrice),
    };
  });
}
