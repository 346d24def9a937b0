import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { lotwise, parseLines, run, scratchFolder } from '../support/cli.js';
import { needs, shared } from '../support/needs.js';

const python = ['python3', '/usr/bin/python3'].find((name) => spawnSync(name, ['-c', 'import scipy']).status === 0);

const ALL_ENGINES = ['ts', 'native', 'wasm'];
/** Small cases are solved to the end, under a limit that no machine comes near. */
const TO_THE_END = '--time-limit 100';

/** With `isProved`, every case must be optimal or infeasible. Otherwise the plan and its bound must only be right. */
const SETS = [
  { set: 'textbook', engines: ALL_ENGINES, flags: TO_THE_END, isProved: true },
  { set: 'small', engines: ALL_ENGINES, flags: TO_THE_END, isProved: true },
  { set: 'rules', engines: ALL_ENGINES, flags: TO_THE_END, isProved: true },
  { set: 'factory', engines: ['native'], flags: '--time-limit 0.3', isProved: false },
  { set: 'plant-small', engines: ['native'], flags: TO_THE_END, isProved: true },
  { set: 'bill-small', engines: ALL_ENGINES, flags: TO_THE_END, isProved: true },
  { set: 'routes-small', engines: ['ts', 'native'], flags: TO_THE_END, isProved: true },
  { set: 'suppliers-small', engines: ['ts', 'native'], flags: TO_THE_END, isProved: true },
];

describe.skipIf(!needs.shared || !python)('the independent checker', () => {
  for (const { set, engines, flags, isProved } of SETS) {
    for (const engine of engines) {
      const isMissing = (engine === 'native' && !needs.compiler) || (engine === 'wasm' && !needs.wasm);
      it.skipIf(isMissing)(`finds all of ${set} correct on the ${engine} engine`, { timeout: 600_000 }, async () => {
        const cases = join(shared, 'cases', `${set}.jsonl`);
        const results = join(scratchFolder(), 'results.jsonl');
        writeFileSync(
          results,
          (await lotwise(['solve', cases, '--json', '--engine', engine, ...flags.split(' ')])).stdout,
        );
        const { stdout, stderr } = await run(String(python), [join(shared, 'tools/verify'), cases, results]);
        const count = parseLines(readFileSync(cases, 'utf8')).length;
        expect(stdout, stderr).toMatch(
          new RegExp(`^${count} of ${count} correct, ${isProved ? count : '\\d+'} proved\n$`),
        );
      });
    }
  }
});

describe.skipIf(!needs.shared)('published files', () => {
  it("solves a CSPLib file by the paper's method", async () => {
    const file = join(shared, 'data/csplib/ps-200-10-80.dzn');
    const flags = '--budget 2 --seed 1 --time-limit 100 --json --method'.split(' ');
    const [bae, auto] = await Promise.all(
      ['bae', 'auto'].map(async (method) => JSON.parse((await lotwise(['solve', file, ...flags, method])).stdout)),
    );
    expect([bae.status, auto.status, bae.production.length]).toEqual(['optimal', 'optimal', 200]);
    expect(bae.lowerBound).toBeLessThanOrEqual(auto.objective + 1e-6);
    expect(auto.lowerBound).toBeLessThanOrEqual(bae.objective + 1e-6);
  });

  it('says what it understood of the weekly sales', async () => {
    const file = join(shared, 'data/demand/Sales_Transactions_Dataset_Weekly.csv');
    const { status, stdout } = await lotwise(['solve', file, '--setup', '100', '--holding', '1']);
    expect(stdout).toContain('811 items, 52 periods, W0 to W51');
    expect([status, stdout]).toEqual([0, expect.stringContaining('811 items, 811 proved optimal')]);
  });
});
