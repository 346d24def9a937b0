// Builds dist/lotwise.node. A missing tool is never an error, since lotwise has two other engines.
//   --optional   for installs: a failed compile is no error either, and none is tried where a prebuilt addon loads
//   --sanitize   builds build/sanitize/Release/lotwise.node instead, with the sanitizers
//   --describe   prints the platform and the tools, which key the build cache
import { spawnSync } from 'node:child_process';
import { copyFileSync, mkdirSync, renameSync } from 'node:fs';
import { createRequire } from 'node:module';
import { availableParallelism } from 'node:os';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { addonTools } from './toolchain.js';

const flag = /** @type {const} */ ({ type: 'boolean' });
const { optional, sanitize, describe } = parseArgs({
  options: { optional: flag, sanitize: flag, describe: flag },
}).values;
/** CMakeLists.txt says this of a compiler that cannot build the addon. */
const UNSUPPORTED = 'lotwise: unsupported compiler';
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

function hasPrebuilt() {
  try {
    return Boolean(createRequire(import.meta.url)(`../prebuilt/${process.platform}-${process.arch}/lotwise.node`));
  } catch {
    return false;
  }
}

if (optional && !process.env.LOTWISE_BUILD_FROM_SOURCE && hasPrebuilt()) process.exit();
process.chdir(fileURLToPath(new URL('..', import.meta.url)));
const tools = addonTools();
const missing = Object.entries(tools).find(([, version]) => version === undefined);
if (describe) {
  console.log(process.platform, process.arch, ...Object.values(tools));
} else if (missing) {
  console.log(`lotwise: no ${missing[0]} found, so the native engine is not built; a slower one gives the same plans.`);
} else {
  const { status, stdout, stderr } = compile();
  if (status === 0) {
    if (!sanitize) publish();
    if (!optional && stdout.includes('warning')) console.log(stdout);
  } else if (stderr.includes(UNSUPPORTED) || stdout.includes(UNSUPPORTED) || optional) {
    console.log(
      'lotwise: the native engine did not compile (it needs GCC or clang, for C++20); a slower one gives the same plans.',
    );
  } else {
    console.error(stdout, stderr);
    process.exitCode = 1;
  }
}
