/** Synthetic chains whose dates or quotes are written in a form of their own. */
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { calibrate, InputError, openChain } from '../../../core/index.js';
import { SEEDED, thrownBy } from '../../support.js';
import { addDays, csv, paired, surfaceGap, syntheticOptions } from '../../synthetic.js';

const OPTIONS = syntheticOptions();
const QUOTES = { ticker: 'symbol', type: 'type', strike: 'strike', bid: 'bid', ask: 'ask' };
const datesOf = ({ asOf, expiries }) => [asOf.slice(0, 10), ...expiries.map(({ expiry }) => expiry)];
const datesIn = (rows) => [rows[0].date, ...new Set(rows.map(({ expiry }) => expiry))];

function expectTruth(text, options) {
  const calibration = calibrate(text, options);
  expect(datesOf(calibration)).toEqual(datesIn(OPTIONS));
  expect(surfaceGap(calibration)).toBeLessThan(1e-5);
  return calibration;
}

describe('dates as whole numbers', () => {
  const since = (epoch) => (date) => (Date.parse(date) - Date.parse(epoch)) / 864e5;
  const digits = (pattern) => (date) => date.replace(/(..)(..)-(..)-(..)/, pattern);
  const CODES = {
    'days-since-1970': since('1970-01-01'),
    'days-since-1960': since('1960-01-01'),
    yymmdd: digits('$2$3$4'),
    ddmmyy: digits('$4$3$2'),
    mmddyy: digits('$3$4$2'),
    ddmmyyyy: digits('$4$3$1$2'),
    mmddyyyy: digits('$3$4$1$2'),
  };
  const coded = (code, rows = OPTIONS, date = (row) => CODES[code](row.date)) =>
    csv(rows, { date, exdate: (row) => CODES[code](row.expiry), ...QUOTES });

  it.each(Object.keys(CODES))('are read as %s beside a plain quote date, and the code is shown', (code) => {
    const { inferences } = expectTruth(coded(code, OPTIONS, 'date'));
    expect(inferences.find(({ option }) => option === 'dateCode').value).toContain(code.replaceAll('-', ' '));
  });

  it.each(['days-since-1970', 'days-since-1960'])('need a witness or an answer if all are %s', (code) => {
    const question = thrownBy(() => calibrate(coded(code)));
    expect(question.needs).toEqual(['dateCode']);
    expect(question.message).toContain(`2025-04-04 as ${code}`);
    expectTruth(coded(code), { dateCode: code });
    expectTruth(coded(code), { fileName: 'xyz_2025-03-03.csv' });
  });

  it('are not moved by ten years to be near the day of a download', () => {
    const text = coded('days-since-1960');
    expect(thrownBy(() => calibrate(text, { fileName: 'export_2034-06-01.csv' })).needs).toEqual(['dateCode']);
  });

  it('leave a quote date of eight digits alone when the code is given', () => {
    expectTruth(
      coded('yymmdd', OPTIONS, () => 20250303),
      { dateCode: 'yymmdd' },
    );
  });

  it.each([
    ['with their thousands grouped', (text) => text.replace(/,(2\d\d)(\d{3}),/g, ',$1.$2,')],
    ["beside a quote date of Excel's", (text) => text.replaceAll('2025-03-03', '45719')],
    ['above a total', (text) => `${text}Total,45812345,,,720000,31000,31036\n`],
  ])('are read %s', (_, saved) => {
    expectTruth(saved(coded('yymmdd', OPTIONS, 'date')));
  });

  it('are not looked for in days to expiry with three decimals', () => {
    const text = csv(syntheticOptions({ days: [250] }), { date: 'date', expiry: () => '250.404', ...QUOTES });
    expect(calibrate(text).expiries[0].tau).toBeCloseTo(250.404 / 365, 9);
  });

  it.each(['expiry', 'expiration'])('are read under a header that the user names as the %s', (field) => {
    expectTruth(coded('yymmdd', OPTIONS, 'date').replace('exdate', 'zq'), { columns: { [field]: 'zq' } });
  });

  it('are not looked for in minutes to expiry', () => {
    const rows = syntheticOptions({ days: [15, 17] });
    const text = csv(rows, { maturity: ({ dte }) => dte * 1440, ...QUOTES });
    expect(calibrate(text, { maturityUnit: 'minutes' }).expiries[0].tau).toBeCloseTo(15 / 365, 9);
  });

  it('give the right dates or a question, whatever the day and the code', () => {
    const cases = fc.record({
      code: fc.constantFrom(...Object.keys(CODES)),
      week: fc.integer({ min: 0, max: 1300 }),
      weeks: fc.uniqueArray(fc.integer({ min: 3, max: 60 }), { minLength: 2, maxLength: 5 }),
      isDatePlain: fc.boolean(),
    });
    let asked = 0;
    fc.assert(
      fc.property(cases, ({ code, week, weeks, isDatePlain }) => {
        const days = weeks.toSorted((a, b) => a - b).map((count) => 7 * count + 1);
        const rows = syntheticOptions({ date: addDays('2000-01-05', 7 * week), days, strikes: 7 });
        const text = coded(code, rows, isDatePlain ? 'date' : undefined);
        try {
          expect(datesOf(openChain(text).study({ venue: 'london' }).calibration)).toEqual(datesIn(rows));
        } catch (error) {
          if (!(error instanceof InputError && error.needs.length > 0)) throw error;
          asked++;
        }
      }),
      SEEDED,
    );
    expect(asked / SEEDED.numRuns).toBeLessThan(0.3);
  });
});

