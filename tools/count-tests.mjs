// Prints "N passed, N failed" for the Vitest JSON report on standard input. A skipped test counts as failed,
// since CI has all that tests need, and so does a file that broke outside its tests.
import { readFileSync } from 'node:fs';

/** @typedef {{ name: string, status: string, assertionResults: { status: string, fullName: string }[] }} FileReport */

/** @type {{ testResults: FileReport[] }} */
const { testResults } = JSON.parse(readFileSync(0, 'utf8'));

const outcomes = testResults.flatMap(({ name, status, assertionResults }) => {
  const brokeOutsideTests = status === 'failed' && !assertionResults.some((test) => test.status === 'failed');
  return brokeOutsideTests ? [...assertionResults, { status, fullName: name }] : assertionResults;
});
const failures = outcomes.filter(({ status }) => status !== 'passed');

for (const { status, fullName } of failures) console.log(`${status}: ${fullName}`);
console.log(`${outcomes.length - failures.length} passed, ${failures.length} failed`);
process.exitCode = failures.length > 0 || outcomes.length === 0 ? 1 : 0;
