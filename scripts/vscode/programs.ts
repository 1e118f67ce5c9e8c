import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import path from 'node:path';

const BROWSERS = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'microsoft-edge'];
const MAC_CHROME = '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome';

export function onPath(name: string): string | undefined {
  const file = process.platform === 'win32' ? `${name}.cmd` : name;
  return (process.env.PATH ?? '')
    .split(path.delimiter)
    .map((folder) => path.join(folder, file))
    .find(existsSync);
}

/** A browser to be VS Code's window. Only root can install one unasked. */
export function findBrowser(): string {
  const found = process.env.CHROMIUM ?? BROWSERS.map(onPath).find(Boolean) ?? [MAC_CHROME].find(existsSync);
  if (found) return found;
  if (process.getuid?.() !== 0 || !onPath('apt-get')) {
    throw new Error(
      'No browser was found. Install Chromium or Chrome (on Debian: sudo apt-get install chromium), or set CHROMIUM to its path.',
    );
  }
  console.log('Installing Chromium.');
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  for (const args of [['update'], ['install', '-y', '--no-install-recommends', 'chromium', 'fonts-dejavu-core']]) {
    execFileSync('apt-get', ['-qq', ...args], { env, stdio: ['ignore', 'ignore', 'inherit'] });
  }
  return onPath('chromium')!;
}
