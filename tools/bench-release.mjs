// The command line's speed on a catalogue, beside another build's, in one run. Prints a JSON row for each kind of work.
//   node tools/bench-release.mjs FOLDER OTHER_CHECKOUT [ROUNDS]
// FOLDER holds the weekly sales that docs/benchmarks.md names.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { salesOf, sum } from './history/catalogues.mjs';

const [folder, other, rounds = '3'] = process.argv.slice(2);
const root = fileURLToPath(new URL('..', import.meta.url));
const scratch = mkdtempSync(join(tmpdir(), 'lotwise-bench-'));
const sales = salesOf(folder, 'weekly');
const FLAGS = '--holding 1 --backorder 4 --budget 30%';

/**
 * @param {string} name
 * @param {number[]} setups
 * @param {(demand: (number | null)[], at: number) => unknown[]} demandOf
 */
function fileOf(name, setups, demandOf = (demand) => demand) {
  const lines = setups.flatMap((setup) =>
    sales.map((item, at) => `${item.name}-${setup},${setup},${demandOf(item.demand, at)}`),
  );
  writeFileSync(join(scratch, name), [`Item,Setup cost,${sales[0].periods}`, ...lines].join('\n'));
  return name;
}

/** @type {(checkout: string, call: string) => { seconds: number, output: string }} */
function solve(checkout, call) {
  const start = performance.now();
  const args = [join(checkout, 'packages/cli/bin/lotwise.js'), 'solve', ...`${call} ${FLAGS}`.split(' ')];
  const output = execFileSync(process.execPath, args, { cwd: scratch, maxBuffer: 2 ** 30, stdio: 'pipe' });
  return { seconds: (performance.now() - start) / 1000, output: String(output) };
}

/** @param {string} output */
function totalsOf(output) {
  const results = output.startsWith('{') ? JSON.parse(`[${output.trim().replaceAll('\n', ',')}]`) : [];
  const total = (/** @type {(result: Record<string, number | string>) => unknown} */ pick) =>
    sum(results.map(pick).map(Number));
  return {
    cost: total(({ objective }) => objective),
    bound: total(({ lowerBound }) => lowerBound),
    proved: total(({ status }) => status === 'optimal'),
  };
}

/**
 * @param {string} work
 * @param {string} ours
 * @param {[checkout: string, call: string]} rival
 */
function compare(work, ours, rival = [other, ours]) {
  const runs = Array.from({ length: Number(rounds) }, () => [solve(root, ours), solve(...rival)]);
  const [now, before] = [0, 1].map((side) => {
    const { seconds, output } = runs.map((pair) => pair[side]).sort((a, b) => a.seconds - b.seconds)[runs.length >> 1];
    return { seconds, ...totalsOf(output) };
  });
  console.log(JSON.stringify({ work, speedUp: before.seconds / now.seconds, now, before }));
}

try {
  const once = fileOf('once.csv', [100]);
  const tenfold = fileOf(
    'tenfold.csv',
    Array.from({ length: 10 }, (_, copy) => 80 + 5 * copy),
  );
  const changed = fileOf('changed.csv', [100], (demand, at) =>
    demand.map((units) => Number(units) + Number(at % 10 === 0)),
  );
  compare('widening', `${once} --forecast-error 25% --json`);
  compare('narrow', `${tenfold} --deviation 25% --json`);
  compare('narrow, as a workbook', `${tenfold} --deviation 25% --out plan.xlsx`);
  solve(root, `${once} --forecast-error 25% --out previous.jsonl`);
  const again = `${changed} --forecast-error 25% --json`;
  compare('a tenth changed, over from nothing', `${again} --previous previous.jsonl`, [root, again]);
} finally {
  rmSync(scratch, { recursive: true });
}
