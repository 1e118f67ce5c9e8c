import { describe, expect, it } from 'vitest';
import { calibrate } from '../../../core/index.js';
import { csv, occSymbol, paired, SURFACE, surfaceGap, syntheticOptions, volOn } from '../../synthetic.js';

const OPTIONS = syntheticOptions();
const PAIRS = paired(OPTIONS);
const CALLS = OPTIONS.filter(({ type }) => type === 'call');
const MONTHS = [
  'January',
  'February',
  'March',
  'April',
  'May',
  'June',
  'July',
  'August',
  'September',
  'October',
  'November',
  'December',
];
const parts = (date) => date.split('-');
const month = (date) => MONTHS[Number(parts(date)[1]) - 1];
const us = (date) => [1, 2, 0].map((i) => parts(date)[i]).join('/');
const of = (side, key) => (row) => row[side][key];
const QUOTES = { type: 'type', strike: 'strike', bid: 'bid', ask: 'ask' };

function expectSurface(text, options = {}) {
  const calibration = calibrate(text, options);
  expect(surfaceGap(calibration)).toBeLessThan(1e-5);
  expect(calibration.expiries.map(({ tau }) => Math.round(tau * 365))).toEqual([32, 60, 123, 186, 375, 655]);
  expect(calibration.fit.quotes).toBe(90);
  return calibration;
}

describe('calls and puts side by side', () => {
  const [callBid, callAsk, putBid, putAsk] = [of('call', 'bid'), of('call', 'ask'), of('put', 'bid'), of('put', 'ask')];
  const table = (headers, cells, rows = PAIRS) =>
    csv(
      rows,
      headers.split(',').map((header, i) => [header, cells[i]]),
    );

  it.each([
    ['repeated', 'Bid,Ask,Strike,Bid,Ask', [callBid, callAsk, 'strike', putBid, putAsk]],
    ['repeated, puts first', 'Bid,Ask,Strike,Bid,Ask', [putBid, putAsk, 'strike', callBid, callAsk]],
    ['renamed by pandas', 'Bid,Ask,Strike,Bid.1,Ask.1', [callBid, callAsk, 'strike', putBid, putAsk]],
    ['mirrored', 'BID,ASK,STRIKE,ASK,BID', [callBid, callAsk, 'strike', putAsk, putBid]],
    ['prefixed', 'strike,put_bid,put_ask,call_bid,call_ask', ['strike', putBid, putAsk, callBid, callAsk]],
    ['bracketed', ' [C_BID], [C_ASK], [STRIKE], [P_BID], [P_ASK]', [callBid, callAsk, 'strike', putBid, putAsk]],
  ])('reads %s headers', (_, headers, cells) => {
    expectSurface(table(`date,expiry,${headers}`, ['date', 'expiry', ...cells]));
  });

  it('takes the spot and the time from title lines, and moves a weekend stamp back to the close', () => {
    const friday = paired(syntheticOptions({ date: '2025-02-28', days: [35, 63, 126, 189, 378] }));
    const body = table(
      'Expiration Date,Bid,Ask,Strike,Bid,Ask',
      [({ expiry }) => us(expiry), callBid, callAsk, 'strike', putBid, putAsk],
      friday,
    );
    const calibration = calibrate(
      `\nXYZ CORP,Last: 4000.00,Change: 1.5\n"Date: March 2, 2025 at 9:15 AM EST",Bid: 0\n${body}`,
    );
    expect(calibration).toMatchObject({ spot: 4000, asOf: '2025-02-28T21:00:00Z' });
    expect(surfaceGap(calibration)).toBeLessThan(1e-5);
  });

  it('reads a heading and a header above each expiry, and a date in the footer', () => {
    const blocks = [...new Set(PAIRS.map(({ expiry }) => expiry))].map((expiry) => {
      const rows = PAIRS.filter((row) => row.expiry === expiry);
      return `Expiry ${expiry}\n${table('Bid,Ask,Strike,Bid,Ask', [callBid, callAsk, 'strike', putBid, putAsk], rows)}`;
    });
    expectSurface(`${blocks.join('\n')}"Downloaded as of 03-03-2025 05:30pm CST"\n`);
  });
});

