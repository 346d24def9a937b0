import { cpSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, it } from 'vitest';
import { run, scratchFolder } from '../support/cli.js';
import { certain } from '../support/instances.js';
import { needs, root } from '../support/needs.js';
import {
  compileAndRun,
  expectWholeProduct,
  INSTALL_TIMEOUT_MS,
  projectWith,
  README_SNIPPET,
  runReadmeSnippet,
  succeed,
  withoutCompilers,
} from './consumer.js';

/** A repository of the files as they are now, so that changes are tried before they are committed. */
async function snapshotUrl(): Promise<string> {
  const cwd = scratchFolder();
  const files = await succeed('git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard']);
  for (const file of files.split('\0')) {
    if (file && existsSync(join(root, file))) cpSync(join(root, file), join(cwd, file));
  }
  const settings = ['user.name=test', 'user.email=test@example.invalid', 'commit.gpgsign=false'];
  for (const command of ['init', 'add .', 'commit -m snapshot']) {
    await succeed('git', [...settings.flatMap((setting) => ['-c', setting]), ...command.split(' ')], { cwd });
  }
  return `git+${pathToFileURL(cwd)}`;
}

const LIBRARIES = `
  import { InputError, solve } from 'lotwise';
  import { forecast } from 'lotwise/forecast';
  import { readItems } from 'lotwise/io';
  import { writeWorkbook } from 'lotwise/io/write';
  import { planInput } from 'lotwise/planning';
  import { solveMany } from 'lotwise/server';
  const fault = await readItems({ name: 'a.csv', bytes: new Uint8Array() }).catch((error) => error);
  console.log(JSON.stringify([
    await solve(${JSON.stringify(certain)}),
    fault instanceof InputError,
    [forecast, writeWorkbook, planInput, solveMany].map(({ name }) => name),
  ]));`;

it('the WebAssembly module that is kept with the source was built from it', async () => {
  const { status, stderr } = await run(process.execPath, ['native/scripts/build-wasm.js', '--check']);
  expect([status, stderr]).toEqual([0, '']);
});

describe.skipIf(!existsSync(join(root, '.git')))("the repository's git URL", { timeout: INSTALL_TIMEOUT_MS }, () => {
  it.skipIf(!needs.compiler)(
    'installs it all on WebAssembly with no compiler, and the addon once there is one',
    async () => {
      const bare = withoutCompilers();
      const { cwd } = await projectWith([await snapshotUrl()], bare);
      expect(await runReadmeSnippet(cwd, 'lotwise', bare)).toEqual({ engine: 'wasm', hasOrders: true });
      const typed = README_SNIPPET.replace('@lotwise/core', 'lotwise').replace(
        /console.log\((.*), .*, .*\)/,
        'console.log($1.length)',
      );
      expect(await compileAndRun(cwd, typed)).toBeGreaterThan(0);
      await expectWholeProduct(cwd, 'wasm');
      expect(await compileAndRun(cwd, LIBRARIES)).toMatchObject([
        { engine: 'wasm', objective: 120 },
        true,
        ['forecast', 'writeWorkbook', 'planInput', 'solveMany'],
      ]);

      await succeed('npm', ['rebuild', 'lotwise'], { cwd });
      expect(await runReadmeSnippet(cwd, 'lotwise')).toEqual({ engine: 'native', hasOrders: true });
    },
  );

  it('with --ignore-scripts gives a command that says what to do', async () => {
    const { cwd } = await projectWith(['--ignore-scripts', await snapshotUrl()], withoutCompilers());
    const { status, stderr } = await run(join(cwd, 'node_modules/.bin/lotwise'), ['--version'], { cwd });
    expect([status, stderr]).toEqual([2, expect.stringMatching(/^error: .*--ignore-scripts=false/s)]);
  });
});
