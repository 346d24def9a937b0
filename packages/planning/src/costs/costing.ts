// The costs as the planner meant them: holding from a rate or through a bill, and unit costs that change no order.
import type { Instance, PlantItem } from '@lotwise/core';
import { type Bill, billOf } from './bill-order.js';
import { type HoldingRule, type Holdings, holdingsOf } from './holding.js';
import { withUnitValue } from './unit-value.js';

export interface CostRule extends HoldingRule {
  /** The unit cost stays in the objective: it came from JSON, or it cannot change the orders. */
  keepsUnitCost?: boolean;
}

export interface Costed extends Omit<Holdings, 'costs'> {
  items: PlantItem[];
}

/** Whether each item has a price, or goes into one that has. */
function earning(items: readonly PlantItem[], { components, order }: Bill): boolean[] {
  const earns = items.map(({ costs }) => Boolean(costs?.price));
  for (const parent of order) if (earns[parent]) for (const part of components[parent]) earns[part] = true;
  return earns;
}

/** An item that has not changed gives the same object as before, by which a page knows that its plan still holds. */
const known = new WeakMap<PlantItem, { holding?: number; isValued: boolean; item: PlantItem }>();

function withCosts(given: PlantItem, holding: number | undefined, isValued: boolean): PlantItem {
  const last = known.get(given);
  if (last && last.holding === holding && last.isValued === isValued) return last.item;
  const held = holding === undefined ? given : { ...given, costs: { ...given.costs, holding } };
  const item = isValued ? withUnitValue(held) : held;
  if (item !== given) known.set(given, { holding, isValued, item });
  return item;
}

/** Takes lone items, or those of a plant, with a rule for each. */
export function costed(
  items: readonly PlantItem[],
  rules: readonly CostRule[],
  periodUnit: string | undefined,
): Costed {
  const bill = billOf(items);
  const { costs, ...said } = holdingsOf(items, rules, bill, periodUnit);
  const earns = earning(items, bill);
  return {
    ...said,
    items: items.map((item, at) => withCosts(item, costs[at], !(earns[at] || rules[at].keepsUnitCost || item.role))),
  };
}

/** A history with the holding cost that it has in its plant, and with a unit value if it has one there. */
export function withCostsInPlant(history: Instance, { costs, unitValue }: PlantItem): Instance {
  return withCosts(
    history,
    typeof costs?.holding === 'number' ? costs.holding : undefined,
    unitValue !== history.unitValue,
  );
}
