// From the items and the factory's tables to a plant.
import { type Instance, MAX_PLANT_ITEMS, type Plant } from '@lotwise/core';
import { itemKey, labelOf, spanOf } from '@lotwise/core/internal';
import { groupBy } from '../collections.js';
import type { ReadOptions } from '../types.js';
import { quote } from '../words.js';
import { withParts } from './bill/parts.js';
import type { Closure } from './facts.js';
import { type Notes, refuse } from './notes.js';
import { Periods } from './periods.js';
import { factsOf, type OpenTable, opened } from './read-facts.js';
import { shopOf } from './resources/resources.js';
import { plantItem } from './routes.js';
import { SharedSetups } from './shared-setups.js';
import type { Factory } from './types.js';

export interface PlantScope {
  /** The names of the items that could not be read. */
  others: string[];
  ahead?(part: Instance): Instance;
  options: ReadOptions;
  notes: Notes;
}

/** The dates among the closed periods. A period that is closed as a whole has no lots, whatever its capacity. */
function closedDays({ closed = [] }: ReadOptions): Closure[] {
  return closed.flatMap((name) => {
    const span = spanOf(labelOf(name));
    return span ? { from: span[0], to: span[1], isImposed: true } : [];
  });
}

function reportUnused(tables: OpenTable[], notes: Notes): void {
  for (const { table, shape } of tables) {
    for (const column of table.columns.filter((one) => one.hasNumbers && !table.used.has(one) && one.role !== 'item')) {
      const [name, place] = [column.text || table.name, table.place(undefined, column)];
      const isTerm =
        /^(suppliers|prices|families)$/.test(shape.kind) && /^(capacity|money|setup)$/.test(column.role ?? '');
      if (column.role === 'downtime') notes.warn('downtime-unused', 'not taken off the capacity', quote(name), place);
      else if (isTerm)
        notes.warn(
          'term-unused',
          'the plan does not allow for these columns',
          `${quote(name)} in ${table.name}`,
          place,
        );
      else notes.note('unused-figures', 'ignored', name, place);
    }
  }
}

/** Nothing where the tables join no items, and change none. */
export function plantOf(
  sold: Instance[],
  factory: Factory,
  { others, ahead, options, notes }: PlantScope,
): Plant | undefined {
  const tables = opened(factory.tables, options);
  const periods = new Periods(sold[0], factory.periodUnit);
  const facts = factsOf(tables, [...sold.map(({ name = '' }) => name), ...others], options, notes);
  const { items, bill, phantoms } = withParts(sold, facts, {
    parts: factory.parts ?? [],
    ahead,
    firstDay: periods.firstDay,
    options,
    notes,
  });
  if (items.length > MAX_PLANT_ITEMS && bill.size > 0)
    throw refuse(
      'too-many-items',
      facts.billLines[0].place,
      `with its parts, the plant has ${items.length.toLocaleString('en')} items, and the limit is 20,000`,
    );
  const closures = [...facts.closures, ...closedDays(options)];
  const shop = shopOf(tables, {
    items: [...items, ...phantoms.map((name) => ({ name, demand: [] }))],
    others,
    periods,
    closures,
    options,
    notes,
  });
  for (const name of phantoms)
    if (shop?.routings.has(itemKey(name)))
      notes.warn('phantom-routing', "a phantom's routing is not used; add its times to its parents'", name);
  if (facts.closures.length > 0 && (!shop || periods.firstDay === undefined))
    notes.warn(
      'holidays-unused',
      `holidays are not used, since ${shop ? 'the periods have no dates' : 'no resource is planned'}`,
    );
  for (const { resource } of facts.closures)
    if (shop && resource && !shop.names.has(itemKey(resource)))
      notes.warn('holidays-unused', 'holidays are not used for what is no resource', resource);

  const names = new Map(items.map(({ name = '' }) => [itemKey(name), name]));
  const prices = groupBy(facts.prices, ({ item }) => itemKey(item));
  for (const [key, [{ item }]] of prices)
    if (!names.has(key)) notes.note('priced-not-planned', 'priced but not planned', item);
  const shared = new SharedSetups(facts.sharedSetups, items, shop?.names ?? new Map(), notes);
  const planned = items.map((item, index) => {
    const key = itemKey(item.name ?? '');
    const draws = [...(bill.get(key) ?? [])].map(([component, { quantity }]): [string, number] => [
      names.get(component) as string,
      Number(quantity.toPrecision(12)),
    ]);
    const own = { draws, routings: shop?.routings.get(key) ?? [], prices: prices.get(key) ?? [] };
    const isBought =
      item.details?.supplier !== undefined || own.prices.length > 0 || (index >= sold.length && draws.length === 0);
    if (shop && own.routings.length === 0 && !isBought)
      notes.warn('item-without-resource', 'no resource is given, so none limits', item.name ?? `item ${index + 1}`);
    return plantItem(item, own, { shared, periods, options, notes });
  });
  const setups = shared.finish();
  reportUnused(tables, notes);
  const isChanged =
    shop || bill.size > 0 || planned.some((item, at) => JSON.stringify(item) !== JSON.stringify(items[at]));
  return isChanged ? { items: [...planned, ...setups], resources: shop?.resources ?? [] } : undefined;
}
