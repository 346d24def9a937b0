// Prints "N passed, N failed" for the Vitest JSON reports that are its arguments. A skipped test counts as failed, since
// CI has all that tests need. So does a file that broke outside its tests, and a report that is missing or empty.
import { existsSync, readFileSync } from 'node:fs';

/** @typedef {{ name: string, status: string, assertionResults: { status: string, fullName: string }[] }} FileReport */

const testResults = process.argv.slice(2).flatMap((path) => {
  /** @type {FileReport[]} */
  const files = existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')).testResults : [];
  return files.length > 0 ? files : [{ name: path, status: 'failed', assertionResults: [] }];
});

const outcomes = testResults.flatMap(({ name, status, assertionResults }) => {
  const brokeOutsideTests = status === 'failed' && !assertionResults.some((test) => test.status === 'failed');
  return brokeOutsideTests ? [...assertionResults, { status, fullName: name }] : assertionResults;
});
const failures = outcomes.filter(({ status }) => status !== 'passed');

for (const { status, fullName } of failures) console.log(`${status}: ${fullName}`);
console.log(`${outcomes.length - failures.length} passed, ${failures.length} failed`);
process.exitCode = failures.length > 0 || outcomes.length === 0 ? 1 : 0;
