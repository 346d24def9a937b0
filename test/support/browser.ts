import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { type Browser, type BrowserContextOptions, chromium, firefox, type Page } from 'playwright-core';
import { expect, onTestFinished } from 'vitest';
import { onPath } from './needs.js';

/** The page's tests run in Firefox with LOTWISE_BROWSER=firefox. */
export const isFirefox = process.env.LOTWISE_BROWSER === 'firefox';

/** Stock Firefox, through WebDriver BiDi. Playwright 1.66 sends it a command that the ESR of version 153 lacks. */
export const launchFirefox = (): Promise<Browser> =>
  firefox.launch({ channel: 'moz-firefox', executablePath: onPath('firefox-esr', 'firefox') });

export function launch(): Promise<Browser> {
  return chromium.launch({
    executablePath: onPath('chromium', 'chromium-browser', 'google-chrome'),
    args: ['--disable-gpu', '--disable-software-rasterizer'],
  });
}

/** Opens `url`, and fails the test if the page logs an error, or asks for anything outside its own site. */
export async function visitIn(page: Page, url: string, expected?: RegExp): Promise<Page> {
  const context = page.context();
  const faults: string[] = [];
  context.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
  context.on('weberror', (error) => faults.push(error.error().message));
  context.on('request', (request) => {
    const target = request.url().replace(/^blob:/, '');
    if (target !== url && !target.startsWith(new URL(url).origin)) faults.push(target);
  });
  onTestFinished(async ({ task }) => {
    // The screen at the moment of a failure says more than the locator that timed out.
    if (task.result?.state === 'fail') await page.screenshot({ path: `build/failures/${task.id}.png` }).catch(() => {});
    await page.goto('about:blank');
    for (const event of ['console', 'weberror', 'request']) context.removeAllListeners(event);
    expect(faults.filter((fault) => !expected?.test(fault))).toEqual([]);
  });
  page.setDefaultTimeout(Number(process.env.LOTWISE_PAGE_TIMEOUT_MS ?? 40_000));
  await page.goto(url);
  return page;
}

/** As `visitIn`, in a new window. */
export async function visit(browser: Browser, url: string, options: BrowserContextOptions = {}): Promise<Page> {
  return visitIn(await browser.newPage({ viewport: { width: 1280, height: 900 }, ...options }), url);
}

/** The serious and critical findings of axe. */
export async function barriers(page: Page): Promise<string[]> {
  if (!(await page.evaluate('Boolean(window.axe)')))
    await page.evaluate(readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8'));
  const { violations } = (await page.evaluate("axe.run({ resultTypes: ['violations'] })")) as {
    violations: { id: string; impact: string; nodes: { html: string }[] }[];
  };
  return violations
    .filter(({ impact }) => ['serious', 'critical'].includes(impact))
    .map(({ id, nodes }) => `${id}: ${nodes[0].html}`);
}
