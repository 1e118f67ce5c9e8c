/** Chains that lack the quotes from which a forward, a rate or a vol is usually taken. */
import { describe, expect, it } from 'vitest';
import { calibrate, openChain } from '../../../core/index.js';
import { relativeError } from '../../support.js';
import { black, csv, SURFACE, surfaceGap, syntheticOptions, volOn } from '../../synthetic.js';

const isOutOfTheMoney = ({ type, d }) => (type === 'call') === d >= 0;
const forwardMisses = ({ expiries }, rows) =>
  expiries.map(({ expiry, forward }) => relativeError(forward, rows.find((row) => row.expiry === expiry).forward));

it('fills a gap at the money from options in the money', () => {
  const rows = syntheticOptions().filter(
    (row) => row.dte !== 123 || !isOutOfTheMoney(row) || Math.abs(row.d) > 0.8 * row.iv * Math.sqrt(row.tau),
  );
  const smile = openChain(csv(rows)).study().smiles[2];
  expect(smile.points).toHaveLength(15);
  expect(smile.atmVol).toBeCloseTo(volOn(SURFACE, smile.tau, 0), 3);
});

describe('three pairs for each expiry', () => {
  const rows = (dividendYield) => syntheticOptions({ rate: 0.12, dividendYield, strikes: 3 });
  const MIDS = ['date', 'spot', 'expiry', 'type', 'strike', 'mid'];
  const GUESSED = /do not settle the interest rate/;
  const read = (some, columns) => calibrate(csv(some, columns), { exercise: 'european' });
  const expectRate = ({ expiries }, digits) => {
    for (const { tau, discount } of expiries) expect(-Math.log(discount) / tau).toBeCloseTo(0.12, digits);
  };

  it('give the rate together, where their spreads bound the error', () => {
    const calibration = read(rows(0.05));
    expectRate(calibration, 5);
    expect(calibration.warnings.join()).not.toMatch(GUESSED);
  });

  it('give none if the expiries disagree', () => {
    const isStale = ({ dte, d, type }) => dte === 375 && d > 0 && type === 'put';
    const stale = rows(0).map((row) => (isStale(row) ? { ...row, bid: row.bid + 60, ask: row.ask + 60 } : row));
    expect(read(stale).warnings.join()).toMatch(GUESSED);
  });

  it('leave it to the growth of the forwards without spreads, with a warning', () => {
    const calibration = read(rows(0), MIDS);
    expectRate(calibration, 2);
    expect(calibration.warnings.join()).toMatch(GUESSED);
  });
});

it('says that calls alone hang on the rate, even beside their forwards', () => {
  const near = syntheticOptions({ days: [32, 60] }).filter(({ type, d }) => type === 'call' && d > -0.02);
  const text = csv(near, ['date', 'expiry', 'forward', 'type', 'strike', 'mid']);
  expect(calibrate(text, { exercise: 'european' }).warnings.join()).toMatch(/far more in the money/);
  expect(calibrate(text, { exercise: 'european', rate: 0.04 }).warnings.join()).not.toMatch(/interest rate/);
});

describe('prices in coin', () => {
  const rows = syntheticOptions({ rate: 0, dividendYield: -0.08, vol: (_, d) => 0.6 - 0.1 * d + 0.2 * d * d });
  const inCoin = ['mark', ({ mid, forward }) => mid / forward];
  const columns = ['date', 'expiry', 'type', 'strike', inCoin];

  it('are European, whatever the underlying is called', () => {
    expect(calibrate(csv(rows, columns)).exercise).toBe('european');
  });

  it.each([[[]], [['spot']]])('give the forward where calls and puts meet, beside %j', (more) => {
    const calibration = calibrate(csv(rows.filter(isOutOfTheMoney), [...columns, ...more]));
    expect(Math.max(...forwardMisses(calibration, rows))).toBeLessThan(5e-4);
  });

  it('do not pass the spot off as the forward of calls alone', () => {
    const calls = rows.filter(({ type }) => type === 'call');
    const calibration = calibrate(csv(calls, [...columns, 'spot']));
    expect(Math.max(...forwardMisses(calibration, rows))).toBeLessThan(0.005);
    expect(calibration.warnings.join()).toContain('Without put-call pairs');
  });
});

