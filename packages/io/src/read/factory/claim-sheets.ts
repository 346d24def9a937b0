// Takes the factory's tables out of the sheets, so that the reader of demand and item data never sees them.
import type { Sheet } from '../decode/sheet.js';
import { isNumeric } from '../lexicon/numbers.js';
import { blocksOf } from './blocks.js';
import { factoryOf, matchFactory } from './match.js';
import type { Factory, PlantOptions, SheetTable } from './types.js';

/** Stands over a column that was taken from a table, lest the gap cut that table in two. */
const TAKEN = '(resources)';

export const tablesOn = (sheet: Sheet): SheetTable[] =>
  sheet.isHidden
    ? []
    : blocksOf(
        sheet,
        sheet.name ?? (sheet.file ?? (sheet as { title?: string }).title)?.replace(/^.*[\\/]|\.\w+$/g, '') ?? '',
      );

/** Each file's sheets without the factory's tables, and those tables. A sheet with no number left is dropped. */
export function claimSheets(
  files: { name?: string; sheets: Sheet[] }[],
  options: PlantOptions,
): { sheets: Sheet[]; resources?: Factory }[] {
  const owned = files.map(({ sheets }) => sheets.flatMap(tablesOn));
  const tables = owned.flat();
  const matches = matchFactory(tables, { expectsMore: Boolean(options.resources?.length) });
  return files.map(({ name, sheets }, file) => {
    const own = owned[file].map((table) => matches[tables.indexOf(table)]);
    const copies = new Map<Sheet, Sheet>();
    const resources = factoryOf(owned[file], own);
    if (files.length > 1) for (const table of resources.tables) table.file ??= name;
    owned[file].forEach(({ sheet, lines, positions }, at) => {
      if (!own[at]) return;
      const { rest, kind, parts } = own[at];
      const copy = copies.get(sheet) ?? { ...sheet, rows: [...sheet.rows] };
      copies.set(sheet, copy);
      const kept = new Set(rest?.lines);
      if (parts[0].shape.owner) for (let line = 0; line < lines[0]; line++) copy.rows[line] = [];
      for (const line of lines) {
        copy.rows[line] = [...copy.rows[line]];
        for (const position of positions)
          if (!kept.has(line) || !rest?.positions.includes(position))
            copy.rows[line][position] = rest && line === lines[0] ? TAKEN : undefined;
      }
      if (rest && kind === 'bill') copy.rows[lines[0]][rest.item] = 'Item';
    });
    const rest = sheets.flatMap((sheet) => {
      const copy = copies.get(sheet);
      return copy && !copy.rows.some((row) => row.some(isNumeric)) ? [] : (copy ?? sheet);
    });
    return {
      sheets: rest,
      resources: resources.tables.length > 0 || options.resources?.length ? resources : undefined,
    };
  });
}
