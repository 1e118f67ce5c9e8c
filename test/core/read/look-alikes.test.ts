/** Columns that are not what their headers or their shapes suggest. */
import { describe, expect, it } from 'vitest';
import { calibrate, openChain } from '../../../core/index.js';
import { thrownBy } from '../../support.js';
import { black, csv, surfaceGap, syntheticOptions } from '../../synthetic.js';

const OPTIONS = syntheticOptions();
const QUOTES = ['type', 'strike', 'bid', 'ask'];
const MONTH = ['contract', ({ expiry }) => expiry.slice(0, 7)];

it.each([
  ['alone', ['date', ['lastTradeDate', 'expiry']]],
  ['beside the contract month', ['date', MONTH, ['lastTradeDate', 'expiry']]],
  ['beside the expiry', ['date', 'expiry', ['lastTradeDate', 'expiry']]],
  ['under an unknown header, beside the contract month', ['date', MONTH, ['zq', 'expiry']]],
])('takes the last day of trading for the expiry, and for no trade: %s', (_, columns) => {
  const calibration = calibrate(csv(OPTIONS, [...columns, ...QUOTES]));
  expect(calibration.asOf).toBe('2025-03-03T21:00:00Z');
  expect(surfaceGap(calibration)).toBeLessThan(1e-5);
  expect(calibration.warnings.join()).not.toContain('latest trade');
});

it('takes times for quote dates if each has a spot of its own', () => {
  const rows = [...syntheticOptions({ date: '2025-02-24', spot: 3900 }), ...OPTIONS];
  const chain = openChain(csv(rows, [['time', 'date'], 'spot', 'expiry', ...QUOTES]));
  expect(chain.alternatives().dates).toEqual(['2025-02-24', '2025-03-03']);
  expect(surfaceGap(chain.study().calibration)).toBeLessThan(1e-5);
});

it('takes no row numbers for the prices of puts', () => {
  const strikes = Array.from({ length: 120 }, (_, i) => (i < 30 ? 100 + 5 * i : 175 + 2.5 * i));
  const quote = (shift) => (strike) =>
    Math.max(black('call', 340, strike, 0.5 * Math.sqrt(18 / 365)) + shift, 0).toFixed(2);
  const columns = { '': (_, i) => i, strike: (strike) => strike, zq: quote(-0.2), zr: quote(0.2) };
  const { expiries } = calibrate(csv(strikes, columns), {
    asOf: '2025-03-03',
    expiry: '2025-03-21',
    spot: 340,
    rate: 0,
  });
  expect(expiries[0].atmVol).toBeCloseTo(0.5, 2);
});

it('takes no title with two numbers in it for the head of a grid', () => {
  const columns = { za: 'expiry', zb: 'strike', zc: 'bid', zd: 'ask', ze: 'type', zf: 'date', zg: 'dte', zh: 'symbol' };
  expect(surfaceGap(calibrate(`An index,4000.00,-16.34\n${csv(OPTIONS, columns)}`))).toBeLessThan(1e-5);
});

it('takes no futures in contango for times to expiry', () => {
  const rows = syntheticOptions({
    spot: 15,
    rate: 0.01,
    dividendYield: -0.2,
    tick: 0.5,
    halfSpread: 0.001,
    vol: () => 0.7,
  });
  const text = csv(rows, ['date', 'spot', ['zq', 'forward'], ...QUOTES]);
  expect(thrownBy(() => calibrate(text)).needs).toContain('columns');
});

it('takes no sizes such as 16 x 13 for the names of contracts', () => {
  const size = (_, i) => `${1 + (i % 17)} x ${3 + (i % 29)}`;
  const text = csv(OPTIONS, ['date', 'expiry', 'type', ['size', size], ['zq', 'strike'], 'bid', 'ask']);
  expect(surfaceGap(calibrate(text))).toBeLessThan(1e-5);
});

it('takes no codes of contracts for underlyings', () => {
  const code = (_, i) => `XD${[i % 26, Math.floor(i / 26)].map((n) => String.fromCharCode(65 + n)).join('')}`;
  expect(surfaceGap(calibrate(csv(OPTIONS, ['date', ['symbol', code], 'expiry', ...QUOTES])))).toBeLessThan(1e-5);
});

