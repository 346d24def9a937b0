import type { PlantItem } from '@lotwise/core';
import { routesOf } from '@lotwise/core/internal';
import type { Edit } from '@lotwise/io/project';
import { labelsOf } from '../catalogue/catalogue.js';

/** Puts each firm lot on the routes that it was made firm on. What belongs to a route that has gone takes the first. */
export function withFirmRoutes(item: PlantItem, { firmRoutes }: Edit = {}): PlantItem {
  const { routes, firmLots } = item;
  if (!firmRoutes || !routes || !firmLots) return item;
  const names = routesOf(item).map(({ name }) => name);
  const shares = labelsOf(item).map((label, t) => {
    if (firmLots[t] === null || !Object.hasOwn(firmRoutes, label)) return undefined;
    const lots = names.map(() => 0);
    for (const [name, lot] of Object.entries(firmRoutes[label])) lots[Math.max(names.indexOf(name), 0)] += lot;
    return lots;
  });
  return {
    ...item,
    firmLots: firmLots.map((lot, t) => shares[t]?.[0] ?? lot),
    routes: routes.map((route, at) => ({
      ...route,
      firmLots: shares.map((lots, t) => lots?.[at] ?? route.firmLots?.[t] ?? null),
    })),
  };
}
