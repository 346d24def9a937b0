import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';
import { scratchFolder } from '../test/support/cli.js';

const script = fileURLToPath(new URL('count-tests.mjs', import.meta.url));

const file = (status: string, ...tests: string[]) => ({
  name: 'a.test.ts',
  status,
  assertionResults: tests.map((status) => ({ status, fullName: 'a test' })),
});

it.each([
  ['passes', [[file('passed', 'passed', 'passed')]], '2 passed, 0 failed', 0],
  ['every report', [[file('passed', 'passed')], [file('failed', 'passed', 'failed')]], '2 passed, 1 failed', 1],
  ['a skip as a failure', [[file('passed', 'passed', 'skipped')]], '1 passed, 1 failed', 1],
  ['a file that does not load', [[file('passed', 'passed'), file('failed')]], '1 passed, 1 failed', 1],
  ['an empty or a missing report as a failure', [[file('passed', 'passed')], [], undefined], '1 passed, 2 failed', 1],
])('counts %s', (_, reports, lastLine, exitStatus) => {
  const folder = scratchFolder();
  const paths = reports.map((testResults, place) => {
    const path = join(folder, `${place}.json`);
    if (testResults) writeFileSync(path, JSON.stringify({ testResults }));
    return path;
  });
  const { stdout, status } = spawnSync(process.execPath, [script, ...paths], { encoding: 'utf8' });
  expect([stdout.trimEnd().split('\n').at(-1), status]).toEqual([lastLine, exitStatus]);
});
