/** Writes the sample chain. Its prices are simulated from the full model, so the demo is not the formula fitted to itself. */
import { writeFileSync } from 'node:fs';
import { monteCarloPrices, type MultiscaleModel } from '../core/index.js';
import { SAMPLE } from './root.js';

/** Vol near 17%, moved by a factor with a memory of a week and by one with a memory of two years. Both fall as the price rises. */
const MODEL: MultiscaleModel = {
  f: (y, z) => z * Math.exp(y),
  alpha: (y) => -y,
  beta: () => 0.28 * Math.SQRT2,
  lambda: () => 0,
  c: (z) => 0.2 - z,
  g: (z) => 0.85 * z,
  gamma: () => -0.1,
  rho1: -0.6,
  rho2: -0.7,
  rho12: 0.3,
  epsilon: 0.02,
  delta: 0.5,
  y: -0.05,
  z: 0.16,
  support: [-3, 3],
};
const MARKET = { spot: 2500, rate: 0.04, yield: 0.015 };
const QUOTE_DATE = '2025-03-03';
const DAYS = [18, 32, 46, 74, 109, 137, 172, 200, 291, 382, 473, 655];
const TICK = 0.05;

const lines = [
  'Synthetic option chain: simulated from a multiscale stochastic volatility model and not market data',
  'date,symbol,spot,exercise,expiry,type,strike,bid,ask',
];
for (const days of DAYS) {
  const tau = days / 365;
  const expiry = new Date(Date.parse(QUOTE_DATE) + days * 86_400_000).toISOString().slice(0, 10);
  const deviation = 0.17 * Math.sqrt(tau);
  const step = days < 60 ? 10 : days < 250 ? 25 : 50;
  const [first, last] = [-3, 2.2].map((reach) => Math.round((MARKET.spot * Math.exp(reach * deviation)) / step)) as [
    number,
    number,
  ];
  const strikes = Array.from({ length: last - first + 1 }, (_, i) => (first + i) * step);
  const contracts = strikes.flatMap((strike) => (['call', 'put'] as const).map((payoff) => ({ payoff, strike })));

  monteCarloPrices(MODEL, contracts, { ...MARKET, tau, paths: 100_000 }).forEach(({ price }, i) => {
    const { payoff, strike } = contracts[i]!;
    const halfSpread = 0.05 + 0.07 * Math.sqrt(price) * (1 + tau);
    const bid = Math.max(Math.floor((price - halfSpread) / TICK), 0) * TICK;
    const ask = Math.ceil((price + halfSpread) / TICK) * TICK;
    lines.push(
      [QUOTE_DATE, 'SYNTHETIC', MARKET.spot, 'European', expiry, payoff, strike, bid.toFixed(2), ask.toFixed(2)].join(
        ',',
      ),
    );
  });
}
writeFileSync(SAMPLE, `${lines.join('\n')}\n`);
