import { type Instance, type Order, ordersOf, type Peg } from '@lotwise/core';
import { givenPlanOf, type Outcome, type PricedPlan, robustPlanOf } from './outcome.js';
import { valueIn } from './period-columns.js';
import type { ShownRoute } from './plant-places.js';

/** An order with all that its paperwork needs. */
export interface PlannedOrder extends Order {
  /** The price or the cost of a unit, with no setup. */
  unitPrice: number;
  /** Only in a plant. */
  route?: ShownRoute;
  supplier?: string;
  isBought: boolean;
  /** Only for a component. */
  pegging?: Peg[];
}

/** The plan whose orders are listed: the user's own if there is one, and none for a plant that does not fit. */
export function listedPlanOf(outcome: Outcome): PricedPlan | undefined {
  return givenPlanOf(outcome) ?? (outcome.shared?.status === 'overloaded' ? undefined : robustPlanOf(outcome));
}

function priced(instance: Instance, production: readonly number[], route?: ShownRoute): PlannedOrder[] {
  const { unitValue = 0, costs, details } = instance;
  const supplier = route ? route.supplier : details?.supplier;
  const isBought = route ? route.isBought : supplier !== undefined;
  const orders = ordersOf(instance, production) as PlannedOrder[];
  for (const order of orders) {
    order.unitPrice = unitValue + (valueIn(costs?.production, order.releaseIndex) ?? 0);
    order.route = route;
    order.supplier = supplier;
    order.isBought = isBought;
  }
  return orders;
}

/** An item's orders by release, and then by route. */
export function ordersOfOutcome(outcome: Outcome): PlannedOrder[] {
  const [{ instance, inPlant }, plan] = [outcome, listedPlanOf(outcome)];
  if (!instance || !plan) return [];
  if (!inPlant) return priced(instance, plan.production);
  const orders = (plan.routes ?? [plan]).flatMap(({ production }, at) => {
    const route = inPlant.routes[at];
    const costs = { setup: route.setupCost, production: route.unitCost };
    return priced({ ...instance, costs, firmLots: route.firmLots }, production, route);
  });
  orders.sort((a, b) => a.releaseIndex - b.releaseIndex);
  if (plan.orders?.length === orders.length)
    for (const [at, order] of orders.entries()) order.pegging = plan.orders[at].pegging;
  return orders;
}
