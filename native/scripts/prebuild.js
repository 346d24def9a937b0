// Cross-compiles the addon with zig, for the tarball of a release.
//   node scripts/prebuild.js FOLDER [PLATFORM...]   writes FOLDER/PLATFORM/lotwise.node; by default for every platform
import { copyFileSync, existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { compileAndLink, digestOf, sourceFiles } from './sources.js';
import { crossCompiler } from './toolchain.js';

/** The addon carries its own C++ library, which must not meet Node's. */
const EXPORTS = {
  path: 'build/exports.map',
  text: '{ global: napi_register_module_v1; node_api_module_*; local: *; };',
};
const ON_LINUX = [`-Wl,--version-script=${EXPORTS.path}`];

/**
 * By Node's name for each. The versions of glibc and macOS are the oldest that Node 20 runs on.
 * @type {Record<string, { target: string, link: string[] }>}
 */
const PLATFORMS = {
  'linux-x64': { target: 'x86_64-linux-gnu.2.28', link: ON_LINUX },
  'linux-arm64': { target: 'aarch64-linux-gnu.2.28', link: ON_LINUX },
  'darwin-arm64': { target: 'aarch64-macos.11.0', link: ['-undefined', 'dynamic_lookup'] },
};

/** As CMakeLists.txt, which gives the reasons. */
const COMPILE = `-std=c++20 -ffp-contract=off -fPIC -fvisibility=hidden -fvisibility-inlines-hidden -g0 -Isrc -DNDEBUG
  -DNAPI_VERSION=8 -DNAPI_CPP_EXCEPTIONS -DNODE_ADDON_API_CPP_EXCEPTIONS_ALL -DNODE_API_SWALLOW_UNTHROWABLE_EXCEPTIONS`;

/** @param {string} name */
const folderOf = (name) => dirname(createRequire(import.meta.url).resolve(`${name}/package.json`));

/**
 * Returns the path of the addon.
 * @param {string} platform
 */
async function build(platform) {
  const zig = crossCompiler();
  if (!zig) throw new Error('Prebuilding needs zig, on the PATH or in LOTWISE_ZIG. conda-forge has it.');
  if (!Object.hasOwn(PLATFORMS, platform)) throw new Error(`${platform}: expected one of ${Object.keys(PLATFORMS)}.`);
  const files = sourceFiles(/host\/wasm\.cpp$/);
  const flags = ['c++', '-target', PLATFORMS[platform].target, '-mcpu=baseline'];
  const headers = [folderOf('node-addon-api'), join(folderOf('node-api-headers'), 'include')];
  const compile = [...COMPILE.split(/\s+/), ...headers.flatMap((folder) => ['-isystem', folder])];
  const link = ['-shared', '-s', '-O3', ...PLATFORMS[platform].link];
  const folder = `build/${platform}`;
  const output = `${folder}/${digestOf(files, [zig.version, ...flags, ...compile, ...link]).slice(0, 16)}.node`;
  if (!existsSync(output)) await compileAndLink(files, { command: zig.command, flags, compile, link, folder, output });
  return output;
}

const [given = 'build/prebuilt', ...chosen] = process.argv.slice(2);
const destination = resolve(given);
process.chdir(fileURLToPath(new URL('..', import.meta.url)));
mkdirSync('build', { recursive: true });
writeFileSync(EXPORTS.path, EXPORTS.text);
try {
  for (const platform of chosen.length > 0 ? chosen : Object.keys(PLATFORMS)) {
    const addon = await build(platform);
    mkdirSync(join(destination, platform), { recursive: true });
    copyFileSync(addon, join(destination, platform, 'lotwise.node'));
  }
} catch (error) {
  const { stderr, message } = /** @type {Error & { stderr?: string }} */ (error);
  console.error(stderr ?? message);
  process.exitCode = 1;
}
