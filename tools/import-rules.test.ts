import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, relative } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { root } from '../test/support/needs.js';

const ALLOWED = [
  ['packages/core/src/node.ts', '@lotwise/native'],
  ['packages/forecast/src/a.ts', '@lotwise/core/internal'],
  ['packages/io/src/a.ts', '@lotwise/core'],
  ['packages/web/src/c.ts', '@lotwise/forecast'],
  ['packages/web/src/a.ts', '@lotwise/io/write'],
  ['packages/planning/src/a.ts', '@lotwise/io/project'],
  ['packages/web/src/d.ts', '@lotwise/planning/catalogue'],
  ['packages/server/src/a.ts', 'node:os'],
  ['packages/cli/src/a.ts', '@lotwise/server'],
];

const FORBIDDEN = [
  ['packages/core/src/a.ts', '@lotwise/native'],
  ['packages/core/src/b.ts', '@lotwise/io/write'],
  ['packages/core/src/c.ts', 'node:fs/promises'],
  ['native/lib/a.js', '@lotwise/core'],
  ['packages/forecast/src/b.ts', '@lotwise/io'],
  ['packages/forecast/src/c.ts', 'node:worker_threads'],
  ['packages/io/src/d.ts', '@lotwise/forecast'],
  ['packages/io/src/b.ts', 'node:fs'],
  ['packages/io/src/c.ts', '../../core/src/index.js'],
  ['packages/io/src/e.ts', '@lotwise/planning'],
  ['packages/planning/src/b.ts', '@lotwise/server'],
  ['packages/planning/src/c.ts', 'node:fs'],
  ['packages/web/src/b.ts', '@lotwise/server'],
  ['packages/server/src/b.ts', '@lotwise/cli'],
  ['packages/server/src/c.ts', '@lotwise/web'],
];

it('lint refuses the imports that the architecture forbids, and only those', () => {
  const folder = mkdtempSync(join(tmpdir(), 'lotwise-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const { overrides } = JSON.parse(readFileSync(join(root, 'biome.json'), 'utf8'));
  writeFileSync(join(folder, 'biome.json'), JSON.stringify({ overrides }));
  for (const [file, specifier] of [...ALLOWED, ...FORBIDDEN]) {
    mkdirSync(dirname(join(folder, file)), { recursive: true });
    writeFileSync(join(folder, file), `export * from '${specifier}';\n`);
  }

  const biome = join(root, 'node_modules/.bin/biome');
  const { stdout } = spawnSync(biome, ['lint', '--reporter=github'], { cwd: folder, encoding: 'utf8' });

  const refused = [...stdout.matchAll(/noRestrictedImports,file=([^,]+)/g)].map(([, file]) => relative(folder, file));
  expect(refused.sort()).toEqual(FORBIDDEN.map(([file]) => file).sort());
});
