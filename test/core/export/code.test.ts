import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import Papa from 'papaparse';
import { describe, expect, it } from 'vitest';
import {
  calibrate,
  CODE_FORMAT_NAMES,
  emitCode,
  gridCsv,
  impliedVol,
  openChain,
  quotesCsv,
} from '../../../core/index.js';
import { onPath } from '../../../scripts/vscode/programs.js';
import { ROOT } from '../../../scripts/root.js';
import { temporaryFolder } from '../../support.js';
import { csv, syntheticOptions } from '../../synthetic.js';

const HOSTILE = '*/ \\\r\nexit(3) \u2028 """ #= %{ ??/ ^^M coding:utf-7 \\';
const CALIBRATION = { ...calibrate(csv(syntheticOptions()), { compare: true }), symbol: HOSTILE };
const POINTS = CALIBRATION.expiries.flatMap(({ tau }, i) => [-0.1, 0.04].map((d) => ({ tau, d, i })));
const each = (write) => POINTS.map(({ tau, d }) => write(`${tau}, ${d}`)).join('\n');

const EXPECTED = {
  multiscale: ({ tau, d }) => impliedVol(CALIBRATION.coefficients, tau, d),
  svi: ({ tau, d, i }) => {
    const { a, b, rho, m, sigma } = CALIBRATION.yardsticks.svi.parameters[i];
    return Math.sqrt((a + b * (rho * (d - m) + Math.hypot(d - m, sigma))) / tau);
  },
  ssvi: ({ tau, d, i }) => {
    const { rho, eta, gamma, expiries } = CALIBRATION.yardsticks.ssvi.parameters;
    const x = (d * eta) / expiries[i].theta ** gamma;
    return Math.sqrt(((expiries[i].theta / 2) * (1 + rho * x + Math.sqrt((x + rho) ** 2 + 1 - rho ** 2))) / tau);
  },
};

const bin = (name) => path.join(ROOT, 'node_modules/.bin', name);
const RUNNERS = [
  {
    format: 'typescript',
    needs: 'node',
    file: 'a.ts',
    main: each((at) => `console.log(impliedVol(${at}));`),
    commands: [
      [bin('tsc'), '--strict', '--module', 'commonjs', 'a.ts'],
      ['node', 'a.js'],
    ],
  },
  {
    format: 'python',
    needs: 'python3',
    file: 'a.py',
    main: each((at) => `print(implied_vol(${at}))`),
    commands: [['python3', 'a.py']],
  },
  {
    format: 'cpp',
    needs: 'g++',
    file: 'a.cpp',
    main: `#include <cstdio>\nint main() {\n${each((at) => `std::printf("%.17g\\n", implied_vol(${at}));`)}\n}`,
    commands: [['g++', '-std=c++11', '-Wall', '-Wextra', '-Werror', 'a.cpp'], ['./a.out']],
  },
  {
    format: 'r',
    needs: 'Rscript',
    file: 'a.R',
    main: each((at) => `cat(sprintf("%.17g\\n", implied_vol(${at})))`),
    commands: [['Rscript', 'a.R']],
  },
  {
    format: 'julia',
    needs: 'julia',
    file: 'a.jl',
    main: each((at) => `println(implied_vol(${at}))`),
    commands: [['julia', 'a.jl']],
  },
  {
    format: 'matlab',
    needs: 'octave',
    file: 'impliedVol.m',
    main: '',
    commands: [['octave', '-qW', '--eval', each((at) => `printf('%.17g\\n', impliedVol(${at}));`)]],
  },
];

describe.each(RUNNERS)('emitted $format', ({ format, needs, file, main, commands }) => {
  it.skipIf(!onPath(needs)).each(Object.keys(EXPECTED))('evaluates the %s surface', (model) => {
    const cwd = temporaryFolder();
    writeFileSync(path.join(cwd, file), `${emitCode(CALIBRATION, format, model)}\n${main}\n`);
    const output = commands
      .map(([program, ...args]) => execFileSync(program, args, { cwd, encoding: 'utf8', stdio: 'pipe' }))
      .at(-1);
    expect(output.trim().split('\n').map(Number)).toEqual(
      POINTS.map((point) => expect.closeTo(EXPECTED[model](point), 13)),
    );
  });
});

it.each(CODE_FORMAT_NAMES)('writes every parameter at full precision in %s', (format) => {
  const text = emitCode(CALIBRATION, format);
  for (const value of Object.values({ ...CALIBRATION.coefficients, ...CALIBRATION.groupParameters }))
    expect(text).toContain(String(value).split('e')[0]);
});

it.each(CODE_FORMAT_NAMES.filter((format) => format !== 'json'))(
  'lets no text from the file out of a comment in %s',
  (format) => {
    const [hostile, tame] = [HOSTILE, 'XYZ'].map((symbol) => emitCode({ ...CALIBRATION, symbol }, format).split('\n'));
    expect(hostile.slice(1)).toEqual(tame.slice(1));
    expect(hostile[0]).toMatch(/^(?:(?:\/\/|#|%) [\w .,:&-]+|name,value)$/);
  },
);

it('emits a surface whose group parameters are withheld', () => {
  const json = JSON.parse(emitCode(calibrate(csv(syntheticOptions({ days: [60] }))), 'json'));
  expect(Object.keys(json)).toEqual(['symbol', 'asOf', 'coefficients']);
});

it.each(['anchored', 'least-norm'])('names the %s rule in JSON', (parameters) => {
  expect(JSON.parse(emitCode(calibrate(csv(syntheticOptions()), { parameters }), 'json')).rule).toBe(parameters);
});

it.each(['=CMD|A1', '+A', '@SUM(A1)', 'A;=B1'])('keeps the symbol %s from becoming a formula', (symbol) => {
  const study = openChain(csv(syntheticOptions({ symbol }))).study();
  const { data } = Papa.parse(quotesCsv(study).trim(), { header: true });
  expect(data).toHaveLength(90);
  expect(data[0].symbol).not.toMatch(/(?:^|;)[=+@-]/);
  expect(Number(data[0].d)).toBeLessThan(0);
});

it('exports a grid of vols', () => {
  const { data } = Papa.parse(gridCsv(CALIBRATION).trim(), { header: true, dynamicTyping: true });
  expect(data.length).toBeGreaterThan(1000);
  for (const { tau, d, vol } of data) expect(vol).toBe(impliedVol(CALIBRATION.coefficients, tau, d));
});
