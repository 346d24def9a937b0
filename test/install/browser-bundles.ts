// A user's own page, bundled from the installed libraries with no configuration, and run in a browser.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { startServer } from '@lotwise/server/service';
import { build as esbuild } from 'esbuild';
import { build as vite } from 'vite';
import { expect, onTestFinished } from 'vitest';
import { launch } from '../support/browser.js';

const MAIN = `
  import { solve } from '@lotwise/core';
  import { forecast } from '@lotwise/forecast';
  import { readItems } from '@lotwise/io';
  import { writeReport } from '@lotwise/io/report';
  import { writeWorkbook } from '@lotwise/io/write';
  import { planInput } from '@lotwise/planning';

  async function plan() {
    const bytes = new TextEncoder().encode('period,demand\\n1,10\\n2,20\\n3,60\\n');
    const [instance] = (await readItems({ name: 'a.csv', bytes }, { setup: 50, holding: 1 })).items;
    const [result, byHighs] = [await solve(instance), await solve(instance, { method: 'ba' })];
    const workbook = await writeWorkbook('plan', [{ instance, result }]);
    const others = [forecast, planInput, writeReport].map((each) => typeof each);
    return [result.engine, result.objective, Math.round(byHighs.objective), workbook.length > 0, ...new Set(others)];
  }
  window.plan = plan;`;

/** esbuild copies a file only when it is imported, so HiGHS has to be told where its own went. */
const LOCATE_HIGHS = `
  import { configureHighs } from '@lotwise/core';
  import runtime from 'highs/runtime';
  configureHighs({ locateFile: () => runtime });`;

const PAGE = '<!doctype html><title>plan</title><script type="module" src="./main.js"></script>';

const BUNDLERS = {
  async esbuild(cwd: string): Promise<void> {
    writeFileSync(join(cwd, 'main.js'), LOCATE_HIGHS + MAIN);
    mkdirSync(join(cwd, 'dist'));
    writeFileSync(join(cwd, 'dist/index.html'), PAGE);
    const files = { absWorkingDir: cwd, entryPoints: ['main.js'], outdir: 'dist' };
    await esbuild({ ...files, bundle: true, format: 'esm', loader: { '.wasm': 'file' } });
  },
  async vite(cwd: string): Promise<void> {
    writeFileSync(join(cwd, 'main.js'), MAIN);
    writeFileSync(join(cwd, 'index.html'), PAGE);
    await vite({ root: cwd, configFile: false, logLevel: 'error' });
  },
};

export async function expectSolvingPage(cwd: string, bundler: keyof typeof BUNDLERS): Promise<void> {
  await BUNDLERS[bundler](cwd);
  const [server, browser] = await Promise.all([startServer({ port: 0, jobs: 1, site: join(cwd, 'dist') }), launch()]);
  onTestFinished(() => browser.close().then(server.close));
  const page = await browser.newPage();
  await page.goto(server.url);
  expect(await page.evaluate('plan()')).toEqual(['wasm', 120, 120, true, 'function']);
}
