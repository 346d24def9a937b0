import { itemOrFault, refusal } from '../fault.js';
import { preferring, type Values, withValues } from '../overrides.js';
import type { Item, Overrides } from '../types.js';
import type { Series } from './layout/layout.js';
import type { DemandTable } from './layout/sheets.js';
import type { Timeline } from './periods/timeline.js';
import type { Source } from './sources.js';
import type { ValueReader } from './values.js';

export interface Context {
  reader: ValueReader;
  flags: Overrides;
  /** Where costs and limits come from, the one that wins first. */
  sources: Source[];
  /** Gathers the items that a table of costs leaves out. */
  unlisted: string[];
}

export const NO_COSTS = 'no cost is given for it, so any plan would be optimal';

function valuesOf(name: string | undefined, timeline: Timeline, demand: number[], context: Context): Values {
  const { sources, flags, unlisted } = context;
  const listings = sources.map((source) => source.listing(name));
  const isUnlisted = sources.some((source, at) => source.namesItems && listings[at] === undefined);
  if (isUnlisted && name !== undefined && listings.every((listing) => listing === undefined)) unlisted.push(name);
  const own = sources.flatMap((source, at) =>
    listings[at] === undefined ? [] : source.values(listings[at], timeline, demand),
  );
  const common = sources.map((source) => source.values(undefined, timeline, demand));
  return [flags, ...own, ...common].reduce<Values>((first, second) => preferring(first, second), {});
}

function instanceOf(name: string | undefined, [series, twin]: Series[], timeline: Timeline, context: Context): Item {
  if (twin) throw refusal(twin.grid.place(twin.line), `the item is also in ${series.grid.lineName(series.line)}`);
  const demand = context.reader.demand(series, timeline);
  const values = valuesOf(name, timeline, demand, context);
  if ((values.setup ?? values.holding ?? values.backorder ?? values.unitCost) === undefined)
    throw refusal('', NO_COSTS);
  return withValues({ ...(name !== undefined && { name }), periods: timeline.labels, demand }, values);
}

/** A layout to instances. A fault fails its own item. */
export function instancesOf({ layout, name: tableName }: DemandTable, context: Context): Item[] {
  const byItem = new Map<string | undefined, Series[]>();
  for (const series of layout.series) {
    if (series.role === 'demand' && !byItem.get(series.item)?.push(series)) byItem.set(series.item, [series]);
  }
  const faults = new Map(layout.faults.toReversed().map((fault) => [fault.item, fault]));
  return [...new Set([...byItem.keys(), ...faults.keys()])].map((item) => {
    const name = item ?? tableName;
    return itemOrFault(name, '', () => {
      const fault = faults.get(item);
      if (fault) throw refusal(fault.place, fault.message);
      return instanceOf(name, byItem.get(item) as Series[], layout.timeline as Timeline, context);
    });
  });
}
