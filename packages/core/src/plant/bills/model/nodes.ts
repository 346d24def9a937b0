// A plant's items as nodes of a graph, with one value a period for every rule. Firm lots are folded into `base`.
import { cumulative, perPeriod } from '../../../model/demand-set.js';
import { type Problem, toProblem } from '../../../model/problem.js';
import { NEAR_MULTIPLE } from '../../../model/rules.js';
import { componentPlaces, levelsOf } from '../../bill.js';
import { itemName } from '../../loads.js';
import type { Plant, PlantItem } from '../../plant.js';
import { type FullRoute, routesOf } from '../../routes.js';
import { setLimits } from './limits.js';

/** Its lists count periods of release. */
export interface NodeRoute {
  given: FullRoute;
  setupCost: Float64Array;
  unitCost: Float64Array;
  /** What the components of one unit cost to hold until its lot arrives. */
  inProgressCost: Float64Array;
  /** The smallest new lot, as a multiple where there is one. Infinity where the route can start none. */
  minLot: Float64Array;
  firm: Float64Array;
  parts: { node: BillNode; quantity: number }[];
}

export interface BillNode {
  place: number;
  name: string;
  /** As given, but a component's backlog has become demand. */
  item: PlantItem;
  lead: number;
  /** Its own lead time and that of its slowest chain of components. */
  totalLead: number;
  multiple: number;
  routes: NodeRoute[];
  parents: { node: BillNode; route: number; quantity: number }[];
  /** The demand and the costs of stock alone: its supply starts from 0, and its lots are free. */
  stock: Problem;
  /** The most that the new lots of a period may add up to. */
  capacity: Float64Array;
  /** The opening stock and the open orders to date. */
  onHand: Float64Array;
  /** Net supply with no new lot: `onHand` with the firm lots, less what firm lots draw, plus `excused`. */
  base: Float64Array;
  /** What firm lots draw to date, but cannot be had in time. */
  excused: Float64Array;
  /** The limits on net supply: for the safety stock, for every rule together, and for the stock limit. */
  safety: Float64Array;
  floor: Float64Array;
  ceiling: Float64Array;
  /** The most new lots that could be released to date, if no other parent drew this item's components. */
  reach: Float64Array;
  /** A supplier's order or a family's changeover: it cannot be stocked, so its lots are its parents' draws. */
  isShared: boolean;
}

export interface Bill {
  plant: Plant;
  periods: number;
  /** In the plant's order. */
  nodes: BillNode[];
  /** Every parent before its components. */
  ordered: BillNode[];
}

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
