// From an item's demand, and the values that flags and tables give it, to an instance or a history.
import { FIELDS, type Instance, type InstanceInput, parseInstance } from '@lotwise/core';
import type { TableValues } from '../assemble/sources.js';
import { preferring, withValues } from './overrides.js';

const BAND = FIELDS.filter(({ group, kind }) => group === 'uncertainty' && kind !== 'switch').map(({ key }) => key);

export function completed(input: InstanceInput, { working, ...given }: TableValues): Instance {
  const instance = withOrders(input, given);
  if (!working) return instance;
  const { capacity = null } = instance;
  const limits = working.map((isOpen, t) => (!isOpen ? 0 : Array.isArray(capacity) ? capacity[t] : capacity));
  return withValues(instance, { capacity: limits });
}

/** Firm orders consume the forecast, a backlog is owed from stock, and an order with no date arrives at once. */
function withOrders(input: InstanceInput, { backlog, orders, onOrder, ...values }: TableValues): Instance {
  if (!backlog && !orders && !onOrder) return withValues(input, values);
  const { demand, initialInventory = 0, receipts } = parseInstance(input);
  if (backlog)
    values.initialInventory = Number(((values.initialInventory ?? initialInventory) - backlog).toPrecision(14));
  if (onOrder && !(values.receipts ?? receipts)?.some(Boolean))
    values.receipts = demand.map((_, t) => (t === 0 ? onOrder : 0));
  return withValues(
    { ...input, demand: orders ? demand.map((units, t) => Math.max(units, orders[t])) : demand },
    values,
  );
}

/** A history's sales with 0 for each blank, so that the rules of an instance can check them. */
export function salesOf(history: InstanceInput): Instance {
  if (!(history instanceof Object) || Array.isArray(history)) return parseInstance(history);
  const { name, periods, demand } = history;
  const sales = Array.isArray(demand)
    ? demand.map((units) => (units === null || Number.isNaN(units) ? 0 : units))
    : demand;
  return parseInstance({ ...(name !== undefined && { name }), ...(periods && { periods }), demand: sales });
}

/** The band stays as it was given, since a share is one of the forecast that is yet to be made. */
export function historyOf(history: InstanceInput, values: TableValues): Instance {
  const sales = salesOf(history);
  const only = (source: object, isBand: boolean): TableValues =>
    Object.fromEntries(
      Object.entries(source).filter(([key, value]) => value !== undefined && BAND.includes(key as never) === isBand),
    );
  const rules = completed({ ...sales, initialInventory: history.initialInventory }, only(values, false));
  const band = only(preferring(only(values, true), only(history, true)), true);
  const costs = (history.costs ?? rules.costs) && { costs: { ...history.costs, ...rules.costs } };
  const demand = rules.demand.map((units, t) => (history.demand[t] === sales.demand[t] ? units : null));
  return { ...only(history, false), ...only(rules, false), ...costs, ...band, demand } as Instance;
}
