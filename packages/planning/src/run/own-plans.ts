import type { Plant } from '@lotwise/core';
import { routesOf } from '@lotwise/core/internal';

/** One list for each of an item's routes. */
export type RouteLots = number[][];

/**
 * The planner's lots for every item of a plant. A plan lists no lots for a supplier's order or a family's changeover,
 * so theirs are what their parents draw.
 */
export function plantLots({ items }: Plant, lotsAt: (index: number) => RouteLots): RouteLots[] {
  const lots = items.map((item, at) => (item.role ? [item.demand.map(() => 0)] : lotsAt(at)));
  const shared = new Map(items.flatMap(({ name, role }, at) => (role ? [[name, lots[at][0]]] : [])));
  for (const [at, item] of shared.size > 0 ? items.entries() : []) {
    for (const [place, { components }] of routesOf(item).entries()) {
      for (const [name, quantity] of components) {
        const drawn = shared.get(name);
        if (drawn) for (const [t, lot] of (lots[at][place] ?? []).entries()) drawn[t] += quantity * lot;
      }
    }
  }
  return lots;
}

export const totalOverRoutes = (lots: RouteLots): number[] =>
  lots[0].map((_, t) => lots.reduce((sum, route) => sum + route[t], 0));
