// The install script of the repository as a package. npm does not run the scripts of bundled packages, so this gives
// the bundled @lotwise/native its addon: the one that an install from git has just compiled, or else a new one.
import { spawnSync } from 'node:child_process';
import { copyFileSync, mkdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const compiled = join(root, 'native/dist/lotwise.node');
const bundled = join(root, 'node_modules/@lotwise/native');

/** @param {string} addon */
function loads(addon) {
  try {
    return Boolean(createRequire(import.meta.url)(addon));
  } catch {
    return false;
  }
}

if (loads(compiled)) {
  mkdirSync(join(bundled, 'dist'), { recursive: true });
  copyFileSync(compiled, join(bundled, 'dist/lotwise.node'));
} else {
  spawnSync(process.execPath, [join(bundled, 'scripts/build.js'), '--optional'], { stdio: 'inherit' });
}
