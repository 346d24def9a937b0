// A cluster of a bill as the flat arrays that the kernels read.
import type { BillNetwork } from '../../../engine/bills.js';
import { perPeriod } from '../../../model/demand-set.js';
import { NEAR_MULTIPLE } from '../../../model/rules.js';
import type { Resource } from '../../plant.js';
import { leastLots, mayRunShort } from './limits.js';
import { mostLots } from './most-lots.js';
import type { BillNode, NodeRoute } from './nodes.js';
import type { BillPlan } from './supply.js';

/** Items that components or resources join, with every parent before its components. */
export interface BillCluster {
  nodes: BillNode[];
  resources: Resource[];
}

function joined<Entry>(entries: readonly Entry[], periods: number, listOf: (entry: Entry) => Float64Array) {
  const values = new Float64Array(entries.length * periods);
  for (const [at, entry] of entries.entries()) values.set(listOf(entry), at * periods);
  return values;
}

function starts(counts: readonly number[]): Int32Array {
  const first = new Int32Array(counts.length + 1);
  for (const [at, count] of counts.entries()) first[at + 1] = first[at] + count;
  return first;
}

/** What a unit of supply under the forecast costs, beside holding that unit. */
function shortageRates(node: BillNode): Float64Array {
  const { holdingCost, backorderCost, price, high } = node.stock;
  if (!mayRunShort(node) || !high.some(Boolean)) {
    // An item that is not sold may still open with a backlog.
    if (!mayRunShort(node) || node.base[0] >= 0) return new Float64Array(high.length);
  }
  return holdingCost.map((holding, t) => holding + backorderCost[t] + (t === high.length - 1 ? price : 0));
}

/** The capacity that the firm lots leave. It is negative where they need overtime. */
function roomOf({ name, capacity }: Resource, routes: readonly NodeRoute[], periods: number): Float64Array {
  const room = perPeriod(capacity, periods);
  for (const { given, firm } of routes) {
    const use = given.firmLots && given.uses.get(name);
    for (let t = 0; use && t < periods; t++) if (firm[t] > 0) room[t] -= use.setup + use.perUnit * firm[t];
  }
  return room;
}

export function networkOf({ nodes, resources }: BillCluster): BillNetwork {
  const periods = nodes[0].base.length;
  const places = new Map(nodes.map((node, at) => [node, at]));
  const rows = new Map(resources.map(({ name }, at) => [name, at]));
  const routes = nodes.flatMap((node) => node.routes);
  const parts = routes.flatMap((route) => route.parts);
  const uses = routes.flatMap(({ given }) => [...given.uses]);
  const least = leastLots(nodes);
  const most = mostLots(nodes, least);
  const byItem = (listOf: (node: BillNode) => Float64Array): Float64Array => joined(nodes, periods, listOf);
  const byRoute = (listOf: (route: NodeRoute) => Float64Array): Float64Array => joined(routes, periods, listOf);
  const byResource = (listOf: (resource: Resource) => Float64Array): Float64Array => joined(resources, periods, listOf);
  return {
    periods,
    lead: Int32Array.from(nodes, ({ lead }) => Math.min(lead, periods)),
    multiple: Float64Array.from(nodes, ({ multiple }) => multiple),
    isShared: Int32Array.from(nodes, ({ isShared }) => Number(isShared)),
    holding: byItem(({ stock }) => stock.holdingCost),
    shortage: byItem(shortageRates),
    target: byItem(({ stock }) => stock.forecast),
    base: byItem(({ base }) => base),
    floor: byItem(({ floor }) => floor),
    ceiling: byItem(({ ceiling }) => ceiling),
    capacity: byItem(({ capacity }) => capacity),
    least: byItem((node) => least.get(node) as Float64Array),
    most: byItem((node) => most.get(node) as Float64Array),
    firstRoute: starts(nodes.map((node) => node.routes.length)),
    setupCost: byRoute(({ setupCost }) => setupCost),
    unitCost: byRoute(({ unitCost, inProgressCost }) => unitCost.map((cost, t) => cost + inProgressCost[t])),
    minLot: byRoute(({ minLot }) => minLot),
    firstPart: starts(routes.map((route) => route.parts.length)),
    part: Int32Array.from(parts, ({ node }) => places.get(node) as number),
    quantity: Float64Array.from(parts, ({ quantity }) => quantity),
    firstUse: starts(routes.map(({ given }) => given.uses.size)),
    resource: Int32Array.from(uses, ([name]) => rows.get(name) as number),
    perUnit: Float64Array.from(uses, ([, { perUnit }]) => perUnit),
    setupTime: Float64Array.from(uses, ([, { setup }]) => setup),
    room: byResource((resource) => roomOf(resource, routes, periods)),
    overtimeLimit: byResource(({ overtime }) => perPeriod(overtime?.limit, periods)),
    overtimeCost: byResource(({ overtime }) => perPeriod(overtime?.cost, periods)),
  };
}

/** A lot to 13 digits, so that 12.499999999999998 reads 12.5. */
const tidied = (lot: number): number => (Number.isInteger(lot * 1024) ? lot : Number(lot.toPrecision(13)));

/** Writes a network's new lots, with the firm ones, to the items' places in `plan`. */
export function writePlan(nodes: readonly BillNode[], lots: Float64Array, plan: BillPlan[number][]): void {
  let at = 0;
  for (const { place, routes, multiple } of nodes) {
    const exact = (lot: number): number => (multiple ? Math.round(lot / multiple + NEAR_MULTIPLE) * multiple : lot);
    plan[place] = routes.map(({ firm }) => {
      const ofRoute = Array.from(firm);
      for (let t = 0; t < firm.length; t++, at++) if (lots[at] > 0) ofRoute[t] += exact(tidied(lots[at]));
      return ofRoute;
    });
  }
}
