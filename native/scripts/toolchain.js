import { spawnSync } from 'node:child_process';

/**
 * @param {string} command
 * @returns {string | undefined}
 */
function versionOf(command) {
  const { status, stdout } = spawnSync(command, ['--version'], { encoding: 'utf8' });
  return status === 0 ? stdout.split('\n')[0] : undefined;
}

/**
 * @param {string[]} commands
 * @returns {string | undefined}
 */
function firstVersionOf([command, ...others]) {
  return command === undefined ? undefined : (versionOf(command) ?? firstVersionOf(others));
}

/** The version of each tool that a build needs, or undefined where it is missing. */
export const toolchain = {
  'C++ compiler': firstVersionOf(process.env.CXX ? [process.env.CXX.split(' ')[0]] : ['c++', 'g++', 'clang++']),
  CMake: versionOf('cmake'),
  'Make or Ninja': firstVersionOf(['ninja', 'make']),
};
