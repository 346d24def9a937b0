import type { PlantItem } from '@lotwise/core';
import { componentPlaces, levelsOf } from '@lotwise/core/internal';

/** A component, by its place among the items, and how many of it one unit of its parent takes. */
export type BillLine = [place: number, quantity: number];

export interface Bill {
  /** For each item, its own components and those of its first route. */
  lines: BillLine[][];
  /** For each item, the places of its components on any route. */
  components: number[][];
  /** Every parent comes before its components. */
  order: number[];
}

/** A supplier's order or a family's changeover, which is a component in the model only. */
export const isSharedSetup = ({ role, maxStock, demand, components }: PlantItem): boolean =>
  role !== undefined || (maxStock === 0 && !components && !demand.some(Boolean));

export function billOf(items: readonly PlantItem[]): Bill {
  const places = new Map(items.map(({ name }, place) => [name, place]));
  const lines = items.map(({ components = {}, routes }) =>
    [...Object.entries(components), ...Object.entries(routes?.[0].components ?? {})]
      .map(([name, quantity]): BillLine => [places.get(name) as number, quantity])
      .filter(([place]) => !isSharedSetup(items[place])),
  );
  const components = componentPlaces(items);
  return { lines, components, order: levelsOf(components).order };
}
