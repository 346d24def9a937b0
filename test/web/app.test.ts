import { describe, expect, it } from 'vitest';
import { barriers } from '../support/browser.js';
import { lotwise } from '../support/cli.js';
import { hard } from '../support/instances.js';
import { needs } from '../support/needs.js';
import {
  button,
  cell,
  choose,
  columnOf,
  download,
  downloadAnyway,
  expectCost,
  fileOf,
  hasBrowser,
  LAPTOP,
  money,
  openFile,
  openStopping,
  openTab,
  PATIENT,
  planned,
  set,
  sheetsOf,
  stopAtHorizon,
  type,
  useSites,
} from './site.js';

const MARKUP = '<img src=x onerror=alert(1)>';
const ITEM = `Item;${MARKUP}\nSetup cost;300\nHolding cost;1,5\nBackorder cost;6\nForecast error;20%\nBudget;30%\n\nWeek;Demand\n1;80\n2;120\n3;60\n4;140\n5;90`;
const CATALOGUE = [
  'Item,Setup cost,Holding cost,W1,W2',
  ...Array.from({ length: 3000 }, (_, at) => `part ${at + 1},10,1,${at + 1},5`),
].join('\n');
/** Alone, each makes one lot in W1, for 50 + 10. */
const PAIR = 'Item,Setup cost,Holding cost,W1,W2\nBolt,50,1,10,10\nNut,50,1,10,10';

const cliCost = async (...flags: string[]) =>
  JSON.parse((await lotwise(['solve', '-', '--json', '--ending', 'continue', ...flags], { input: ITEM })).stdout)
    .objective;