it.each([
  ['OCC', (row) => occSymbol(row)],
  ['padded OCC', (row) => occSymbol(row, 'XYZ   ')],
  [
    'Barchart',
    ({ expiry, strike, type }) => `XYZ|${expiry.replaceAll('-', '')}|${strike.toFixed(2)}${type[0].toUpperCase()}`,
  ],
  ['Bloomberg', ({ expiry, strike, type }) => `XYZ US ${us(expiry)} ${type[0].toUpperCase()}${strike} Index`],
  [
    'old Cboe',
    ({ expiry, strike, type }) => {
      const [year, mm, day] = parts(expiry);
      const letter = String.fromCharCode(64 + Number(mm) + (type === 'put' ? 12 : 0));
      return `${year.slice(2)} ${month(expiry).slice(0, 3)} ${strike}.00 (XYZ${year.slice(2)}${day}${letter}${strike}-E)`;
    },
  ],
])('finds strike, expiry and type in a symbol: %s', (_, symbol) => {
  expect(expectSurface(csv(OPTIONS, { date: 'date', instrument: symbol, bid: 'bid', ask: 'ask' })).symbol).toBe('XYZ');
});

it('reads prices in coin, with Deribit symbols that settle at 08:00 UTC', () => {
  const name = ({ expiry, strike, type }) =>
    `BTC-${Number(parts(expiry)[2])}${month(expiry).slice(0, 3)}${expiry.slice(2, 4)}-${strike}-${type[0]}`.toUpperCase();
  const columns = {
    timestamp: () => Date.parse('2025-03-03T08:00Z'),
    instrument_name: name,
    underlying_price: 'forward',
    best_bid_price: ({ bid, forward }) => bid / forward,
    best_ask_price: ({ ask, forward }) => ask / forward,
  };
  expectSurface(csv(syntheticOptions({ rate: 0, dividendYield: -0.05 }), columns));
});

it.each([
  ['20250303', (date) => date.replaceAll('-', '')],
  ['03-Mar-2025', (date) => `${parts(date)[2]}-${month(date).slice(0, 3)}-${parts(date)[0]}`],
  ['March 3, 2025', (date) => `"${month(date)} ${Number(parts(date)[2])}, ${parts(date)[0]}"`],
  ['03/03/2025, month first', us],
  ['03/03/2025, day first', (date) => parts(date).reverse().join('/')],
  ['03.03.2025', (date) => parts(date).reverse().join('.')],
  ['an Excel serial number', (date) => Date.parse(date) / 86_400_000 + 25_569],
  ['epoch seconds', (date) => Date.parse(date) / 1000],
  ['epoch milliseconds', (date) => Date.parse(date)],
])('reads dates written as %s', (_, write) => {
  const columns = { date: ({ date }) => write(date), expiry: ({ expiry }) => write(expiry), ...QUOTES };
  expect(expectSurface(csv(OPTIONS, columns)).asOf).toBe('2025-03-03T21:00:00Z');
});

it('divides strikes that are written times 1000', () => {
  const columns = {
    date: 'date',
    exdate: 'expiry',
    cp_flag: ({ type }) => type[0],
    strike_price: ({ strike }) => 1000 * strike,
    best_bid: 'bid',
    best_offer: 'ask',
  };
  expect(expectSurface(csv(OPTIONS, columns)).expiries[0].forward).toBeCloseTo(OPTIONS[0].forward, 2);
});

