import { InputError } from '@lotwise/core';
import type { InputFile } from '@lotwise/io';
import { MOST_BYTES, outline } from './outline.js';

/** The parts of a form that are files. All but the first are flags of the command line. */
export const FILE_PARTS = ['file', 'items', 'receipts', 'orders', 'resources', 'past', 'previous'] as const;
/** The others may repeat. */
export const SINGLE_PARTS = ['items', 'receipts', 'orders', 'past', 'previous'];

export interface Form {
  files: Record<(typeof FILE_PARTS)[number], InputFile[]>;
  parameters: [string, string][];
}

async function partsOf(bytes: Uint8Array, type: string): Promise<[string, string | InputFile][]> {
  if (!/^multipart\//i.test(type)) return [['file', { bytes }]];
  const form = await new Response(bytes as BodyInit, { headers: { 'content-type': type } }).formData().catch(() => {
    throw new InputError({ field: 'body', message: 'not a valid multipart form' });
  });
  const parts: [string, string | InputFile][] = [];
  for (const [name, part] of form) {
    parts.push([
      name,
      typeof part === 'string' ? part : { name: part.name, bytes: new Uint8Array(await part.arrayBuffer()) },
    ]);
  }
  return parts;
}

/** An upload is one file, or a form of several. A form's other fields count as parameters. */
export async function readForm(bytes: Uint8Array, type: string, query: string): Promise<Form> {
  const files: Form['files'] = { file: [], items: [], receipts: [], orders: [], resources: [], past: [], previous: [] };
  const parameters: Form['parameters'] = [];
  for (const [name, part] of [...new URLSearchParams(query), ...(await partsOf(bytes, type))]) {
    const role = FILE_PARTS.find((known) => known === name);
    const refuse = (message: string): never => {
      throw new InputError({ field: name.slice(0, 80), message });
    };
    if (typeof part === 'string') {
      if (role) refuse(`expected a file in a form, as curl -F ${role}=@${role}.csv sends it`);
      parameters.push([name, part]);
    } else if (!role) {
      refuse(`unknown file; expected one of ${FILE_PARTS.join(', ')}`);
    } else {
      if (files[role].push(part) > 1 && SINGLE_PARTS.includes(role)) refuse('it is given twice');
      if (/^\s*[[{]/.test(new TextDecoder().decode(part.bytes.subarray(0, 1024))))
        outline(part.bytes, MOST_BYTES.catalogue, false);
    }
  }
  if (files.file.length === 0)
    throw new InputError({ field: 'file', message: 'expected a table of demand, got nothing' });
  return { files, parameters };
}
