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
  "the repository's git URL installs the whole product, and the library",
  { timeout: INSTALL_TIMEOUT_MS },
  async () => {
    const { cwd } = await projectWith([`git+${pathToFileURL(await snapshot())}`]);
    await expectWholeProduct(cwd);
    const source = `import { solve } from 'lotwise'; console.log(JSON.stringify(await solve(${JSON.stringify(certain)})));`;
    expect(await compileAndRun(cwd, source)).toMatchObject({ engine: 'native', objective: 120 });
  },
);
