import fc from 'fast-check';
import { expect, it } from 'vitest';
import { pack, unpack } from '../../extension/packing.js';
import { SEEDED } from '../support.js';

const number = fc.double().filter((value) => !Object.is(value, -0));
const list = (item) => fc.array(item, { maxLength: 20, size: 'max' });
const cell = fc.oneof(number, fc.string(), fc.constantFrom(null, undefined, true), list(number));
const row = fc.oneof(fc.record({ a: number, b: fc.option(number), c: cell }), fc.record({ a: number, b: cell }));

it('gives back what JSON would, wherever in memory the bytes arrive', () => {
  const value = fc.record({
    rows: list(row),
    full: list(fc.record({ a: number, b: list(number) })),
    cells: list(cell),
  });
  fc.assert(
    fc.property(value, (given) => {
      const shifted = Uint8Array.from([0, ...pack(given)]).subarray(1);
      expect(unpack(shifted)).toStrictEqual(JSON.parse(JSON.stringify(given)));
    }),
    SEEDED,
  );
});

it('takes little more than eight bytes for a number', () => {
  const quotes = Array.from({ length: 1000 }, (_, i) => ({ strike: Math.sqrt(i), vol: 1 / (i + 3) }));
  expect(pack(quotes).length).toBeLessThan(2000 * 8 + 100);
});
