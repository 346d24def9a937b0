// Splits a plant into the clusters that have a bill, and the rest. Components and resources join items.
import { componentPlaces } from '../../bill.js';
import type { Plant } from '../../plant.js';

/** Places in the plant's lists. */
export interface Places {
  items: number[];
  resources: number[];
}

/** With `isAllBills`, a cluster counts as a bill even if it has no component. */
export function splitPlant({ items, resources }: Plant, isAllBills = false): { bills: Places[]; rest: Places } {
  const leader = Int32Array.from({ length: items.length + resources.length }, (_, at) => at);
  const leaderOf = (member: number): number => {
    let at = member;
    while (leader[at] !== at) at = leader[at] = leader[leader[at]];
    return at;
  };
  const rows = new Map(resources.map(({ name }, at) => [name, items.length + at]));
  const components = componentPlaces(items);
  for (const [place, item] of items.entries()) {
    const used = [item, ...(item.routes ?? [])].flatMap(({ uses = {} }) => Object.keys(uses));
    for (const other of [...components[place], ...used.map((name) => rows.get(name) as number)]) {
      leader[leaderOf(other)] = leaderOf(place);
    }
  }
  const bills = new Map<number, Places>();
  for (const [place, parts] of components.entries()) {
    if (parts.length > 0 || isAllBills) bills.set(leaderOf(place), { items: [], resources: [] });
  }
  const rest: Places = { items: [], resources: [] };
  for (const place of items.keys()) (bills.get(leaderOf(place)) ?? rest).items.push(place);
  for (const at of resources.keys()) (bills.get(leaderOf(items.length + at)) ?? rest).resources.push(at);
  return { bills: [...bills.values()], rest };
}
