import fc from 'fast-check';
import { expect, it } from 'vitest';
import { CellCursor } from '../../../core/read/text/cursor.js';
import { SEEDED } from '../../support.js';

const digits = (most) => fc.stringMatching(new RegExp(`^[0-9]{1,${most}}$`));
const number = fc.tuple(fc.constantFrom('', '-'), digits(9), fc.option(digits(9))).map(([sign, whole, fraction]) => {
  const text = `${sign}${whole}${fraction === null ? '' : `.${fraction}`}`;
  return { text, value: Number(text) + 0 };
});
const other = fc.constantFrom(
  { text: '', value: NaN },
  { text: 'n/a', value: NaN },
  { text: '€ 12.5', value: 12.5 },
  { text: '7.5%', value: 0.075 },
  { text: '1e3', value: 1000 },
  { text: '1.2.3', value: Infinity },
  { text: '認購😀', value: Infinity },
);

it.each([
  [',', 'point'],
  [';', 'comma'],
  ['\t', 'point'],
])('splits one row after another at %j, and reads its numbers with a decimal %s', (delimiter, mark) => {
  const row = fc.record({
    cells: fc.array(fc.oneof(number, other), { minLength: 1, maxLength: 6 }),
    isQuoted: fc.boolean(),
  });
  const columns = [0, 1, 2, 3, 4, 5];
  const property = fc.property(fc.array(row, { maxLength: 4 }), (rows) => {
    const cursor = new CellCursor(delimiter, Array(6).fill(mark));
    for (const { cells, isQuoted } of rows) {
      const texts = cells.map(({ text }) => (mark === 'comma' ? text.replaceAll('.', ',') : text));
      cursor.moveTo({ line: 1, text: texts.with(-1, isQuoted ? `"${texts.at(-1)}"` : texts.at(-1)).join(delimiter) });
      expect(cursor.all()).toEqual(texts);
      expect(columns.map((i) => cursor.numberAt(i))).toEqual(columns.map((i) => cells[i]?.value ?? NaN));
    }
  });
  fc.assert(property, SEEDED);
});

it('finds the lines of a passage that have a given number of cells', () => {
  const line = fc.array(fc.oneof(number, other), { minLength: 2, maxLength: 4 });
  const property = fc.property(fc.array(line, { maxLength: 12 }), (lines) => {
    const texts = lines.map((cells) => `${cells.map(({ text }) => text).join()}\n`);
    const cursor = new CellCursor(',', Array(3).fill('point'));
    const found = texts.flatMap((text, i) => {
      const from = texts.slice(0, i).join('').length;
      const isFound = cursor.moveToLine(texts.join(''), from, from + text.length, 3);
      return isFound ? [[0, 1, 2].map((j) => ({ text: cursor.at(j), value: cursor.numberAt(j) }))] : [];
    });
    expect(found).toEqual(lines.filter(({ length }) => length === 3));
  });
  fc.assert(property, SEEDED);
});
