import fc from 'fast-check';
import { expect, it } from 'vitest';
import { ContractColumn, NumberColumn, TextColumn } from '../../../core/read/table/store.js';
import { CutText } from '../../../core/read/text/cut-text.js';
import { rowsOf } from '../../../core/read/text/records.js';
import { SEEDED } from '../../support.js';

/** The middle one of three columns. */
function columnOf(cells) {
  const text = new CutText();
  text.cut(cells.map((cell) => `é,${cell},7\n`).join(''), ',');
  return { text, first: 1, step: 3, count: cells.length, mark: 'point' };
}

it('reads a column of numbers that spans pages', () => {
  const values = Array.from({ length: 10_000 }, (_, row) => row / 4);
  const column = new NumberColumn();
  for (const part of [values.slice(0, 7), values.slice(7)]) column.pushCells(columnOf(part));
  expect(Array.from({ length: column.length }, (_, row) => column.at(row))).toEqual(values);
});

it('tells apart words that differ only outside ASCII, or only in their last letter', () => {
  const words = ['认购', '认购', '认沽', 'SPXW Calls', 'SPXW Callz', 'SPXW Call', '认购'];
  const column = new TextColumn();
  column.pushCells(columnOf(words));
  expect(words.map((_, row) => column.at(row))).toEqual(words);
});

it('reads symbols of several stems in any order', () => {
  const stems = { SPX240119C: 'SPX call', SPX240119P: 'SPX put', SPY240119P: 'SPY put', SPXW240119C: 'SPXW call' };
  const listing = fc.tuple(fc.constantFrom(...Object.keys(stems)), fc.integer({ min: 1, max: 9999 }));
  const property = fc.property(fc.array(listing, { maxLength: 30 }), (listed) => {
    const column = new ContractColumn();
    column.pushCells(columnOf(listed.map(([stem, strike]) => stem + String(1000 * strike).padStart(8, '0'))));
    const read = listed.map((_, row) => [`${column.at(row).root} ${column.at(row).type}`, column.strikes.at(row)]);
    expect(read).toEqual(listed.map(([stem, strike]) => [stems[stem], strike]));
  });
  fc.assert(property, SEEDED);
});

it('keeps every number, in pages that are uniform and in pages that are not', () => {
  const values = Array.from({ length: 30_000 }, (_, row) => (row < 9000 ? 7 : row < 20_000 ? NaN : row % 5000 && row));
  const column = new NumberColumn();
  for (const value of values) column.push(value);
  expect(values.map((_, row) => column.at(row))).toEqual(values);
});

it('reads the strike of each symbol, whatever symbols came before it', () => {
  const listed = [
    ['SPXW240105C01200000', 1200],
    ['SPXW240105C04712500', 4712.5],
    ['SPXW240105C4700', 4700],
    ['SPXW240105C01300000', 1300],
    ['.AIG190412C37.5', 37.5],
    ['.AIG190412C37.7', 37.7],
    ['.AIG190412C38', 38],
    ['BTC-22MAY20-9250-C', 9250],
    ['SPXW240105C', NaN],
    ['', NaN],
  ];
  const column = new ContractColumn();
  column.pushCells(columnOf(listed.map(([symbol]) => symbol)));
  expect(listed.map(([symbol], row) => [symbol, column.strikes.at(row)])).toEqual(listed);
  expect(listed.map((_, row) => column.at(row)?.root).join()).toBe('SPXW,SPXW,SPXW,SPXW,AIG,AIG,AIG,BTC,,');
});

it.each(['\n', '\r\n', '\r'])('joins characters and line endings (%j) that are cut between pieces', (ending) => {
  const lines = Array.from({ length: 3000 }, (_, i) => `€${i}`);
  const bytes = Buffer.from(lines.join(ending));
  for (let cut = 9000; cut < 9010; cut++) {
    const rows = [...rowsOf([bytes.subarray(0, cut), bytes.subarray(cut)])];
    expect(rows).toEqual(lines.map((text, i) => ({ line: i + 1, text, isUnended: i === 2999 || undefined })));
  }
});
