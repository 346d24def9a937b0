// The faults of a plant that lie between its fields: lengths that differ, names that match nothing, and cycles.
import { closest, distance } from 'fastest-levenshtein';
import type { InputIssue } from '../model/input-error.js';
import { componentPlaces, findCycle, levelsOf } from './bill.js';
import { MAX_BILL_LEVELS, type Plant, type PlantItem, type Route } from './plant-schema.js';

const MOST_NAMES_LISTED = 10;
const MOST_CHAIN_LISTED = 60;

export const ofItem = (name: unknown): string => (typeof name === 'string' ? ` (item ${JSON.stringify(name)})` : '');

const issueOf = ({ items }: Plant, index: number, key: string, text: string): InputIssue => ({
  field: `items[${index}].${key}`,
  message: text + ofItem(items[index].name),
});

function* lengthIssues(lists: Record<string, unknown>, periods: number): Generator<[key: string, text: string]> {
  for (const [key, list] of Object.entries(lists)) {
    if (!Array.isArray(list) || list.length === periods) continue;
    yield [key, `expected ${periods} values, one per period of demand, got ${list.length}`];
  }
}

function* resourceIssues({ items, resources }: Plant): Generator<InputIssue> {
  for (const [index, { name, capacity, overtime }] of resources.entries()) {
    if (resources.findIndex((other) => other.name === name) < index) {
      yield { field: `resources[${index}].name`, message: `another resource is named ${JSON.stringify(name)}` };
    }
    const lists = { capacity, 'overtime.limit': overtime?.limit, 'overtime.cost': overtime?.cost };
    for (const [key, message] of lengthIssues(lists, items[0].demand.length)) {
      yield { field: `resources[${index}].${key}`, message };
    }
  }
}

function* periodIssues(plant: Plant): Generator<InputIssue> {
  const count = plant.items[0].demand.length;
  const labels = plant.items.find(({ periods }) => periods)?.periods;
  for (const [index, { demand, periods }] of plant.items.entries()) {
    const differs = periods?.findIndex((label, t) => String(label) !== String(labels?.[t])) ?? -1;
    if (demand.length !== count) {
      yield issueOf(plant, index, 'demand', `expected ${count} periods, as the first item has, got ${demand.length}`);
    } else if (differs >= 0) {
      const text = `expected ${labels?.[differs]}, as the other items have, got ${periods?.[differs]}`;
      yield issueOf(plant, index, 'periods', text);
    }
  }
}

/** The item and its routes, each with the start of its fields' paths. */
function partsOf(item: PlantItem): [prefix: string, part: Pick<Route, 'uses' | 'components'>][] {
  return [['', item], ...(item.routes ?? []).map((route, at): [string, Route] => [`routes[${at}].`, route])];
}

function* routeIssues(item: PlantItem): Generator<[key: string, text: string]> {
  const { routes, demand, leadTime = 0, periods } = item;
  if (routes?.length === 0) yield ['routes', 'expected at least 1 route; an item with one way to be made needs none'];
  for (const [at, { name, costs, minLot, firmLots }] of routes?.entries() ?? []) {
    const key = `routes[${at}]`;
    if (name !== undefined && routes?.findIndex((other) => other.name === name) !== at) {
      yield [`${key}.name`, `another route is named ${JSON.stringify(name)}`];
    }
    const lists = { 'costs.setup': costs?.setup, 'costs.production': costs?.production, minLot, firmLots };
    for (const [field, text] of lengthIssues(lists, demand.length)) yield [`${key}.${field}`, text];
    const late = firmLots?.findIndex((lot, t) => lot && t + leadTime >= demand.length) ?? -1;
    if (late >= 0 && firmLots?.length === demand.length) {
      const release = `a lot released in period ${periods?.[late] ?? late + 1}`;
      yield [`${key}.firmLots[${late}]`, `${release} would arrive after the horizon, with a lead time of ${leadTime}`];
    }
    const clash =
      at > 0 ? -1 : (firmLots?.findIndex((lot, t) => lot !== null && (item.firmLots?.[t] ?? lot) !== lot) ?? -1);
    if (clash >= 0) {
      const text = `expected ${item.firmLots?.[clash]}, since the item's own firm lot takes its first route`;
      yield [`${key}.firmLots[${clash}]`, `${text}, got ${firmLots?.[clash]}`];
    }
  }
}

function nearestName(name: string, known: readonly string[]): string {
  const nearest = known.length > 0 ? closest(name.slice(0, 80), known) : undefined;
  const isNear = nearest !== undefined && distance(name.slice(0, 80).toLowerCase(), nearest.toLowerCase()) <= 2;
  return isNear ? `did you mean ${JSON.stringify(nearest)}?` : 'every component must be listed among the items';
}

function* nameIssues(plant: Plant): Generator<InputIssue> {
  const resources = new Set(plant.resources.map(({ name }) => name));
  const counts = new Map<string, number>();
  for (const { name } of plant.items) if (name !== undefined) counts.set(name, (counts.get(name) ?? 0) + 1);
  for (const [index, item] of plant.items.entries()) {
    for (const [key, text] of routeIssues(item)) yield issueOf(plant, index, key, text);
    for (const [prefix, { uses = {}, components = {} }] of partsOf(item)) {
      for (const used of Object.keys(uses)) {
        if (resources.has(used)) continue;
        const known =
          resources.size > 0
            ? `expected one of ${[...resources].slice(0, MOST_NAMES_LISTED).join(', ')}`
            : 'the plant has none';
        yield issueOf(plant, index, `${prefix}uses`, `no resource is named ${JSON.stringify(used)}; ${known}`);
      }
      for (const name of Object.keys(components)) {
        const count = counts.get(name) ?? 0;
        if (count === 1) continue;
        const text =
          count > 1
            ? `${count} items are named ${JSON.stringify(name)}, so it is not clear which one is the component`
            : `no item is named ${JSON.stringify(name)}; ${nearestName(name, [...counts.keys()])}`;
        yield issueOf(plant, index, `${prefix}components`, text);
      }
    }
  }
}

function* billIssues(plant: Plant): Generator<InputIssue> {
  const components = componentPlaces(plant.items);
  const { levels, order } = levelsOf(components);
  const nameOf = (place: number): string => plant.items[place].name ?? `item ${place + 1}`;
  const cycle = findCycle(components, order);
  if (cycle) {
    const names = cycle.slice(0, MOST_CHAIN_LISTED).map(nameOf);
    const chain = names.join(' → ') + (names.length < cycle.length ? ' → …' : '');
    yield issueOf(plant, cycle[0], 'components', `the bill has a cycle, so an item is part of itself: ${chain}`);
    return;
  }
  const tooDeep = order.find((place) => levels[place] === MAX_BILL_LEVELS);
  if (tooDeep === undefined) return;
  let top = tooDeep;
  while (levels[top] > 0) {
    const below = top;
    top = components.findIndex((places, at) => levels[at] === levels[below] - 1 && places.includes(below));
  }
  const count = levels.reduce((most, level) => Math.max(most, level)) + 1;
  const text = `expected a bill of at most ${MAX_BILL_LEVELS} levels (the limit), got ${count}`;
  yield issueOf(plant, top, 'components', `${text}; ${nameOf(tooDeep)} is the first part past the limit`);
}

export function* plantIssues(plant: Plant): Generator<InputIssue> {
  yield* resourceIssues(plant);
  yield* periodIssues(plant);
  yield* nameIssues(plant);
  yield* billIssues(plant);
}