describe.skipIf(!hasBrowser)('the web app', () => {
  const opened = useSites();

  it.each(['static', 'served'] as const)(
    'plans a file as the command does, follows the protection, and compares the methods (%s)',
    async (site) => {
      const page = await opened(site);
      await openFile(page, 'item.csv', ITEM);
      await expectCost(page, await cliCost());
      expect([await page.locator('h1').textContent(), await page.locator('img').count()]).toEqual([MARKUP, 0]);

      await page.getByRole('slider', { name: 'Protection', exact: true }).focus();
      for (let step = 0; step < 5; step++) await page.keyboard.press('ArrowRight');
      const { plan, summary } = await sheetsOf(await download(page, 'Excel'));
      expect(plan.slice(1).map((row) => row[2])).toEqual([80, 120, 60, 140, 90]);
      expect(summary[1].slice(0, 2)).toEqual([MARKUP, expect.closeTo(await cliCost('--budget', '35%'), 6)]);

      await page.getByRole('slider', { name: /^Cost against the protection/ }).press('End');
      await page.keyboard.press('Enter');
      await expectCost(page, await cliCost('--budget', '100%'));

      // The paper's methods need seconds for the periods past the horizon.
      await stopAtHorizon(page);
      const cost = await cliCost('--budget', '100%', '--ending', 'stop');
      await expectCost(page, cost);

      await button(page, 'For researchers').click();
      await button(page, 'Compare the methods').click();
      for (const method of ['ba', 'bae', 'auto']) {
        const run = page.getByRole('region', { name: method, exact: true }).getByText('optimal, after');
        expect(Number((await run.textContent())?.split(', ')[0].replace(',', ''))).toBeCloseTo(cost, 0);
      }
      expect(await page.getByRole('img', { name: /^The budget graph, with \d+ arcs/ }).count()).toBe(1);
    },
  );

  it('says what is wrong with a file, offers the choices for an ambiguous one, and takes pasted cells', async () => {
    const page = await opened();
    await openFile(page, 'bad.json', '{ "demand": [1, -2] }');
    expect(await page.getByRole('alert').textContent()).toContain(
      'bad.json: demand[1]: expected a number of at least 0',
    );
    await openFile(page, 'two.csv', 'Week,Demand,Forecast\n1,5,10\n2,5,30');
    await button(page, 'Demand is in: Forecast').click();
    await page.getByLabel('Cost of a setup').fill('50');
    await page.getByLabel('Cost of holding').fill('abc');
    await button(page, 'Continue').click();
    expect(await page.getByRole('alert').textContent()).toMatch(/^Enter one number/);
    await page.getByLabel('Cost of holding').fill('1');
    await button(page, 'Continue').click();
    await stopAtHorizon(page);
    await expectCost(page, 80);

    await choose(page, 'Project', 'Paste cells');
    await page
      .getByRole('textbox', { name: /paste them here/ })
      .fill('Week\tDemand\tSetup cost\tHolding cost\n1\t10\t50\t1\n2\t20\t50\t1');
    await page.getByRole('dialog').getByRole('button', { name: 'Plan' }).click();
    await button(page, 'Start afresh').click();
    await page.locator('.file-names', { hasText: 'pasted cells' }).waitFor();
    await stopAtHorizon(page);
    await expectCost(page, 70);
    await set(page, 'Setup cost', '-3');
    expect(await page.getByRole('alert').textContent()).toBe('It cannot be negative.');
    expect(Object.keys(await sheetsOf(await download(page, 'Get the template', 'Project')))).toContain('Plan');
  });

  it('keeps the work when a view cannot be drawn, and draws the next', async () => {
    const page = await opened();
    await openStopping(page, 'pair.csv', PAIR);
    await expectCost(page, 120);
    await page.evaluate(`console.error = () => {};
      document.createElementNS = () => { delete document.createElementNS; throw new Error('no memory'); }`);
    await openTab(page, 'Grid');
    await page.getByText('This view could not be drawn (no memory)').waitFor();
    await openTab(page, 'Orders');
    await expectCost(page, 120);
  });

  it('shows the gap of a long solve, and stops with the best plan so far', async () => {
    const page = await opened();
    await openFile(page, 'hard.json', JSON.stringify(hard('hard', 1040)));
    await page.getByText('Still searching. The best plan is at most').waitFor();
    await button(page, 'Stop').click();
    await page.getByText('The search was stopped').first().waitFor();
    expect(JSON.parse(String((await downloadAnyway(page, 'JSON')).bytes))).toMatchObject({
      name: 'hard',
      stopReason: 'cancelled',
      engine: needs.wasm ? 'wasm' : 'ts',
    });
  });

  it('tells the time that a long catalogue has left, plans the open item first, and keeps its plans over a reload', async () => {
    const page = await opened();
    // Long enough that the fastest browser is still planning when Stop is pressed.
    const weeks = Array.from({ length: 104 }, (_, week) => week + 1);
    const line = (at: number) => `part ${at + 1},100,1,4,20%,30%,${weeks.map((week) => 20 + (((at + 7) * week) % 31))}`;
    const headings = `Item,Setup cost,Holding cost,Backorder cost,Forecast error,Budget,${weeks.map((week) => `W${week}`)}`;
    await openFile(page, 'parts.csv', [headings, ...Array.from({ length: 1500 }, (_, at) => line(at))].join('\n'));
    await page.getByText(/of 1,500 items planned, about \d+ (s|min) left/).waitFor();
    await page.evaluate('location.hash = "item/1500"');
    await page.locator('.top .status').waitFor();
    await button(page, 'Stop').click();
    await button(page, 'Go on planning').waitFor();
    const { name, bytes } = await downloadAnyway(page, 'JSON');
    expect(name).toBe('parts-UNFINISHED-plan.json');
    const results = JSON.parse(String(bytes));
    expect([results[0], results[1400], results[1499]].map((result) => 'production' in result)).toEqual([
      true,
      false,
      true,
    ]);
    await page.reload();
    await button(page, 'Stop').click();
    expect(JSON.parse(String((await downloadAnyway(page, 'JSON')).bytes))[0]).toEqual(results[0]);
  });

  it('corrects a column on the preview, and reads the next export the same way', async () => {
    const page = await opened();
    await openStopping(page, 'week-1.csv', 'Item,Setup cost,Zq,W1,W2\nBolt,50,1,10,10\nNut,50,3,10,10');
    await expectCost(page, 100);
    await openTab(page, 'Data');
    await page.getByLabel('Column C, Zq').selectOption('Holding cost');
    await openTab(page, 'Orders');
    await expectCost(page, 140);
    await openFile(page, 'week-2.csv', 'Item,Zq,Setup cost,W2,W3\nBolt,1,50,10,20\nNut,3,50,10,10', 'Newer export');
    await page.getByRole('cell', { name: 'W2 to W3' }).waitFor();
    await openTab(page, 'Orders');
    await expectCost(page, 150);
  });

  it('plans a catalogue of 3,000 items to search, sort and open', async () => {
    const page = await opened();
    await openStopping(page, 'parts.csv', CATALOGUE);
    await planned(page, 3000);
    await expectCost(page, 3000 * 15);
    await openTab(page, 'Items');
    await page.getByLabel('Search items').fill('part 299');
    await page.getByRole('button', { name: 'Units made' }).click();
    await page.getByRole('row').nth(1).getByRole('link').click();
    await page.getByRole('heading', { name: 'part 2999' }).waitFor();
    await expectCost(page, 15);
    await page.goBack();
    expect(await page.getByLabel('Search items').inputValue()).toBe('part 299');
  });

  it('checks a plan of the planner’s own, sweeps the catalogue, compares scenarios and plans a plant', async () => {
    const page = await opened();
    await openStopping(page, 'pair.csv', PAIR);
    await expectCost(page, 120);
    await openTab(page, 'Protection');
    await button(page, 'Sweep the catalogue').click();
    expect(await page.getByRole('row', { name: /^100%/ }).getByRole('cell').first().textContent()).toBe(money(120));

    await openTab(page, 'Compare');
    await button(page, 'Keep this plan').click();
    await page.getByText('No order did.').waitFor();
    // One of the two must now make a lot in each week.
    await set(page, 'Shared capacity', '30');
    const worst = page.getByRole('row', { name: /^Worst case within the band/ }).getByRole('cell');
    await expect.poll(() => worst.allTextContents(), PATIENT).toEqual(['120.00', '160.00', '+40.00']);
    expect(await columnOf(page, 1)).toEqual(['Smaller', 'New']);
    await openTab(page, 'Grid');
    expect(await page.getByRole('row', { name: /^Load/ }).getByRole('gridcell').allTextContents()).toEqual([
      '100%',
      '33%',
    ]);
    await type(page, 0, 1, '20');
    await type(page, 1, 1, '20');
    await openTab(page, 'Load');
    await page
      .getByRole('alert')
      .getByText(/no plan fits/i)
      .waitFor();

    await set(page, 'Shared capacity', '');
    await button(page, 'Take back my changes').click();
    await page.getByLabel('2 firm lots').check();
    await page.getByLabel(/^Settings for every item/).uncheck();
    await button(page, 'Take back').click();
    await openTab(page, 'Data');
    await page
      .getByLabel('Your own plan')
      .setInputFiles(fileOf('mine.csv', 'item,period,production\nBolt,W1,10\nBolt,W2,10'));
    await openTab(page, 'Orders');
    await page.getByText('At worst they cost 100.00, against 60.00').waitFor();
    const orders = String(await download(page, 'Orders'))
      .trim()
      .split('\n')
      .slice(1);
    expect(orders).toEqual(['Bolt,W1,W1,10,50', 'Nut,W1,W1,20,50', 'Bolt,W2,W2,10,50']);
  });

  it('has an item’s lots beside its chart on the first screen, and both a few keys away', async () => {
    const page = await opened();
    const [lots, chart] = await Promise.all(
      [cell(page, 11, 2), page.getByRole('img', { name: /^Stock at the end/ })].map((part) => part.boundingBox()),
    );
    expect(Math.max(lots.y + lots.height, chart.y + chart.height)).toBeLessThan(LAPTOP.height);
    expect(lots.x).toBeLessThan(chart.x);

    await choose(page, 'Project', 'Example: a catalogue');
    await planned(page, 6);
    // A click on the corner starts the keyboard from the top again.
    await page.mouse.click(1, 1);
    const focusedOrders = page.locator('[role=grid]:focus');
    for (let presses = 0; presses < 20 && (await focusedOrders.count()) === 0; presses++)
      await page.keyboard.press('Tab');
    expect(await focusedOrders.count()).toBe(1);
    for (const key of ['ArrowUp', 'ArrowDown', 'Enter']) await page.keyboard.press(key);
    await page.getByRole('heading', { name: 'Impeller' }).waitFor();
  });

  it.each([
    { colorScheme: 'light', viewport: LAPTOP },
    { colorScheme: 'dark', viewport: { width: 375, height: 700 } },
  ])('has no serious barrier, and fits the screen ($colorScheme, $viewport.width wide)', async (options) => {
    const page = await opened('static', options);
    const check = async () => {
      expect(await barriers(page)).toEqual([]);
      expect(await page.evaluate('document.documentElement.scrollWidth')).toBeLessThanOrEqual(options.viewport.width);
    };
    await page.getByRole('img', { name: /^Cost against the protection/ }).waitFor();
    await check();
    await button(page, 'For researchers').click();
    await check();
    await openStopping(page, 'pair.csv', PAIR);
    await planned(page, 2);
    await set(page, 'Shared capacity', '30');
    await openTab(page, 'Compare');
    await button(page, 'Keep this plan').click();
    await page.getByText('No order did.').waitFor();
    await check();
    for (const name of ['Orders', 'Grid', 'Load', 'Data']) {
      await openTab(page, name);
      await check();
    }
  });
});
