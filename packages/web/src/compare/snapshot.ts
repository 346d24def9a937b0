import type { FieldKey } from '@lotwise/core';
import type { KeptOrder, KeptPlan, Settings, Snapshot } from '@lotwise/io/project';
import { type Line, listedOf, type Plans } from '../solving/lines.js';

function keptPlanOf(line: Line): KeptPlan | undefined {
  const { plan, labels } = line;
  if (!plan || !line.isReleasable) return undefined;
  const stocks = line.ledger.map(({ stock }) => stock);
  return {
    item: line.entry.key,
    objective: plan.objective,
    nominal: plan.nominal.cost,
    meanStock: stocks.reduce((sum, stock) => sum + Math.max(stock, 0), 0) / stocks.length,
    shortage: stocks.reduce((most, stock) => Math.max(most, -stock), 0),
    openOrders: line.instance?.receipts?.flatMap((quantity, t): [string, number][] =>
      quantity > 0 ? [[labels[t], quantity]] : [],
    ),
    orders: line.orders.map(({ releaseIndex, dueIndex, due, quantity, route }): KeptOrder => {
      const dates: [string, string] = [labels[releaseIndex], labels[dueIndex] ?? String(due ?? '')];
      return route?.name === undefined ? [...dates, quantity] : [...dates, quantity, route.name];
    }),
  };
}

/** A value for the items whose files give none is no part of a plan in which they all do. */
function fallbacksInUse({ choices, given: { fields, partial = [] } }: Plans['catalogue']): Settings {
  const isInUse = ([key]: [string, unknown]) => !(key in fields) || partial.includes(key as FieldKey);
  return Object.fromEntries(Object.entries(choices.fallbacks).filter(isInUse));
}

export function snapshotOf(name: string, { catalogue, lines: all, plant }: Plans): Snapshot {
  const lines = listedOf(all);
  const kept = lines.map(keptPlanOf);
  const priced = plant?.given?.evaluation ?? plant?.result;
  // What a plant costs beyond its items is overtime, suppliers' orders and changeovers.
  const ofItems = kept.reduce((sum, plan) => sum + (plan?.objective ?? 0), 0);
  return {
    name,
    time: Date.now(),
    choices: { ...catalogue.choices, fallbacks: fallbacksInUse(catalogue) },
    periods: catalogue.periods,
    plans: kept.filter((plan) => plan !== undefined),
    unplanned: lines.flatMap(({ entry }, at) => (kept[at] ? [] : entry.key)),
    overtimeCost: priced && 'objective' in priced ? Math.max(priced.objective - ofItems, 0) : undefined,
  };
}
