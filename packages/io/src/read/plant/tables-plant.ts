// Items and resource tables to a plant.
import { InputError, type Instance, MAX_RESOURCES, type Plant, type Resource, type Use } from '@lotwise/core';
import { readCells } from '../decode/read-cells.js';
import type { Sheet } from '../decode/sheet.js';
import { inFile, refusal } from '../fault.js';
import { formatOf, isTable } from '../formats/format.js';
import { isNumeric } from '../lexicon/numbers.js';
import { checkFileSize } from '../limits.js';
import type { TableOptions } from '../types.js';
import { quote } from '../words.js';
import { resourceOf, tidy } from './capacity.js';
import { claimResources, givesCapacity, givesUses, namedResources } from './claim.js';
import { keyOf } from './headings.js';
import type { Report } from './notes.js';
import { type Offer, offersOf } from './offers.js';
import { commonOperations, itemsDown, matrixOperations, routingOperations } from './operations.js';
import { Periods } from './periods.js';
import { Table } from './table.js';
import type { PlantOptions, ResourceTable, ResourceTables } from './types.js';
import { grouped, type Load, loadsOf } from './uses.js';

type Options = PlantOptions & TableOptions;

const ROUTING = 'a table with the columns "Item", "Resource" and "Minutes per unit"';
const LIST = 'a table with the columns "Resource" and "Hours per period"';

const opened = (sources: ResourceTable[], { decimal }: Options) =>
  sources.map((source) => ({ layout: source.layout, table: new Table(source, decimal) }));

/** The tables of `--resources`. Each file must hold one. */
async function declaredTables(
  options: Options,
  claimed: ResourceTable[],
  { remarks }: Report,
): Promise<ResourceTable[]> {
  const sheets: Sheet[] = [];
  const files = (options.resources ?? []).map((file, index) => ({
    ...file,
    name: file.name ?? `--resources ${index + 1}`,
  }));
  for (const file of files) {
    const cells = await inFile(file.name, async () => {
      checkFileSize(file.bytes.length);
      const format = formatOf(file);
      if (!isTable(format)) throw refusal('', 'expected a table: CSV or a workbook');
      return readCells(file.bytes, format, options.encoding);
    });
    for (const remark of cells.remarks) remarks.add(`${file.name}: ${remark}`);
    sheets.push(...cells.sheets.map((sheet) => ({ ...sheet, file: file.name })));
  }
  const { sheets: rest, resources } = claimResources(sheets, options, namedResources(opened(claimed, options)));
  const empty = files.find(({ name }) => !resources?.tables.some(({ file }) => file === name));
  if (empty) throw refusal(empty.name, `found no resources; expected ${ROUTING}, or ${LIST}`);
  for (const { file, name, rows } of rest) {
    const row = rows.findIndex((cells) => cells.some(isNumeric));
    if (row >= 0) remarks.add('ignored', `${file}${name === undefined ? '' : `, sheet ${name}`} from row ${row + 1}`);
  }
  return resources?.tables ?? [];
}

/** The offers of each resource, and its name under each key that a routing may use. */
function byResource(offers: Offer[], used: string[]): { offers: Map<string, Offer[]>; names: Map<string, string> } {
  const names = new Map<string, string>();
  const call = (key: string, name: string): unknown => key && !names.has(key) && names.set(key, name);
  for (const { resource, aliases = [] } of offers) {
    if (resource)
      for (const alias of [resource, ...aliases]) call(keyOf(alias), names.get(keyOf(resource)) ?? resource);
  }
  // A name of its own comes before another's alias.
  for (const { resource = '', aliases = [] } of offers.toReversed())
    if (aliases.some(Boolean) && resource) names.set(keyOf(resource), resource);
  const general = offers.filter(
    ({ resource, figures }) => resource === undefined && Object.values(figures).some(Boolean),
  );
  const hours = general.find(({ figures }) => figures.capacity)?.figures.capacity;
  if (hours && names.size === 0)
    for (const name of used.length > 0 ? used : ['shared capacity']) call(keyOf(name), name);
  const all = [...new Set(names.values())];
  if (hours && all.length > 1)
    throw refusal(
      hours.place,
      `nothing says which resource ${quote(hours.heading.text)} is for; add a column "Resource"`,
    );
  const own = grouped(offers, ({ resource = '' }) => names.get(keyOf(resource)));
  return { names, offers: new Map(all.map((name) => [name, [...(own.get(name) ?? []), ...general]])) };
}

