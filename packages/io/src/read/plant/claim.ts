// Takes the resource tables out of some sheets, so that the reader of demand and item data never sees them.
import { type Sheet, textOf } from '../decode/sheet.js';
import { isField, roleOf } from '../lexicon/headings.js';
import { isNumeric } from '../lexicon/numbers.js';
import { type Block, blocksOf, cellsOf } from './blocks.js';
import { headingOf, keyOf } from './headings.js';
import { holdsDemand, type Layout, layoutOf, resourceColumn, resourceIn, timeColumns } from './layouts.js';
import { type Column, Table } from './table.js';
import type { PlantOptions, ResourceTable, ResourceTables } from './types.js';

/** This many rows show a table's layout. */
const SAMPLE = 300;
/** Stands over a column that was taken from a table, lest the gap cut that table in two. */
const TAKEN = '(resources)';

const USES: Layout[] = ['routing', 'matrix', 'assignment', 'times'];
export const givesUses = ({ layout }: { layout: Layout }): boolean => USES.includes(layout);
export const givesCapacity = ({ layout }: { layout: Layout }): boolean =>
  layout === 'resources' || layout === 'calendar';

interface Found {
  block: Block;
  table: Table;
  layout: Layout;
}

/** The keys of the resources that lists and routings name. */
export function namedResources(found: { table: Table; layout: Layout }[]): Set<string> {
  const keys = found.flatMap(({ table, layout }) => {
    const columns = givesUses({ layout })
      ? table.all('resource').filter(() => layout !== 'matrix')
      : [resourceColumn(table)];
    return columns.flatMap((column) => (column ? table.source.rows.map((row) => keyOf(textOf(row[column.at]))) : []));
  });
  return new Set(keys.filter(Boolean));
}

/** Tables that are plain from their headings come first, since the resources that they name tell the others. */
function findTables(sheets: Sheet[], isDeclared: boolean, known: ReadonlySet<string>): Found[] {
  const tables = sheets
    .filter(({ isHidden }) => !isHidden)
    .flatMap((sheet) => blocksOf(sheet, sheet.name ?? sheet.file?.replace(/^.*[\\/]|\.\w+$/g, '') ?? ''))
    .map((block) => ({ block, table: new Table(cellsOf(block, SAMPLE)) }));
  const withEvidence = (resources: ReadonlySet<string>): Found[] =>
    tables.flatMap(({ block, table }) => {
      const layout = layoutOf(table, { resources, isDeclared });
      return layout ? { block, table, layout } : [];
    });
  const first = withEvidence(known);
  const resources = new Set([...known, ...namedResources(first)]);
  const found = resources.size > known.size ? withEvidence(resources) : first;
  // Numbered machines look like periods. Where every table would be taken, one of them is the demand.
  const isAll =
    !isDeclared &&
    found.length === tables.length &&
    !found.some(({ table, layout }) => layout !== 'matrix' && givesUses({ layout }) && holdsDemand(table));
  return isAll
    ? found.filter(
        ({ table, layout }) =>
          layout === 'resources' ||
          layout === 'routing' ||
          (first.some((other) => other.table === table) && tables.length > 1) ||
          !holdsDemand(table),
      )
    : found;
}

/** A table that is not plainly about resources is taken only where the other half of a plant is there too. */
function worthTaking(found: Found[], { resources = [] }: PlantOptions): Found[] {
  const has = (...layouts: Layout[]): boolean => found.some(({ layout }) => layouts.includes(layout));
  const hasCapacity = has('resources', 'calendar') || resources.length > 0;
  const hasUses = has(...USES) || resources.length > 0;
  return found.filter(({ layout, table }) => {
    if (layout === 'assignment') return hasCapacity && !has('routing');
    if (layout === 'times' || layout === 'matrix') return hasCapacity;
    if (layout === 'resources') return hasUses || table.columns.some(({ unit }) => unit);
    return layout !== 'calendar' || hasUses;
  });
}

