import { type Diagnostic, InputError } from '@lotwise/core';
import type { Source, SourceFile } from '@lotwise/io/project';

export interface PlacedFiles {
  source: Source;
  /** Which files were replaced, and which were kept. */
  summary: string;
  /** The file of open orders is a newer one. */
  hasNewerOrders: boolean;
  diagnostics: Diagnostic[];
}

/** Exports carry their date or week in their names. */
const seriesOf = ({ name = '' }: SourceFile): string => name.toLowerCase().replace(/.*[\\/]|\s*\(\d+\)|\d+/g, '');

/** A newer file takes the place of the one in its role, or of the one whose name differs only in its numbers. */
export async function withNewerFiles(source: Source, newer: SourceFile[], _isHistory: boolean): Promise<PlacedFiles> {
  const files = [...source.files];
  for (const file of newer) {
    const at = source.files.findIndex((old) => (file.role ? old.role === file.role : seriesOf(old) === seriesOf(file)));
    if (at < 0 && !file.role)
      throw new InputError({ field: file.name ?? '', message: 'the project has no file of a like name' });
    files[at < 0 ? files.length : at] = { ...file, role: file.role ?? files[at].role };
  }
  const summary = `a project of ${files.map(({ name }) => name).join(', ')}`;
  return { source: { ...source, files }, summary, hasNewerOrders: newer.length > 0, diagnostics: [] };
}
