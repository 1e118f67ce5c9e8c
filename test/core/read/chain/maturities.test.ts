/** The unit of a file's own times to expiry. */
import { describe, expect, it } from 'vitest';
import { calibrate } from '../../../../core/index.js';
import { thrownBy } from '../../../support.js';
import { csv, surfaceGap, syntheticOptions } from '../../../synthetic.js';

const withMaturity = (cell) => csv(syntheticOptions(), ['expiry', ['maturity', cell], 'type', 'strike', 'bid', 'ask']);

it('takes years as they are', () => {
  const calibration = calibrate(withMaturity(({ dte }) => dte / 365));
  expect(surfaceGap(calibration)).toBeLessThan(1e-5);
  expect(calibration.warnings.join()).not.toContain('maturity');
});

it.each([252, 30, 7])('brings calendar days over %d to the pace of the expiry dates, and says so', (unit) => {
  const calibration = calibrate(withMaturity(({ dte }) => dte / unit));
  expect(calibration.asOf).toBe('2025-03-03T21:00:00Z');
  expect(surfaceGap(calibration)).toBeLessThan(1e-5);
  expect(calibration.warnings.join()).toContain(`by the expiry dates in units of ${unit} days`);
});

it('asks for the quote date if they keep no pace with the dates', () => {
  const text = withMaturity(({ tau }) => Math.sqrt(tau) / 2);
  expect(thrownBy(() => calibrate(text)).needs).toEqual(['asOf']);
  expect(surfaceGap(calibrate(text, { asOf: '2025-03-03' }))).toBeLessThan(1e-5);
});

it.each([
  ['stand as they are, if no exchange listed it', 5, 5],
  ['lose one, if it follows a third Friday', 19, 18],
])('days that are counted to a Saturday %s', (_, written, left) => {
  const text = csv(syntheticOptions({ days: [written] }), ['expiry', 'dte', 'type', 'strike', 'bid', 'ask']);
  expect(calibrate(text, { minDays: 1 }).expiries[0].tau * 365).toBeCloseTo(left, 1);
});

describe('days with no expiry dates', () => {
  const tausOf = (header, days, options) => {
    const rows = syntheticOptions({ days });
    return calibrate(csv(rows, [[header, 'dte'], 'type', 'strike', 'bid', 'ask']), options).expiries.map(
      ({ tau }) => tau,
    );
  };
  it.each([
    ['that step by fives', 'dte', [16, 36, 56, 81], {}],
    ['that step by fives, less a holiday', 'dte', [16, 36, 55, 80, 100], {}],
    ['that are headed so', 'business days', [17, 45, 80, 108], {}],
    ['that are said to be', 'dte', [17, 45, 80, 108], { maturityUnit: 'trading-days' }],
  ])('are trading days: those %s', (_, header, days, options) => {
    expect(tausOf(header, days, options)).toEqual(days.map((count) => count / 252));
  });

  it.each([
    [[17, 45, 80, 108]],
    [[16, 51, 86, 121]],
    [[20, 30, 60, 90, 180]],
    [[31, 61, 91, 121]],
    [[14, 21, 30, 60, 90, 120, 150, 180, 270, 360]],
  ])('are calendar days: %j', (days) => expect(tausOf('dte', days)).toEqual(days.map((count) => count / 365)));
});

it.each([
  ['weeks', ({ dte }) => dte / 7],
  ['Maturity (weeks)', ({ dte }) => dte / 7],
  ['hours_to_expiry', ({ dte }) => 24 * dte],
  ['minutesToExpiration', ({ dte }) => 1440 * dte],
  ['ttm', ({ dte }) => `${dte} days 00:00:00`],
])('reads the time to expiry under %s', (header, cell) => {
  const text = csv(syntheticOptions(), [[header, cell], 'type', 'strike', 'bid', 'ask']);
  expect(surfaceGap(calibrate(text))).toBeLessThan(1e-5);
});

describe('a time to expiry in an unnamed unit', () => {
  const tableOf = (cell, days, ...more) =>
    csv(syntheticOptions({ days }), [['T', cell], 'type', 'strike', 'bid', 'ask', ...more]);
  const inMonths = ({ tau }) => 12 * tau;

  it('draws a question if it would be odd decades', () => {
    const text = tableOf(inMonths, [32, 123, 375, 655]);
    expect(thrownBy(() => calibrate(text)).needs).toEqual(['maturityUnit']);
    expect(surfaceGap(calibrate(text, { maturityUnit: 'months' }))).toBeLessThan(1e-5);
  });

  it.each([
    ['months', inMonths],
    ['trading days', ({ tau }) => Math.round(252 * tau)],
  ])("is shown to be in %s by the file's own vols", (unit, cell) => {
    const text = tableOf(cell, [32, 60, 123, 186], 'iv');
    expect(thrownBy(() => calibrate(text)).message).toContain(`seem to be in ${unit}`);
    expect(calibrate(text, { maturityUnit: unit.replace(' ', '-') }).expiries.at(-1).tau).toBeCloseTo(186 / 365, 2);
  });
});

