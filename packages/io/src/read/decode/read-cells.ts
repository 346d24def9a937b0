import type { TableFormat } from '../types.js';
import type { Cells } from './sheet-builder.js';
import { codePageNote, decode } from './text/decode.js';

/** Bytes to cells. Each format's libraries are loaded only when it is met. */
export async function readCells(bytes: Uint8Array, format: TableFormat, encoding?: string): Promise<Cells> {
  if (format === 'xls') return (await import('./xls.js')).xlsCells(bytes);
  if (format !== 'csv') {
    const zip = new (await import('./zip.js')).Zip(bytes);
    const isOds = format === 'ods' || (zip.has('content.xml') && !zip.has('[Content_Types].xml'));
    return isOds ? (await import('./ods.js')).odsCells(zip) : (await import('./xlsx.js')).xlsxCells(zip);
  }
  const { text, inferred } = await decode(bytes, encoding);
  const { csvSheet } = await import('./csv.js');
  return { sheets: [csvSheet(text)], remarks: inferred ? [codePageNote(inferred)] : [] };
}
