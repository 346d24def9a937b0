// From routings and capacities to the plant's resources, and each item's ways through them.
import { InputError, type Instance, MAX_RESOURCES, type Resource } from '@lotwise/core';
import { itemKey } from '@lotwise/core/internal';
import { groupBy } from '../../collections.js';
import type { PlantOptions, TableOptions } from '../../types.js';
import { quote } from '../../words.js';
import type { Closure } from '../facts.js';
import { CAPACITIES, resourceNames, USES } from '../kinds/resources.js';
import { type Notes, refuse } from '../notes.js';
import type { Periods } from '../periods.js';
import type { OpenTable } from '../read-facts.js';
import { resourceOf } from './capacity.js';
import { type CapacityEntry, capacityEntries } from './capacity-entries.js';
import { itemsDown, matrixOperations } from './matrix.js';
import { commonOperations, routingOperations } from './operations.js';
import { type Routing, routingsOf } from './routings.js';

const ROUTING = 'a table with the columns "Item", "Resource" and "Minutes per unit"';
const LIST = 'a table with the columns "Resource" and "Hours per period"';

export interface ResourceScope {
  items: Instance[];
  /** The names of the items that could not be read. */
  others: string[];
  periods: Periods;
  closures: Closure[];
  options: PlantOptions & TableOptions;
  notes: Notes;
}

export interface Shop {
  resources: Resource[];
  /** By the item's key. */
  routings: Map<string, Routing[]>;
  /** Each resource's name, under every key that a table may use for it. */
  names: Map<string, string>;
}

/** The entries of each resource, and its name under each key that a routing may use. */
function byResource(
  entries: CapacityEntry[],
  used: string[],
): { entries: Map<string, CapacityEntry[]>; names: Map<string, string> } {
  const names = new Map<string, string>();
  const call = (key: string, name: string): unknown => key && !names.has(key) && names.set(key, name);
  for (const { resource, aliases = [] } of entries) {
    if (resource)
      for (const alias of [resource, ...aliases]) call(itemKey(alias), names.get(itemKey(resource)) ?? resource);
  }
  // A name of its own comes before another's alias.
  for (const { resource = '', aliases = [] } of entries.toReversed())
    if (aliases.some(Boolean) && resource) names.set(itemKey(resource), resource);
  const general = entries.filter(
    ({ resource, figures }) => resource === undefined && Object.values(figures).some(Boolean),
  );
  const hours = general.find(({ figures }) => figures.capacity)?.figures.capacity;
  if (hours && names.size === 0)
    for (const name of used.length > 0 ? used : ['shared capacity']) call(itemKey(name), name);
  const all = [...new Set(names.values())];
  if (hours && all.length > 1)
    throw refuse(
      'resource-missing',
      hours.place,
      `nothing says which resource ${quote(hours.heading.text)} is for; add a column "Resource"`,
    );
  const own = groupBy(entries, ({ resource = '' }) => names.get(itemKey(resource)));
  return { names, entries: new Map(all.map((name) => [name, [...(own.get(name) ?? []), ...general]])) };
}

/** What no item uses need not stop the plan. */
function unlessFaulty<T>(read: () => T[]): T[] {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) return [];
    throw error;
  }
}

/** Refuses half a plant that the user asked for, and otherwise says that it is left out. */
function leaveOutHalf(tables: OpenTable[], hasCapacity: boolean, { options, notes }: ResourceScope): undefined {
  const lack = hasCapacity
    ? `no table says what the items take of each resource; add ${ROUTING}`
    : `no table gives the resources' capacity; add ${LIST}`;
  for (const { shape, table } of tables) {
    if (options.resources?.some(({ name = shape.file }) => name === shape.file))
      throw refuse('half-a-plant', table.place(), lack);
    for (const column of table.columns) table.used.add(column);
    const headings = table.columns.filter(({ role }) => role !== 'item').map(({ text }) => text);
    notes.warn(
      'half-a-plant',
      `resources are not planned, as ${lack}. Not used`,
      shape.isPart ? headings.join(', ') : table.name,
      table.place(),
    );
  }
  return undefined;
}

/** Nothing where the tables have no routing, or no capacity. */
export function shopOf(tables: OpenTable[], scope: ResourceScope): Shop | undefined {
  const { items, others, options, notes } = scope;
  const [uses, lists] = [USES, CAPACITIES].map((layouts) =>
    tables.filter(({ shape }) => layouts.some((layout) => layout === shape.layout)),
  );
  if (uses.length === 0 || lists.length === 0) return leaveOutHalf([...uses, ...lists], lists.length > 0, scope);
  const namesIn = (some: OpenTable[]): string[] =>
    [...new Set(some.flatMap(({ table, shape }) => resourceNames(table, shape.layout, Infinity)))].filter(Boolean);
  const used = namesIn(uses);
  const [usedKeys, named] = [used, namesIn([...uses, ...lists])].map((names) => new Set(names.map(itemKey)));
  const isIdle = ({ table }: OpenTable): boolean =>
    lists.length > 1 &&
    used.length > 0 &&
    !table.one('resource') &&
    table.columns[0].role !== 'period' &&
    !table.source.rows.some((cells) => cells.some((cell) => typeof cell === 'string' && usedKeys.has(itemKey(cell))));
  const { entries, names } = byResource(
    lists.flatMap((list) => {
      const read = (): CapacityEntry[] => capacityEntries(list.table, { ...scope, named });
      if (isIdle(list)) notes.note('resource-idle', 'used by no item', list.table.name);
      return isIdle(list) ? unlessFaulty(read) : read();
    }),
    used,
  );
  const planned = new Set(items.map(({ name = '' }) => itemKey(name)));
  const routingScope = { notes, items: new Set([...planned, ...others.map(itemKey)]), resources: names };
  const operations = uses.flatMap((use) => {
    if (use.shape.layout !== 'matrix') return routingOperations(use.table, routingScope);
    use.table = itemsDown(use.table, routingScope);
    return matrixOperations(use.table, routingScope);
  });
  const own = operations.filter(({ item = '' }) => planned.has(itemKey(item)));
  const routings = routingsOf(
    own,
    lists.flatMap(({ table }) => commonOperations(table)),
    options,
    routingScope,
  );
  if (routings.size === 0 && own.length === operations.length)
    throw refuse(
      'routing-unknown-items',
      uses[0].table.place(),
      `no item of the demand, such as ${quote(items[0].name ?? '')}, uses a resource here`,
    );
  const users = groupBy(
    [...routings.values()].flat().flatMap(({ loads }) => loads),
    ({ resource }) => resource,
  );
  const resources = [...entries].flatMap(([name, given]) => {
    const read = (): Resource[] => [resourceOf(name, users.get(name) ?? [], given, scope)];
    if (users.has(name)) return read();
    notes.note('resource-idle', 'used by no item', name);
    return entries.size > MAX_RESOURCES ? [] : unlessFaulty(read);
  });
  return { resources, routings, names };
}
