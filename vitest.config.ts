import { defineConfig } from 'vitest/config';

const editor = (release: string) => ({
  test: {
    name: `editor-${release}`,
    provide: { release },
    include: ['test/editor/**/*.test.ts'],
    globalSetup: ['test/editor/setup.ts'],
    fileParallelism: false,
    testTimeout: 150_000,
    hookTimeout: 180_000,
    expect: { poll: { timeout: 30_000, interval: 100 } },
  },
});

const unit = { include: ['test/**/*.test.ts'], exclude: ['test/editor/**'], testTimeout: 120_000 };

/** Those that need the build, other languages or the real chains, that start threads, or that simulate or search at length. */
const SLOW = [
  'package',
  'programs',
  'readings',
  'real-chains',
  'released',
  'clean',
  'disguises',
  'monte-carlo',
  'archives',
  'dupire',
  'yardsticks',
  'exotic',
  'evidence',
  'spelling',
  'dividends',
  'american',
  'respelling',
  'parameters',
  'fixed-width',
  'session',
];

export default defineConfig({
  test: {
    projects: [
      { test: { ...unit, name: 'unit' } },
      { test: { ...unit, name: 'quick', exclude: [...unit.exclude, `**/{${SLOW.join()}}.test.ts`], isolate: false } },
      editor('newest'),
      editor('oldest'),
    ],
  },
});
