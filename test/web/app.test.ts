import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import send from '@fastify/send';
import readWorkbook from 'read-excel-file/node';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { barriers, launch, visit } from '../support/browser.js';
import { lotwise } from '../support/cli.js';
import { hard } from '../support/instances.js';
import { needs, root } from '../support/needs.js';
import { serve } from '../support/services.js';

const MARKUP = '<img src=x onerror=alert(1)>';
const ITEM = `Item;${MARKUP}\nSetup cost;300\nHolding cost;1,5\nBackorder cost;6\nForecast error;20%\nBudget;30%\n\nWeek;Demand\n1;80\n2;120\n3;60\n4;140\n5;90`;
const CATALOGUE = [
  'Item,Setup cost,Holding cost,W1,W2',
  ...Array.from({ length: 3000 }, (_, at) => `part ${at + 1},10,1,${at + 1},5`),
].join('\n');

const openFile = (page, name: string, text: string) =>
  page.getByLabel('Open a file').setInputFiles({ name, mimeType: 'text/plain', buffer: Buffer.from(text) });
const button = (page, name: string) => page.getByRole('button', { name, exact: true });
const tile = (page, label: string) =>
  page.locator('.tiles > div:visible', { has: page.getByText(label, { exact: true }) }).locator('.figure');
const expectCost = (page, cost: number, label = 'Guaranteed cost') =>
  expect
    .poll(() => tile(page, label).textContent(), { timeout: 40_000 })
    .toBe(cost.toLocaleString('en', { minimumFractionDigits: 2, maximumFractionDigits: 2 }));
const cliCost = async (...flags: string[]) =>
  JSON.parse((await lotwise(['solve', '-', '--json', ...flags], { input: ITEM })).stdout).objective;

async function download(page, format: string): Promise<string> {
  const [file] = await Promise.all([page.waitForEvent('download'), button(page, format).click()]);
  return file.path();
}

