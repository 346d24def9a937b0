// The built page on both of its hosts, and the things that a planner does on it.
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import send from '@fastify/send';
import type { Browser, Page } from 'playwright-core';
import readWorkbook from 'read-excel-file/node';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { isFirefox, launch, launchFirefox, visitIn } from '../support/browser.js';
import { needs, root } from '../support/needs.js';
import { serve } from '../support/services.js';

export const LAPTOP = { width: 1366, height: 768 };
export const PATIENT = { timeout: 40_000 };

export const hasBrowser = isFirefox ? needs.firefox : needs.chromium;

/** Firefox does not report downloads to Playwright, so there each file is kept in the page. */
const KEEP_DOWNLOADS = `{
  const blobs = new Map();
  const create = URL.createObjectURL;
  URL.createObjectURL = (blob) => { const url = create(blob); blobs.set(url, blob); return url; };
  window.downloads = [];
  HTMLAnchorElement.prototype.click = function () { downloads.push({ name: this.download, blob: blobs.get(this.href) }); };
}`;

interface Visit {
  viewport?: typeof LAPTOP;
  colorScheme?: 'light' | 'dark';
  /** Errors that the browser may log. */
  expected?: RegExp;
}

/** Call it inside a `describe`. What it returns opens the page with no saved work: `static`, `served`, or at an address. */
export function useSites() {
  let browser: Browser;
  const urls: Record<string, string> = { static: '', served: '' };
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
    browser = await (isFirefox ? launchFirefox() : launch());
    cleanUps.push(
      () => browser.close(),
      () => files.close(),
    );
  });
  afterAll(() => Promise.all(cleanUps.map((cleanUp) => cleanUp())));

  return async (site = 'static', { viewport = LAPTOP, colorScheme, expected }: Visit = {}): Promise<Page> => {
    if (site === 'served')
      urls.served ||= `${(await serve(['--jobs', '1'], {}, (cleanUp) => cleanUps.push(cleanUp))).url}/`;
    const context = await browser.newContext({ locale: 'en-US', viewport, colorScheme });
    onTestFinished(() => context.close());
    // With more cores, a long run could end before a test had seen it.
    await context.addInitScript("Object.defineProperty(navigator, 'hardwareConcurrency', { value: 2 })");
    if (isFirefox) await context.addInitScript(KEEP_DOWNLOADS);
    const page = await visitIn(await context.newPage(), urls[site] ?? site, expected);
    await page.getByText('optimal', { exact: true }).waitFor();
    return page;
  };
}

export const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });
export const openTab = (page: Page, name: string) => page.getByRole('tab', { name }).click();
export const planned = (page: Page, count: number) =>
  page.getByText(`${count.toLocaleString('en')} of ${count.toLocaleString('en')} items planned.`).waitFor();

export const fileOf = (name: string, text: string | Buffer) => ({
  name,
  mimeType: 'text/plain',
  buffer: Buffer.from(text),
});

/** `answer` is for the question that comes where there is work to lose. */
export async function openFile(page: Page, name: string, text: string | Buffer, answer?: string): Promise<void> {
  await page.getByLabel('Open a file').setInputFiles(fileOf(name, text));
  if (answer) await button(page, answer).click();
}

/** The costs of small cases are easy to work out where demand stops with the horizon. */
export const stopAtHorizon = (page: Page) => page.getByLabel('After the last period').selectOption('Demand stops');

export async function openStopping(page: Page, name: string, text: string, answer?: string): Promise<void> {
  await openFile(page, name, text, answer);
  await page.locator('.file-names', { hasText: name }).waitFor();
  await stopAtHorizon(page);
}

export async function drop(page: Page, name: string, text: string): Promise<void> {
  await page.evaluate(
    ([name, text]) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([text], name));
      document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
    },
    [name, text],
  );
}

/** Firefox drops the data that a ClipboardEvent is made with. */
export const paste = (page: Page, text: string) =>
  page.evaluate((text: string) => {
    const event = new Event('paste', { bubbles: true, cancelable: true });
    document.activeElement?.dispatchEvent(Object.assign(event, { clipboardData: { getData: () => text } }));
  }, text);

export async function choose(page: Page, menu: string, item: string): Promise<void> {
  await button(page, menu).click();
  await page
    .locator('.menu:popover-open')
    .getByRole('button', { name: new RegExp(`^${item}`) })
    .click();
}

export async function downloadBy(page: Page, act: () => Promise<unknown>): Promise<{ name: string; bytes: Buffer }> {
  if (!isFirefox) {
    const [file] = await Promise.all([page.waitForEvent('download'), act()]);
    return { name: file.suggestedFilename(), bytes: readFileSync(await file.path()) };
  }
  await act();
  await expect.poll(() => page.evaluate('downloads.length'), PATIENT).toBe(1);
  const [name, base64] = await page.evaluate<string[]>(
    '(async ({ name, blob }) => [name, (await blob.bytes()).toBase64()])(downloads.pop())',
  );
  return { name, bytes: Buffer.from(base64, 'base64') };
}

export const download = async (page: Page, item: string, menu = 'Download'): Promise<Buffer> =>
  (await downloadBy(page, () => choose(page, menu, item))).bytes;

/** Of plans that are not finished. */
export const downloadAnyway = (page: Page, item: string) =>
  downloadBy(page, () => choose(page, 'Download', item).then(() => button(page, 'Download anyway').click()));

export async function sheetsOf(bytes: Buffer): Promise<Record<string, unknown[][]>> {
  return Object.fromEntries((await readWorkbook(bytes)).map(({ sheet, data }) => [sheet, data]));
}

export async function set(page: Page, label: string, text: string): Promise<void> {
  const field = page.getByLabel(label, { exact: true });
  await field.fill(text);
  await field.blur();
}

export const cell = (page: Page, row: number, column: number) =>
  page.locator(`[data-place="${row} ${column}"]:visible`);

export async function type(page: Page, row: number, column: number, text: string): Promise<void> {
  await cell(page, row, column).click();
  await page.keyboard.type(text);
  await page.keyboard.press('Enter');
}

export const columnOf = (page: Page, column: number): Promise<string[]> =>
  page.locator(`.sheet-body [aria-colindex="${column + 1}"]:visible`).allTextContents();

export const money = (cost: number): string =>
  cost.toLocaleString('en', { minimumFractionDigits: 2, maximumFractionDigits: 2 });

export const tile = (page: Page, label = 'Worst case within the band') =>
  page.locator('.tiles > div:visible', { has: page.getByText(label, { exact: true }) }).locator('.figure');

export const expectCost = (page: Page, cost: number, label?: string) =>
  expect.poll(() => tile(page, label).allTextContents(), PATIENT).toEqual([money(cost)]);
