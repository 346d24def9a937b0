import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';

const built = fileURLToPath(new URL('../dist/lotwise.node', import.meta.url));

/** @type {typeof import('./index.js').loadAddon} */
export function loadAddon() {
  const { LOTWISE_NO_NATIVE, LOTWISE_ADDON } = process.env;
  if (LOTWISE_NO_NATIVE) return { reason: 'LOTWISE_NO_NATIVE is set' };
  if (!LOTWISE_ADDON && !existsSync(built)) {
    return { reason: 'the addon is not built; install a C++ compiler and CMake, then run "npm rebuild"' };
  }
  try {
    return { addon: createRequire(import.meta.url)(LOTWISE_ADDON || built) };
  } catch (error) {
    return { reason: `the addon did not load: ${/** @type {Error} */ (error).message.split('\n')[0]}` };
  }
}
