// Each item's place in its plant: its routes, its suppliers, its components and where it is used.
import type { Plant, PlantItem, Role, Use } from '@lotwise/core';
import { componentPlaces, type FullRoute, levelsOf, routesOf } from '@lotwise/core/internal';

/** A line of the bill, seen from one end. `place` is the other item's, among the plant's items. */
export interface BillLink {
  place: number;
  name: string;
  quantity: number;
  /** Only where some of the parent's routes do not draw the component, or draw another quantity. */
  route?: string;
}

export interface ShownRoute extends Pick<FullRoute, 'setupCost' | 'unitCost' | 'firmLots'> {
  /** Absent for an item that lists no routes. */
  name?: string;
  uses: [resource: string, use: Required<Use>][];
  supplier?: string;
  family?: string;
  /** Whether its lots are purchase orders. All others are work orders. */
  isBought: boolean;
}

export interface InPlant {
  place: number;
  /** MRP's low-level code: 0 for an item that nothing draws. */
  level: number;
  /** Set where the item only stands for a supplier's order or a family's changeover. */
  role?: Role;
  routes: ShownRoute[];
  /** Neither list has suppliers or families. */
  components: BillLink[];
  usedIn: BillLink[];
}

export const itemName = ({ name }: PlantItem, place: number): string => name || `item ${place + 1}`;

/** The supplier or the family that an item with a role stands for. */
export const roleName = ({ role, details, name = '' }: PlantItem): string => (role && details?.[role]) ?? name;

type Places = Map<string | undefined, number>;

function shownRoute(items: PlantItem[], places: Places, item: PlantItem, route: FullRoute, at: number): ShownRoute {
  const { name, setupCost, unitCost, firmLots, uses } = route;
  const parts = [...route.components.keys()].flatMap((part) => items[places.get(part) ?? -1] ?? []);
  const [supplier, family] = (['supplier', 'family'] as const).map((role) => {
    const shared = parts.find((part) => part.role === role);
    return shared && roleName(shared);
  });
  const named = item.routes?.[at].supplier ?? supplier;
  const isMade = uses.size > 0 || family !== undefined || parts.some(({ role }) => !role);
  const own = isMade ? undefined : item.details?.supplier;
  return {
    name: item.routes && name,
    setupCost,
    unitCost,
    firmLots,
    uses: [...uses],
    supplier: named ?? own,
    family: family ?? item.details?.family,
    isBought: named !== undefined || own !== undefined || (!isMade && !item.role && item.routes !== undefined),
  };
}

function linksOf(items: PlantItem[], places: Places, routes: FullRoute[]): BillLink[] {
  const names = new Set(routes.flatMap(({ components }) => [...components.keys()]));
  return [...names].flatMap((name) => {
    const place = places.get(name);
    if (place === undefined || items[place].role) return [];
    const quantities = routes.map(({ components }) => components.get(name) ?? 0);
    if (quantities.every((quantity) => quantity === quantities[0])) return { place, name, quantity: quantities[0] };
    return quantities.flatMap((quantity, at) =>
      quantity > 0 ? { place, name, quantity, route: routes[at].name } : [],
    );
  });
}

function findPlaces({ items }: Plant): InPlant[] {
  const places: Places = new Map(items.map(({ name }, place) => [name, place]));
  const { levels } = levelsOf(componentPlaces(items));
  const found = items.map((item, place): InPlant => {
    const routes = routesOf(item);
    return {
      place,
      level: levels[place],
      role: item.role,
      routes: routes.map((route, at) => shownRoute(items, places, item, route, at)),
      components: linksOf(items, places, routes),
      usedIn: [],
    };
  });
  for (const { place, components } of found) {
    for (const link of components)
      found[link.place].usedIn.push({ ...link, place, name: itemName(items[place], place) });
  }
  // A part that takes no machine and no other part must be bought, though no supplier is named.
  for (const { usedIn, components, routes } of found) {
    if (usedIn.length === 0 || components.length > 0) continue;
    for (const route of routes) route.isBought ||= route.uses.length === 0 && route.family === undefined;
  }
  return found;
}

const known = new WeakMap<Plant, InPlant[]>();

/** One for each item. Every writer asks for them, so they are kept. */
export function placesOf(plant: Plant): InPlant[] {
  const places = known.get(plant) ?? findPlaces(plant);
  known.set(plant, places);
  return places;
}
