// The script that chooses between the kept WebAssembly module and a new one, on a copy of it with a stand-in for clang.
import { appendFileSync, cpSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { run, scratchFolder } from '../support/cli.js';
import { root } from '../support/needs.js';

/** It has libraries for one target alone, and its output is the source's text. */
const clangFor = (target: string) => `#!/bin/sh
[ "$1" = --version ] && echo "clang for ${target}" && exit
[ "$1" = --target=${target} ] || exit 1
for output; do :; done
cat src/kernel.cpp >"$output"
`;

function project(target: string) {
  const cwd = scratchFolder();
  for (const name of ['scripts', 'package.json'])
    cpSync(join(root, 'native', name), join(cwd, name), { recursive: true });
  mkdirSync(join(cwd, 'src'));
  const [kernel, module, clang] = ['src/kernel.cpp', 'dist/lotwise.wasm', 'clang'].map((path) => join(cwd, path));
  writeFileSync(kernel, 'first\n');
  writeFileSync(clang, clangFor(target), { mode: 0o755 });
  async function script(hasClang: boolean, ...flags: string[]): Promise<[status: number | null, module?: string]> {
    const env = { LOTWISE_WASM_CXX: hasClang ? clang : 'no-such-compiler', PATH: process.env.PATH };
    const { status } = await run(process.execPath, ['scripts/build-wasm.js', ...flags], { cwd, env });
    return existsSync(module) ? [status, readFileSync(module, 'utf8')] : [status];
  }
  return { kernel, kept: join(cwd, 'prebuilt/lotwise.wasm'), script };
}

describe.skipIf(process.platform === 'win32')('the kept WebAssembly module', () => {
  it('serves with no compiler while it matches the source, and never once that has changed', async () => {
    const { kernel, kept, script } = project('wasm32-wasip1');
    await script(true, '--keep');
    writeFileSync(kernel, 'first\r\n');
    expect(await script(false)).toEqual([0, 'first\n']);

    writeFileSync(kernel, 'second\n');
    expect(await script(true)).toEqual([0, 'second\n']);
    expect(readFileSync(kept, 'utf8')).toBe('first\n');
    expect(await script(false)).toEqual([0]);
    expect(await script(false, '--check')).toEqual([1]);
  });

  it('fails its check if it is not the one that was built', async () => {
    const { kept, script } = project('wasm32-wasi');
    await script(true, '--keep');
    expect(await script(false, '--check')).toEqual([0, 'first\n']);
    appendFileSync(kept, 'more');
    expect((await script(false, '--check'))[0]).toBe(1);
  });
});
