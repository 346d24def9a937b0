// Every view at three widths, with long names and large figures. No text may be cut.
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { button, cell, choose, hasBrowser, openFile, openTab, planned, set, useSites } from './site.js';

const WIDTHS = [390, 1280, 1920];
const weeks = Array.from({ length: 40 }, (_, t) => t + 1);
const SALES = [
  `Item,Supplier,Setup cost,Holding cost,Backorder cost,Unit cost,${weeks.map((week) => `2027-W${String(week).padStart(2, '0')}`)}`,
  ...[1, 2, 3, 4].map(
    (part) =>
      `HYD-CYL-SEAL-KIT-63X36-VITON-0${part},Nordhavn Hydraulics,125000,2,30,1840,${weeks.map((week) => 9000 * part + ((week * week * 131) % 4000))}`,
  ),
].join('\n');

/** The texts that do not fit their box, or that the page has shortened. */
const CUT_TEXTS = `[...document.querySelectorAll('.page :is(.cell, .clipped, .figure, .file-names, .summary, h1, button, a, th, td, input[type=text])')]
  .filter((box) => box.checkVisibility({ visibilityProperty: true }) && box.clientWidth > 1)
  .filter((box) => box.scrollWidth > box.clientWidth + 1 || (box.matches('.cell') && (box.scrollHeight > box.clientHeight + 1 || box.textContent.includes('…'))))
  .map((box) => box.textContent || box.value)`;

describe.skipIf(!hasBrowser)('the page’s layout', () => {
  const opened = useSites();

  async function check(page, name: string): Promise<void> {
    for (const width of WIDTHS) {
      await page.setViewportSize({ width, height: width > 1500 ? 1080 : 800 });
      await page.evaluate(
        'new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(() => setTimeout(done))))',
      );
      const folder = process.env.LOTWISE_SHOTS;
      if (folder) await page.screenshot({ path: join(folder, `${name}-${width}.png`), fullPage: true });
      expect.soft(await page.evaluate(CUT_TEXTS), `${name} at ${width}`).toEqual([]);
      expect
        .soft(await page.evaluate('document.documentElement.scrollWidth'), `${name} at ${width}`)
        .toBeLessThanOrEqual(width);
    }
  }

  async function checkTabs(page, prefix: string, names: string[]): Promise<void> {
    for (const name of names) {
      await openTab(page, name);
      await check(page, `${prefix}-${name.toLowerCase()}`);
    }
  }

  it('fits one item, and a catalogue of sales', async () => {
    const page = await opened();
    await page.getByRole('img', { name: /^Cost against the protection/ }).waitFor();
    await check(page, 'item');
    await button(page, 'For researchers').click();
    await check(page, 'item-research');

    await openFile(page, 'sales.csv', SALES);
    await page.locator('.file-names', { hasText: 'sales.csv' }).waitFor();
    await button(page, 'Sales history').click();
    await page.getByLabel('Policy').selectOption('Robust');
    await set(page, 'Periods to plan', '6');
    await openTab(page, 'Compare');
    await button(page, 'Keep this plan').click();
    await page.getByText('No order did.').waitFor();
    await set(page, 'Lead time', '1');
    await openTab(page, 'Protection');
    await button(page, 'Sweep the catalogue').click();
    await button(page, 'Download by item').waitFor();
    await openTab(page, 'Backtest');
    await button(page, 'Run the backtest').click();
    await button(page, 'Download as a report').waitFor();
    await checkTabs(page, 'sales', [
      'Backtest',
      'Protection',
      'Compare',
      'Data',
      'Items',
      'Paperwork',
      'Grid',
      'Orders',
    ]);
    await cell(page, 0, 0).getByRole('link').click();
    await page.getByRole('img', { name: /sales/i }).waitFor();
    await check(page, 'sales-item');
  }, 300_000);

  it('fits a plant with a bill', async () => {
    const page = await opened();
    await choose(page, 'Project', 'Example: bicycles');
    await page.getByText('Still searching. The best plan is at most').waitFor();
    await button(page, 'Stop').click();
    await planned(page, 22);
    await checkTabs(page, 'bicycles', ['Orders', 'Grid', 'Paperwork', 'Load', 'Data', 'Bill']);
    await page.getByRole('row').nth(2).getByRole('link').click();
    await page.getByRole('heading', { name: 'MRP record' }).waitFor();
    await check(page, 'bicycles-item');
  }, 300_000);
});
