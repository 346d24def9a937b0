import { completed, historyOf } from '../dataset/completion.js';
import type { Series } from '../extract/layout.js';
import type { Timeline } from '../extract/periods/timeline.js';
import type { DemandTable } from '../extract/sheet-tables.js';
import { itemOrFault, refusal } from '../fault.js';
import { groupBy } from '../segment/grid.js';
import type { Item, ReadOptions } from '../types.js';
import { Horizon } from './horizon.js';
import type { Lookup } from './lookup.js';
import type { QuantityReader } from './quantities.js';
import type { Source } from './sources.js';

export interface Context {
  quantities: QuantityReader;
  lookup: Lookup;
  options: ReadOptions;
  /** Where costs and limits come from, the one that wins first. */
  sources: Source[];
}

export const NO_COSTS = 'no cost is given for it, so any plan would be optimal';

function instanceOf(
  name: string | undefined,
  parts: Series[],
  horizon: Horizon,
  header: number,
  context: Context,
): Item {
  const { quantities, lookup, sources, options } = context;
  const demand = quantities.demand(parts, horizon.timeline as Timeline, header);
  const periods = horizon.labels;
  const input = name === undefined ? { periods, demand } : { name, periods, demand };
  if (options.history) {
    const sales = demand.map((units) => units || 0);
    return historyOf(input, lookup.values(name, sources, horizon, sales, 'past'));
  }
  const values = lookup.values(name, sources, horizon, demand, 'plan');
  if (options.keepsShares) return historyOf(input, values);
  if (!options.costsOptional && (values.setup ?? values.holding ?? values.backorder ?? values.unitCost) === undefined)
    throw refusal('', NO_COSTS);
  return completed(input, values);
}

/** A layout to instances. A fault fails its own item. */
export function instancesOf({ layout, name: tableName }: DemandTable, context: Context): Item[] {
  const byItem = groupBy(
    layout.series.filter(({ role }) => role === 'demand'),
    ({ item }) => item,
  );
  const faults = new Map(layout.faults.toReversed().map((fault) => [fault.item, fault]));
  const horizon = new Horizon((layout.timeline as Timeline).labels, layout.timeline);
  return [...new Set([...byItem.keys(), ...faults.keys()])].map((item) => {
    const name = item ?? tableName;
    return itemOrFault(name, '', () => {
      const fault = faults.get(item);
      if (fault) throw refusal(fault.place, fault.message);
      return instanceOf(name, byItem.get(item) as Series[], horizon, layout.block?.header ?? -1, context);
    });
  });
}
