import { expect, it } from 'vitest';
import { Answers } from '../../extension/answers.js';

const FILE = 'file:///chains/a.csv';

function answersIn(stored = {}) {
  const state = new Map(Object.entries(stored));
  const update = async (key, value) => void (value === undefined ? state.delete(key) : state.set(key, value));
  return { state, answers: new Answers({ get: (key) => state.get(key), update }) };
}

it('opens what version 1 stored', () => {
  const given = { asOf: '2024-01-05', dateOrder: 'dmy', columns: { strike: '#3' } };
  const { answers } = answersIn({ [`answers:${FILE}`]: { version: 1, answers: given, sha256: 'abc' } });
  expect(answers.for(FILE)).toEqual(given);
  expect(answers.for('file:///chains/b.csv')).toEqual({});
});

it('doubts a date once the content has changed, but not a decimal mark', async () => {
  const { answers } = answersIn();
  await answers.remember(FILE, { asOf: '2024-01-05' });
  expect(['first', 'first', 'second'].map((hash) => answers.confirm(FILE, hash))).toEqual([false, false, true]);
  await answers.remember(FILE, { decimalMark: 'comma' });
  expect(['first', 'second'].map((hash) => answers.confirm(FILE, hash))).toEqual([false, false]);
});

it('forgets a file whose answers are cleared', async () => {
  const { answers, state } = answersIn();
  await answers.remember(FILE, { spot: 100 });
  await answers.remember(FILE, {});
  expect(state.size).toBe(0);
});
