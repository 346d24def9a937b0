// Provides dist/lotwise.wasm, which @lotwise/core's build embeds. That is the module kept in prebuilt/ if it was built
// from these very sources, and otherwise a new one. A missing compiler is no error.
//   --keep       builds a new one, and keeps it in prebuilt/ to be committed
//   --check      fails unless the kept module was built from these sources
//   --describe   prints where the module comes from, which keys the build cache
import { createHash } from 'node:crypto';
import { copyFileSync, existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { compileAndLink, digestOf, sourceFiles } from './sources.js';
import { WASM_PACKAGES, wasmCompiler } from './toolchain.js';

const [FOLDER, MODULE] = ['build/wasm', 'dist/lotwise.wasm'];
const [KEPT, KEPT_RECORD] = ['prebuilt/lotwise.wasm', 'prebuilt/lotwise.wasm.json'];
const ADDON_ONLY = /(napi|vector_path)\.cpp$/;
// Fused multiply-adds would round differently from JavaScript.
const COMPILE = '-std=c++20 -msimd128 -mbulk-memory -mnontrapping-fptoint -ffp-contract=off -Isrc';
// With the stack first, an overflow traps. Under 2 GiB, JavaScript sees every address as positive.
const LINK = '-mexec-model=reactor -s -Wl,--stack-first,-z,stack-size=1048576,--max-memory=2147418112';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
const files = sourceFiles(ADDON_ONLY);
const sources = digestOf(files, [COMPILE, LINK]);

/** @param {string} path */
const checksumOf = (path) => createHash('sha256').update(readFileSync(path)).digest('hex');

/** Compilers differ in the bytes that they make, so the record of what it was built from is what is compared. */
function isKeptCurrent() {
  if (!existsSync(KEPT) || !existsSync(KEPT_RECORD)) return false;
  const record = JSON.parse(readFileSync(KEPT_RECORD, 'utf8'));
  return record.sources === sources && record.module === checksumOf(KEPT);
}

/** @param {string} path */
function publish(path) {
  mkdirSync('dist', { recursive: true });
  copyFileSync(path, `dist/${process.pid}.tmp`);
  renameSync(`dist/${process.pid}.tmp`, MODULE);
}

/**
 * Returns the path of the module.
 * @param {NonNullable<ReturnType<typeof wasmCompiler>>} compiler
 */
async function build({ command, target, version }) {
  const output = `${FOLDER}/${digestOf([], [sources, version])}.wasm`;
  const flags = [...target, '-fno-exceptions'];
  const recipe = { command, flags, compile: COMPILE.split(' '), link: LINK.split(' '), folder: FOLDER, output };
  if (!existsSync(output)) await compileAndLink(files, recipe);
  return output;
}

async function keep() {
  const compiler = wasmCompiler();
  if (!compiler) throw new Error(`To build the WebAssembly module, install ${WASM_PACKAGES}.`);
  const built = await build(compiler);
  mkdirSync('prebuilt', { recursive: true });
  writeFileSync(KEPT, readFileSync(built));
  const record = { sources, module: checksumOf(KEPT), compiler: compiler.version };
  writeFileSync(KEPT_RECORD, `${JSON.stringify(record, null, 2)}\n`);
  publish(KEPT);
}

async function provide() {
  if (isKeptCurrent()) return publish(KEPT);
  const compiler = wasmCompiler();
  if (compiler) return publish(await build(compiler));
  // One built from other sources would not fit today's library.
  rmSync(MODULE, { force: true });
  console.log(`lotwise: the C++ has changed, so the WebAssembly engine must be built; install ${WASM_PACKAGES}.`);
}

async function check() {
  if (isKeptCurrent()) return;
  throw new Error(`native/${KEPT} does not match the C++. Run "npm run keep-wasm", and commit native/prebuilt.`);
}

const flag = /** @type {const} */ ({ type: 'boolean' });
const { values } = parseArgs({ options: { keep: flag, check: flag, describe: flag } });
if (values.describe) {
  console.log(isKeptCurrent() ? 'kept' : (wasmCompiler()?.version ?? 'none'));
} else {
  await (values.keep ? keep : values.check ? check : provide)().catch((error) => {
    console.error(error.stderr ?? error.message);
    process.exitCode = 1;
  });
}
