import path from 'node:path';

/** The top of the checkout. */
export const ROOT = path.resolve(import.meta.dirname, '..');
export const VSIX = path.join(ROOT, 'multiscale-vol.vsix');
export const SAMPLE = path.join(ROOT, 'extension/media/synthetic-sample.csv');
