import { expect, it } from 'vitest';
import { lotwise } from '../support/cli.js';

it.concurrent.each([
  ['', 'Usage: lotwise'],
  ['slove', 'Did you mean solve?'],
  ['solve', "missing required argument 'file'"],
  ['solve examples/pump.csv --backorders 4', 'Did you mean --backorder?'],
  ['solve examples/pump.csv --setup 1,5', 'Expected a number'],
  ['solve examples/pump.csv --forecast-error 20', 'Expected a percentage'],
  ['solve examples/pump.csv --forecast-error 20% --deviation 5', 'cannot be used with'],
  ['solve examples/pump.csv --out plan.pdf', 'expected a name ending in .xlsx'],
  ['solve examples/pump.csv --out nowhere/plan.csv', 'cannot write nowhere/plan.csv: no such file or directory'],
  ['solve examples/pump.csv --engine native', '--engine native is not available: LOTWISE_NO_NATIVE is set'],
  ['solve examples/pump.csv nothing.csv --json', 'cannot read nothing.csv: no such file or directory'],
  ['solve examples', 'it is a folder'],
  ['solve -', 'empty'],
  ['solve - --items -', 'can be read only once'],
  ['evaluate examples/pump.csv', "required option '--plan <file>'"],
  ['sweep examples/pump.csv --budgets 0,,5', 'Expected units'],
])('refuses "lotwise %s" with the cause and no stack trace', async (call, cause) => {
  const env = { ...process.env, LOTWISE_NO_NATIVE: '1' };
  const { status, stdout, stderr } = await lotwise(call.split(' ').filter(Boolean), { env });
  expect(stderr).toContain(cause);
  expect(stderr).not.toMatch(/^\s+at .*:\d+/m);
  expect([status, stdout]).toEqual([2, '']);
});
