import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { expect, it } from 'vitest';
import { root } from '../test/support/needs.js';

type Imports = Map<string, string[]>;

/** Static and dynamic imports and re-exports, of values and of types alike. */
const RELATIVE_IMPORT = /\b(?:from|import)\s*\(?'(\.[^']*)\.js'/g;

/** What each module imports. Modules are named by their path, without the extension. */
function importsOf(sources: Record<string, string>): Imports {
  return new Map(
    Object.entries(sources).map(([file, text]) => [
      file.replace(/\.tsx?$/, ''),
      [...text.matchAll(RELATIVE_IMPORT)].map(([, path]) => posix.join(posix.dirname(file), path)),
    ]),
  );
}

function shortestCycle(imports: Imports, start: string): string[] | undefined {
  const paths = [[start]];
  const seen = new Set<string>();
  for (const path of paths) {
    for (const next of imports.get(path[path.length - 1]) ?? []) {
      if (next === start) return path;
      if (!seen.has(next)) paths.push([...path, next]);
      seen.add(next);
    }
  }
  return undefined;
}

function cyclesIn(imports: Imports): string[] {
  const reported = new Set<string>();
  return [...imports.keys()].flatMap((start) => {
    const cycle = !reported.has(start) && shortestCycle(imports, start);
    if (!cycle) return [];
    for (const module of cycle) reported.add(module);
    return [...cycle, start].join(' > ');
  });
}

it('finds a cycle through types, re-exports and dynamic imports', () => {
  const sources = {
    'a.ts': "import type { B } from './parts/b.js';",
    'parts/b.tsx': "export * from './c.js';",
    'parts/c.ts': "await import('../a.js');",
    'd.ts': "import './a.js';",
  };
  expect(cyclesIn(importsOf(sources))).toEqual(['a > parts/b > parts/c > a']);
});

const packages = readdirSync(join(root, 'packages')).filter((name) => existsSync(join(root, 'packages', name, 'src')));

it.for(packages)('%s has no import cycle', (name) => {
  const folder = join(root, 'packages', name, 'src');
  const files = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((file) => /\.tsx?$/.test(file));
  const sources = files.map((file) => [file.replaceAll('\\', '/'), readFileSync(join(folder, file), 'utf8')]);
  expect(cyclesIn(importsOf(Object.fromEntries(sources)))).toEqual([]);
});
