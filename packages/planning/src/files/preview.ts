import { ChoiceError, type InputFile, previewFiles, readFiles, type SheetPreview } from '@lotwise/io';
import type { Source } from '@lotwise/io/project';
import { filesFor, readOptionsOf } from './load.js';

/** The first rows of each sheet, with each column's role. */
export async function preview(source: Source, isHistory: boolean): Promise<SheetPreview[]> {
  return (await previewFiles(filesFor(source, undefined), readOptionsOf(source, { isHistory }))).sheets;
}

/** Whether `added` read well beside the files that are there, and cannot be demand, with them or alone. */
export async function onlyAdds(source: Source, isHistory: boolean, added: readonly InputFile[]): Promise<boolean> {
  const mayBeDemand = await readFiles(added, { history: isHistory, costsOptional: true }).then(
    () => true,
    (error) => error instanceof ChoiceError,
  );
  if (mayBeDemand) return false;
  const reading = await readFiles(filesFor(source, undefined), readOptionsOf(source, { isHistory })).catch(
    () => undefined,
  );
  return reading?.parts?.every(({ name }) => added.every((file) => file.name !== name)) ?? false;
}
