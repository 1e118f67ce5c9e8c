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

export default defineConfig({
  test: {
    projects: [
      { test: { name: 'unit', include: ['test/**/*.test.ts'], exclude: ['test/editor/**'], testTimeout: 120_000 } },
      editor('newest'),
      editor('oldest'),
    ],
  },
});