describe('a date in three columns', () => {
  const inParts = (key, ...names) =>
    Object.fromEntries(names.map((name, i) => [name, (row) => Number(row[key].split('-')[i])]));

  it.each([
    ['the expiry', { date: 'date', ...inParts('expiry', 'exp_year', 'exp_month', 'exp_day') }],
    ['the expiry, under bare headers', { date: 'date', ...inParts('expiry', 'Year', 'Month', 'Day') }],
    ['the quote date, under bare headers', { expiry: 'expiry', ...inParts('date', 'year', 'month', 'day') }],
    [
      'both',
      {
        ...inParts('date', 'TradeYear', 'TradeMonth', 'TradeDay'),
        ...inParts('expiry', 'ExpiryYear', 'ExpiryMonth', 'ExpiryDay'),
      },
    ],
  ])('is joined: %s', (_, columns) => {
    const { inferences } = expectTruth(csv(OPTIONS, { ...columns, ...QUOTES }));
    expect(inferences.some(({ value }) => value.startsWith('joined from'))).toBe(true);
  });

  it('is left alone beside whole dates', () => {
    const columns = { ...inParts('date', 'year', 'month', 'day'), date: 'date', expiry: 'expiry', ...QUOTES };
    expect(expectTruth(csv(OPTIONS, columns)).inferences.map(({ subject }) => subject)).not.toContain('Dates');
  });
});

describe('a bid and an ask in one cell', () => {
  const TERMS = { date: 'date', expiry: 'expiry', strike: 'strike' };
  const both = (mark) => (row) => `${row.bid.toFixed(5)}${mark}${row.ask.toFixed(5)}`;
  const text = csv(OPTIONS, { ...TERMS, type: 'type', 'Bid/Ask': both('/'), last: ({ mid }) => 1.1 * mid });

  it.each([
    ['Bid/Ask', '/'],
    ['Bid x Ask', ' x '],
    ['bid-offer', ' - '],
  ])('are split under %s', (header, mark) => {
    expectTruth(csv(OPTIONS, { ...TERMS, type: 'type', [header]: both(mark) }));
  });

  it('are split for calls and puts side by side', () => {
    const sides = { 'Call Bid/Ask': ({ call }) => both('/')(call), 'Put Bid/Ask': ({ put }) => both('/')(put) };
    expectTruth(csv(paired(OPTIONS), { ...TERMS, ...sides }));
  });

  it.each([
    ['call', 'put'],
    ['put', 'call'],
  ])('are split under one header on both sides of the strike: %s first', (left, right) => {
    const side = (type) => ['Bid x Ask', (row) => both(' x ')(row[type])];
    expectTruth(csv(paired(OPTIONS), ['date', 'expiry', side(left), 'strike', side(right)]));
  });

  it('come before a last price, also under a repeated header', () => {
    const lines = text.split('\n');
    expectTruth(lines.toSpliced(31, 0, lines[0]).join('\n'));
  });

  it("leave the numbers of the file's columns as they are", () => {
    expectTruth(text.replace('last', 'zq'), { columns: { last: '#6', strike: '#3' } });
  });

  it('do not hide a row that was cut off', () => {
    expect(thrownBy(() => calibrate(text.slice(0, text.lastIndexOf('/')))).message).toMatch(/truncated/);
  });

  it('are not looked for in a spread', () => {
    expectTruth(csv(OPTIONS, { ...TERMS, ...QUOTES, 'Bid-Ask': () => 0.2 }));
  });
});