it('takes a US stock for American, though its types are written CE and PE', () => {
  const type = ['type', (row) => (row.type === 'call' ? 'CE' : 'PE')];
  const text = csv(syntheticOptions({ symbol: 'SPY' }), ['date', 'symbol', 'expiry', type, 'strike', 'bid', 'ask']);
  expect(calibrate(text).exercise).toBe('american');
});

it('takes unmarked prices for one type, though each row is there twice', () => {
  const puts = OPTIONS.filter(({ type }) => type === 'put');
  const text = csv([...puts, ...puts], ['date', 'expiry', 'forward', ['rate', () => 0.04], 'strike', 'bid', 'ask']);
  expect(surfaceGap(calibrate(text, { exercise: 'european' }))).toBeLessThan(1e-4);
});

it('takes times of trades for the quote date, however near the expiry', () => {
  const traded = ['zq', (_, i) => `2025-03-03 15:${10 + i}:07`];
  const { asOf } = calibrate(csv(syntheticOptions({ days: [4] }), ['expiry', traded, ...QUOTES]));
  expect(asOf).toBe('2025-03-03T20:39:07Z');
});

it('takes no date that is written as a number for a time to expiry', () => {
  const text = csv(syntheticOptions({ days: [32] }), ['expiry', ['term', () => 250_404], ...QUOTES]);
  expect(thrownBy(() => calibrate(text)).needs).toEqual(['asOf']);
});

it('takes the underlying price of each expiry for the unit of prices in coin, where wide quotes blur parity', () => {
  const rows = syntheticOptions({
    symbol: 'BTC',
    spot: 80_000,
    rate: 0,
    dividendYield: -0.08,
    tick: 100,
    halfSpread: 5,
  });
  const isWide = ({ dte, type, d }) => dte > 600 && type === 'call' && Math.abs(d) < 0.07;
  const [bid, ask] = [(row) => row.bid / row.forward, (row) => (row.ask / row.forward) * (isWide(row) ? 2 : 1)];
  const text = csv(rows, {
    date: 'date',
    expiry: 'expiry',
    type: 'type',
    strike: 'strike',
    bid,
    ask,
    underlying_price: 'forward',
  });
  expect(calibrate(text).expiries.at(-1).forward / rows.at(-1).forward).toBeCloseTo(1, 3);
});

it.each([
  ['in cents', (price) => price.toFixed(2), []],
  ['beside a spot', (price) => price, ['spot']],
])('takes no puts far out of the money for prices in coin: %s', (_, written, more) => {
  const [{ tau, forward, ...row }] = syntheticOptions({ spot: 400, rate: 0, dividendYield: 0, days: [20] });
  const rows = [335, 338, 341, 344, 347, 350].map((strike) => {
    return { ...row, type: 'put', strike, mid: written(black('put', forward, strike, 0.25 * Math.sqrt(tau))) };
  });
  const { smiles } = openChain(csv(rows, ['date', 'expiry', 'type', 'strike', 'mid', ...more])).study({
    spot: 400,
    minSd: -4,
  });
  expect(smiles[0].points.at(-1).vol).toBeCloseTo(0.25, 2);
});

it("fits the last prices of a market that is shut, and not its vendor's vols", () => {
  const calls = OPTIONS.filter(({ type }) => type === 'call');
  const shut = { bid: () => 0, ask: () => 0, iv: ({ d }) => (d > 0 ? 0.0625 * Math.ceil(20 * d) : 1e-5) };
  const text = csv(calls, { date: 'date', expiry: 'expiry', spot: 'spot', strike: 'strike', last: 'mid', ...shut });
  expect(surfaceGap(calibrate(text, { exercise: 'european' }))).toBeLessThan(1e-3);
});

it.each([
  ['CBOE S&P 500 INDEX', 'SPX'],
  ['SPDR S&P 500 ETF TRUST', null],
])('takes an issuer of %s for %s', (name, symbol) => {
  expect(calibrate(csv(OPTIONS, ['date', 'expiry', ['issuer', () => name], ...QUOTES])).symbol).toBe(symbol);
});

it.each([
  ['years', 'tau', 15],
  ['days', 'dte', 15],
  ['years, in a long file', 'tau', 300],
])('takes a date that grows with the maturity for the expiry: %s', (_, maturity, strikes) => {
  const calibration = calibrate(csv(syntheticOptions({ strikes }), [['Date', 'expiry'], ['T', maturity], ...QUOTES]));
  expect(calibration.asOf).toBe('2025-03-03T21:00:00Z');
  expect(calibration.expiries).toHaveLength(6);
  expect(surfaceGap(calibration)).toBeLessThan(1e-5);
});

