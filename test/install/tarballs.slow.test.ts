import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { jsonSchema } from '@lotwise/core';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { run, scratchFolder } from '../support/cli.js';
import { certain } from '../support/instances.js';
import { needs, root } from '../support/needs.js';
import { expectSolvingPage } from './browser-bundles.js';
import {
  compileAndRun,
  expectWholeProduct,
  INSTALL_TIMEOUT_MS,
  projectWith,
  runReadmeSnippet,
  succeed,
  withoutCompilers,
} from './consumer.js';

const SOLVE = `
  import { type Instance, solve } from '@lotwise/core';
  const instance: Instance = ${JSON.stringify(certain)};
  const result = await solve(instance);
  // @ts-expect-error: only a result with a plan has lots
  result.production;
  if (result.status !== 'infeasible') console.log(JSON.stringify([result.engine, result.production]));`;

const PLATFORM = `${process.platform}-${process.arch}`;

// A release is never packed without WebAssembly.
describe.skipIf(!needs.wasm || !needs.zig)('the tarballs of a release', { timeout: INSTALL_TIMEOUT_MS }, () => {
  const shelf = scratchFolder(afterAll);
  const tarballs = (...names: string[]): string[] =>
    readdirSync(shelf)
      .filter((file) => names.length === 0 || names.includes(file.split('-')[1]))
      .map((file) => join(shelf, file));

  beforeAll(async () => {
    await succeed(process.execPath, ['tools/release.mjs', '--out', shelf, '--platform', PLATFORM]);
  }, INSTALL_TIMEOUT_MS);

  it('each hold a README and the licence, and no tests', async () => {
    expect(tarballs()).toHaveLength(readdirSync(join(root, 'packages')).length + 1);
    for (const tarball of tarballs()) {
      const paths = (await succeed('tar', ['-tzf', tarball])).split('\n');
      expect(paths, tarball).toEqual(expect.arrayContaining(['package/README.md', 'package/LICENSE']));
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

  it('install it all on the prebuilt addon, with no compiler and no scripts', async () => {
    const bare = withoutCompilers();
    const { cwd } = await projectWith(['--ignore-scripts', ...tarballs()], bare);
    expect(await runReadmeSnippet(cwd, '@lotwise/core', bare)).toEqual({ engine: 'native', hasOrders: true });
    await expectWholeProduct(cwd, 'native');

    // Nor does the install script compile, where it could.
    await succeed('npm', ['rebuild', '@lotwise/native'], { cwd });
    expect(readdirSync(join(cwd, 'node_modules/@lotwise/native'))).not.toContain('build');

    const env = { LOTWISE_ADDON: join(cwd, `node_modules/@lotwise/native/prebuilt/${PLATFORM}/lotwise.node`) };
    const files = ['test/engines/parity.test.ts', 'test/engines/arguments.test.ts'];
    await succeed(process.execPath, ['node_modules/vitest/vitest.mjs', 'run', '--maxWorkers=1', ...files], { env });
  });

  it.skipIf(!needs.chromium).for(['esbuild', 'vite'] as const)('bundle for a browser with %s', async (bundler) => {
    await expectSolvingPage((await projectWith(tarballs('core', 'forecast', 'io', 'planning'))).cwd, bundler);
  });
});
