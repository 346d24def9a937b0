import type { Diagnostic } from '@lotwise/core';
import type { Source, SourceFile } from '@lotwise/io/project';
export async function withNewerFiles(
  source: Source,
  newer: SourceFile[],
  isHistory: boolean,
): Promise<{ source: Source; summary: string; hasNewerOrders: boolean; diagnostics: Diagnostic[] }> {
  return {
    source: newer.length ? { ...source, files: newer } : source,
    summary: '',
    hasNewerOrders: isHistory,
    diagnostics: [],
  };
}
