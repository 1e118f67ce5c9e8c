/** Synthetic chains printed in columns, with only spaces between them. */
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { calibrate } from '../../../core/index.js';
import { SEEDED, thrownBy } from '../../support.js';
import { csv, paired, surfaceGap, syntheticOptions } from '../../synthetic.js';

const OPTIONS = syntheticOptions();
const inWords = (date) => new Date(date).toUTCString().slice(0, 16);
const sometimes = (every, cell) => (row, i) => (i % every ? '' : cell(row, i));

function printed(rows, columns, { isLeft = () => false, gap = 2 } = {}) {
  const table = csv(rows, columns, '\t').slice(0, -1).split('\n');
  const cells = table.map((line) => line.split('\t'));
  const widths = cells[0].map((_, i) => Math.max(...cells.map((row) => row[i].length)));
  const padded = (cell, i) => (isLeft(i) ? cell.padEnd(widths[i]) : cell.padStart(widths[i]));
  return cells.map((row) => `${row.map(padded).join(' '.repeat(gap)).trimEnd()}\n`).join('');
}

function expectTruth(text) {
  const calibration = calibrate(text);
  expect(calibration.asOf).toMatch(/^2025-03-03/);
  expect(calibration.warnings).toEqual([]);
  expect(calibration.fit.quotes).toBe(OPTIONS.length / 2);
  expect(surfaceGap(calibration)).toBeLessThan(1e-5);
}

const COLUMNS = [
  ['Quote Date', ({ date }) => `${date} 16:00:00`],
  ['Expiration Date', ({ expiry }) => inWords(expiry).replace(',', '')],
  ['Type', ({ type }) => `Index ${type}`],
  ['Strike Price', 'strike'],
  ['Last', sometimes(3, ({ mid }) => (1.2 * mid).toFixed(2))],
  ['Volume', sometimes(40, (_, i) => i + 1)],
  ['Change', () => ''],
  ['Bid', 'bid'],
  ['Ask', 'ask'],
];

it('finds cells that are blank or hold spaces, in any order and alignment', () => {
  const { length } = COLUMNS;
  const layouts = fc.record({
    columns: fc.shuffledSubarray(COLUMNS, { minLength: length }),
    lefts: fc.array(fc.boolean(), { minLength: length, maxLength: length }),
    gap: fc.integer({ min: 2, max: 4 }),
  });
  fc.assert(
    fc.property(layouts, ({ columns, lefts, gap }) =>
      expectTruth(printed(OPTIONS, columns, { isLeft: (i) => lefts[i], gap })),
    ),
    { ...SEEDED, numRuns: 30 },
  );
});

it('reads a frame as R prints it, with row numbers and single spaces', () => {
  const columns = [['', (_, i) => i + 1], 'date', 'type', 'expiry', COLUMNS[3], COLUMNS[4], 'bid', 'ask'];
  expectTruth(printed(OPTIONS, columns, { gap: 1 }));
});

it('reads calls and puts side by side, under a title and a rule', () => {
  const side = (type) => [
    ['Last', sometimes(4, (row) => row[type].mid)],
    ...['bid', 'ask'].map((field) => [field, (row) => row[type][field]]),
  ];
  const [header, ...rows] = printed(paired(OPTIONS), ['expiry', ...side('call'), 'strike', ...side('put')]).split('\n');
  expectTruth(['Closing quotes as of 3 March 2025', header, '-'.repeat(header.length), ...rows].join('\n'));
});

it('takes the names in their order where the header does not stand over its columns', () => {
  const text = printed(OPTIONS, ['date', 'expiry', 'type', 'strike', COLUMNS[4], 'bid', 'ask'], { gap: 3 });
  expectTruth(text.replace(/.*/, (header) => header.replace(/ +/g, ' ')));
  for (let shift = 1; shift < 30; shift++) expectTruth(' '.repeat(shift) + text);
});

it('cuts the rows beyond those that the layout is settled from', () => {
  const rows = [...Array.from({ length: 23 }, () => syntheticOptions({ date: '2025-02-03' })).flat(), ...OPTIONS];
  expect(surfaceGap(calibrate(printed(rows, COLUMNS)))).toBeLessThan(1e-5);
});

it('does not take a row that was cut off for one with blank cells', () => {
  expect(thrownBy(() => calibrate(printed(OPTIONS, COLUMNS).slice(0, -14))).message).toMatch(/truncated/);
});
