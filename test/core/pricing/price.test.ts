import { describe, expect, it } from 'vitest';
import { calibrate, GROUP_PARAMETER_NAMES, marketQuoteOf, openChain, price } from '../../../core/index.js';
import { reference, thrownBy } from '../../support.js';
import { black, csv, SURFACE, syntheticOptions, volOn } from '../../synthetic.js';

const { groupParameters, cases } = reference('price-terms');
const OPTIONS = syntheticOptions();
const CALIBRATION = calibrate(csv(OPTIONS));
const FLAT = {
  groupParameters: { ...Object.fromEntries(GROUP_PARAMETER_NAMES.map((name) => [name, 0])), sigmaStar: 0.2 },
};

it.each(cases)('gives the reference terms of a $payoff at $strike', ({ terms, ...request }) => {
  const result = price({ groupParameters }, request);
  for (const [name, value] of Object.entries(terms))
    expect(Math.abs(result.terms[name] - value), name).toBeLessThan(1e-9);
});

describe('quadrature', () => {
  const [K, W] = [4100, 200];
  const plus = (x) => Math.max(x, 0);
  it.each([
    ['call', { value: (S) => plus(S - K), kinks: [K] }],
    ['put', { value: (S) => plus(K - S), kinks: [K] }],
    ['digitalCall', { value: (S) => Number(S > K), jumps: [K] }],
    ['digitalPut', { value: (S) => Number(S < K), jumps: [K] }],
    ['assetCall', { value: (S) => (S > K ? S : 0), jumps: [K] }],
    ['assetPut', { value: (S) => (S < K ? S : 0), jumps: [K] }],
    ['straddle', { value: (S) => Math.abs(S - K), kinks: [K] }],
    ['callSpread', { value: (S) => Math.min(plus(S - K), W), kinks: [K, K + W] }],
    ['putSpread', { value: (S) => Math.min(plus(K - S), W), kinks: [K, K - W] }],
    ['butterfly', { value: (S) => plus(W - Math.abs(S - K)), kinks: [K - W, K, K + W] }],
    ['log', { value: (S) => Math.log(S / K) }],
  ])('agrees with the closed form of a %s', (name, custom) => {
    for (const tau of [0.1, 1.5]) {
      const [closed, numeric] = [name, custom].map((payoff) =>
        price(CALIBRATION, { payoff, strike: K, width: W, tau }),
      );
      for (const [term, value] of Object.entries(closed.terms)) expect(numeric.terms[term], term).toBeCloseTo(value, 7);
      expect(numeric.surfacePrice).toBeCloseTo(closed.surfacePrice, 7);
      for (const [greek, value] of Object.entries(closed.greeks))
        expect(numeric.greeks[greek], greek).toBeCloseTo(value, 3);
    }
  });

  it('prices a power of the final price as the lognormal moment', () => {
    const { expansionPrice, surfacePrice } = price(FLAT, { payoff: { value: (S) => S ** 2 }, spot: 1, tau: 2 });
    for (const value of [expansionPrice, surfacePrice]) expect(value).toBeCloseTo(Math.exp(0.08), 10);
  });
});

it('gives back the quoted prices off the surface, with the market beside them', () => {
  const { smiles } = openChain(csv(OPTIONS)).study();
  for (const { type, strike, expiry, mid, bid, ask } of OPTIONS.filter((_, i) => i % 7 === 0)) {
    const result = price(CALIBRATION, { payoff: type, strike, expiry });
    expect(result.surfacePrice).toBeCloseTo(mid, 3);
    expect(marketQuoteOf(smiles, { payoff: type, strike }, result.tau)).toEqual({ bid, ask });
  }
  const [low, , high] = OPTIONS;
  const spread = marketQuoteOf(
    smiles,
    { payoff: 'callSpread', strike: low.strike, width: high.strike - low.strike },
    smiles[0].tau,
  );
  expect(spread).toEqual({ bid: low.bid - high.ask, ask: low.ask - high.bid });
  expect(marketQuoteOf(smiles, { payoff: 'call', strike: 4001.5 }, smiles[0].tau)).toBeUndefined();
});

