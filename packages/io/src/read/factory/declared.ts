// The tables of the option `resources`, where the reader of the demand was not given them.
import { sheetTableOf } from '../classify/classify.js';
import { tablesOf } from '../profile/tables.js';
import { openFile } from '../sources/source-file.js';
import type { ReadOptions } from '../types.js';
import { resourceNames } from './kinds/resources.js';
import { factoryOf, matchFactory } from './match.js';
import { type Notes, placeText, refuse } from './notes.js';
import { opened } from './read-facts.js';
import type { Factory, FactoryTable } from './types.js';

/** Each file must hold one. */
export async function declaredTables(
  known: Factory,
  sold: string[],
  options: ReadOptions,
  notes: Notes,
): Promise<FactoryTable[]> {
  const opening = { option: 'resources', encoding: options.encoding, isOneOfMany: true } as const;
  const files = await Promise.all(
    (options.resources ?? []).map((file, input) => openFile(file, { ...opening, input })),
  );
  for (const { code, message, place } of files.flatMap(({ diagnostics }) => diagnostics))
    notes.warn(code, message, undefined, place);
  const tables = tablesOf(files, {})
    .tables.filter(({ header }) => header >= 0)
    .map(sheetTableOf);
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
