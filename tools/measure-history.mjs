// The figures of docs/history.md: node tools/measure-history.mjs FOLDER RELEASE [accuracy|costs|challenge|classes|coverage|speed]…
// FOLDER holds the public catalogues that the page names, and RELEASE a built checkout to compare with. It needs a build.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import * as ours from '@lotwise/forecast';
import { CATALOGUES, salesOf, sampleOf, sum } from './history/catalogues.mjs';
import { challengeScore } from './history/challenge.mjs';
import { accuracyOf, replaysOf } from './history/measures.mjs';

/** @typedef {import('./history/catalogues.mjs').Sales} Sales */

const [folder, release, ...asked] = process.argv.slice(2);
const root = fileURLToPath(new URL('..', import.meta.url));
const theirs = await import(pathToFileURL(join(release, 'packages/forecast/dist/index.js')).href);
const names = /** @type {(keyof typeof CATALOGUES)[]} */ (Object.keys(CATALOGUES));
const scratch = mkdtempSync(join(tmpdir(), 'lotwise-history-'));

/** @type {(share: number | null | undefined) => string} */
const percent = (share) => `${(100 * Number(share)).toFixed(1)}%`;
/** @type {(items: Sales[]) => Sales[]} */
const withoutDrivers = (items) => items.map(({ drivers, ...item }) => item);
/** @type {(ratios: number[]) => string} */
const meanRatio = (ratios) => Math.exp(sum(ratios.map(Math.log)) / ratios.length).toFixed(3);

/** @type {(checkout: string, command: string, file: string, flags: string) => string} */
const run = (checkout, command, file, flags) =>
  execFileSync(process.execPath, [join(checkout, 'packages/cli/bin/lotwise.js'), command, file, ...flags.split(' ')], {
    encoding: 'utf8',
    maxBuffer: 2 ** 30,
    stdio: ['ignore', 'pipe', 'ignore'],
  });

/** @type {Record<string, () => Promise<void>>} */
const MEASURES = {
  async accuracy() {
    for (const name of names) {
      const items = sampleOf(folder, name);
      const [now, before] = [await accuracyOf(ours, items), await accuracyOf(theirs, withoutDrivers(items))];
      const ratio = (/** @type {'error' | 'pinball'} */ key) => `${key} ${(now[key] / before[key]).toFixed(3)}`;
      console.log(`${name}, over the release: ${ratio('error')}, ${ratio('pinball')}`);
    }
  },

  async costs() {
    for (const name of names) {
      const items = sampleOf(folder, name);
      const [now, before] = [await replaysOf(ours, items), await replaysOf(theirs, withoutDrivers(items))];
      const robust = before.map((policies) => Number(policies.find(({ policy }) => policy === 'robust')?.cost));
      const shown = ours.POLICIES.map(
        (policy, at) => `${policy} ${meanRatio(now.map((policies, setting) => policies[at].cost / robust[setting]))}`,
      );
      console.log(`${name}, over the release's robust: ${shown.join(', ')}`);
    }
  },

  async challenge() {
    const file = join(scratch, 'week.jsonl');
    const score = challengeScore(folder, (histories) => {
      writeFileSync(file, histories.map((history) => JSON.stringify(history)).join('\n'));
      const lines = run(root, 'solve', file, '--history --horizon 8 --policy dynamic --json').trim().split('\n');
      return lines.map((line) => JSON.parse(line).production[0]);
    });
    console.log(`VN2: ${score.toFixed(0)}`);
  },

  async classes() {
    const busy = salesOf(folder, 'weekly').filter(({ demand }) => sum(demand) >= 3 * demand.length);
    for (const [setup, leadTime] of [
      [0, 0],
      [20, 0],
      [20, 2],
      [100, 1],
    ]) {
      const items = busy.map((item, at) => {
        const serviceLevel = at % 2 === 0 ? 0.9 : 0.98;
        return {
          ...item,
          serviceLevel,
          class: String(serviceLevel),
          leadTime,
          lotMultiple: 1,
          costs: { setup, holding: 1 },
        };
      });
      const { policies, rows } = await ours.backtest(items, { horizon: 13, policy: 'dynamic', curve: false });
      const own = rows.flatMap((row) => ('policy' in row && row.policy === 'dynamic' ? row : []));
      const near = own.filter(({ fillRate, serviceLevel = 0 }) => fillRate >= serviceLevel - 0.05);
      const reached = policies
        .at(-1)
        ?.classes.map((each) => `${percent(each.fillRate)} for ${percent(Number(each.class))}`);
      console.log(
        `setup ${setup}, lead time ${leadTime}: ${reached?.join(', ')}; ${percent(near.length / own.length)} of items within 5 points`,
      );
    }
  },

  async coverage() {
    const horizon = 12;
    for (const name of /** @type {const} */ (['weekly', 'hospital'])) {
      const whole = salesOf(folder, name);
      const { length } = whole[0].demand;
      for (const cut of [length >> 1, Math.floor((2 * length) / 3), length - horizon]) {
        const known = whole.map(({ periods, demand }) => ({
          periods: periods.slice(0, cut),
          demand: demand.slice(0, cut),
        }));
        const held = ours.forecast(known, { horizon, coverage: 0.8 }).filter(({ demand, deviation }, at) => {
          let miss = 0;
          return demand.every((units, n) => {
            miss += Number(whole[at].demand[cut + n]) - units;
            return Math.abs(miss) <= /** @type {number[]} */ (deviation)[n] + 1e-9;
          });
        });
        console.log(`${name}: a coverage of 80% fitted on ${cut} periods held ${percent(held.length / known.length)}`);
      }
    }
  },

  async speed() {
    const items = salesOf(folder, 'weekly');
    for (const copies of [1, 10]) {
      const file = join(scratch, 'sales.csv');
      const lines = Array.from(
        { length: copies * items.length },
        (_, at) => `I${at},${items[at % items.length].demand}`,
      );
      writeFileSync(file, `item,${items[0].periods}\n${lines.join('\n')}`);
      for (const command of ['forecast', 'backtest']) {
        const [now, before] = [root, release].map((checkout) => {
          const start = performance.now();
          run(checkout, command, file, '--horizon 12 --setup 100 --holding 1 --backorder 4');
          return (performance.now() - start) / 1000;
        });
        console.log(
          `${command}, ${lines.length} items: ${now.toFixed(1)} s, ${(now / before).toFixed(2)} times the release's`,
        );
      }
    }
  },
};

try {
  for (const name of asked.length > 0 ? asked : Object.keys(MEASURES)) await MEASURES[name]();
} finally {
  rmSync(scratch, { recursive: true });
}
