import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export const WASM_PACKAGES = "Debian's clang, lld, wasi-libc, libc++-dev-wasm32 and libclang-rt-dev-wasm32";

/** Current wasi-sdk has libraries only under the first name, and Debian 12 only under the second. */
const WASM_TARGETS = ['--target=wasm32-wasip1', '--target=wasm32-wasi'];

/**
 * @param {string} command
 * @returns {string | undefined}
 */
function versionOf(command, flag = '--version') {
  const { status, stdout } = spawnSync(command, [flag], { encoding: 'utf8' });
  return status === 0 ? stdout.split('\n')[0] : undefined;
}

/**
 * @param {string[]} commands
 * @returns {string | undefined}
 */
function firstVersionOf([command, ...others]) {
  return command === undefined ? undefined : (versionOf(command) ?? firstVersionOf(others));
}

/**
 * The version of each tool that the addon needs, or undefined where it is missing.
 * @returns {Record<string, string | undefined>}
 */
export function addonTools() {
  return {
    'C++ compiler': firstVersionOf(process.env.CXX ? [process.env.CXX.split(' ')[0]] : ['c++', 'g++', 'clang++']),
    CMake: versionOf('cmake'),
    'Make or Ninja': firstVersionOf(['ninja', 'make']),
  };
}

/**
 * A clang that links C++20 for WebAssembly. Many have the target but not its linker or libraries, so it is tried.
 * @returns {{ command: string, target: string[], version: string } | undefined}
 */
export function wasmCompiler() {
  const command = process.env.LOTWISE_WASM_CXX || 'clang++';
  const version = versionOf(command);
  if (!version) return undefined;
  const folder = mkdtempSync(join(tmpdir(), 'lotwise-'));
  const flags = ['-std=c++20', '-fno-exceptions', '-x', 'c++', '-', '-o', join(folder, 'trial.wasm')];
  const input = '#include <version>\n#ifdef __cpp_lib_span\nint main() { delete new int; }\n#else\n#error\n#endif\n';
  const target = WASM_TARGETS.find((each) => spawnSync(command, [each, ...flags], { input }).status === 0);
  rmSync(folder, { recursive: true });
  return target ? { command, target: [target], version } : undefined;
}

/**
 * zig carries clang with the C and C++ libraries of every system that addons are prebuilt for.
 * @returns {{ command: string, version: string } | undefined}
 */
export function crossCompiler() {
  const command = process.env.LOTWISE_ZIG || 'zig';
  const version = versionOf(command, 'version');
  return version ? { command, version } : undefined;
}
