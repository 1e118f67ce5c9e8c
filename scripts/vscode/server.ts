/** Serves VS Code on loopback. It always has a connection token, since whoever connects can run commands. */
import { execFileSync, spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { installVSCode, type Release } from './install.js';

export interface ServerOptions {
  readonly release: Release;
  /** Where the profile and the extensions are kept. */
  readonly home: string;
  readonly workspace: string;
  readonly vsix?: string | undefined;
  readonly settings?: Readonly<Record<string, unknown>> | undefined;
  readonly flags?: readonly string[] | undefined;
}

export interface Server {
  readonly url: URL;
  readonly stop: () => void;
}

const QUIET = {
  'telemetry.telemetryLevel': 'off',
  'update.mode': 'none',
  'extensions.autoUpdate': false,
  'extensions.autoCheckUpdates': false,
  'extensions.ignoreRecommendations': true,
  'workbench.enableExperiments': false,
  'workbench.startupEditor': 'none',
  'workbench.secondarySideBar.defaultVisibility': 'hidden',
  'chat.disableAIFeatures': true,
  'git.enabled': false,
  'json.schemaDownload.enable': false,
  'files.autoSave': 'off',
};

export async function serveVSCode({
  release,
  home,
  workspace,
  vsix,
  settings,
  flags = [],
}: ServerOptions): Promise<Server> {
  const { node, main } = installVSCode(release);
  const settingsFile = path.join(home, 'data/User/settings.json');
  mkdirSync(path.dirname(settingsFile), { recursive: true });
  if (!existsSync(settingsFile)) writeFileSync(settingsFile, JSON.stringify({ ...QUIET, ...settings }, null, 2));
  // A file keeps the token out of the list of processes.
  const [token, tokenFile] = [randomUUID(), path.join(home, 'token')];
  writeFileSync(tokenFile, token, { mode: 0o600 });

  const env = { PATH: process.env.PATH, HOME: home, EXTENSIONS_GALLERY: '{}' };
  const profile = [
    main,
    '--server-data-dir',
    home,
    '--user-data-dir',
    path.join(home, 'data'),
    '--extensions-dir',
    path.join(home, 'extensions'),
    '--telemetry-level',
    'off',
  ];
  if (vsix) execFileSync(node, [...profile, '--install-extension', vsix, '--force'], { env, stdio: 'pipe' });

  const listen = ['--host', '127.0.0.1', '--port', '0', '--connection-token-file', tokenFile];
  const server = spawn(node, [...profile, ...listen, ...flags], {
    env,
    detached: true,
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  // It leads a process group of its own, so this also ends the extension hosts that it started.
  const stop = (): void => {
    process.off('exit', stop);
    if (server.exitCode === null && server.signalCode === null) process.kill(-server.pid!, 'SIGKILL');
  };
  process.once('exit', stop);

  const port = await new Promise<string>((resolve, reject) => {
    let log = '';
    const read = (data: Buffer): void => {
      log = (log + data.toString()).slice(-4000);
      const [, found] = /listening on (\d+)/.exec(log) ?? [];
      if (found) resolve(found);
    };
    server.stdout.on('data', read);
    server.stderr.on('data', read);
    server.once('exit', () => reject(new Error(`The VS Code server stopped:\n${log}`)));
  });
  return {
    url: new URL(`http://127.0.0.1:${port}/?${new URLSearchParams({ tkn: token, folder: workspace }).toString()}`),
    stop,
  };
}