function useOf({ perUnit, setup }: Load): Use {
  if (!perUnit && !setup) return { perUnit: 1 };
  return { perUnit: tidy(perUnit?.amount ?? 0, 'down'), ...(setup?.amount && { setup: tidy(setup.amount, 'down') }) };
}

/** Nothing where the tables are only half of a plant, and none was asked for. `others` are the names of the items that could not be read. */
export async function tablesPlant(
  items: Instance[],
  others: string[],
  claimed: ResourceTables,
  options: Options,
  report: Report,
): Promise<Plant | undefined> {
  const { remarks, warnings } = report;
  const tables = opened([...claimed.tables, ...(await declaredTables(options, claimed.tables, report))], options);
  for (const { table } of tables.filter(({ layout }) => layout === 'changeovers'))
    remarks.add(
      'changeovers from one item to another are not used, since the model has no sequence',
      table.name || 'this file',
    );
  const [routings, lists] = [tables.filter(givesUses), tables.filter(givesCapacity)];
  const hasAll = lists.length > 0 && routings.length > 0;
  const lack =
    lists.length === 0
      ? `no table gives the resources' capacity; add ${LIST}`
      : `no table says what the items take of each resource; add ${ROUTING}`;
  if (!hasAll && options.resources?.length) throw refusal('--resources', lack);
  if (!hasAll) {
    for (const { table } of [...routings, ...lists])
      warnings.add(
        `resources are not planned, as ${lack}. Not used`,
        table.source.isPart ? table.source.headings.slice(1).join(', ') : table.name,
      );
    return undefined;
  }

  const periods = new Periods(items[0], claimed.periodUnit);
  const named = namedResources(tables);
  const used = routings.flatMap(({ table, layout }) =>
    layout === 'matrix' ? [] : table.rows.map((row) => table.text(row, table.one('resource'))),
  );
  const { offers, names } = byResource(
    lists.flatMap(({ table }) => offersOf(table, { ...report, periods, options, named })),
    [...new Set(used.filter(Boolean))],
  );
  const keys = items.map(({ name = '' }) => keyOf(name));
  const context = { ...report, items: new Set([...keys, ...others.map(keyOf)]), resources: names };
  const operations = routings.flatMap((routing) => {
    if (routing.layout !== 'matrix') return routingOperations(routing.table, context);
    routing.table = itemsDown(routing.table, context);
    return matrixOperations(routing.table, context);
  });
  const common = lists.flatMap(({ table }) => commonOperations(table));
  const planned = new Set(keys);
  const loads = loadsOf(
    operations.filter(({ item = '' }) => planned.has(keyOf(item))),
    common,
    options.useAllMachines === true,
    context,
  );
  if (loads.size === 0 && operations.every(({ item = '' }) => planned.has(keyOf(item))))
    throw refusal(
      routings[0].table.name,
      `no item of the demand, such as ${quote(items[0].name ?? '')}, uses a resource here`,
    );

  const users = grouped([...loads.values()].flat(), ({ resource }) => resource);
  const resources = [...offers].flatMap(([name, own]): Resource | [] => {
    const resource = (): Resource => resourceOf(name, users.get(name) ?? [], own, { ...report, periods });
    if (users.has(name)) return resource();
    remarks.add('used by no item', name);
    try {
      return offers.size > MAX_RESOURCES ? [] : resource();
    } catch (error) {
      // An idle resource need not stop the plan.
      if (error instanceof InputError) return [];
      throw error;
    }
  });
  for (const { table } of tables.filter(({ layout }) => layout !== 'changeovers')) {
    for (const column of table.columns)
      if (column.hasNumbers && column.role === 'downtime')
        warnings.add('not taken off the capacity', quote(column.text));
      else if (column.hasNumbers && !table.used.has(column) && column.role !== 'item')
        remarks.add('ignored', column.text || table.place(undefined, column));
  }
  return {
    items: items.map((item, index) => {
      const own = loads.get(keys[index]);
      if (!own) warnings.add('no resource is given, so none limits', item.name ?? `item ${index + 1}`);
      return own ? { ...item, uses: Object.fromEntries(own.map((load) => [load.resource, useOf(load)])) } : item;
    }),
    resources,
  };
}
