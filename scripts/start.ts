/** Opens VS Code with the extension and a copy of the sample chain. */
import { spawnSync } from 'node:child_process';
import { copyFileSync, existsSync, mkdirSync } from 'node:fs';
import path from 'node:path';
import { ROOT, SAMPLE, VSIX } from './root.js';
import { onPath } from './vscode/programs.js';
import { serveVSCode } from './vscode/server.js';

const workspace = path.join(ROOT, '.vscode-test/demo');
const sample = path.join(workspace, path.basename(SAMPLE));
mkdirSync(workspace, { recursive: true });
if (!existsSync(sample)) copyFileSync(SAMPLE, sample);

const NEXT = `Right-click ${path.basename(SAMPLE)} in the Explorer, and choose Calibrate Volatility Surface.`;

if (openedOnDesktop()) {
  console.log(`\nVS Code is opening. ${NEXT}`);
} else {
  const { url } = await serveVSCode({
    release: 'newest',
    home: path.join(ROOT, '.vscode-test/profile'),
    workspace,
    vsix: VSIX,
  });
  console.log(
    `\nOpen VS Code in a browser:\n\n  ${url.href}\n\n${NEXT}\nPut your own chains in ${workspace}. Ctrl+C stops the server.`,
  );
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.once(signal, () => process.exit(0));
}

function openedOnDesktop(): boolean {
  const code = onPath('code');
  // Inside a remote window, `code` is a helper that cannot load an extension from a folder.
  if (!code || code.includes('remote-cli')) return false;
  const command = [code, '--new-window', `--extensionDevelopmentPath=${ROOT}`, workspace];
  const isWindows = process.platform === 'win32';
  const [program, ...args] = isWindows ? command.map((part) => `"${part}"`) : command;
  return spawnSync(program!, args, { stdio: 'inherit', shell: isWindows }).status === 0;
}
