/** Real vendor files belong to others and live beside the checkout. Tests that need them are skipped without them. */
import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { ROOT } from '../scripts/root.js';

export const CHAINS = path.resolve(ROOT, '../shared/chains');
export const hasChains = existsSync(CHAINS);
export const chain = (name) => readFileSync(path.join(CHAINS, name));