describe.skipIf(!needs.chromium)('the web app', () => {
  let browser: Awaited<ReturnType<typeof launch>>;
  const urls = { static: '', served: '' };
  const cleanUps: (() => unknown)[] = [];

  beforeAll(async () => {
    const files = createServer(async (request, response) => {
      const file = await send(request, String(request.url).replace('/any/path', ''), {
        root: join(root, 'packages/web/dist/site'),
      });
      file.stream.pipe(response.writeHead(file.statusCode, file.headers));
    }).listen(0, '127.0.0.1');
    await once(files, 'listening');
    urls.static = `http://127.0.0.1:${(files.address() as { port: number }).port}/any/path/`;
    urls.served = `${(await serve(['--jobs', '1'], {}, (cleanUp) => cleanUps.push(cleanUp))).url}/`;
    browser = await launch();
    cleanUps.push(
      () => browser.close(),
      () => files.close(),
    );
  });
  afterAll(() => Promise.all(cleanUps.map((cleanUp) => cleanUp())));

  async function opened(site: keyof typeof urls, options = {}) {
    const page = await visit(browser, urls[site], options);
    await page.getByText('optimal', { exact: true }).waitFor();
    return page;
  }

  describe.each(['static', 'served'] as const)('%s', (site) => {
    it('plans a file as the command does, follows the budget, writes a workbook, and keeps the work', async () => {
      const page = await opened(site);
      await openFile(page, 'item.csv', ITEM);
      await expectCost(page, await cliCost());
      expect([await page.locator('h1').textContent(), await page.locator('img').count()]).toEqual([MARKUP, 0]);

      await page.getByRole('slider', { name: 'Protection budget', exact: true }).focus();
      for (let step = 0; step < 25; step++) await page.keyboard.press('ArrowRight');
      const cost = await cliCost('--budget', '55%');
      await expectCost(page, cost);

      const [plan, summary] = await readWorkbook(readFileSync(await download(page, 'Excel')));
      expect(plan.data.slice(1).map((row) => row[2])).toEqual([80, 120, 60, 140, 90]);
      expect(summary.data[1].slice(0, 2)).toEqual([MARKUP, expect.closeTo(cost, 6)]);

      await page.reload();
      await expectCost(page, cost);
    });

    it('says what is wrong with a file, and offers the choices for an ambiguous one', async () => {
      const page = await opened(site);
      await openFile(page, 'bad.json', '{ "demand": [1, -2] }');
      expect(await page.getByRole('alert').textContent()).toContain(
        'bad.json: demand[1]: expected a number of at least 0',
      );
      await openFile(page, 'two.csv', 'Week,Forecast,Orders\n1,5,10\n2,5,30');
      await page.getByLabel('Demand is in').selectOption('Orders');
      await button(page, 'Continue').click();
      await page.getByLabel('Cost of a setup').fill('50');
      await page.getByLabel('Cost of holding').fill('1');
      await button(page, 'Continue').click();
      await expectCost(page, 80);
    });

    it('compares the three methods, with HiGHS as WebAssembly, and draws the budget graph', async () => {
      const page = await opened(site);
      await openFile(page, 'item.csv', ITEM);
      const cost = await cliCost();
      await expectCost(page, cost);
      await button(page, 'For researchers').click();
      await button(page, 'Compare the methods').click();
      for (const method of ['ba', 'bae', 'auto']) {
        const lane = page.getByRole('region', { name: method, exact: true }).getByText('optimal, after');
        expect(Number((await lane.textContent())?.split(', ')[0].replace(',', ''))).toBeCloseTo(cost, 0);
      }
      expect(await page.getByRole('img', { name: /^The budget graph, with \d+ arcs/ }).count()).toBe(1);
    });
  });

  it('takes pasted cells, edited demand and costs with errors beside the field, and a lot of the user’s own', async () => {
    const page = await opened('static');
    await button(page, 'Paste cells').click();
    await page
      .getByRole('textbox', { name: /paste them here/ })
      .fill('Week\tDemand\tSetup cost\tHolding cost\n1\t10\t50\t1\n2\t30\t50\t1');
    await page.getByRole('dialog').getByRole('button', { name: 'Plan' }).click();
    await expectCost(page, 80);
    await page.getByLabel('Setup cost').fill('-3');
    expect(await page.getByRole('alert').textContent()).toBe('It cannot be negative.');
    await page.getByLabel('Setup cost').fill('60');
    await button(page, 'Demand').click();
    await page.getByLabel('Forecast for 2').fill('20');
    await button(page, 'Plan').first().click();
    await expectCost(page, 80);
    await page.getByLabel('Your lot for 2').fill('7');
    await expectCost(page, 147, 'Your plan at worst');
  });

  it('picks a budget from the curve', async () => {
    const page = await opened('static');
    await openFile(page, 'item.csv', ITEM);
    await expectCost(page, await cliCost());
    await page.getByRole('slider', { name: 'Cost against the protection budget' }).press('End');
    await page.keyboard.press('Enter');
    await expectCost(page, await cliCost('--budget', '100%'));
  });

  it('shows the gap of a long solve, and stops with the best plan so far', async () => {
    const page = await opened('static');
    await openFile(page, 'hard.json', JSON.stringify(hard('hard')));
    await page.getByText('Still searching').waitFor();
    await button(page, 'Stop').click();
    await page.getByText('The search was stopped').waitFor();
    expect(JSON.parse(readFileSync(await download(page, 'JSON'), 'utf8'))).toMatchObject({
      name: 'hard',
      stopReason: 'cancelled',
    });
  });

  it.each(['static', 'served'] as const)(
    'plans a catalogue of 3,000 items to search, sort and open (%s)',
    async (site) => {
      const page = await opened(site);
      await openFile(page, 'parts.csv', CATALOGUE);
      if (site === 'served')
        await Promise.all([
          page.waitForRequest('**/v1/jobs'),
          page.getByRole('button', { name: 'On the server' }).click(),
        ]);
      await page.getByText('3,000 of 3,000 items planned.').waitFor();
      await expectCost(page, 3000 * 15);
      await page.getByLabel('Search items').fill('part 299');
      await page.getByRole('button', { name: 'Units made' }).click();
      await page.getByRole('row').nth(1).getByRole('link').click();
      await page.getByRole('heading', { name: 'part 2999' }).waitFor();
      await expectCost(page, 15);
    },
  );

  it.each([
    { colorScheme: 'light', viewport: { width: 1280, height: 900 } },
    { colorScheme: 'dark', viewport: { width: 375, height: 700 } },
  ])('has no serious barrier, and fits the screen ($colorScheme, $viewport.width wide)', async (options) => {
    const page = await opened('static', options);
    const check = async () => {
      expect(await barriers(page)).toEqual([]);
      expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(options.viewport.width);
    };
    await page.getByRole('img', { name: 'Cost against the protection budget' }).waitFor();
    await check();
    await button(page, 'For researchers').click();
    await check();
    await button(page, 'a catalogue').click();
    await page.getByText('6 of 6 items planned.').waitFor();
    await check();
  });
});