describe('vols with a spot and deltas', () => {
  const rows = syntheticOptions({ rate: 0.05, dividendYield: 0 }).filter(isOutOfTheMoney);
  const withDeltas = (levelOf) => {
    const delta = (row) => {
      const priceAt = (bump) => black(row.type, levelOf(row) + bump, row.strike, row.iv * Math.sqrt(row.tau));
      return (priceAt(0.5) - priceAt(-0.5)).toFixed(4);
    };
    return csv(rows, ['date', 'spot', 'expiry', 'type', 'strike', 'iv', ['delta', delta]]);
  };

  it('take their forwards from the deltas, unless a rate is given', () => {
    const text = withDeltas(({ forward }) => forward);
    expect(Math.max(...forwardMisses(calibrate(text), rows))).toBeLessThan(1e-4);
    expect(calibrate(text, { rate: 0 }).expiries.at(-1).forward).toBeCloseTo(4000, 6);
  });

  it('keep their warning if the deltas are those of no carry', () => {
    expect(calibrate(withDeltas(({ spot }) => spot)).warnings.join()).toContain(
      'from the spot at a zero interest rate',
    );
  });
});

it.each([
  ['MSFT', 0.001],
  ['PETR4', 0.1],
])('takes a rate of 0.1 that the quotes of %s cannot judge for %d', (symbol, rate) => {
  const rows = syntheticOptions({ symbol, rate, dividendYield: 0 }).filter(isOutOfTheMoney);
  const calibration = calibrate(csv(rows, ['date', 'symbol', 'spot', ['rate', () => 0.1], 'expiry', 'strike', 'iv']));
  expect(Math.max(...forwardMisses(calibration, rows))).toBeLessThan(1e-9);
});

describe('strikes as shares of the spot', () => {
  const rows = syntheticOptions().filter(({ type }) => type === 'call');
  const columns = ['date', 'spot', 'expiry', ['K/S', ({ strike, spot }) => strike / spot], 'iv'];
  it.each([
    ["the file's forwards", [...columns, 'forward'], {}],
    ['a given rate and yield', columns, { rate: 0.04, yield: 0.015 }],
  ])('are placed by the spot, beside %s', (_, all, options) => {
    expect(surfaceGap(calibrate(csv(rows, all), options))).toBeLessThan(1e-9);
  });
});

it("fits the bids and asks of calls that are not marked so, and not a vendor's vols that ignore the carry", () => {
  const calls = syntheticOptions().filter(({ type }) => type === 'call');
  const text = csv(calls, ['date', 'spot', 'expiry', 'strike', 'bid', 'ask', ['iv', ({ iv }) => 1.2 * iv]]);
  expect(surfaceGap(calibrate(text, { rate: 0.04, yield: 0.015, exercise: 'european' }))).toBeLessThan(1e-5);
});

it('carries the growth from the spot to the only forward on to the next expiry, where nothing gives a rate', () => {
  const rows = syntheticOptions({ days: [32, 60], rate: 0.08, dividendYield: 0, strikes: 3, tick: 50 });
  const thin = rows.filter((row) => row.dte === 32 || isOutOfTheMoney(row));
  const { smiles } = openChain(csv(thin)).study({ exercise: 'european' });
  expect(smiles[1].forward / rows.at(-1).forward).toBeCloseTo(1, 3);
});

it.each([
  [0.4, /typically \d+\.\d+ vol points apart/],
  [0.05, /^$/],
])('warns of mids that wide spreads leave rough: %d of the price to either side', (share, warning) => {
  const quote = (sign) => (row) => row.mid * (1 + sign * share);
  const columns = ['date', 'expiry', 'type', 'strike', ['bid', quote(-1)], ['ask', quote(1)]];
  expect(calibrate(csv(syntheticOptions(), columns)).warnings.join()).toMatch(warning);
});

it('takes options on a currency pair for European, where calls and puts only meet', () => {
  const rows = syntheticOptions({ spot: 0.97, tick: 1e-3, rate: -0.01, dividendYield: 0.03 }).filter(isOutOfTheMoney);
  const columns = ['tau', 'type', 'strike', 'mid', ['r', () => -0.01], ['q', () => 0.03]];
  const { symbol, exercise, expiries } = calibrate(csv(rows, columns), { fileName: 'usdchf_mid.csv' });
  expect([symbol, exercise]).toEqual(['USDCHF', 'european']);
  expect(expiries.at(-1).forward / rows.at(-1).forward).toBeCloseTo(1, 3);
});

it('carries the only forward to expiries a few days off, and no further, where there is no spot', () => {
  const rows = syntheticOptions({ days: [28, 32, 186], vol: () => 0.2 });
  const thin = rows.filter((row) => row.dte === 32 || row.type === 'call');
  const calibration = calibrate(csv(thin, ['date', 'expiry', 'type', 'strike', 'bid', 'ask']));
  expect(calibration.expiries.map(({ expiry }) => expiry)).toEqual(['2025-03-31', '2025-04-04']);
  expect(Math.max(...forwardMisses(calibration, rows))).toBeLessThan(5e-4);
});
