/** Which time a file's quotes are given. */
import { describe, expect, it } from 'vitest';
import { thrownBy } from '../../../support.js';
import { addDays, occSymbol } from '../../../synthetic.js';
import { chainOf, ROWS } from './support.js';

const stamped = (symbol, date, options) =>
  chainOf({ symbol: [symbol], date: [date], expiry: ['2027-12-17'] }, { rows: ROWS.slice(0, 30), ...options });

describe('a stamp', () => {
  it.each([
    ['before the open', 'XYZ', '2025-03-04 08:10', '2025-03-03T21:00'],
    ['before the open after a long weekend', 'XYZ', '2025-05-27 06:00', '2025-05-23T20:00'],
    ['on Good Friday', 'SPX', '2025-04-18 05:00', '2025-04-17T20:00'],
    ['of a day of mourning', 'SPY', '2025-01-09', '2025-01-08T21:00'],
    ['in the evening', 'SPX', '2025-03-03 21:30', '2025-03-03T21:00'],
    ['of a US fund in the morning in Berlin', 'SPY', '2025-03-04 10:00 CET', '2025-03-03T21:00'],
    ['on a Saturday in India', 'NIFTY', '2020-02-08', '2020-02-07T10:00'],
    ['in the evening for an Indian index', 'NIFTY', '2025-03-03 22:00', '2025-03-03T10:00'],
    ['before the open in Frankfurt', 'DAX', '2025-03-04 07:00', '2025-03-03T16:30'],
    ['between the night and the day in Osaka', 'NKY', '2025-03-03 07:00', '2025-02-28T06:45'],
  ])('%s belongs to the last close', (_, symbol, date, expected) => {
    expect(stamped(symbol, date).asOf.slice(0, 16)).toBe(expected);
  });

  it.each([
    ["in Cboe's night", 'SPX', '2025-03-04 04:47', '2025-03-04T09:47'],
    ["in Cboe's holiday session", 'SPX', '2025-05-26 10:00', '2025-05-26T14:00'],
    ["on CME's Sunday evening", '/ES', '2025-03-02 19:00', '2025-03-03T01:00'],
    ["in Osaka's night, on a Saturday", 'NKY', '2025-03-08 02:00', '2025-03-07T17:00'],
    ['late on MCX', 'CRUDEOIL', '2025-03-03 22:00', '2025-03-03T16:30'],
    ["on India's budget Saturday", 'NIFTY', '2025-02-01', '2025-02-01T10:00'],
    ['abroad on a New York holiday', 'SX5E', '2025-07-04', '2025-07-04T15:30'],
    ['of an unknown underlying on a New York holiday', '7203', '2025-07-04', '2025-07-04T20:00'],
    ['in the zone of a venue that is open', 'ASML', '2025-03-04 10:00 CET', '2025-03-04T09:00'],
    ['of a stock with the suffix of its exchange', 'BHP.AX', '2025-03-03 11:00', '2025-03-03T00:00'],
    ['of a coin on a Sunday', 'BTC', '2025-03-02 03:00', '2025-03-02T03:00'],
  ])('%s stays', (_, symbol, date, expected) => {
    expect(stamped(symbol, date).asOf.slice(0, 16)).toBe(expected);
  });

  it('stays on a New York holiday if it is a trade date, and nothing shows the venue', () => {
    expect(chainOf({ symbol: ['SAP'], 'trade date': ['2025-01-20'], expiry: 'expiry' }).asOf).toMatch(/^2025-01-20/);
  });

  it('draws a warning on a New York holiday, if the venue is a guess', () => {
    const warning = (day) => [expect.stringMatching(`2025-07-04 is a holiday in New York.*taken to be of ${day}`)];
    expect(stamped('XYZ', '2025-07-04').warnings).toEqual(warning('2025-07-03'));
    expect(stamped('7203', '2025-07-04').warnings).toEqual(warning('2025-07-04'));
    expect(stamped('SPY', '2025-07-04').warnings).toEqual([]);
  });

  it('is on the clock of an underlying that the user names', () => {
    expect(chainOf({ date: ['2025-03-03 10:00'], expiry: 'expiry' }, { symbol: 'HSI' }).asOf).toBe(
      '2025-03-03T02:00:00Z',
    );
  });
});

