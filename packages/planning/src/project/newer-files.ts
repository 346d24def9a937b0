import { type Diagnostic, InputError } from '@lotwise/core';
import { warning } from '@lotwise/core/internal';
import type { Source, SourceFile } from '@lotwise/io/project';
import { contentsOf, contentsOfAll } from '../files/contents.js';
import { type Contents, type Doubt, factsOf, type Placed, placeFiles } from '../files/place-files.js';

export interface PlacedFiles {
  source: Source;
  /** Which files were replaced, and which were kept. */
  summary: string;
  /** The file of open orders is a newer one. */
  hasNewerOrders: boolean;
  diagnostics: Diagnostic[];
}

function inWords({ file, replaced, overridden }: Placed): string {
  const olds = [...replaced.map(({ name }) => name), ...overridden.map((old) => `a part of ${old.file.name}`)];
  return olds.length > 0 ? `${file.name} replaces ${olds.join(' and ')}` : `${file.name} is added`;
}

/** A newer file takes the place of what holds the same kind of data. Where its items leave that in doubt, a warning says so. */
export async function withNewerFiles(source: Source, newer: SourceFile[], isHistory: boolean): Promise<PlacedFiles> {
  const held = newer.length > 0 ? await contentsOfAll(source, isHistory) : [];
  const known = new Map<Uint8Array, Contents>(held.map((contents, at) => [source.files[at].bytes, contents]));
  for (const file of newer) known.set(file.bytes, await contentsOf(file, source.mapping, isHistory));
  const contents = ({ bytes }: SourceFile) => known.get(bytes) as Contents;
  const diagnostics: Diagnostic[] = [];
  async function decide({ file, rivals }: Doubt): Promise<SourceFile[]> {
    const namesakes = rivals.filter((rival) => rival.file.name === file.name);
    const [{ file: old, listed, items }, ...others] = namesakes.length > 0 ? namesakes : rivals;
    if (others.length > 0) {
      const message = `it could replace ${rivals.map((rival) => rival.file.name).join(' or ')}; give it the name of the one that it replaces`;
      throw new InputError({ field: file.name ?? '', code: 'unclear-successor', message });
    }
    if (2 * listed < items) {
      diagnostics.push(
        warning('other-items', `${file.name} replaces ${old.name}, but lists only ${listed} of its ${items} items`),
      );
    }
    return [old];
  }
  const { source: next, placed } = await placeFiles(source, newer, {
    contentsOf: async (file) => contents(file),
    decide,
  });
  for (const { file, lost } of placed.filter(({ lost }) => lost.length > 0)) {
    diagnostics.push(
      warning('fewer-fields', `${file.name} lacks what the file that it replaces had: ${lost.join(', ')}`),
    );
  }
  const kept = next.files.filter(({ bytes }) => newer.every((file) => file.bytes !== bytes)).map(({ name }) => name);
  const project = kept.length > 0 ? `a project of ${kept.join(', ')}` : 'a project';
  const touched = placed.flatMap(({ file, replaced }) => [file, ...replaced]);
  return {
    source: next,
    summary: [project, ...placed.map(inWords)].join('; '),
    hasNewerOrders: touched.some((file) => factsOf(contents(file)).includes('receipts')),
    diagnostics,
  };
}
