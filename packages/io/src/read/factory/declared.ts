// The tables of the option `resources`, where the reader of the demand was not given them.
import { readCells } from '../decode/read-cells.js';
import { inFile } from '../fault.js';
import { formatOf, isTable } from '../formats/format.js';
import { checkFileSize } from '../limits.js';
import type { ReadOptions } from '../types.js';
import { tablesOn } from './claim-sheets.js';
import { resourceNames } from './kinds/resources.js';
import { factoryOf, matchFactory } from './match.js';
import { type Notes, placeText, refuse } from './notes.js';
import { opened } from './read-facts.js';
import type { Factory, FactoryTable, SheetTable } from './types.js';

/** Each file must hold one. */
export async function declaredTables(
  known: Factory,
  sold: string[],
  options: ReadOptions,
  notes: Notes,
): Promise<FactoryTable[]> {
  const tables: SheetTable[] = [];
  const files = (options.resources ?? []).map((file, index) => ({
    ...file,
    name: file.name ?? `resources ${index + 1}`,
  }));
  for (const file of files) {
    const { sheets, remarks } = await inFile(file.name, async () => {
      checkFileSize(file.bytes.length);
      const format = formatOf(file);
      if (!isTable(format)) throw refuse('not-a-table', {}, 'expected a table: CSV or a workbook');
      return readCells(file.bytes, format, options.encoding);
    });
    for (const remark of remarks) notes.note('file-remark', `${file.name}: ${remark}`);
    tables.push(
      ...sheets
        .flatMap((sheet) => tablesOn({ ...sheet, file: file.name }))
        .map((table) => ({ ...table, isDeclared: true })),
    );
  }
  const resources = opened(known.tables, options).flatMap(({ table, shape }) => resourceNames(table, shape.layout));
  const matches = matchFactory(tables, { sold, resources });
  const found = factoryOf(tables, matches).tables;
  const empty = files.find(({ name }) => !found.some(({ file }) => file === name));
  if (empty)
    throw refuse(
      'no-resources',
      { file: empty.name },
      'found no resources; expected headings such as "Item, Resource, Minutes per unit", "Resource, Hours per period" or "Parent, Component, Quantity"',
    );
  for (const [at, { sheet, lines }] of tables.entries())
    if (!matches[at] || matches[at].rest)
      notes.note('unused-figures', 'ignored', placeText({ file: sheet.file, sheet: sheet.name, line: lines[0] + 1 }));
  return found;
}
