// The page against a server that stops answering in each way that a server can.
import { describe, expect, it } from 'vitest';
import { hard } from '../support/instances.js';
import { serve } from '../support/services.js';
import {
  button,
  download,
  downloadAnyway,
  expectCost,
  hasBrowser,
  openFile,
  openStopping,
  planned,
  set,
  tile,
  useSites,
} from './site.js';

const PAIR = 'Item,Setup cost,Holding cost,W1,W2\nBolt,50,1,10,10\nNut,50,1,10,10';
const FAILED_REQUEST = /Failed to load resource|NetworkError|Cross-Origin/;

describe.skipIf(!hasBrowser)('the page and its server', () => {
  const opened = useSites();

  async function onServer() {
    const server = await serve(['--jobs', '1']);
    const page = await opened(`${server.url}/`, { expected: FAILED_REQUEST });
    await page.locator('html[data-cached]').waitFor({ state: 'attached' });
    await openStopping(page, 'pair.csv', PAIR);
    await button(page, 'On the server').click();
    await expectCost(page, 120);
    return { server, page };
  }

  it.each([
    ['dies', 'SIGKILL'],
    ['drains', 'SIGTERM'],
  ] as const)('keeps the last plans, saves, and goes on in the browser when the server %s', async (_, signal) => {
    const { server, page } = await onServer();
    await server.end(signal);
    await set(page, 'Setup cost', '70');
    await page.getByText('The server cannot be reached. The figures in grey are those from before').waitFor();
    expect(await tile(page).textContent()).toBe('120.00');
    const project = JSON.parse(String(await download(page, 'Save project', 'Project')));
    expect(project.choices.settings.setup).toBe(70);
    await button(page, 'Go on in this browser').click();
    await expectCost(page, 160);
    expect((await download(page, 'Excel')).subarray(0, 2).toString()).toBe('PK');
  });

  it('stops when the server hangs, and says so where nobody stops it', async () => {
    const { server, page } = await onServer();
    server.child.kill('SIGSTOP');
    await set(page, 'Setup cost', '70');
    await button(page, 'Stop').click();
    await button(page, 'Go on planning').click();
    await page.getByText('The server does not answer.').waitFor();
    await button(page, 'Go on in this browser').click();
    await planned(page, 2);
    await expectCost(page, 160);
  });

  it('keeps the best plan so far of a plant that is stopped, and of one whose server drains', async () => {
    const { server, page } = await onServer();
    const items = ['a', 'b', 'c', 'd'].map((name) => ({ ...hard(name, 260), uses: { Press: { perUnit: 1 } } }));
    const mean = items[0].demand.reduce((sum, units) => sum + units) / 260;
    await openFile(
      page,
      'plant.json',
      JSON.stringify({ items, resources: [{ name: 'Press', capacity: 6 * mean }] }),
      'Start afresh',
    );
    await page.getByText('Still searching. The best plan is at most').waitFor();
    await button(page, 'Stop').click();
    await button(page, 'Go on planning').waitFor();
    const result = JSON.parse(String((await downloadAnyway(page, 'JSON')).bytes));
    expect([result.stopReason, result.items.length]).toEqual(['cancelled', 4]);

    await button(page, 'Go on planning').click();
    await page.getByText('Still searching.').waitFor();
    await server.end('SIGTERM');
    await page
      .getByRole('button', { name: /^Go on (in this browser|planning)/ })
      .first()
      .waitFor();
    expect(await page.getByText('No item does.').count()).toBe(0);
  });
});
