import type { InputFile } from '@lotwise/io';
import { textFile } from './examples.js';
import { open, type Source } from './work.js';

/** One byte past the reader's limit is enough for it to refuse the file. */
const MOST_BYTES = 256 * 2 ** 20 + 1;

export const FILE_TYPES = '.csv,.tsv,.txt,.xlsx,.json,.jsonl,.dzn,.psp';

export async function inputOf(file: File): Promise<InputFile> {
  return { name: file.name, bytes: new Uint8Array(await file.slice(0, MOST_BYTES).arrayBuffer()) };
}

/** Opens new work, on its first page. */
export async function openAfresh(source: Source): Promise<void> {
  if ((await open({ ...source, options: { ...source.options } })) && location.hash) location.hash = '';
}

export const openFile = async (file: File): Promise<void> => openAfresh({ file: await inputOf(file), options: {} });

export const openPasted = (text: string): Promise<void> =>
  openAfresh({ file: textFile('pasted cells', text), options: {} });
