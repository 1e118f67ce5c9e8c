import path from 'node:path';
import { runTests } from '@vscode/test-electron';
import { build } from 'esbuild';
import { expect, inject, it } from 'vitest';
import { ROOT } from '../../scripts/root.js';
import { temporaryFolder } from '../support.js';

it('passes the tests that run inside the extension host', async () => {
  const suite = path.join(temporaryFolder(), 'suite.cjs');
  const entryPoints = [path.join(import.meta.dirname, 'host-suite.ts')];
  await build({ entryPoints, outfile: suite, bundle: true, platform: 'node', external: ['vscode'] });
  const exitCode = await runTests({
    vscodeExecutablePath: path.join(ROOT, 'scripts/vscode/code-shim.ts'),
    extensionDevelopmentPath: ROOT,
    extensionTestsPath: suite,
    launchArgs: [`--release=${inject('release')}`],
  });
  expect(exitCode).toBe(0);
});
