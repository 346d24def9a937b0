// From an item's demand, and the values that options and tables give it, to an instance or a history.
import { FIELDS, type Instance, type InstanceInput, parseInstance } from '@lotwise/core';
import { preferring, type Values, withValues } from './overrides.js';

/** The model's fields, and what is yet to be folded into them or to be kept beside them. */
export interface TableValues extends Values {
  backlog?: number;
  /** Customers' firm orders. */
  orders?: number[];
  /** Open orders with no date, for an item that has no dated ones. */
  onOrder?: number;
  /** 0 for a period in which nothing is made. */
  working?: number[];
  details?: Record<string, string>;
  drivers?: Record<string, (number | null)[]>;
  outOfStock?: boolean[];
  serviceLevel?: `${number}%`;
  lostSale?: number;
  class?: string;
}

const BAND = FIELDS.filter(({ group, kind }) => group === 'uncertainty' && kind !== 'switch').map(({ key }) => key);

export function completed(input: InstanceInput, values: TableValues): Instance {
  if (!(values.working || values.details || values.backlog || values.orders || values.onOrder))
    return withValues(input, values);
  const { working, details, ...given } = values;
  const instance = withOrders(details ? { ...input, details: { ...input.details, ...details } } : input, given);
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
  const { initialInventory, details } = history;
  const { drivers, outOfStock, serviceLevel, lostSale } = values;
  const rules = completed({ ...sales, initialInventory, details }, only(values, false));
  const band = only(preferring(only(values, true), only(history, true)), true);
  const own = only({ ...history.costs, ...rules.costs, ...(lostSale !== undefined && { lostSale }) }, false);
  const costs = Object.keys(own).length > 0 && { costs: own };
  const explained = only({ drivers, outOfStock, serviceLevel, class: values.class }, false);
  const demand = rules.demand.map((units, t) => (history.demand[t] === sales.demand[t] ? units : null));
  return { ...only(history, false), ...only(rules, false), ...costs, ...band, ...explained, demand } as Instance;
}
