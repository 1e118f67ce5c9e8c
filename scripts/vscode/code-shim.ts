#!/usr/bin/env tsx
/** Stands in for the desktop `code` that @vscode/test-electron launches, and runs the tests in a real extension host. */
import { parseArgs } from 'node:util';
import { launchVSCode } from './window.js';

const TIMEOUT_MS = 100_000;

const { values } = parseArgs({ strict: false });
const release = values.release === 'oldest' ? 'oldest' : 'newest';
// The newest release runs extension tests only with the smoke-test flag.
const { page, url, close } = await launchVSCode({
  release,
  flags: ['--enable-smoke-test-driver', '--disable-workspace-trust'],
});
const payload = ['extensionDevelopmentPath', 'extensionTestsPath'].map((name) => [
  name,
  `vscode-remote://${url.host}${String(values[name])}`,
]);
url.searchParams.set('payload', JSON.stringify(payload));

// Most of the log is VS Code's own chatter, so it is shown only on failure.
const log: unknown[][] = [];
try {
  process.exitCode = await new Promise<number>((resolve, reject) => {
    setTimeout(() => reject(new Error('The host tests did not finish.')), TIMEOUT_MS).unref();
    Promise.all([
      page.exposeFunction('codeAutomationLog', (_: string, args: unknown[]) => log.push(args)),
      page.exposeFunction('codeAutomationExit', resolve),
    ])
      .then(() => page.goto(url.href))
      .catch(reject);
  });
} finally {
  if (process.exitCode !== 0) for (const args of log) console.log(...args);
  await close();
}
