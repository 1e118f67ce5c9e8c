import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { onTestFinished } from 'vitest';
import { ROOT } from '../scripts/root.js';

export const fixturePath = (name) => path.join(ROOT, 'test/fixtures', name);
export const fixture = (name) => readFileSync(fixturePath(name));
export const reference = (name) => JSON.parse(fixture(`reference/${name}.json`).toString());

/** Settings for every property test. */
export const SEEDED = { seed: 1208_5802, numRuns: 200 };

export const relativeError = (actual, expected) => Math.abs(actual / expected - 1);

/** The error that the work throws. */
export function thrownBy(work) {
  try {
    work();
  } catch (error) {
    return error;
  }
  throw new Error('Nothing was thrown.');
}

/** A folder that is removed when the test ends. */
export function temporaryFolder(files = {}) {
  const folder = mkdtempSync(path.join(os.tmpdir(), 'msvol-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) writeFileSync(path.join(folder, name), content);
  return folder;
}
