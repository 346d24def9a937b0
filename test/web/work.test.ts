// A planner's work is never lost or changed behind their back.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { lotwise, parseLines, scratchFolder } from '../support/cli.js';
import {
  button,
  cell,
  choose,
  columnOf,
  download,
  drop,
  expectCost,
  hasBrowser,
  LAPTOP,
  money,
  openFile,
  openStopping,
  openTab,
  PATIENT,
  paste,
  planned,
  set,
  sheetsOf,
  stopAtHorizon,
  tile,
  type,
  useSites,
} from './site.js';

const NAMES = ['Bolt', 'Nut', 'Washer'];

/** An export of sales from 2027-W01 on. From the 31st week, washers sell four times as well. */
function sales(weeks: number): string {
  const all = Array.from({ length: weeks }, (_, t) => t + 1);
  const sold = (item: number, week: number) =>
    (20 + 10 * item + ((week * (7 + item)) % 9)) * (item === 2 && week > 30 ? 4 : 1);
  const heading = ['Item', ...all.map((week) => `2027-W${String(week).padStart(2, '0')}`)];
  return [heading, ...NAMES.map((name, item) => [name, ...all.map((week) => sold(item, week))])].join('\n');
}

/** Leaves these entries, and no others, in the browser's store. */
const keepOnly = (page, entries: object) =>
  page.evaluate(async (entries: object) => {
    // A map cannot be sent to the page.
    const { choices, scenarios = [] } = entries['lotwise/2/work'] ?? {};
    for (const one of choices ? [choices, ...scenarios.map((kept) => kept.choices)] : [])
      one.edits = new Map(one.edits);
    const request = indexedDB.open('keyval-store');
    await new Promise((resolve) => request.addEventListener('success', resolve));
    const transaction = request.result.transaction('keyval', 'readwrite');
    transaction.objectStore('keyval').clear();
    for (const [key, value] of Object.entries(entries)) transaction.objectStore('keyval').put(value, key);
    await new Promise((resolve) => transaction.addEventListener('complete', resolve));
  }, entries);

