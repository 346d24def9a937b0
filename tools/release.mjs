// Packs the tarballs of a release from the built packages. That of @lotwise/native carries prebuilt addons.
//   --out FOLDER        by default build/release
//   --platform NAME     prebuilds for this platform only, such as linux-x64; repeatable
import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';

const { out, platform: platforms } = parseArgs({
  options: {
    out: { type: 'string', default: 'build/release' },
    platform: { type: 'string', multiple: true, default: [] },
  },
}).values;
const destination = resolve(out);
process.chdir(fileURLToPath(new URL('..', import.meta.url)));

/**
 * @param {string} program
 * @param {string[]} args
 */
function run(program, args) {
  const { status } = spawnSync(program, args, { stdio: 'inherit' });
  if (status !== 0) process.exit(status ?? 1);
}

// The addons go into a copy of the package. In the checkout they would be loaded long after the C++ had changed.
const native = mkdtempSync(join(tmpdir(), 'lotwise-'));
process.once('exit', () => rmSync(native, { recursive: true, force: true }));
const { files } = JSON.parse(readFileSync('native/package.json', 'utf8'));
for (const name of readdirSync('native')) {
  if (['package.json', 'README.md', 'LICENSE', ...files].includes(name))
    cpSync(join('native', name), join(native, name), { recursive: true });
}
run(process.execPath, ['native/scripts/prebuild.js', join(native, 'prebuilt'), ...platforms]);

mkdirSync(destination, { recursive: true });
const pack = ['pack', '--loglevel=warn', '--pack-destination', destination];
run('npm', [...pack, native]);
run('npm', [...pack, '--workspace', 'packages']);
