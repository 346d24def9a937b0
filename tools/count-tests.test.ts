import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';

const script = fileURLToPath(new URL('count-tests.mjs', import.meta.url));

const file = (status: string, ...tests: string[]) => ({
  name: 'a.test.ts',
  status,
  assertionResults: tests.map((status) => ({ status, fullName: 'a test' })),
});

it.each([
  ['passes', [file('passed', 'passed', 'passed')], '2 passed, 0 failed', 0],
  ['a failure', [file('failed', 'passed', 'failed')], '1 passed, 1 failed', 1],
  ['a skip as a failure', [file('passed', 'passed', 'skipped')], '1 passed, 1 failed', 1],
  ['a file that does not load', [file('passed', 'passed'), file('failed')], '1 passed, 1 failed', 1],
  ['an empty run as a failure', [], '0 passed, 0 failed', 1],
])('counts %s', (_, testResults, lastLine, exitStatus) => {
  const input = JSON.stringify({ testResults });
  const { stdout, status } = spawnSync(process.execPath, [script], { input, encoding: 'utf8' });
  expect([stdout.trimEnd().split('\n').at(-1), status]).toEqual([lastLine, exitStatus]);
});