describe.skipIf(!hasBrowser)('the work on the page', () => {
  const opened = useSites();

  it.each(['static', 'served'] as const)('carries a whole week (%s)', async (site) => {
    const page = await opened(site);
    await drop(page, 'sales-w30.csv', sales(30));
    await page.getByText('Before planning').waitFor();
    await button(page, 'Sales history').click();
    // Only the robust policy is planned on the server.
    if (site === 'served') await page.getByLabel('Policy').selectOption('Robust');
    await set(page, 'Periods to plan', '8');
    await set(page, 'Cost of a setup', '100');
    await set(page, 'Cost of holding a unit for a period', '1');
    await set(page, 'Cost of a unit a period late', '6');
    await button(page, 'Continue').click();
    if (site === 'served') await button(page, 'On the server').click();
    await Promise.all([site === 'served' && page.waitForRequest('**/v1/jobs'), set(page, 'Lead time', '2w')]);
    await expect.poll(() => columnOf(page, 3), PATIENT).toEqual(NAMES.map(() => '2027-W33'));
    expect(await columnOf(page, 0)).toEqual(NAMES);
    expect((await columnOf(page, 1)).join(' ')).toMatch(/^\d+ \d+ \d+$/);

    await openTab(page, 'Grid');
    await type(page, 1, 4, '77');
    const { orders } = await sheetsOf(await download(page, 'Excel'));
    expect(orders).toContainEqual(['Nut', '2027-W34', '2027-W36', 77, 100]);

    const project = await download(page, 'Save project', 'Project');
    const path = join(scratchFolder(), 'week.lotwise.json');
    writeFileSync(path, project);
    const results = parseLines((await lotwise(['solve', path, '--json'])).stdout);
    expect(results[1].orders).toContainEqual({ release: '2027-W34', due: '2027-W36', quantity: 77 });
    await openTab(page, 'Orders');
    const cost = Number((await tile(page).textContent()).replace(',', ''));
    expect(results.reduce((sum, { objective }) => sum + objective, 0) / cost).toBeCloseTo(1, 3);

    // The plans come back as they were, with the times that they took, and are not sought again.
    const before = await download(page, 'JSON');
    await page.reload();
    expect(await download(page, 'JSON')).toEqual(before);
    if (site === 'served') expect(await button(page, 'On the server').getAttribute('aria-pressed')).toBe('true');

    await drop(page, 'sales-w32.csv', sales(32));
    await button(page, 'Newer export').click();
    await page.getByRole('cell', { name: '2027-W33 to 2027-W40' }).waitFor();
    await planned(page, 3);
    expect(await page.getByLabel('Lead time').inputValue()).toBe('2w');
    const [items, changes] = [await columnOf(page, 0), await columnOf(page, 1)];
    const changesOf = (name: string) => changes.filter((_, at) => items[at] === name);
    for (const name of NAMES) expect(changesOf(name).at(-1)).toBe('Its period has passed');
    expect(changesOf('Washer')).toContain('New');
    await button(page, 'Add as open orders').click();
    await openTab(page, 'Grid');
    expect(await cell(page, 1, 2).textContent()).toBe('77');
    await button(page, 'Open orders').click();
    expect(await columnOf(page, 1)).toEqual(orders.slice(1, 4).map((order) => String(order[3])));

    await openFile(page, 'week.lotwise.json', project, 'Open it');
    await expectCost(page, cost);
    expect(await download(page, 'JSON')).toEqual(before);
    await cell(page, 0, 0).getByRole('link').click();
    await page.getByRole('img', { name: /sales/i }).waitFor();
    await openTab(page, 'Backtest');
    await button(page, 'Run the backtest').click();
    await page
      .getByRole('row', { name: /safety stock/i })
      .first()
      .waitFor();
  });

  it('puts an edited lot in every download, and asks before an example replaces it', async () => {
    const page = await opened();
    await type(page, 6, 2, '900');
    expect(String(await download(page, 'CSV'))).toMatch(/,2027-07,480,900,/);
    expect((await page.getByText('200 over the capacity').boundingBox()).y).toBeLessThan(LAPTOP.height / 2);
    const { plan, orders } = await sheetsOf(await download(page, 'Excel'));
    expect([plan[7][3], orders.find(([, release]) => release === '2027-07')[3]]).toEqual([900, 900]);
    expect(JSON.parse(String(await download(page, 'JSON'))).production[6]).toBe(900);
    expect(String(await download(page, 'Report'))).toContain('200 over the capacity');

    await choose(page, 'Project', 'Example: one item');
    await button(page, 'Cancel').click();
    expect(await cell(page, 6, 2).textContent()).toBe('900');
    await choose(page, 'Project', 'Example: a catalogue');
    await button(page, 'Open it').click();
    await planned(page, 6);
    await button(page, 'Undo that').click();
    await page.getByText('200 over the capacity').waitFor();
  });

  it('lets a later table of costs win over the answers to the prompt, and a blank give its value back', async () => {
    const page = await opened();
    await openFile(page, 'demand.csv', 'Item,W1,W2\nBolt,10,10\nNut,10,10');
    await set(page, 'Cost of a setup', '50');
    await set(page, 'Cost of holding a unit for a period', '1');
    await button(page, 'Continue').click();
    await stopAtHorizon(page);
    await expectCost(page, 2 * 60);
    await openFile(page, 'costs.csv', 'Item,Setup cost,Holding cost\nBolt,300,2');
    await expectCost(page, 320 + 60);
    await set(page, 'Setup cost', '100');
    await expectCost(page, 120 + 110);
    await set(page, 'Setup cost', '');
    await expectCost(page, 320 + 60);
    // With no stock, nothing can arrive in time.
    await set(page, 'Lead time', '1');
    await page.getByText('0 of 2 items planned.').waitFor();
    expect(await tile(page).textContent()).toBe('–');
  });

  it('edits as a spreadsheet does', async () => {
    const page = await opened();
    const expectForecast = (first: string[]) =>
      expect.poll(async () => (await columnOf(page, 1)).slice(0, 4), PATIENT).toEqual(first);
    await cell(page, 0, 1).dblclick();
    await paste(page, '100\r\n200\r\n300\r\n');
    await expectForecast(['100', '200', '300', '420']);
    await paste(page, '5\nfive');
    expect(await page.locator('.field-error').textContent()).toMatch(/^Nothing was changed. 2027-02, Forecast/);

    await page.keyboard.press('ArrowDown');
    await page.keyboard.type('1,800');
    await page.keyboard.press('Enter');
    await page.keyboard.type('7');
    await page.keyboard.press('ArrowDown');
    await expectForecast(['100', '1,800', '7', '420']);
    await page.keyboard.press('Control+z');
    await page.keyboard.press('Control+z');
    await expectForecast(['100', '200', '300', '420']);
    await page.keyboard.press('Control+y');
    await expectForecast(['100', '1,800', '300', '420']);
    expect(String(await download(page, 'CSV'))).toMatch(/,2027-02,1800,/);

    await cell(page, 0, 1).click();
    await page.keyboard.press('Shift+ArrowDown');
    await page.keyboard.press('Delete');
    await expectForecast(['90', '120', '300', '420']);
  });

  it('gives a typed quantity to its own order, though a new plan moves the rows meanwhile', async () => {
    const page = await opened();
    await openStopping(page, 'pair.csv', 'Item,Setup cost,Holding cost,W1,W2\nBolt,50,1,10,10\nNut,50,1,10,10');
    await button(page, 'All').click();
    await button(page, 'Item').click();
    await cell(page, 1, 1).click();
    await page.keyboard.type('15');
    await page.getByLabel('Setup cost').evaluate((field) => {
      field.value = '1';
      field.dispatchEvent(new Event('input'));
      field.dispatchEvent(new KeyboardEvent('keydown', { key: 'Enter' }));
    });
    await expectCost(page, 4);
    await page.keyboard.press('Enter');
    expect(String(await download(page, 'Orders'))).toContain('Nut,W1,W1,15,');
  });

  it('opens the work of format 2 whole, with demand that still stops at the horizon', async () => {
    const page = await opened();
    const choices = {
      settings: { lotMultiple: 5 },
      fallbacks: { setup: 100, holding: 1, backorder: 6 },
      history: { horizon: 4 },
      edits: [['Nut', { firmLots: { '2027-W32': 75 } }]],
    };
    const scenario = { name: 'Cautious', time: 1, choices, periods: ['2027-W31'], plans: [], unplanned: [] };
    await keepOnly(page, {
      'lotwise/2/source': { files: [{ name: 'sales.csv', bytes: new TextEncoder().encode(sales(30)) }], mapping: {} },
      'lotwise/2/work': { choices, scenarios: [scenario] },
    });
    // The second time, it comes from the new format.
    for (let loads = 0; loads < 2; loads++) {
      await page.reload();
      await planned(page, 3);
      const results = JSON.parse(String(await download(page, 'JSON')));
      expect([results[1].production[1], results[1].continuation]).toEqual([75, undefined]);
      expect(await page.getByLabel('Policy').inputValue()).toBe('Robust');
    }
    await openTab(page, 'Compare');
    await button(page, 'Delete Cautious').waitFor();
  });

  it('opens the work of release 0.1.0 whole, with its lots as a plan to check', async () => {
    const page = await opened();
    const file = (name: string, text: string) => ({ name, bytes: new TextEncoder().encode(text) });
    await keepOnly(page, {
      'lotwise/1/file': {
        file: file('old.csv', 'Item;W1;W2\nBolt;1.000;10\nNut;10;10'),
        options: {
          decimal: ',',
          items: file('costs.csv', 'Item;Setup cost;Holding cost;Capacity\nBolt;50;1;5\nNut;50;1;5'),
        },
      },
      'lotwise/1/changes': {
        changes: {
          capacity: null,
          holding: 2,
          backorder: 4,
          spread: { kind: 'deviation', percent: 10 },
          budget: '50%',
        },
        edits: {
          1: {
            changes: { setup: 70, spread: { kind: 'forecastError', percent: 0 } },
            demand: [10, 30],
            lots: [15, 25],
          },
        },
      },
    });
    const bolt = {
      demand: [1000, 10],
      deviation: [100, 1],
      budget: 50.5,
      costs: { setup: 50, holding: 2, backorder: 4 },
    };
    const { objective } = JSON.parse((await lotwise(['solve', '-', '--json'], { input: JSON.stringify(bolt) })).stdout);
    // The second time, it comes from the new format.
    for (let loads = 0; loads < 2; loads++) {
      await page.reload();
      await page.getByText(`At worst they cost ${money(2 * 70 + 2 * 5)}, against ${money(70 + 4 * 10)}`).waitFor();
      await expectCost(page, objective + 110);
    }
    await cell(page, 1, 0).getByRole('link').click();
    await expectCost(page, 150, 'Your plan at worst');
    expect(String(await download(page, 'CSV', 'This item'))).toMatch(/Nut,W1,10,15,.*\nNut,W2,30,25,/);

    // Changes to its example were kept without the file. The cost is what that release showed.
    await keepOnly(page, { 'lotwise/1/changes': { changes: { setup: 1800 }, edits: {} } });
    await page.reload();
    await expectCost(page, 19_595);
  });
});
