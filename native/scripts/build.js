// Builds dist/lotwise.node. A missing tool is never an error, since lotwise also runs on TypeScript.
//   --optional   nor is a failed compile: for installs
//   --sanitize   builds build/sanitize/Release/lotwise.node instead, with the sanitizers
//   --describe   prints the platform and the tools, which key the build cache
import { spawnSync } from 'node:child_process';
import { copyFileSync, mkdirSync, renameSync } from 'node:fs';
import { createRequire } from 'node:module';
import { availableParallelism } from 'node:os';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { toolchain } from './toolchain.js';

const flag = /** @type {const} */ ({ type: 'boolean' });
const { optional, sanitize, describe } = parseArgs({
  options: { optional: flag, sanitize: flag, describe: flag },
}).values;
const folder = sanitize ? 'build/sanitize' : 'build/release';

/** @returns {{ status: number | null, stdout: string, stderr: string }} */
function compile() {
  const cmakeJs = createRequire(import.meta.url).resolve('cmake-js/bin/cmake-js');
  const flags = ['--out', folder, '--parallel', `${availableParallelism()}`, '--log-level', 'error'];
  // A newer compiler's new warning must not cost a user the addon, so only the checked build is strict.
  if (sanitize) flags.push('--CDLOTWISE_SANITIZE=ON', '--CDLOTWISE_WERROR=ON');
  return spawnSync(process.execPath, [cmakeJs, 'build', ...flags], { encoding: 'utf8', maxBuffer: 2 ** 28 });
}

/** Replaces the binary in one step, since a running process may have it mapped. */
function publish() {
  mkdirSync('dist', { recursive: true });
  copyFileSync(`${folder}/Release/lotwise.node`, `dist/${process.pid}.tmp`);
  renameSync(`dist/${process.pid}.tmp`, 'dist/lotwise.node');
}

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
const missing = Object.entries(toolchain).find(([, version]) => version === undefined);
if (describe) {
  console.log(process.platform, process.arch, ...Object.values(toolchain));
} else if (missing) {
  console.log(`lotwise: no ${missing[0]} found, so the native engine is not built; it will solve on TypeScript.`);
} else {
  const { status, stdout, stderr } = compile();
  if (status === 0) {
    if (!sanitize) publish();
    if (!optional && stdout.includes('warning')) console.log(stdout);
  } else if (optional) {
    console.log('lotwise: the native engine did not compile (it needs C++20); it will solve on TypeScript.');
  } else {
    console.error(stdout, stderr);
    process.exitCode = 1;
  }
}
