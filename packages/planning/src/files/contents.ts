// What each file holds, as `placeFiles` compares it.
import { FIELDS } from '@lotwise/core';
import { labelOf } from '@lotwise/core/internal';
import { type Inspection, inspectFiles, type TableInspection } from '@lotwise/io';
import type { Source, SourceFile } from '@lotwise/io/project';
import { filesFor, readOptionsOf } from './load.js';
import { type Contents, factsOf, type TableContents } from './place-files.js';

const SUBJECTS = new Map([
  ['open-orders', 'receipts'],
  ['customer-orders', 'orders'],
]);
/** A supplier or a class changes the plan, and a description does not. */
const DETAILS = ['supplier', 'family', 'class'];
/** These files are not read with the others, so only their role says what they hold. */
const READ_APART = ['past', 'plans', 'previous'];

const camel = (role: string): string => role.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());

function tableContents({ file, sheet, key, kind, gives, columns, names }: TableInspection): TableContents {
  // A key must still find its table once other files stand beside this one.
  const full = (own: string) => (sheet === undefined || own.startsWith('[') ? own : `[${file}]${own}`);
  const subject = kind === 'item-data' || kind === 'stock' ? undefined : (SUBJECTS.get(kind) ?? kind);
  const keysOf = (name: string) =>
    columns.flatMap((column) => (camel(column.role ?? '') === name ? full(column.key) : []));
  const details = kind === 'item-data' ? DETAILS.filter((name) => keysOf(name).length > 0) : [];
  const isItsOwn = (name: string) =>
    subject === undefined || (kind === 'demand' && FIELDS.some((field) => field.key === name));
  const facts = [...gives.filter(isItsOwn), ...details].map((name) => ({ name, columns: keysOf(name) }));
  return { key: full(key), subject: subject ?? (facts.length === 0 ? 'details' : undefined), facts, items: names };
}

const MOST_BYTES_OF_HEADINGS = 4096;

/** An export with no lines is no table to the reader, but its headings still say which report it is. */
function loneHeadings(bytes: Uint8Array): string[] {
  const text = bytes.length <= MOST_BYTES_OF_HEADINGS ? new TextDecoder().decode(bytes).trim() : '';
  return text === '' || /[\r\n]/.test(text)
    ? []
    : text.split(/[,;\t]/).map((heading) => heading.replaceAll('"', '').trim().toLowerCase());
}

function contentsIn({ tables }: Inspection, { name, role, bytes }: SourceFile): Contents {
  const own = tables.filter(({ file }) => file === name);
  const isPeriod = (heading: string) => heading.split(' to ').every((label) => labelOf(label) !== undefined);
  const headings = own.flatMap(({ columns }) =>
    columns.map(({ heading }) => (isPeriod(heading) ? 'period' : heading.toLowerCase())),
  );
  const used = own.filter(({ kind }) => kind !== 'unknown' && kind !== 'ignore').map(tableContents);
  const apart = { key: name ?? '', subject: role, facts: [], items: own.flatMap(({ names }) => names) };
  return {
    headings: [...new Set(headings.length > 0 ? headings : loneHeadings(bytes))].sort().join('\t'),
    tables: READ_APART.includes(role ?? '') ? [apart] : used,
  };
}

/** Each table's kind, columns and totals, as the files are read together. */
export const inspect = (source: Source, isHistory: boolean): Promise<Inspection> =>
  inspectFiles(filesFor(source, undefined), readOptionsOf(source, { isHistory }));

/** Of a file that is not yet among the others. */
export async function contentsOf(file: SourceFile, mapping: Source['mapping'], isHistory: boolean): Promise<Contents> {
  const { sheet, range, layout, demandColumn, itemColumn, periodColumn, ...general } = mapping;
  const read = async (own: Source['mapping']) => {
    const files = [READ_APART.includes(file.role ?? '') ? { ...file, role: undefined } : file];
    const alone = await inspect({ files, mapping: own }, isHistory);
    const tables = alone.tables.map((table) => (table.kindBeside ? { ...table, kind: table.kindBeside } : table));
    return contentsIn({ ...alone, tables }, file);
  };
  // The options that point into the demand's table would spoil any other, so they are the second try.
  const contents = await read(general);
  const points = (sheet ?? range ?? layout ?? demandColumn ?? itemColumn ?? periodColumn) !== undefined;
  return points && factsOf(contents).length === 0 ? read(mapping) : contents;
}

/** Of each file of a source. A list of dated quantities is demand when alone, and may be open orders beside a forecast. */
export async function contentsOfAll(source: Source, isHistory: boolean): Promise<Contents[]> {
  const together = await inspect(source, isHistory);
  const all: Contents[] = [];
  for (const file of source.files) {
    const contents = contentsIn(together, file);
    const isUnread = READ_APART.includes(file.role ?? '') || !together.tables.some((table) => table.file === file.name);
    all.push(isUnread ? await contentsOf(file, source.mapping, isHistory) : contents);
  }
  return all;
}
