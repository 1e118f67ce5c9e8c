/** Controls, edits, and what survives hiding and reloading. */
import { rmSync } from 'node:fs';
import { expect, it } from 'vitest';
import { csv, syntheticOptions } from '../synthetic.js';
import { counts, shows, useVSCode } from './driver.js';

const OPTIONS = syntheticOptions();
const vs = useVSCode({ files: { 'chain.csv': csv(OPTIONS), 'changing [1].csv': csv(OPTIONS), 'notes.md': 'Notes\n' } });
const uses = (quotes) => shows(vs.stat('Quotes used'), new RegExp(`^${quotes}$`));

async function enlarge() {
  await vs.calibrate('chain.csv');
  await vs.watchCanvases();
  await vs.panel.getByRole('button', { name: 'Enlarge 2025-05-02' }).click();
  return vs.panel.getByRole('figure', { name: 'Smile of 2025-05-02' });
}

it('refits on each control, and flags a bad value', async () => {
  await vs.calibrate('chain.csv');
  await vs.type('From days', '40');
  await uses(75);
  await vs.panel.getByRole('checkbox', { name: 'Fit 2025-07-04' }).click();
  await uses(60);
  await vs.choose('Weights', 'vega');
  await vs.choose('Step 2', 'least-norm');
  await vs.choose('Language', 'JSON');
  await expect.poll(async () => await vs.copied()).toMatch(/least-norm/);

  await vs.type('To days', 'soon');
  await shows(vs.panel.locator('.controls .error'), 'Type a number.');
  await vs.type('To days', '20');
  await shows(vs.panel.locator('.banner.failure'), 'Outdated.');
  await vs.button('Reset fit').click();
  await uses(90);
  await counts(vs.panel.locator('.banner.failure'), 0);
});

it('shows a quote on hover, excludes and restores it on a click, and jumps to its line', async () => {
  const smile = await enlarge();
  await counts(vs.panel.locator('figure[data-drawn]'), 3);
  const position = (await vs.seenOn(smile)).dots.toSorted((a, b) => a.x - b.x)[3];
  const index = OPTIONS.filter(({ dte, type }) => dte === 60 && type === 'put').map((put) => OPTIONS.indexOf(put))[3];
  const { strike, iv } = OPTIONS[index];
  const canvas = smile.locator('canvas');

  await canvas.hover({ position });
  await expect.poll(async () => (await vs.seenOn(smile)).text).toContain(`Strike ${strike} put`);
  const vol = (100 * iv).toFixed(2);
  expect((await vs.seenOn(smile)).text).toMatch(new RegExp(`Bid .* Mid ${vol} +Ask .*\\nFitted ${vol} +Residual`));
  await vs.screenshot('hover');

  await canvas.click({ position });
  await uses(89);
  await canvas.click({ position });
  await uses(90);
  await canvas.click({ position, modifiers: ['Control'] });
  await shows(vs.cursor(), `Ln ${index + 2},`);
});

it('switches the axis, zooms and resets', async () => {
  const smile = await enlarge();
  const text = async () => (await vs.seenOn(smile)).text;
  for (const axis of ['Log-moneyness', 'Call delta', 'd/τ', 'Strike']) {
    await vs.choose('Horizontal axis', axis);
    await expect.poll(text).toContain(axis);
  }
  const whole = await text();
  const canvas = smile.locator('canvas');
  const { x, y } = await canvas.boundingBox();
  await vs.page.mouse.move(x + 150, y + 40);
  await vs.page.mouse.down();
  await vs.page.mouse.move(x + 350, y + 180, { steps: 5 });
  await vs.page.mouse.up();
  await expect.poll(text).not.toBe(whole);
  await smile.getByRole('button', { name: 'Reset zoom' }).click();
  await expect.poll(text).toBe(whole);

  await canvas.press('+');
  await expect.poll(text).not.toBe(whole);
  await canvas.press('0');
  await expect.poll(text).toBe(whole);
  await uses(90);
});

it('keeps the tab, controls and exclusions when hidden and when the window reloads', async () => {
  const smile = await enlarge();
  await smile.getByRole('button', { name: 'Table' }).click();
  await smile
    .getByRole('button', { name: /^Exclude/ })
    .first()
    .click();
  await vs.type('From days', '40');
  await vs.tab('Quotes');
  const isAsLeft = async () => {
    await shows(vs.panel.locator('.pane:visible'), 'was excluded by hand');
    await uses(74);
    expect(await vs.field('From days').inputValue()).toBe('40');
  };
  await isAsLeft();

  await vs.open('notes.md');
  await vs.page.locator('.tabs-container .tab', { hasText: 'Volatility:' }).click();
  await isAsLeft();
  await vs.reload();
  await isAsLeft();
});

it('refits a changed file, and keeps the last good fit while it is invalid or gone', async () => {
  const file = 'changing [1].csv';
  const banner = vs.panel.locator('.banner.failure');
  await vs.calibrate(file);
  for (const dropped of [2, 4, 6, 8]) vs.write(file, csv(OPTIONS.slice(dropped)));
  await uses(86);

  vs.write(file, '');
  await shows(banner, /Outdated.*empty/);
  await uses(86);
  await vs.screenshot('outdated');
  rmSync(vs.pathOf(file));
  await shows(banner, /Outdated.*does not exist/);
  expect(await vs.copied()).toContain('implied_vol');

  vs.write(file, csv(OPTIONS));
  await uses(90);
  await counts(banner, 0);
});