describe('witnesses', () => {
  const trades = (latest) => (_, i) => (i % 4 ? latest : '2025-02-11 15:00:00-05:00');
  const dated = { symbol: 'symbol', date: 'date', expiry: 'expiry' };

  it('that agree draw no warning', () => {
    const columns = { ...dated, dte: 'dte', lastTradeDate: trades('2025-03-03 15:59:00-05:00') };
    expect(chainOf(columns, { title: 'As of 2025-03-04 07:00\n', fileName: 'XYZ_2025-03-03.csv' }).warnings).toEqual(
      [],
    );
  });

  it.each([
    ['the option', { asOf: '2025-03-05' }, {}, '2025-03-05', /You gave 2025-03-05.*2025-03-03 by column "date"/],
    ['the file name', { fileName: 'XYZ_2025-02-20.csv' }, {}, '2025-03-03', /2025-02-20 by the file name/],
    ['days to expiry', {}, { dte: ({ dte }) => dte - 1 }, '2025-03-03', /2025-03-04 by expiry dates less column "dte"/],
    [
      'a title and the days, who outvote the column',
      { title: 'As of 2025-03-05\n' },
      { dte: ({ dte }) => dte - 2 },
      '2025-03-05',
      /2025-03-03 by column "date"/,
    ],
    [
      'many trades of the day before',
      {},
      { lastTradeDate: trades('2025-02-28 15:59:00-05:00') },
      '2025-02-28',
      /2025-03-03 by column "date"/,
    ],
  ])('report disagreement of %s', (_, options, columns, date, warning) => {
    const { asOf, warnings } = chainOf({ ...dated, ...columns }, options);
    expect([asOf.slice(0, 10), warnings]).toEqual([date, [expect.stringMatching(warning)]]);
  });

  it.each([
    ['the few trades of a thin chain', { lastTradeDate: (_, i) => (i < 5 ? '2025-02-28' : '2025-02-11') }],
    ["dates of old trades among times of today's", { time: (_, i) => (i % 3 ? '02/28/25' : '12:59 ET') }],
    ['trading days', { dte: ({ dte }) => Math.round((dte * 5) / 7) }],
  ])('do not include %s', (_, columns) => {
    for (const rows of [ROWS, ROWS.slice(0, 30)]) {
      const { asOf, warnings } = chainOf({ ...dated, ...columns }, { rows });
      expect([asOf.slice(0, 10), warnings]).toEqual(['2025-03-03', []]);
    }
  });

  it('do not include tenors, unless there is nothing else', () => {
    const columns = { expiry: 'expiry', tenor: ({ dte }) => (dte < 40 ? '1M' : '2M') };
    for (const options of [{ asOf: '2025-03-03' }, { fileName: 'XSP_2025-03-03.csv' }]) {
      expect(chainOf(columns, options)).toMatchObject({ asOf: '2025-03-03T21:00:00Z', warnings: [] });
    }
    expect(chainOf(columns).asOf).toMatch(/^2025-03-0[345]/);
  });

  it('show a stamp with no zone to be in UTC', () => {
    const columns = { ...dated, date: ['2025-03-03 18:16:00'], lastTradeDate: trades('2025-03-03 13:00:00') };
    expect(chainOf(columns).asOf).toBe('2025-03-03T18:16:00Z');
  });

  it('show that rows stamped before the open hold the quotes of the day that followed', () => {
    const columns = {
      ...dated,
      date: ['2025-03-03 09:10:00-05:00'],
      lastTradeDate: trades('2025-03-03 15:50:00-05:00'),
    };
    expect(chainOf(columns)).toMatchObject({ asOf: '2025-03-03T20:50:00Z', warnings: [] });
  });

  it('show that a night stamp is of a download of the close', () => {
    const columns = {
      ...dated,
      symbol: ['SPX'],
      date: ['2025-03-04 03:17:42'],
      lastTradeDate: trades('2025-03-03 16:14:00'),
    };
    expect(chainOf(columns).asOf).toBe('2025-03-03T21:00:00Z');
  });
});

