// Writes the README's table of rivals from `lotwise bench --json`. It needs a build, and takes about three minutes.
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const README = new URL('../README.md', import.meta.url);
const BIN = fileURLToPath(new URL('../packages/cli/bin/lotwise.js', import.meta.url));
const TABLE = /(?<=<!-- tools\/readme-figures.mjs -->\n\n)(\|.*\n)+/;

/** @param {string} call */
const bench = (call) =>
  execFileSync(process.execPath, [BIN, 'bench', ...call.split(' '), '--json'], { encoding: 'utf8' })
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));

/** @type {(value: number) => string} */
const rounded = (value) => Number(value.toPrecision(2)).toLocaleString('en');
/** @type {(share: number | null) => string} */
const dearer = (share) => (share === null ? 'no plan' : share < 1e-4 ? 'as cheap' : `${rounded(100 * share)}% dearer`);

/** @param {number} periods */
function itemRow(periods) {
  const call = `solve --periods ${periods} --count 3 --engines native`;
  const [ours, ...rivals] = bench(call);
  const [best] = rivals.sort((a, b) => a.largestExcess - b.largestExcess || a.medianMs - b.medianMs);
  const name = best.method === 'baseline' ? 'One MILP' : `The paper's \`${best.method}\``;
  const proved = `${Math.round(ours.proved * ours.items)} of ${ours.items} proved, in ${rounded(ours.medianMs)} ms each`;
  const rival = `${name}: up to ${dearer(best.largestExcess)}, after ${rounded(best.medianMs / 1000)} s`;
  return [`An item over ${periods} periods`, proved, rival, call];
}

/** @type {(work: string, call: string) => string[]} */
function plantRow(work, call) {
  const [{ gap, timeMs, milpExcess, mrpExcess }] = bench(call);
  const mrp = mrpExcess === null ? '' : `MRP: ${dearer(mrpExcess)}. `;
  const ours = `A gap of ${rounded(100 * gap)}% in ${rounded(timeMs / 1000)} s`;
  return [work, ours, `${mrp}One MILP: ${dearer(milpExcess)}`, call];
}

const rows = [
  itemRow(52),
  plantRow('100 items on two full lines', 'plant --items 100'),
  plantRow('A bill of 40 items on 4 levels', 'plant --items 40 --levels 4 --periods 12'),
];
const lines = [
  ['Work', 'lotwise', 'The best rival', '`lotwise bench …`'],
  ['---', '---', '---', '---'],
  ...rows.map((row) => row.with(3, `\`${row[3]}\``)),
];
const table = lines.map((cells) => `| ${cells.join(' | ')} |\n`).join('');
writeFileSync(README, readFileSync(README, 'utf8').replace(TABLE, table));
