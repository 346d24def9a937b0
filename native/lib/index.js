import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';

/** One that was compiled on this machine comes before the one that a release carries. */
const PLACES = ['../dist', `../prebuilt/${process.platform}-${process.arch}`];

/** @type {typeof import('./index.js').loadAddon} */
export function loadAddon() {
  const { LOTWISE_NO_NATIVE, LOTWISE_ADDON } = process.env;
  if (LOTWISE_NO_NATIVE) return { reason: 'LOTWISE_NO_NATIVE is set' };
  const installed = PLACES.map((place) => fileURLToPath(new URL(`${place}/lotwise.node`, import.meta.url)));
  let reason = 'the addon is not built; install a C++ compiler and CMake, then run "npm rebuild"';
  for (const path of LOTWISE_ADDON ? [LOTWISE_ADDON] : installed.filter(existsSync)) {
    try {
      return { addon: createRequire(import.meta.url)(path) };
    } catch (error) {
      reason = `the addon did not load: ${/** @type {Error} */ (error).message.split('\n')[0]}`;
    }
  }
  return { reason };
}
