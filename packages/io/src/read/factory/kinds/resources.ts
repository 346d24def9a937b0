// Routings, lists of resources, calendars and changeovers. Their layouts are told apart together, in `layoutOf`.

import { roleOf } from '../../lexicon/headings.js';
import { isField } from '../../lexicon/roles.js';
import type { Column, Records } from '../records.js';
import { holdsDemand, type Layout, layoutOf, resourceColumn, resourceIn, timeColumns } from '../resources/layouts.js';
import { type Evidence, type Kind, type Match, partOf } from './kind.js';

export const USES: Layout[] = ['routing', 'matrix', 'assignment', 'times'];
export const CAPACITIES: Layout[] = ['resources', 'calendar'];

/** The names of the resources in a table's first rows, or in all of them. */
export function resourceNames(table: Records, layout: string, most?: number): string[] {
  if (layout === 'matrix' || layout === 'changeovers') return [];
  const columns = USES.includes(layout as Layout) ? table.all('resource') : [resourceColumn(table)];
  return columns.flatMap((column) => (column ? table.sample(column, most) : []));
}

/** The columns to take from a table of items that has more to give. Nothing where the whole table is a routing. */
function routingColumns(table: Records, item: Column, layout: Layout, { resources }: Evidence): Column[] | undefined {
  const named = table.columns.filter(
    ({ text, hasNumbers }) => layout === 'matrix' && hasNumbers && resourceIn(text, resources),
  );
  const isDemand = layout !== 'matrix' && holdsDemand(table);
  const own = [
    ...named,
    ...timeColumns(table),
    ...table.all('resource', 'unit', 'base', 'step', 'alternative', 'shifts', 'efficiency', 'overtime', 'overtimeCost'),
    ...table.all('capacity').filter(({ unit }) => unit),
    ...table.all('idle').filter(({ text }) => !/lead|lai|liefer|durchlauf/i.test(text)),
    ...(isDemand ? [] : table.all('capable', 'rate')),
  ];
  const others = table.columns.filter((column) => column.hasNumbers && column.role !== 'item' && !own.includes(column));
  const names = table.sample(item);
  const isItemData =
    new Set(names).size === names.length &&
    others.some(({ role, text }) => !/setup|batch/.test(role ?? '') && isField(roleOf(text)));
  const isMixed =
    layout !== 'matrix' ||
    (named.length > 0 && others.some(({ role }) => role === 'money' || role === 'demand' || role === 'period')) ||
    (named.length > 0 && others.length > 0 && holdsDemand(table) && !named.some(({ text }) => /\d/.test(text)));
  return isMixed && (isDemand || isItemData) ? own : undefined;
}

const matching =
  (layouts: Layout[]) =>
  (table: Records, evidence: Evidence): Match | undefined => {
    const layout = layoutOf(table, evidence);
    if (!layout || !layouts.includes(layout)) return undefined;
    const match = { layout, shows: { resources: resourceNames(table, layout) } };
    const item = table.one('item');
    if (!item || !USES.includes(layout)) return match;
    const taken = evidence.isDeclared ? undefined : routingColumns(table, item, layout, evidence);
    const repeats = layout !== 'matrix' && holdsDemand(table);
    return { ...match, repeats, ...(taken && partOf(table, item, taken, table.all('batch'))) };
  };

// A table that is not plainly about resources is taken only where the other half of a plant is there too.
export const routing: Kind = {
  name: 'routing',
  layouts: USES,
  example: 'Item, Resource, Minutes per unit',
  match: matching(USES),
  confirm: ({ layout }, _, has) =>
    layout === 'routing' || (has(...CAPACITIES) && !(layout === 'assignment' && has('routing'))),
};

export const resources: Kind = {
  name: 'resources',
  layouts: ['resources'],
  example: 'Resource, Hours per period',
  match: matching(['resources']),
  confirm: (_, table, has) => has(...USES) || table.columns.some(({ unit }) => unit),
};

export const calendar: Kind = {
  name: 'calendar',
  layouts: ['calendar'],
  example: 'Resource, Period, Available hours',
  match: matching(['calendar']),
  confirm: (_match, _table, has) => has(...USES),
};

export const changeovers: Kind = {
  name: 'changeovers',
  layouts: ['changeovers'],
  example: 'From, To, Setup minutes',
  match: matching(['changeovers']),
  read(table, { notes }) {
    for (const column of table.columns) table.used.add(column);
    const message = 'changeovers from one item to another are not used, since the model has no sequence';
    notes.note('changeovers-not-used', message, table.name || 'this file');
  },
};