it('takes such a date for the expiry with the day first too, and above a row of totals', () => {
  const dayFirst = ['Date', ({ expiry }) => expiry.split('-').reverse().join('/')];
  const text = csv(syntheticOptions({ days: [32, 60, 123, 186] }), [dayFirst, ['T', 'dte'], ...QUOTES]);
  const { asOf } = calibrate(`${text}Total,12030,,480000,9000,9024\n`);
  expect(asOf).toBe('2025-03-03T21:00:00Z');
});

describe('several dates, with no expiry or maturity beside them', () => {
  const days = (stateOn) =>
    [0, 1, 2, 3].flatMap((i) => syntheticOptions({ date: `2025-03-0${3 + i}`, days: [32 - i], ...stateOn(i) }));

  it('are the expiries if the variance rises through them', () => {
    const text = csv(OPTIONS, [['Date', 'expiry'], ...QUOTES]);
    expect(surfaceGap(calibrate(text, { fileName: 'chain_2025-03-03.csv' }))).toBeLessThan(1e-5);
    expect(thrownBy(() => calibrate(text)).needs).toEqual(['asOf']);
  });

  it.each([
    ['a calm week', () => ({})],
    ['a week of rising vols', (i) => ({ vol: () => 0.2 + 0.02 * i })],
    ['a crash', (i) => ({ spot: 4000 - 200 * i, tick: 1, vol: () => 0.2 + 0.1 * i })],
  ])('stay a history of one expiry in %s', (_, stateOn) => {
    const { asOf, expiries } = calibrate(csv(days(stateOn), ['date', ...QUOTES]), { expiry: '2025-04-04' });
    expect([asOf, expiries.length]).toEqual(['2025-03-06T21:00:00Z', 1]);
  });
});

it('keeps a date with which the maturity shrinks for the quote date', () => {
  const rows = [...syntheticOptions({ date: '2025-02-24', days: [39] }), ...syntheticOptions({ days: [32] })];
  const chain = openChain(csv(rows, ['date', ['T', 'tau'], ...QUOTES]));
  expect(chain.alternatives().dates).toEqual(['2025-02-24', '2025-03-03']);
});

it('takes no date from weeks before the trades for that of the quotes', () => {
  const stamps = Object.entries({ zq: '2025-02-10T01:31:02Z', zr: '2025-03-03T21:00:00Z', lastTrade: '2025-03-03' });
  const calibration = calibrate(csv(OPTIONS, [...stamps.map(([name, at]) => [name, () => at]), 'expiry', ...QUOTES]));
  expect(calibration.asOf).toBe('2025-03-03T21:00:00Z');
});

it('blames the type for contracts that are listed twice, if all are marked alike and too few for parity', () => {
  const columns = ['date', 'symbol', 'expiry', ['type', () => 'call'], 'strike', 'bid', 'ask'];
  const text = csv(syntheticOptions({ strikes: 3 }), columns);
  expect(thrownBy(() => calibrate(text)).message).toContain('may mix calls and puts');
});

it.each([
  ['a named quote date', 'date'],
  ['a quote date under an unknown header too', ['zr', 'date']],
])('finds the expiry under an unknown header, beside trading days and %s', (_, date) => {
  const days = ['days', ({ dte }) => Math.round((5 * dte) / 7)];
  const { expiries } = calibrate(csv(syntheticOptions({ days: [32, 60] }), [date, ['zq', 'expiry'], days, ...QUOTES]));
  expect(expiries.map(({ expiry }) => expiry)).toEqual(['2025-04-04', '2025-05-02']);
  expect(expiries[0].tau).toBeCloseTo(32 / 365, 9);
});

it('takes no rising rates for the maturities that a file lacks', () => {
  const columns = ['date', 'spot', ['rate', ({ tau }) => (0.05 * tau).toFixed(5)], 'type', 'strike', ['zq', 'mid']];
  expect(thrownBy(() => calibrate(csv(OPTIONS, columns))).needs).toContain('columns');
});

