import type { TableFormat } from '../types.js';
import type { Delimited } from './csv.js';
import type { Cells } from './sheet-builder.js';
import { codePageWarning, decode } from './text/decode.js';

/** Bytes to cells. Each format's libraries are loaded only when it is met. `precheck` may refuse text before it is parsed. */
export async function readCells(
  bytes: Uint8Array,
  format: TableFormat,
  encoding?: string,
  precheck?: (table: Delimited) => void,
): Promise<Cells> {
  if (format === 'xls') return (await import('./xls.js')).xlsCells(bytes);
  if (format !== 'csv') {
    const zip = new (await import('./zip.js')).Zip(bytes);
    const isOds = format === 'ods' || (zip.has('content.xml') && !zip.has('[Content_Types].xml'));
    return isOds ? (await import('./ods.js')).odsCells(zip) : (await import('./xlsx.js')).xlsxCells(zip);
  }
  const { text, inferred } = await decode(bytes, encoding);
  const { csvSheet, delimited } = await import('./csv.js');
  const table = delimited(text);
  precheck?.(table);
  return { sheets: [csvSheet(table)], diagnostics: inferred ? [codePageWarning(inferred)] : [] };
}
