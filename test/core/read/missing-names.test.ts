/** Files in which one name is missing or misleads, and the rest of the row must tell. */
import { describe, expect, it } from 'vitest';
import { calibrate, openChain } from '../../../core/index.js';
import { relativeError, thrownBy } from '../../support.js';
import { csv, paired, surfaceGap, syntheticOptions } from '../../synthetic.js';

const OPTIONS = syntheticOptions();
const side = (type, bid, ask) => [
  [bid, (row) => row[type].bid],
  [ask, (row) => row[type].ask],
];

describe('calls and puts side by side', () => {
  it.each([
    ['Bid', 'Ask', 'Bid', 'zq'],
    ['Bid', 'Ask', 'zq', 'Ask'],
    ['Bid', 'zq', 'Bid', 'Ask'],
    ['Call Bid', 'Call Ask', 'Put Bid', 'zq'],
  ])('have a bid and an ask each under %s, %s, %s and %s', (callBid, callAsk, putBid, putAsk) => {
    const columns = ['date', 'expiry', ...side('call', callBid, callAsk), 'strike', ...side('put', putBid, putAsk)];
    expect(surfaceGap(calibrate(csv(paired(OPTIONS), columns)))).toBeLessThan(1e-5);
  });

  it('never share the one ask that a file has', () => {
    const columns = ['date', 'spot', 'expiry', ...side('call', 'Bid', 'Ask'), 'strike', side('put', 'Bid', 'Ask')[0]];
    const { smiles } = openChain(csv(paired(OPTIONS), columns)).study();
    expect(new Set(smiles.flatMap(({ prices }) => prices.map(({ type }) => type)))).toEqual(new Set(['call']));
  });

  it('are not taken for vols by delta beside a delta that never changes', () => {
    const sides = [...side('call', 'Call Bid', 'Call Ask'), ...side('put', 'Put Bid', 'Put Ask')];
    const columns = ['date', 'expiry', ['zq', 'strike'], ...sides, 'iv', ['Delta', () => 0.5]];
    expect(surfaceGap(calibrate(csv(paired(OPTIONS), columns)))).toBeLessThan(1e-5);
  });
});

it.each([
  ['bid', 'asks'],
  ['ask', 'bids'],
])('says what is missing from a file with a %s alone', (end, others) => {
  const text = csv(OPTIONS, ['date', 'expiry', 'type', 'strike', end]);
  expect(thrownBy(() => calibrate(text)).message).toContain(`no column with ${others} was found`);
  expect(surfaceGap(calibrate(text, { columns: { mid: end } }))).toBeLessThan(0.002);
});

it("takes no day's close and high for a bid and an ask", () => {
  // The underlying rose all day, so calls opened at their low and puts at their high.
  const bars = OPTIONS.map((one) => {
    const [low, high] = one.type === 'call' ? [0.8, 1.03] : [0.97, 1.2];
    const [open, close] = [one.type === 'call' ? low : high, 1];
    return { ...one, prices: [open, high, low, close].map((share) => (share * one.mid).toFixed(2)) };
  });
  const prices = ['zqa', 'zqb', 'zqc', 'zqd'].map((name, i) => [name, (bar) => bar.prices[i]]);
  const { message } = thrownBy(() => calibrate(csv(bars, ['date', 'expiry', 'type', 'strike', ...prices])));
  expect(message).toMatch(/do not say which column holds the prices/);
});

it('takes for strikes the column that lies around the spot, and not a rounder moneyness', () => {
  const rows = ['2025-04-04', '2025-06-06'].flatMap((expiry) =>
    [80, 85, 90, 95, 100, 105, 110, 120].map((percent) => ({
      expiry,
      percent,
      strike: (0.345 * percent).toFixed(3),
      iv: 0.4 + 3e-5 * (percent - 108) ** 2,
    })),
  );
  const text = csv(rows, [
    ['date', () => '2025-03-03'],
    ['spot', () => 34.5],
    'expiry',
    ['zqa', 'percent'],
    ['zqb', 'strike'],
    'iv',
  ]);
  expect(calibrate(text).expiries[0].atmVol).toBeCloseTo(0.4 + 3e-5 * 8 ** 2, 3);
});

it('finds expiry dates by their gaps, where calendar days over 252 are named and no quote date is', () => {
  const columns = [['zq', 'expiry'], ['maturity', ({ dte }) => dte / 252], 'type', 'strike', 'bid', 'ask'];
  const { expiries } = calibrate(csv(OPTIONS, columns));
  expect(expiries[0].expiry).toBe('2025-04-04');
  expect(relativeError(expiries[0].tau, 32 / 365)).toBeLessThan(1e-6);
});

it('reads 2504 under the header of an expiry as April 2025, and not as days', () => {
  const options = syntheticOptions({ symbol: 'N225', days: [39, 67] });
  const month = ['expiry', ({ expiry }) => expiry.slice(2, 7).replace('-', '')];
  const text = csv(options, ['date', 'symbol', month, 'type', 'strike', 'bid', 'ask']);
  expect(calibrate(text).expiries.map(({ expiry }) => expiry)).toEqual(['2025-04-11', '2025-05-09']);
});

it('warns that prices in coin are read on the clock of another venue', () => {
  const options = syntheticOptions({ symbol: 'NIFTY', rate: 0, dividendYield: 0 });
  const text = csv(options, [
    'date',
    'symbol',
    'expiry',
    'type',
    'strike',
    ['last', ({ mid, forward }) => mid / forward],
  ]);
  expect(calibrate(text).warnings.join()).toMatch(/in coin, but the times were read on the clock of Mumbai/);
  expect(calibrate(text, { venue: 'crypto' }).warnings.join()).not.toMatch(/on the clock of/);
});
