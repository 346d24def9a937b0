// The bill of materials as a graph: which item draws which, on what level each stands, and whether it has a cycle.

/** What the graph needs to know of an item. */
export interface BillItem {
  name?: string;
  components?: Record<string, number>;
  routes?: { components?: Record<string, number> }[];
}

/** The names of an item's components, on any of its routes. A name may come more than once. */
export function componentNames({ components, routes }: BillItem): string[] {
  const own = components ? Object.keys(components) : [];
  return routes ? own.concat(routes.flatMap((route) => Object.keys(route.components ?? {}))) : own;
}

/** For each item, the places of its components. Names that no item has are left out. */
export function componentPlaces(items: readonly BillItem[]): number[][] {
  const places = new Map(items.map(({ name }, place) => [name, place]));
  return items.map((item) => [...new Set(componentNames(item).flatMap((name) => places.get(name) ?? []))]);
}

/**
 * An item's level is 0 if nothing draws it, and otherwise one more than its deepest parent's (MRP's low-level code).
 * `order` has every parent before its components. Items on or below a cycle are missing from it.
 */
export function levelsOf(components: readonly (readonly number[])[]): { levels: Int32Array; order: number[] } {
  const parentsLeft = new Int32Array(components.length);
  for (const places of components) for (const place of places) parentsLeft[place]++;
  const levels = new Int32Array(components.length);
  const order = [...components.keys()].filter((place) => parentsLeft[place] === 0);
  for (const parent of order) {
    for (const place of components[parent]) {
      levels[place] = Math.max(levels[place], levels[parent] + 1);
      if (--parentsLeft[place] === 0) order.push(place);
    }
  }
  return { levels, order };
}

/** One cycle, from parent to component, with its first item again at the end. `order` comes from `levelsOf`. */
export function findCycle(components: readonly (readonly number[])[], order: readonly number[]): number[] | undefined {
  if (order.length === components.length) return undefined;
  const ordered = new Set(order);
  // Every item left over has a parent that is left over too, so a walk upwards must come round.
  const parentOf = new Map<number, number>();
  for (const [parent, places] of components.entries()) {
    if (!ordered.has(parent)) for (const place of places) parentOf.set(place, parent);
  }
  const walked = new Set<number>();
  let place = components.findIndex((_, at) => !ordered.has(at));
  for (; !walked.has(place); place = parentOf.get(place) as number) walked.add(place);
  const upwards = [...walked];
  const cycle = upwards.slice(upwards.indexOf(place)).reverse();
  const first = cycle.indexOf(cycle.reduce((least, each) => Math.min(least, each)));
  return [...cycle.slice(first), ...cycle.slice(0, first + 1)];
}