it('falls back on last prices, without those that are untraded or stale', () => {
  const junk = [
    { ...OPTIONS[2], strike: 3701, mid: 999, volume: 0 },
    { ...OPTIONS[3], strike: 3702, mid: 999, traded: '2025-02-10' },
  ];
  const columns = {
    date: 'date',
    expiry: 'expiry',
    type: 'type',
    strike: 'strike',
    last: 'mid',
    volume: ({ volume = 5 }) => volume,
    lastTradeDate: ({ traded, date }) => traded ?? date,
  };
  const { excluded, fit } = expectSurface(csv([...OPTIONS, ...junk], columns));
  expect(excluded).toEqual({ untraded: 1, stale: 1 });
  expect(fit.insideSpread).toBeNull();
});

describe('tables of vols', () => {
  it.each([
    ['strikes and forwards', { T: 'tau', Strike: 'strike', Forward: 'forward', IV: 'iv' }],
    [
      'moneyness, in percent',
      { days: 'dte', 'Moneyness (%)': ({ d }) => 100 * Math.exp(d), 'Implied Vol': ({ iv }) => 100 * iv },
    ],
    ['log-moneyness', { tau: 'tau', log_moneyness: 'd', vol: ({ iv }) => `${100 * iv}%` }],
    [
      'a bid and ask that are vols',
      { Texp: 'tau', Strike: 'strike', Bid: ({ iv }) => iv - 0.002, Ask: ({ iv }) => iv + 0.002, Fwd: 'forward' },
    ],
  ])('reads %s', (_, columns) => {
    expectSurface(csv(CALLS, columns));
  });

  const ratios = [0.93, 0.96, 0.98, 1, 1.02, 1.04];
  const terms = {
    tenors: ['1M', '3M', '6M', '1Y', '2Y'],
    years: [1 / 12, 0.25, 0.5, 1, 2],
    days: [30, 91, 182, 365, 730],
  };
  const taus = { ...terms, tenors: terms.years, days: terms.days.map((days) => days / 365) };
  it.each(
    Object.keys(terms).flatMap((kind) => [
      [kind, 'down'],
      [kind, 'across'],
    ]),
  )('reads a grid with %s %s', (kind, way) => {
    const rows = [
      ['', ...ratios.map((ratio) => `${Math.round(100 * ratio)}%`)],
      ...terms[kind].map((term, i) => [
        term,
        ...ratios.map((ratio) => 100 * volOn(SURFACE, taus[kind][i], Math.log(ratio))),
      ]),
    ];
    const grid = way === 'down' ? rows : rows[0].map((_, j) => rows.map((row) => row[j]));
    const calibration = calibrate(grid.map((row) => row.join(',')).join('\n'));
    expect(calibration.fit.quotes).toBe(30);
    expect(surfaceGap(calibration)).toBeLessThan(1e-9);
  });
});

describe('the quote date', () => {
  const undated = { expiry: 'expiry', ...QUOTES };
  it.each([
    ['days to expiry', { ...undated, DTE: 'dte' }, {}],
    [
      'the latest trade',
      { ...undated, lastTradeDate: (_, i) => (i % 2 ? '2025-03-03 21:00:00+00:00' : '2025-02-11 15:00:00+00:00') },
      {},
    ],
    ['the file name', undated, { fileName: 'chain_20250303.csv' }],
  ])('comes from %s', (_, columns, options) => {
    expect(expectSurface(csv(OPTIONS, columns), options).asOf).toBe('2025-03-03T21:00:00Z');
  });
});

it('takes the latest date and the most quoted underlying, says so, and gives the others on request', () => {
  const flat = (vol) => () => vol;
  const text = csv([
    ...syntheticOptions({ date: '2025-02-24', vol: flat(0.3) }),
    ...OPTIONS,
    ...syntheticOptions({ symbol: 'ABC', strikes: 9, vol: flat(0.5) }),
  ]);
  expect(expectSurface(text).warnings.join()).toMatch(/2 underlyings.*ABC.*2 quote dates/);
  expect(calibrate(text, { asOf: '2025-02-24' }).coefficients.l).toBeCloseTo(0.3, 5);
  expect(calibrate(text, { symbol: 'abc', exercise: 'european' }).coefficients.l).toBeCloseTo(0.5, 5);
});
