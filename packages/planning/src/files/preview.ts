import { previewFiles, type SheetPreview } from '@lotwise/io';
import type { Source } from '@lotwise/io/project';
import { filesFor, readOptionsOf } from './load.js';

/** The first rows of each sheet, with each column's role. */
export async function preview(source: Source, isHistory: boolean): Promise<SheetPreview[]> {
  return (await previewFiles(filesFor(source, undefined), readOptionsOf(source, { isHistory }))).sheets;
}