/** The columns to take from a table of items that has more to give. Nothing where the whole table is about resources. */
function ownColumns({ table, layout }: Found, resources: ReadonlySet<string>): Column[] | undefined {
  const item = table.one('item');
  if (!item || !givesUses({ layout })) return undefined;
  const named = table.columns.filter(
    ({ text, hasNumbers }) => layout === 'matrix' && hasNumbers && resourceIn(text, resources),
  );
  const isDemand = layout === 'matrix' ? false : holdsDemand(table);
  const own = [
    ...new Set([
      ...named,
      ...timeColumns(table),
      ...table.all(
        'resource',
        'unit',
        'base',
        'step',
        'alternative',
        'shifts',
        'efficiency',
        'overtime',
        'overtimeCost',
      ),
      ...table.all('capacity').filter(({ unit }) => unit),
      ...table.all('idle').filter(({ text }) => !/lead|lai|liefer|durchlauf/i.test(text)),
      ...(isDemand ? [] : table.all('capable', 'rate')),
    ]),
  ];
  const others = table.columns.filter((column) => column.hasNumbers && column.role !== 'item' && !own.includes(column));
  const names = table.rows.map((row) => table.text(row, item));
  const isItemData =
    new Set(names).size === names.length &&
    others.some(({ role, text }) => !/setup|batch/.test(role ?? '') && isField(roleOf(text)));
  const isMixed =
    layout !== 'matrix' ||
    (named.length > 0 && others.some(({ role }) => role === 'money' || role === 'demand' || role === 'period')) ||
    (named.length > 0 && others.length > 0 && holdsDemand(table) && !named.some(({ text }) => /\d/.test(text)));
  return isMixed && (isDemand || isItemData)
    ? [item, ...own, ...table.all('batch')].sort((a, b) => a.at - b.at)
    : undefined;
}

/** "Week" over a column of plain numbers tells how long the periods are. */
function periodUnitIn(sheets: Sheet[]): ResourceTables['periodUnit'] {
  const cells = sheets.flatMap(({ rows }) => rows.slice(0, 20).flatMap((row) => row.slice(0, 8)));
  const headings = cells
    .filter((cell) => typeof cell === 'string' && /^\D{2,16}$/.test(cell))
    .map(headingOf)
    .filter(({ role, isPlain }) => role === 'period' && isPlain);
  const units = (['day', 'week', 'month'] as const).filter((unit) => headings.some(({ says }) => says.has(unit)));
  return units.length === 1 ? units[0] : undefined;
}

/**
 * The sheets without their resource tables, and those tables. The cells that remain keep their places, and a sheet with
 * no number left is dropped. With `known`, the resources that other files named, the sheets are declared to be about resources.
 */
export function claimResources(
  sheets: Sheet[],
  options: PlantOptions,
  known?: ReadonlySet<string>,
): { sheets: Sheet[]; resources?: ResourceTables } {
  const all = findTables(sheets, known !== undefined, known ?? new Set());
  const found = known ? all : worthTaking(all, options);
  const resources = namedResources(all);
  const copies = new Map<Sheet, Sheet>();
  const tables = found.flatMap((entry): ResourceTable[] => {
    const { block, table, layout } = entry;
    const { sheet, lines } = block;
    const own = known ? undefined : ownColumns(entry, resources);
    const positions = own?.map(({ at }) => block.positions[at]) ?? block.positions;
    const taken =
      own?.filter(({ role }) => role !== 'item' && role !== 'batch').map(({ at }) => block.positions[at]) ?? positions;
    const copy = copies.get(sheet) ?? { ...sheet, rows: [...sheet.rows] };
    copies.set(sheet, copy);
    for (const line of lines) {
      copy.rows[line] = [...copy.rows[line]];
      for (const at of taken) copy.rows[line][at] = own && line === lines[0] ? TAKEN : undefined;
    }
    const cells = cellsOf({ ...block, positions });
    const repeats = layout !== 'matrix' && givesUses(entry) && holdsDemand(table);
    return cells.rows.length > 0 ? [{ ...cells, layout, isPart: own !== undefined, repeats }] : [];
  });
  const rest = sheets.flatMap((sheet) => {
    const copy = copies.get(sheet);
    return copy && !copy.rows.some((row) => row.some(isNumeric)) ? [] : (copy ?? sheet);
  });
  const isWanted = tables.length > 0 || options.resources?.length;
  return { sheets: rest, resources: isWanted ? { tables, periodUnit: periodUnitIn(rest) } : undefined };
}