it.each([
  ['2025-02-28', '2025-02-28'],
  ['2025-03-05', '2025-03-03'],
])('lets a file named for %s correct the date that its years count back to only backwards', (named, date) => {
  const calibration = calibrate(
    withMaturity(({ tau }) => tau),
    { fileName: `vols_${named}.csv` },
  );
  expect(calibration.asOf.slice(0, 10)).toBe(date);
  expect(surfaceGap(calibration)).toBeLessThan(1e-5);
});

describe('a day count that no second expiry bears out', () => {
  const ONE = syntheticOptions({ days: [32] });
  const QUOTES = ['type', 'strike', 'bid', 'ask'];
  const OVER_252 = ['maturity', ({ dte }) => dte / 252];

  it.each([
    ['calendar days over 252', OVER_252, '2025-03-03'],
    ['trading days', ['days', () => 22], '2025-03-03'],
  ])("is shown to be %s by the file's own vols", (unit, column, date) => {
    const text = csv(ONE, ['expiry', column, ...QUOTES, 'iv']);
    const error = thrownBy(() => calibrate(text));
    expect(error.message).toContain(`seem to be in ${unit}. Give the quote date, which is then about ${date}.`);
    expect(error.needs).toEqual(['asOf']);
    expect(calibrate(text, { asOf: date }).expiries[0].tau).toBeCloseTo(32 / 365, 9);
  });

  it('draws a warning with the other date, if it is days over 252 and there are no vols', () => {
    const { warnings } = calibrate(csv(ONE, ['expiry', OVER_252, ...QUOTES]));
    expect(warnings.join()).toContain('give 2025-03-03 as the quote date');
  });

  it('draws a warning with no dates at all, unless the days step by weeks or their unit is given', () => {
    const warningsOf = (days, options) =>
      calibrate(csv(syntheticOptions({ days }), ['dte', ...QUOTES]), options).warnings.join();
    expect(warningsOf([32])).toContain('If they are trading days');
    expect(warningsOf([32, 60]) + warningsOf([32], { maturityUnit: 'days' })).not.toContain('trading days');
  });

  it("draws a question where B3's codes show a market that counts trading days", () => {
    const coded = (call, put) => ['code', ({ type, strike }) => `ABCD${type === 'call' ? call : put}${strike}`];
    const [text, other] = [coded('D', 'P'), coded('C', 'P')].map((code) =>
      csv(ONE, [code, ['days', () => 22], ...QUOTES]),
    );
    expect(thrownBy(() => calibrate(text)).needs).toEqual(['maturityUnit']);
    expect(calibrate(text, { maturityUnit: 'trading-days' }).expiries[0].tau).toBeCloseTo(22 / 252, 9);
    expect(calibrate(other).expiries[0].tau).toBeCloseTo(22 / 365, 9);
  });

  it('draws a warning without expiry dates, if days over 252 step by sevens', () => {
    const warningsOf = (column) => calibrate(csv(syntheticOptions(), [column, ...QUOTES])).warnings.join();
    expect(warningsOf(OVER_252)).toContain('step by weeks of seven');
    expect(warningsOf(['maturity', ({ dte }) => Math.round((5 * dte) / 7) / 252])).not.toContain('over 252');
  });

  it.each([
    ['calendar days', ['days', 'dte']],
    ['years', ['maturity', 'tau']],
    ['trading days over 252', ['maturity', () => 22 / 252]],
  ])('stands as %s where the vols agree', (_, column) => {
    expect(calibrate(csv(ONE, ['expiry', column, ...QUOTES, 'iv'])).expiries[0].tau).toBeCloseTo(32 / 365, 2);
  });
});

it('warns of years that do not keep step with short expiries, and counts from a date that is given', () => {
  const rows = syntheticOptions({ days: [1, 3, 4], vol: () => 0.3 });
  const withYears = (years) => csv(rows, ['expiry', ['T', years], 'type', 'strike', 'mid']);
  const text = withYears(({ dte }) => (dte / 252).toFixed(3));
  expect(calibrate(text).warnings.join()).toMatch(/stray from its expiry dates/);
  for (const { atmVol } of calibrate(text, { asOf: '2025-03-03' }).expiries) expect(atmVol).toBeCloseTo(0.3, 2);
  expect(calibrate(withYears(({ tau }) => tau.toFixed(3))).warnings.join()).not.toMatch(/stray/);
});
