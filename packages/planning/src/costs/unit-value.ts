// Demand that is left unmet never pays its unit cost. With no price to earn it back, a unit cost would so reward a
// plan for making less. The part of it that no plan can avoid is therefore kept out of the objective, as `unitValue`.
import type { Instance, PlantItem } from '@lotwise/core';

type Cost = number | number[];

const tidy = (value: number): number => Number(value.toPrecision(12));
const leastOf = (cost: Cost): number => (Array.isArray(cost) ? cost.reduce((a, b) => Math.min(a, b)) : cost);

function shifted(cost: Cost, by: number): Cost {
  const shift = (one: number): number => Math.max(tidy(one + by), 0);
  return Array.isArray(cost) ? cost.map(shift) : shift(cost);
}

/** The least that a unit costs, over the periods and the routes. */
export function leastUnitCost({ costs, routes }: PlantItem): number {
  const own = costs?.production ?? 0;
  return leastOf(routes ? routes.map((route) => leastOf(route.costs?.production ?? own)) : own);
}

/** The item with its least unit cost moved to `unitValue`. What a period or a route costs beyond that stays a cost. */
export function withUnitValue(item: PlantItem): PlantItem {
  const least = leastUnitCost(item);
  if (least === 0) return item;
  const { production = 0, ...costs } = item.costs ?? {};
  const left = shifted(production, -least);
  const routes = item.routes?.map((route) =>
    route.costs?.production === undefined
      ? route
      : { ...route, costs: { ...route.costs, production: shifted(route.costs.production, -least) } },
  );
  return {
    ...item,
    costs: [left].flat().some((cost) => cost > 0) ? { ...costs, production: left } : costs,
    unitValue: least,
    ...(routes && { routes }),
  };
}

/** Undoes `withUnitValue`, for an item with no routes. */
export function withUnitCost({ unitValue = 0, ...item }: Instance): Instance {
  return { ...item, costs: { ...item.costs, production: shifted(item.costs?.production ?? 0, unitValue) } };
}

/** Such an item makes the same total in every sensible plan, so the solver itself keeps its unit cost out of the search. */
export const makesFixedTotal = ({ costs, minLot }: Instance): boolean =>
  costs?.backorder === undefined && !minLot && typeof costs?.production === 'number';