it('interpolates the forward and discount to a date that is not listed', () => {
  const { tau, forward, discount } = price(CALIBRATION, { payoff: 'call', strike: 4000, expiry: '2025-06-03' });
  expect(tau).toBeCloseTo(92 / 365, 12);
  expect(forward).toBeCloseTo(4000 * Math.exp(0.025 * tau), 2);
  expect(discount).toBeCloseTo(Math.exp(-0.04 * tau), 6);
});

it('gives Greeks with the smile in them', () => {
  const value = (spot = 4000, shift = 0, tau = 0.5) => {
    const forward = spot * Math.exp(0.025 * tau);
    return (
      Math.exp(-0.04 * tau) *
      black('put', forward, 3800, (volOn(SURFACE, tau, Math.log(3800 / forward)) + shift) * Math.sqrt(tau))
    );
  };
  const { greeks } = price(CALIBRATION, { payoff: 'put', strike: 3800, tau: 0.5 });
  expect(greeks.delta).toBeCloseTo((value(4001) - value(3999)) / 2, 5);
  expect(greeks.gamma).toBeCloseTo(value(4001) - 2 * value() + value(3999), 7);
  expect(greeks.vega).toBeCloseTo((value(4000, 1e-4) - value(4000, -1e-4)) / 2e-4, 1);
  expect(greeks.theta).toBeCloseTo((value(4000, 0, 0.4999) - value(4000, 0, 0.5001)) / 2e-4, 1);
});

it('gives the flat vol as the fair variance-swap vol', () => {
  const { varianceSwapVol } = price(FLAT, { payoff: 'log', strike: 90, spot: 100, rate: 0.03, tau: 0.7 });
  expect(varianceSwapVol).toEqual({ expansion: expect.closeTo(0.2, 10), surface: expect.closeTo(0.2, 10) });
});

/** At the money and a quarter out, Black-Scholes gives 4 and `−φ/2·D₂P` gives −6. */
const LARGE_PHI = {
  ...Object.fromEntries(Object.keys(groupParameters).map((name) => [name, 0])),
  sigmaStar: 0.2,
  phi: 0.03,
};

it.each([
  [CALIBRATION, { strike: 4000, tau: 0.5 }, /^$/],
  [CALIBRATION, { strike: 5600, tau: 0.5 }, /strike 5600 lies outside the fitted window/],
  [CALIBRATION, { strike: 4000, tau: 3 }, /expiry .* outside the fitted window of 32 to 655 days/],
  [{ groupParameters }, { strike: 90, tau: 0.25, spot: 100 }, /differ by more than/],
  [{ groupParameters: LARGE_PHI }, { strike: 100, tau: 0.25, spot: 100 }, /expansion price is negative/],
  [
    { groupParameters: reference('published-parameters')[0].groupParameters },
    { strike: 100, tau: 30 / 365, spot: 100 },
    /surface gives no price/,
  ],
  [calibrate(csv(syntheticOptions({ days: [60] }))), { strike: 4000, tau: 60 / 365 }, /no expansion price/],
])('says plainly when a price is in doubt (%#)', (model, request, message) => {
  expect(price(model, { payoff: 'call', ...request }).warnings.join()).toMatch(message);
});

it.each([
  [{ strike: -1 }, 'strike'],
  [{ tau: 0 }, 'tau'],
  [{ tau: undefined, expiry: '2020-01-01' }, 'expiry'],
  [{ tau: undefined, expiry: 'soon' }, 'expiry'],
  [{ payoff: 'butterfly' }, 'width'],
  [{ payoff: 'putSpread', width: 5000 }, 'width'],
  [{ payoff: 'toString' }, 'payoff'],
  [{ payoff: { value: () => NaN } }, 'payoff'],
])('names the field at fault in %o', (change, field) => {
  expect(thrownBy(() => price(CALIBRATION, { payoff: 'call', strike: 4000, tau: 1, ...change }))).toMatchObject({
    name: 'InputError',
    field,
  });
});
