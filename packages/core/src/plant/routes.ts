// An item's routes with the item's own fields folded in. An item that lists no routes has one.
import type { PlantItem, Use } from './plant-schema.js';

export interface FullRoute {
  name: string;
  setupCost: number | number[] | undefined;
  unitCost: number | number[] | undefined;
  minLot: number | number[] | undefined;
  /** The item's own firm lots are on its first route, and close their periods to new lots on the others. */
  firmLots: (number | null)[] | undefined;
  uses: Map<string, Required<Use>>;
  /** Quantities of 0 are left out. */
  components: Map<string, number>;
}

/** An item's lots by period of release: one list, or one for each of its routes. */
export type ItemPlan = ArrayLike<number> | readonly ArrayLike<number>[];

type Series = number | number[] | undefined;

function larger(one: Series, other: Series, periods: number): Series {
  if (one === undefined || other === undefined) return one ?? other;
  if (typeof one === 'number' && typeof other === 'number') return Math.max(one, other);
  const at = (value: number | number[], t: number): number => (typeof value === 'number' ? value : value[t]);
  return Array.from({ length: periods }, (_, t) => Math.max(at(one, t), at(other, t)));
}

export function routesOf(item: PlantItem): FullRoute[] {
  return (item.routes ?? [{}]).map((route, place) => {
    const uses = new Map<string, Required<Use>>();
    const components = new Map<string, number>();
    for (const part of [item, route]) {
      for (const [name, { perUnit = 0, setup = 0 }] of Object.entries(part.uses ?? {})) {
        const before = uses.get(name);
        uses.set(name, { perUnit: perUnit + (before?.perUnit ?? 0), setup: setup + (before?.setup ?? 0) });
      }
      for (const [name, each] of Object.entries(part.components ?? {})) {
        if (each > 0) components.set(name, each + (components.get(name) ?? 0));
      }
    }
    const ofItem = (lot: number | null): number | null => (lot === null || place === 0 ? lot : 0);
    return {
      name: route.name ?? `route ${place + 1}`,
      setupCost: route.costs?.setup ?? item.costs?.setup,
      unitCost: route.costs?.production ?? item.costs?.production,
      minLot: larger(item.minLot, route.minLot, item.demand.length),
      firmLots: item.firmLots?.map((lot, t) => route.firmLots?.[t] ?? ofItem(lot)) ?? route.firmLots,
      uses,
      components,
    };
  });
}

/** The plan as one list for each route. A single list is the first route's. */
export function byRoute(plan: ItemPlan): readonly ArrayLike<number>[] {
  return typeof plan[0] === 'object' ? (plan as readonly ArrayLike<number>[]) : [plan as ArrayLike<number>];
}
