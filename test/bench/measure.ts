import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { ROOT } from '../../scripts/root.js';

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** The median milliseconds of each job, once warm. The jobs take turns, so that a busy spell falls on all alike. */
export function warmTimes(jobs, rounds = 25) {
  const times = jobs.map(() => []);
  for (let round = -10; round < rounds; round++) {
    jobs.forEach((job, i) => {
      const start = performance.now();
      job(round);
      if (round >= 0) times[i].push(performance.now() - start);
    });
  }
  return times.map(median);
}

const REPORT = 'process.on("exit", () => console.error(process.resourceUsage().maxRSS / 1024))';

/** Runs `msvol` in a process of its own, and gives its milliseconds and its peak resident megabytes. */
export function runCommand(...args) {
  const start = performance.now();
  const command = ['--import', `data:text/javascript,${REPORT}`, path.join(ROOT, 'dist/cli.js'), ...args];
  const { status, stderr } = spawnSync(process.execPath, command, { encoding: 'utf8', maxBuffer: 2 ** 28 });
  if (status !== 0) throw new Error(stderr);
  return { ms: performance.now() - start, mb: Number(stderr.trim().split('\n').at(-1)) };
}
