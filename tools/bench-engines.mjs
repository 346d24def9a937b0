// Times whole solves on each engine, in Node and in Chromium: node tools/bench-engines.mjs FILE.jsonl [ROUNDS]
import { readFileSync } from 'node:fs';
import { solve } from '@lotwise/core';
import { build } from 'esbuild';
import { chromium } from 'playwright-core';

const CHROMIUM = process.env.CHROMIUM ?? '/usr/bin/chromium';
/** Costs this near, as a share, are the same. */
const TOLERANCE = 1e-9;

/** @typedef {import('@lotwise/core').Instance} Instance */
/** @typedef {'native' | 'wasm' | 'ts'} Engine */
/** @typedef {{ engine: Engine, seconds: number[], answers: (string | number)[][] }} Timing */

/**
 * The engines take turns, so that a busy moment is not one engine's alone. Its source is also sent to Chromium.
 * @param {typeof import("@lotwise/core").solve} solve
 * @param {Instance[]} items @param {Engine[]} engines @param {number} rounds
 * @returns {Promise<Timing[]>}
 */
async function timeEngines(solve, items, engines, rounds) {
  /** @type {Timing[]} */
  const timings = engines.map((engine) => ({ engine, seconds: [], answers: [] }));
  for (let round = 0; round < rounds; round++) {
    for (const timing of timings) {
      const results = [];
      const start = performance.now();
      for (const item of items) results.push(await solve(item, { engine: timing.engine }));
      timing.seconds.push((performance.now() - start) / 1000);
      timing.answers = results.map((result) =>
        'production' in result
          ? [result.status, result.objective, result.lowerBound, ...result.production]
          : [result.status],
      );
    }
  }
  return timings;
}

/** In a Web Worker, as the web app solves. @param {Instance[]} items @param {number} rounds */
async function timeInChromium(items, rounds) {
  const contents = `
    import { solve } from '@lotwise/core';
    onmessage = ({ data }) => (${timeEngines})(solve, ...data).then(postMessage, reportError);`;
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: import.meta.dirname },
    bundle: true,
    external: ['highs'],
    write: false,
  });
  const browser = await chromium.launch({ executablePath: CHROMIUM });
  try {
    const page = await browser.newPage();
    return /** @type {Timing[]} */ (
      await page.evaluate(`new Promise((resolve, reject) => {
        const worker = new Worker(URL.createObjectURL(new Blob([${JSON.stringify(outputFiles[0].text)}])));
        worker.onmessage = ({ data }) => resolve(data);
        worker.onerror = ({ message }) => reject(new Error(message));
        worker.postMessage(${JSON.stringify([items, ['wasm', 'ts'], rounds])});
      })`)
    );
  } finally {
    await browser.close();
  }
}

/** @param {Timing['answers'][number]} answer @param {Timing['answers'][number]} other */
const isSame = (answer, other) =>
  answer.every(
    (value, at) => value === other[at] || Math.abs(+value - +other[at]) <= TOLERANCE * Math.max(Math.abs(+value), 1),
  );

const [file, rounds = '3'] = process.argv.slice(2);
if (!file || !(Number(rounds) >= 1)) {
  console.error('Usage: node tools/bench-engines.mjs FILE.jsonl [ROUNDS]');
  process.exit(2);
}
const items = readFileSync(file, 'utf8')
  .split('\n')
  .flatMap((line) => (line.trim() ? JSON.parse(line) : []));
const hasNative = await solve(items[0], { engine: 'native' }).then(Boolean, () => false);
const hosts = {
  Node: await timeEngines(solve, items, hasNative ? ['native', 'wasm', 'ts'] : ['wasm', 'ts'], Number(rounds)),
  Chromium: await timeInChromium(items, Number(rounds)),
};

const [reference] = hosts.Node;
/** @param {number} value */
const rounded = (value) => Number(value.toPrecision(3));
const rows = Object.entries(hosts).flatMap(([host, timings]) => {
  const twin = timings[timings.length - 1];
  return timings.map(({ engine, seconds, answers }) => ({
    host,
    engine,
    'first round, s': rounded(seconds[0]),
    'best round, s': rounded(Math.min(...seconds)),
    'speed over ts': rounded(Math.min(...twin.seconds) / Math.min(...seconds)),
    'results that differ': answers.filter((answer, at) => !isSame(answer, reference.answers[at])).length,
  }));
});
console.log(
  `${items.length} items, one thread, default options. Status, cost, bound and lots are compared with ${reference.engine} in Node.`,
);
console.table(rows);
if (rows.some((row) => row['results that differ'] > 0)) process.exitCode = 1;