it('takes no row numbers for the prices of puts, though the first rows were filtered out', () => {
  const calls = OPTIONS.filter(({ type }) => type === 'call');
  const columns = [['', (_, i) => 500 + 40 * i], 'date', 'spot', 'expiry', 'strike', ['zq', 'mid']];
  expect(calibrate(csv(calls, columns)).coefficients).toEqual(calibrate(csv(calls, columns.slice(1))).coefficients);
});

describe('a few prices in coin', () => {
  const terms = { symbol: 'BTC', spot: 60_000, rate: 0, dividendYield: 0, days: [32], strikes: 41, vol: () => 0.6 };
  const inCoin = (key) => [key, (row) => (row[key] / row.forward).toFixed(5)];
  const columns = ['date', 'symbol', 'spot', 'expiry', 'type', 'strike', inCoin('bid'), inCoin('ask')];
  const calls = (from, to) => syntheticOptions(terms).filter(({ type, d }) => type === 'call' && d > from && d < to);

  it.each([
    ['near the money are no vols', calls(-0.05, 0.05), columns],
    [
      'near the money are no vols on an unknown coin, if it has vols of its own',
      calls(-0.05, 0.05),
      [...columns.toSpliced(1, 1), 'iv'],
    ],
    ['far out of the money are no prices in money, if its own vols say so', calls(0.08, 1), [...columns, 'iv']],
  ])('%s', (_, rows, written) => {
    expect(openChain(csv(rows, written)).study().smiles[0].atmVol).toBeCloseTo(0.6, 2);
  });
});

it('takes no prices near the money for vols in percent, where calls fall and puts rise', () => {
  const rows = syntheticOptions({ spot: 1400, days: [32], strikes: 41, vol: () => 0.09 }).filter(
    ({ type, d }) => Math.abs(d) < 0.012 && (type === 'call') === d > 0,
  );
  const columns = [
    'date',
    'spot',
    'expiry',
    'type',
    ['strike', ({ strike }) => Math.round(1000 * strike)],
    'bid',
    'ask',
  ];
  expect(openChain(csv(rows, columns)).study().smiles[0].atmVol).toBeCloseTo(0.09, 2);
});

it('takes no second column of types for the underlying', () => {
  const calls = OPTIONS.filter(({ type }) => type === 'call');
  expect(calibrate(csv(calls, ['date', 'spot', 'expiry', ['zq', () => 'CALL'], ...QUOTES])).symbol).toBeNull();
});

it.each([
  ['discount factors', ({ tau }) => Math.exp(-0.04 * tau), 0.04],
  ['percent', ({ tau }) => 0.95 - 0.01 * tau, 0.0095 - (0.0001 * 655) / 365],
])('tells "rates" just below 1 by their fall with the time: %s', (_, r, rate) => {
  const text = csv(OPTIONS, ['date', 'expiry', 'spot', ['r', r], ['q', () => 0], 'strike', 'type', 'iv']);
  expect(calibrate(text).expiries.at(-1).forward).toBeCloseTo(4000 * Math.exp((rate * 655) / 365), 4);
});

it('warns that the "rate" of a lone expiry may be its discount factor, and names a way out that works', () => {
  const rows = syntheticOptions({ days: [186], dividendYield: 0 }).filter(({ type }) => type === 'call');
  const withRate = (r) => csv(rows, ['date', 'expiry', 'spot', ['r', () => r], 'strike', 'iv']);
  const text = withRate(Math.exp((-0.04 * 186) / 365).toFixed(8));
  expect(calibrate(text).warnings.join()).toMatch(/If it is a discount factor, the rate is 4.00%/);
  expect(calibrate(text, { columns: { discount: 'r' } }).expiries[0].forward).toBeCloseTo(rows[0].forward, 3);
  expect(calibrate(withRate(0.5)).warnings.join()).not.toMatch(/discount factor/);
});

it("takes no second last price for a bid, under a day's high that no header names", () => {
  const times = (factor) => (row) => (factor * row.mid).toFixed(4);
  const prices = { Last: 'mid', Close: (row, i) => times(i % 2 ? 0.99 : 1.01)(row), zq: times(1.2) };
  const calibration = calibrate(csv(OPTIONS, ['date', 'expiry', 'type', 'strike', ...Object.entries(prices)]));
  expect(surfaceGap(calibration)).toBeLessThan(1e-5);
});
