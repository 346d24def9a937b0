import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { expect, it } from 'vitest';
import { root } from '../support/needs.js';

const core = join(root, 'packages/core/src');
const filesUnder = (folder: string, ending: RegExp) =>
  readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter(
    (file) => ending.test(file) && !file.endsWith('.test.ts'),
  );
/** A file beside the folders counts as a folder of its own. */
const folderOf = (file: string) => file.split(sep)[0].replace(/\.[jt]s$/, '');

/** The folders that each folder of core imports, types and dynamic imports included. */
const imports = new Map<string, Set<string>>();
for (const file of filesUnder(core, /\.ts$/)) {
  const targets = imports.get(folderOf(file)) ?? new Set();
  for (const [, path] of readFileSync(join(core, file), 'utf8').matchAll(/(?:from |import\()'(\.[^']*)'/g)) {
    targets.add(folderOf(relative(core, join(core, dirname(file), path))));
  }
  targets.delete(folderOf(file));
  imports.set(folderOf(file), targets);
}

function cycleFrom(path: string[]): string[] | undefined {
  for (const next of imports.get(path.at(-1) as string) ?? []) {
    const cycle = path.includes(next) ? [...path.slice(path.indexOf(next)), next] : cycleFrom([...path, next]);
    if (cycle) return cycle;
  }
  return undefined;
}

it('the folders of core form no cycle', () => {
  expect([...imports.keys()].map((folder) => cycleFrom([folder])).find(Boolean)).toBeUndefined();
});

it('the engine knows only the model, and the kernels only those two', () => {
  const of = (folder: string) => [...(imports.get(folder) ?? [])].sort();
  expect(of('engine')).toEqual(['model']);
  expect(of('kernels')).toEqual(['engine', 'model']);
  expect(of('graph')).toEqual(['engine', 'model']);
});

it('each kernel of the planner has a twin of the same name in C++', () => {
  const names = (folder: string, ending: RegExp) =>
    filesUnder(folder, ending)
      .map((file) => file.replace(ending, '').replaceAll('_', '-'))
      .sort();
  expect(names(join(root, 'native/src/kernels'), /\.h$/)).toEqual(names(join(core, 'kernels'), /\.ts$/));
});
