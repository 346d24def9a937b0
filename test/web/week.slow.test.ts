// A week off the plain path.
import { describe, expect, it } from 'vitest';
import {
  button,
  cell,
  columnOf,
  download,
  drop,
  expectCost,
  fileOf,
  hasBrowser,
  openFile,
  openStopping,
  openTab,
  PATIENT,
  paste,
  set,
  stopAtHorizon,
  tile,
  type,
  useSites,
} from './site.js';

const PAIR = 'Item,Setup cost,Holding cost,W1,W2\nBolt,50,1,10,10\nNut,50,1,10,10';
const SALES = [
  `Item,Setup cost,Holding cost,${Array.from({ length: 24 }, (_, t) => `W${t + 1}`)}`,
  ...['Bolt', 'Nut'].map(
    (name, item) => `${name},90,1,${Array.from({ length: 24 }, (_, t) => 20 + ((t * t * (3 + item)) % 17))}`,
  ),
].join('\n');

const told = (page, text: string | RegExp) => page.locator('.toast').getByText(text).waitFor();
const filesOf = (page) => page.locator('.file-names').textContent();

describe.skipIf(!hasBrowser)('a week off the plain path', () => {
  const opened = useSites();

  it('takes the week’s files one at a time under any name, and counts a released order once', async () => {
    const page = await opened();
    await page
      .getByLabel('Open a file')
      .setInputFiles([
        fileOf('export (4).csv', 'Item,W01,W02,W03,W04\nBolt,10,10,10,10\nNut,10,10,10,10'),
        fileOf('export (5).csv', 'Item,On hand\nBolt,20\nNut,20'),
        fileOf('master.csv', 'Item,Setup cost,Holding cost,Backorder cost,Lead time\nBolt,50,1,20,2\nNut,50,1,20,2'),
      ]);
    await page.locator('.file-names', { hasText: 'master.csv' }).waitFor();
    await stopAtHorizon(page);
    await expectCost(page, 140);
    await openTab(page, 'Grid');
    await type(page, 1, 2, '7');

    await drop(page, 'export (4).csv', 'Item,On hand\nBOLT,10\nNUT,10');
    await told(page, 'replaces export (5).csv.');
    await drop(page, 'export (5).csv', 'Item,W2,W3,W4,W5\nNUT,10,10,10,10\nBOLT,10,10,10,10');
    await button(page, 'Newer export').click();
    await page.getByRole('cell', { name: 'W01 to W04' }).waitFor();
    // Last week's plan is the one from before the stock came.
    expect(
      await page
        .getByRole('row', { name: /^Mean stock/ })
        .getByRole('cell')
        .first()
        .textContent(),
    ).toBe('8.25');
    await button(page, 'Add as open orders').click();
    await drop(page, 'erp.csv', 'Item,Due date,Open quantity,Purchase order\nBOLT,W4,20,4500017');
    await told(page, 'Removed, because the files now list the order: 1 typed open order (BOLT: 20 in W3)');
    await openTab(page, 'Grid');
    expect([await cell(page, 0, 0).textContent(), await cell(page, 0, 1).textContent()]).toEqual(['NUT', '7']);
    await button(page, 'Open orders').click();
    await expect
      .poll(async () => [(await columnOf(page, 2))[1], (await columnOf(page, 3))[1]], PATIENT)
      .toEqual(['', '20']);
  });

  it('keeps the work through a refused file, and opens a project with a newer export', async () => {
    const page = await opened();
    await openStopping(page, 'pair.csv', PAIR);
    await expectCost(page, 120);
    const project = await download(page, 'Save project', 'Project');
    await openFile(page, 'broken.json', '{ "demand": [', 'Add to this work');
    await page.getByRole('heading', { name: 'The files could not be read' }).waitFor();
    await openFile(page, 'stock.csv', 'Item,On hand\nBolt,20\nNut,0');
    await told(page, 'Removed broken.json');
    await expectCost(page, 10 + 60);

    await page
      .getByLabel('Open a file')
      .setInputFiles([fileOf('week.lotwise.json', project), fileOf('next.csv', PAIR.replaceAll(',10,10', ',10,30'))]);
    await button(page, 'Open it').click();
    await button(page, 'Newer export').click();
    await told(page, 'next.csv replaces pair.csv.');
    await openTab(page, 'Orders');
    await expectCost(page, 160);
  });

  it('lets newer stock replace one column of a file, and adds stock to an example', async () => {
    const page = await opened();
    await drop(page, 'stock.csv', 'Item,On hand\nGarden pump GP-200,999');
    await expect.poll(() => cell(page, 0, 3).textContent(), PATIENT).toBe('909');
    await button(page, 'Undo that').click();
    await openStopping(
      page,
      'all.csv',
      'Item,Setup cost,Holding cost,On hand,W1,W2\nBolt,50,1,0,10,10\nNut,50,1,0,10,10',
    );
    await drop(page, 'count.csv', 'Item,On hand\nBolt,20\nNut,20');
    await told(page, 'count.csv replaces the initial inventory of all.csv.');
    await expectCost(page, 20);
  });

  it('saves no half-typed or stray value anywhere else, and lists every firm lot', async () => {
    const page = await opened();
    await openStopping(page, 'pair.csv', PAIR);
    await expectCost(page, 120);
    await paste(page, '5\t6');
    await told(page, 'Choose a cell first');
    await openTab(page, 'Grid');
    await button(page, 'Forecast').click();
    await cell(page, 0, 1).click();
    await page.keyboard.type('500x');
    await button(page, 'Lots').click();
    await told(page, 'Bolt, W1 was not changed');
    await type(page, 0, 1, '5');
    await type(page, 1, 2, '0');
    await openTab(page, 'Orders');
    await button(page, 'All').click();
    await page.getByText('Raise or free a firm lot').waitFor();
    expect([await columnOf(page, 0), await columnOf(page, 1)]).toEqual([
      ['Bolt', 'Nut', 'Nut'],
      ['5', '20', '0'],
    ]);

    await page.getByLabel('Lead time').pressSequentially('1.5', { delay: 700 });
    await page.keyboard.press('Enter');
    await page.getByText('Enter whole periods').waitFor();
    expect(await columnOf(page, 3)).toEqual(['W1', 'W1', 'W2']);
  });

  it('leaves a refused setting in reach, and gives the sweep’s cost when its protection is used', async () => {
    const page = await opened();
    await openFile(page, 'sales.csv', SALES);
    await page.locator('.file-names', { hasText: 'sales.csv' }).waitFor();
    await button(page, 'Sales history').click();
    await page.getByLabel('Policy').selectOption('Robust');
    await set(page, 'Periods to plan', '4');
    await set(page, 'Service level, %', '95');
    await button(page, 'A forecast').click();
    await button(page, 'Sales history').click();
    expect(await page.getByLabel('Service level, %').inputValue()).toBe('95');
    await set(page, 'Holding cost', 'none');
    await page.getByRole('heading', { name: 'Something must change' }).waitFor();
    await page.reload();
    await page.getByRole('alert').getByLabel('Holding cost').fill('1');
    await page.keyboard.press('Enter');

    await openTab(page, 'Protection');
    await button(page, 'Sweep the catalogue').click();
    const promised = await page.getByRole('row', { name: /^25%/ }).getByRole('cell').first().textContent();
    await button(page, 'Use 25%').click();
    await openTab(page, 'Orders');
    await expect.poll(() => tile(page).textContent(), PATIENT).toBe(promised);
  });

  it('names the capacity that fits, and gives no all-clear until then', async () => {
    const page = await opened();
    await openStopping(page, 'pair.csv', PAIR);
    await set(page, 'Shared capacity', '12');
    await page.getByText('Not known. The plant has no plan that fits').waitFor();
    await button(page, 'Use 20').click();
    await expectCost(page, 200);
  });

  it('keeps each tab’s work, and never pairs old files with new settings in a full store', async () => {
    const page = await opened();
    await openStopping(page, 'pair.csv', PAIR);
    await expectCost(page, 120);
    const second = await page.context().newPage();
    await second.goto(page.url());
    await set(second, 'Setup cost', '70');
    await expectCost(second, 160);
    await second.close();
    await page.reload();
    await expectCost(page, 120);

    await page.evaluate(`IDBObjectStore.prototype.put = ((put) => function (value, key) {
      if (key.endsWith('/source')) throw new DOMException('full', 'QuotaExceededError');
      return put.call(this, value, key);
    })(IDBObjectStore.prototype.put); 0`);
    await openFile(page, 'next.csv', PAIR.replaceAll(',10,10', ',10,30'), 'Newer export');
    await set(page, 'Setup cost', '90');
    await told(page, 'could not keep your last changes');
    page.on('dialog', (dialog) => dialog.accept());
    await page.reload();
    await openTab(page, 'Orders');
    await expectCost(page, 120);
    expect(await filesOf(page)).toBe('pair.csv');
  });
});
