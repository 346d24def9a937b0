// What the items' plans ask of the resources, as results and evaluations tell it.
import { perPeriod } from '../model/demand-set.js';
import { periodLabel, quantity } from '../model/wording.js';
import type { Plant, PlantItem } from './plant.js';
import type { PlantEvaluation, ResourceLoad } from './result.js';
import { byRoute, type ItemPlan, routesOf } from './routes.js';

type Plans = readonly ItemPlan[];

/** How far a load may pass a limit, relative to it: sums of lots round. */
export const LOAD_LENIENCE = 1e-9;
const MOST_ITEMS_LISTED = 10;
const MOST_ITEMS_WORDED = 3;
const MOST_SPANS_WORDED = 6;

export const itemName = ({ items }: Plant, index: number): string => items[index].name ?? `item ${index + 1}`;

/** Every item's report asks, and the search may pass all the items. */
const labelled = new WeakMap<Plant['items'], PlantItem>();

/** An item that has the plant's period labels, if any has. */
export function labelledItem({ items }: Plant): PlantItem {
  const item = labelled.get(items) ?? items.find(({ periods }) => periods) ?? items[0];
  labelled.set(items, item);
  return item;
}

/** Adds the load of an item's lots to each resource that `loadOf` has a list for. */
function addLoads(item: PlantItem, plan: ItemPlan, loadOf: (resource: string) => number[] | undefined): void {
  if (!item.uses && !item.routes) return;
  const routes = routesOf(item);
  for (const [place, lots] of byRoute(plan).entries()) {
    for (const [resource, { perUnit, setup }] of routes[place].uses) {
      const load = loadOf(resource) ?? [];
      for (let t = 0; t < load.length; t++) if (lots[t] > 0) load[t] += perUnit * lots[t] + setup;
    }
  }
}

function loadOver(item: PlantItem, plan: ItemPlan, resource: string, periods: readonly number[]): number {
  const load = item.demand.map(() => 0);
  addLoads(item, plan, (name) => (name === resource ? load : undefined));
  return periods.reduce((sum, t) => sum + load[t], 0);
}

export function loadsOf({ items, resources }: Plant, plans: Plans): ResourceLoad[] {
  const periods = items[0].demand.length;
  const loads = new Map(resources.map(({ name }) => [name, items[0].demand.map(() => 0)]));
  for (const [place, item] of items.entries()) addLoads(item, plans[place], (name) => loads.get(name));
  return resources.map(({ name, unit, ...limits }) => {
    const capacity = Array.from(perPeriod(limits.capacity, periods));
    const overtimeLimit = Array.from(perPeriod(limits.overtime?.limit, periods));
    const load = loads.get(name) as number[];
    const past = (limit: number, t: number): number => (load[t] - limit > LOAD_LENIENCE * limit ? load[t] - limit : 0);
    return {
      name,
      ...(unit !== undefined && { unit }),
      capacity,
      overtimeLimit,
      load,
      overtime: capacity.map((limit, t) => Math.min(past(limit, t), overtimeLimit[t])),
      overload: capacity.map((limit, t) => past(limit + overtimeLimit[t], t)),
    };
  });
}

export function overtimeCostOf({ resources }: Plant, loads: readonly ResourceLoad[]): number {
  return loads.reduce((total, { overtime }, r) => {
    const cost = perPeriod(resources[r].overtime?.cost, overtime.length);
    return overtime.reduce((sum, amount, t) => sum + cost[t] * amount, total);
  }, 0);
}

/** "period 3" or "periods 1 to 4, 7", from rising indexes. */
export function wordPeriods(plant: Plant, periods: readonly number[]): string {
  const label = (t: number) => periodLabel(labelledItem(plant), t);
  const starts = periods.filter((t, at) => periods[at - 1] !== t - 1);
  const ends = periods.filter((t, at) => periods[at + 1] !== t + 1);
  const spans = starts.map((t, at) => (t === ends[at] ? `${label(t)}` : `${label(t)} to ${label(ends[at])}`));
  const more = spans.length > MOST_SPANS_WORDED ? ' and others' : '';
  return `${periods.length > 1 ? 'periods' : 'period'} ${spans.slice(0, MOST_SPANS_WORDED).join(', ')}${more}`;
}

export const wordLoad = (amount: number, { unit }: ResourceLoad): string => quantity(amount) + (unit ? ` ${unit}` : '');

const rounded = (load: number): number => (load < 1 ? load : Number(load.toFixed(2)));

/** The overload of a resource over some periods, and the items that load it there. */
export function overloadOver(
  plant: Plant,
  plans: Plans,
  resource: ResourceLoad,
  periods: readonly number[],
): PlantEvaluation['overloads'][number] {
  const amount = periods.reduce((sum, t) => sum + resource.overload[t], 0);
  const items = plant.items
    .map((item, i) => ({
      name: itemName(plant, i),
      load: loadOver(item, plans[i], resource.name, periods),
    }))
    .filter(({ load }) => load > 0)
    .sort((a, b) => b.load - a.load)
    .slice(0, MOST_ITEMS_LISTED);
  const heaviest = items.slice(0, MOST_ITEMS_WORDED).map(({ name, load }) => `${name} (${quantity(rounded(load))})`);
  const message =
    `${resource.name} is overloaded by ${wordLoad(rounded(amount), resource)} in ${wordPeriods(plant, periods)}, ` +
    `where its heaviest ${heaviest.length > 1 ? 'loads are' : 'load is'} ${heaviest.join(', ')}`;
  const labels = periods.map((t) => periodLabel(labelledItem(plant), t));
  const capacityNeeded = periods.reduce((most, t) => Math.max(most, resource.load[t] - resource.overtimeLimit[t]), 0);
  return { resource: resource.name, periods: labels, amount, items, message, capacityNeeded };
}

export const overloadedPeriods = ({ overload }: ResourceLoad): number[] =>
  overload.flatMap((amount, t) => (amount > 0 ? [t] : []));
