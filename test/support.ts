import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';

export const ROOT = path.resolve(import.meta.dirname, '..');

export const fixturePath = (name) => path.join(ROOT, 'test/fixtures', name);
export const fixture = (name) => readFileSync(fixturePath(name));
export const reference = (name) => JSON.parse(fixture(`reference/${name}.json`).toString());

/** Real vendor files belong to others and live beside the checkout. Tests that need them are skipped without them. */
export const CHAINS = path.resolve(ROOT, '../shared/chains');
export const hasChains = existsSync(CHAINS);
export const chain = (name) => readFileSync(path.join(CHAINS, name));

/** Settings for every property test. */
export const SEEDED = { seed: 1208_5802, numRuns: 200 };

export const relativeError = (actual, expected) => Math.abs(actual / expected - 1);