it('lets no "trades" that all bear one instant overrule the quote date', () => {
  const columns = { date: ['2025-03-04'], expiry: 'expiry', lastTradeDate: ['2025-03-03 11:00'] };
  expect(chainOf(columns).asOf).toBe('2025-03-04T21:00:00Z');
});

describe('the order of day and month', () => {
  const dateOf = (title, fileName) =>
    chainOf({ expiry: ['2025-12-19'] }, { title: `${title}\n`, fileName }).asOf.slice(0, 10);

  it.each([
    ['a name that reads one way, and is a day off', 'As of 06-12-2025', 'chain-06-13-2025.csv'],
    ['a time zone of the US', 'As of 06-12-2025 10:31am CDT', 'chain.csv'],
  ])('is settled by %s', (_, title, fileName) => expect(dateOf(title, fileName)).toBe('2025-06-12'));

  it('is not settled by a name that is just as open', () => {
    const { message } = thrownBy(() =>
      dateOf('Downloaded from a site with a long name on 05-06-2025', 'chain-05-06-2025.csv'),
    );
    expect(message).toContain('"05-06-2025" is ambiguous');
  });
});

it("reads MATLAB's serial numbers, in which 1 January 2000 is 730486", () => {
  const { asOf, expiries } = chainOf({ date: [730_488], expiry: [730_506] }, { rows: ROWS.slice(0, 30) });
  expect([asOf.slice(0, 10), expiries[0].expiry]).toEqual(['2000-01-03', '2000-01-21']);
});

describe('a date in the name that reads two ways', () => {
  const EXPIRY = { expiry: 'expiry' };
  const traded = { ...EXPIRY, lastTrade: (_, i) => (i % 9 ? '10:08 ET' : '02/28/25') };

  it.each([
    ['the other reading is after the first expiry', EXPIRY, 'chain-03-06-2025.csv', '2025-03-06'],
    ['likewise with the day first', EXPIRY, 'chain-06-03-2025.csv', '2025-03-06'],
    ['the other reading is before a trade', traded, 'chain-04-01-2025.csv', '2025-04-01'],
  ])('is taken if %s', (_, columns, fileName, date) => {
    expect(chainOf(columns, { fileName }).asOf.slice(0, 10)).toBe(date);
  });

  it('draws a question if both could be right', () => {
    expect(thrownBy(() => chainOf(EXPIRY, { fileName: 'chain-04-01-2025.csv' })).needs).toEqual(['asOf']);
  });
});

it('takes no quote date from a name that gives the only expiry', () => {
  const error = thrownBy(() =>
    chainOf({ expiry: 'expiry' }, { rows: ROWS.slice(0, 30), fileName: 'XYZ-04APR25-export.csv' }),
  );
  expect(error.message).toContain('No quote date was found');
});

it.each([
  ['a column', { expiry: ({ expiry }) => expiry.split('-').reverse().join('-') }],
  ['names', { name: ({ expiry, strike }) => `ACME PN R$ ${strike} ${expiry.split('-').reverse().join('-')}` }],
])('reads the day first in %s, if the expiries are then all Fridays', (_, columns) => {
  const rows = ROWS.map((row) => ({ ...row, expiry: row.dte === 32 ? '2025-05-02' : '2025-06-06' }));
  const { expiries } = chainOf(columns, { rows, asOf: '2025-01-06' });
  expect(expiries.map(({ expiry }) => expiry)).toEqual(['2025-05-02', '2025-06-06']);
});

it('counts days back from the date in the symbols, where the expiries are listed a day later', () => {
  const columns = { contractSymbol: (row) => occSymbol(row), expiry: ({ expiry }) => addDays(expiry, 1), dte: 'dte' };
  expect(chainOf(columns).asOf.slice(0, 10)).toBe('2025-03-03');
});
