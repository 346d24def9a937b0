// Builds the graph of a plant's items, with one value a period for every rule.
import { cumulative, perPeriod } from '../../../model/demand-set.js';
import { toProblem } from '../../../model/problem.js';
import { NEAR_MULTIPLE } from '../../../model/rules.js';
import { componentPlaces, levelsOf } from '../../bill.js';
import { itemName } from '../../loads.js';
import type { Plant, PlantItem } from '../../plant.js';
import { routesOf } from '../../routes.js';
import { setLimits } from './limits.js';

import type { Bill, BillNode } from './nodes.js';

function withBacklogAsDemand(item: PlantItem): PlantItem {
  const { initialInventory = 0, demand } = item;
  if (initialInventory >= 0) return item;
  return { ...item, initialInventory: 0, demand: [demand[0] - initialInventory, ...demand.slice(1)] };
}

function stockProblem({ demand, deviation, deviationBelow, deviationAbove, budget, monotone, costs }: PlantItem) {
  const { holding, backorder, price } = costs ?? {};
  const band = { deviation, deviationBelow, deviationAbove, budget, monotone };
  return toProblem({ demand, ...band, costs: { holding, backorder, price } });
}

function nodeOf(item: PlantItem, place: number, name: string): BillNode {
  const periods = item.demand.length;
  const { leadTime: lead = 0, lotMultiple: multiple = 0 } = item;
  const routes = routesOf(item).map((given) => ({
    given,
    setupCost: perPeriod(given.setupCost, periods),
    unitCost: perPeriod(given.unitCost, periods),
    inProgressCost: new Float64Array(periods),
    minLot: perPeriod(given.minLot, periods),
    firm: perPeriod(given.firmLots, periods),
    parts: [],
  }));
  const capacity = perPeriod(item.capacity, periods, Infinity);
  for (let t = 0; t < periods; t++) {
    for (const { firm } of routes) capacity[t] = Math.max(capacity[t] - firm[t], 0);
    if (multiple) capacity[t] = Math.floor(capacity[t] / multiple + NEAR_MULTIPLE) * multiple;
    for (const { given, minLot } of routes) {
      if (multiple) minLot[t] = Math.max(Math.ceil(minLot[t] / multiple - NEAR_MULTIPLE), 1) * multiple;
      const isClosed = t + lead >= periods || (given.firmLots?.[t] ?? null) !== null;
      if (isClosed || capacity[t] === 0 || minLot[t] > capacity[t]) minLot[t] = Infinity;
    }
    if (routes.every(({ minLot }) => minLot[t] === Infinity)) capacity[t] = 0;
  }
  const onHand = cumulative(perPeriod(item.receipts, periods), item.initialInventory);
  const empty = (): Float64Array => new Float64Array(periods);
  return {
    place,
    name,
    item,
    lead,
    totalLead: lead,
    multiple,
    routes,
    parents: [],
    stock: stockProblem(item),
    capacity,
    onHand,
    base: onHand.slice(),
    excused: empty(),
    safety: empty(),
    floor: empty(),
    ceiling: empty(),
    reach: empty(),
    isShared: false,
  };
}

function link(parent: BillNode, route: number, node: BillNode, quantity: number): void {
  const { parts, inProgressCost } = parent.routes[route];
  parts.push({ node, quantity });
  node.parents.push({ node: parent, route, quantity });
  parent.totalLead = Math.max(parent.totalLead, parent.lead + node.totalLead);
  if (parent.lead === 0) return;
  const held = cumulative(node.stock.holdingCost);
  for (let t = 0; t < held.length; t++) {
    inProgressCost[t] += quantity * (held[Math.min(t + parent.lead, held.length) - 1] - (t > 0 ? held[t - 1] : 0));
  }
}

export function billOf(plant: Plant): Bill {
  const components = componentPlaces(plant.items);
  const drawn = new Set(components.flat());
  const nodes = plant.items.map((item, place) =>
    nodeOf(drawn.has(place) ? withBacklogAsDemand(item) : item, place, itemName(plant, place)),
  );
  const named = new Map(nodes.map((node) => [node.item.name, node]));
  const ordered = levelsOf(components).order.map((place) => nodes[place]);
  for (const parent of ordered.toReversed()) {
    for (const [route, { given }] of parent.routes.entries()) {
      for (const [name, quantity] of given.components) link(parent, route, named.get(name) as BillNode, quantity);
    }
  }
  for (const { parents } of nodes) parents.sort((a, b) => a.node.place - b.node.place || a.route - b.route);
  const bill = { plant, periods: plant.items[0].demand.length, nodes, ordered };
  setLimits(bill);
  return bill;
}
