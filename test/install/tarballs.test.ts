import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { jsonSchema } from '@lotwise/core';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { run, scratchFolder } from '../support/cli.js';
import { certain } from '../support/instances.js';
import { needs, root } from '../support/needs.js';
import { compileAndRun, expectWholeProduct, INSTALL_TIMEOUT_MS, projectWith, succeed } from './consumer.js';

const SOLVE = `
  import { type Instance, solve } from '@lotwise/core';
  const instance: Instance = ${JSON.stringify(certain)};
  const result = await solve(instance);
  // @ts-expect-error: only a result with a plan has lots
  result.production;
  if (result.status !== 'infeasible') console.log(JSON.stringify([result.engine, result.production]));`;

// A release is never packed without WebAssembly.
describe.skipIf(!needs.wasm)('packages installed from their tarballs', { timeout: INSTALL_TIMEOUT_MS }, () => {
  const shelf = scratchFolder(afterAll);
  let packed: { name: string; filename: string; files: { path: string }[] }[];
  const tarballs = (...names: string[]): string[] =>
    packed.filter(({ name }) => names.includes(name.split('/')[1])).map(({ filename }) => join(shelf, filename));

  beforeAll(async () => {
    packed = JSON.parse(await succeed('npm', ['pack', '--workspaces', '--json', '--pack-destination', shelf]));
  });

  it('each hold a README and the licence, and no tests', () => {
    expect(packed).toHaveLength(7);
    for (const { name, files } of packed) {
      const paths = files.map(({ path }) => path);
      expect(paths, name).toEqual(expect.arrayContaining(['README.md', 'LICENSE']));
      expect(paths.filter((path) => /\.test\.|\btesting\//.test(path))).toEqual([]);
    }
  });

  it('core alone solves on WebAssembly, with its types and its schema', async () => {
    const { cwd } = await projectWith(tarballs('core'));
    expect(await compileAndRun(cwd, SOLVE)).toEqual(['wasm', [30, 0, 60]]);
    const schema = createRequire(join(cwd, 'main.js')).resolve('@lotwise/core/instance.schema.json');
    expect(JSON.parse(readFileSync(schema, 'utf8'))).toEqual(jsonSchema('instance'));
  });

  it('forecast works with only core beside it', async () => {
    const { cwd } = await projectWith(tarballs('core', 'forecast'));
    const source = `
      import { forecast } from '@lotwise/forecast';
      console.log(JSON.stringify(forecast([{ demand: new Array(24).fill(7) }], { horizon: 2 })));`;
    expect(await compileAndRun(cwd, source)).toMatchObject([{ demand: [7, 7] }]);
  });

  it('cannot be packed from a build that lacks WebAssembly', async () => {
    const cwd = scratchFolder();
    mkdirSync(join(cwd, 'dist'));
    writeFileSync(join(cwd, 'dist/index.js'), 'export {};');
    const { status, stderr } = await run(process.execPath, [join(root, 'tools/require-wasm.mjs')], { cwd });
    expect([status, stderr]).toEqual([1, expect.stringContaining('lacks the WebAssembly engine')]);
  });

  it('io reads and writes with only core beside it', async () => {
    const { cwd } = await projectWith(tarballs('core', 'io'));
    const source = `
      import { readItems } from '@lotwise/io';
      import { writeReport } from '@lotwise/io/report';
      import { writeWorkbook } from '@lotwise/io/write';
      const bytes = new TextEncoder().encode('period,demand\\n1,10\\n2,20\\n');
      const { items } = await readItems({ name: 'a.csv', bytes }, { setup: 5, holding: 1 });
      const outcomes = [{ result: { name: 'rotor', status: 'error' as const, message: 'no demand' } }];
      const [first, second] = await writeWorkbook('plan', outcomes);
      console.log(JSON.stringify([items, String.fromCharCode(first, second), writeReport(outcomes).includes('rotor')]));`;
    expect(await compileAndRun(cwd, source)).toMatchObject([[{ demand: [10, 20] }], 'PK', true]);
  });

  it('server solves a batch with no command line or web app', async () => {
    const { cwd } = await projectWith(tarballs('core', 'forecast', 'io', 'planning', 'server'));
    const source = `
      import { solveMany } from '@lotwise/server';
      for await (const result of solveMany([${JSON.stringify(certain)}])) console.log(JSON.stringify(result));`;
    expect(await compileAndRun(cwd, source)).toMatchObject({ objective: 120 });
  });

  it.skipIf(!needs.compiler)(
    'native installs with no compiler, and once there is one, serves core and cli',
    async () => {
      const { cwd, log } = await projectWith(tarballs('core', 'native'), { env: { CXX: 'no-such-compiler' } });
      expect(log).toContain('the native engine is not built');
      expect(await compileAndRun(cwd, SOLVE)).toEqual(['wasm', [30, 0, 60]]);

      await succeed('npm', ['rebuild'], { cwd });
      expect(JSON.parse(await succeed(process.execPath, ['main.js'], { cwd }))).toEqual(['native', [30, 0, 60]]);

      await succeed('npm', ['install', ...tarballs('forecast', 'io', 'planning', 'server', 'web', 'cli')], { cwd });
      await expectWholeProduct(cwd);
    },
  );
});
