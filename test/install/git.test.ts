import { cpSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, it } from 'vitest';
import { scratchFolder } from '../support/cli.js';
import { certain } from '../support/instances.js';
import { needs, root } from '../support/needs.js';
import { compileAndRun, expectWholeProduct, INSTALL_TIMEOUT_MS, projectWith, succeed } from './consumer.js';

/** A repository of the files as they are now, so that changes are tried before they are committed. */
async function snapshot(): Promise<string> {
  const cwd = scratchFolder();
  const files = await succeed('git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard']);
  for (const file of files.split('\0')) {
    if (file && existsSync(join(root, file))) cpSync(join(root, file), join(cwd, file));
  }
  const settings = ['user.name=test', 'user.email=test@example.invalid', 'commit.gpgsign=false'];
  for (const command of ['init', 'add .', 'commit -m snapshot']) {
    await succeed('git', [...settings.flatMap((setting) => ['-c', setting]), ...command.split(' ')], { cwd });
  }
  return cwd;
}

it.skipIf(!needs.compiler || !existsSync(join(root, '.git')))(
  "the repository's git URL installs the whole product and each library, with no compiler for WebAssembly",
  { timeout: INSTALL_TIMEOUT_MS },
  async () => {
    const { cwd } = await projectWith([`git+${pathToFileURL(await snapshot())}`], {
      env: { LOTWISE_WASM_CXX: 'no-such-compiler' },
    });
    await expectWholeProduct(cwd);
    const source = `
      import { describeEngine, InputError, solve } from 'lotwise';
      import { forecast } from 'lotwise/forecast';
      import { planInput } from 'lotwise/planning';
      import { readItems } from 'lotwise/io';
      import { writeWorkbook } from 'lotwise/io/write';
      import { solveMany } from 'lotwise/server';
      const fault = await readItems({ name: 'a.csv', bytes: new Uint8Array() }).catch((error) => error);
      console.log(JSON.stringify([
        await solve(${JSON.stringify(certain)}),
        await describeEngine('wasm'),
        fault instanceof InputError,
        [forecast, planInput, writeWorkbook, solveMany].map(({ name }) => name),
      ]));`;
    expect(await compileAndRun(cwd, source)).toMatchObject([
      { engine: 'native', objective: 120 },
      { name: 'ts', reason: expect.stringContaining('built without clang') },
      true,
      ['forecast', 'planInput', 'writeWorkbook', 'solveMany'],
    ]);
  },
);
