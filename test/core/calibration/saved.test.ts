import { expect, it } from 'vitest';
import { calibrate, openCalibration, openChain, price, saveCalibration, smilePlots } from '../../../core/index.js';
import { fixture } from '../../support.js';
import { csv, surfaceGap, syntheticOptions } from '../../synthetic.js';

const TEXT = csv(syntheticOptions());
const asJson = (value) => JSON.parse(JSON.stringify(value));

it('opens a file of format version 1 whole', () => {
  const { smiles, ...stored } = JSON.parse(fixture('saved-v1.json'));
  const study = openCalibration(fixture('saved-v1.json'));
  expect(study.calibration).toEqual(stored);
  expect(study.smiles.map(({ points }) => points.map(({ vol }) => vol))).toEqual(
    smiles.map(({ quotes }) => quotes.map((quote) => quote[3])),
  );
  expect(study.slices.map(({ points }) => points.length)).toEqual(stored.expiries.map(({ quotes }) => quotes));
  expect(surfaceGap(study.calibration)).toBeLessThan(1e-5);
});

it.each([
  ['prices', TEXT, { compare: true, minDays: 50, excludeExpiries: ['2025-07-04'] }],
  ['one expiry of undated vols', csv(syntheticOptions({ days: [60] }), ['tau', 'strike', 'forward', 'iv']), {}],
])('draws and prices a saved calibration of %s as it did the chain', (_, text, options) => {
  const study = openChain(text).study(options);
  const opened = openCalibration(saveCalibration(study.calibration, study.smiles));
  expect(opened.calibration).toEqual(asJson(study.calibration));
  expect(asJson(smilePlots(opened))).toEqual(asJson(smilePlots(study)));
  const request = { payoff: 'put', strike: 3900, tau: 0.3 };
  expect(price(opened.calibration, request)).toEqual(price(study.calibration, request));
});

it('still has curves to draw without the quotes', () => {
  const plots = smilePlots(openCalibration(saveCalibration(calibrate(TEXT))));
  expect(plots.map(({ quotes, curve }) => [quotes.length, curve.secondOrder.every((vol) => vol > 0)])).toEqual(
    Array(6).fill([0, true]),
  );
});

it.each([
  [(json) => JSON.stringify({ ...json, formatVersion: 2 }), /formatVersion 2.*up to version 1/],
  [
    (json) => JSON.stringify({ ...json, coefficients: { ...json.coefficients, q: 'x' } }),
    /coefficients\.q cannot be "x"/,
  ],
  [(json) => JSON.stringify({ ...json, expiries: undefined }), /expiries is missing/],
  [(json) => JSON.stringify(json).slice(0, 500), /not valid JSON/],
  [() => '{"name": "package"}', /not a saved calibration/],
  [() => '[]', /not one calibration/],
])('refuses a file by name (%#)', (spoil, message) => {
  expect(() => openCalibration(spoil(calibrate(TEXT)))).toThrow(message);
});

it('refits without reading the source again', () => {
  let reads = 0;
  const chain = openChain({
    *[Symbol.iterator]() {
      reads++;
      yield Buffer.from(TEXT);
    },
  });
  for (const options of [{}, { weights: 'vega', minSd: -1 }, { rate: 0.03 }])
    expect(chain.study(options).calibration).toEqual(calibrate(TEXT, options));
  expect(reads).toBe(1);
});
