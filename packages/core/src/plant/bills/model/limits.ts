// The limits that a bill's rules put on each item's net supply and on its lots to date.
import { cumulative, perPeriod } from '../../../model/demand-set.js';
import { NEAR_MULTIPLE } from '../../../model/rules.js';
import type { Bill, BillNode, NodeRoute } from './nodes.js';

/** Quantities that differ by less than this share of the item's flow differ by rounding. */
export const ROUNDING = 1e-10;

export const hasParts = ({ routes }: BillNode): boolean => routes.some(({ parts }) => parts.length > 0);

export const mayRunShort = ({ item }: BillNode): boolean => item.costs?.backorder !== undefined;

/** Lots released to date, as the lots that have arrived by period `t`. */
export const arrivedBy = (released: Float64Array, lead: number, t: number): number =>
  t >= lead ? released[t - lead] : 0;

/** The components that every route draws, each with its least quantity. */
export function sureParts({ routes }: BillNode): NodeRoute['parts'] {
  if (routes.length === 1) return routes[0].parts;
  const quantityOf = (part: BillNode): number =>
    Math.min(...routes.map(({ parts }) => parts.find(({ node }) => node === part)?.quantity ?? 0));
  return routes[0].parts.map(({ node }) => ({ node, quantity: quantityOf(node) })).filter(({ quantity }) => quantity);
}

/** The most of an item that could be there for new lots of its parents, by period `t`. */
export const mostAvailable = ({ base, reach, lead }: BillNode, t: number): number =>
  Math.max(base[t] + arrivedBy(reach, lead, t), 0);

function setReach(node: BillNode): void {
  const { reach, capacity, routes, multiple } = node;
  const allowedBy = (parts: NodeRoute['parts'], t: number): number =>
    parts.reduce((most, part) => Math.min(most, mostAvailable(part.node, t) / part.quantity), Infinity);
  const sure = sureParts(node);
  for (let t = reach.length - 1, later = Infinity; t >= 0; t--) {
    const onRoutes = routes.reduce((sum, { parts }) => sum + allowedBy(parts, t), 0);
    later = Math.min(later, onRoutes, allowedBy(sure, t));
    reach[t] = multiple ? Math.floor(later / multiple + NEAR_MULTIPLE) * multiple : later;
  }
  for (let t = 0, smallest = Infinity; t < reach.length; t++) {
    for (const { minLot } of routes) smallest = Math.min(smallest, minLot[t]);
    reach[t] = Math.min(reach[t], (t > 0 ? reach[t - 1] : 0) + capacity[t]);
    if (reach[t] < smallest * (1 - ROUNDING)) reach[t] = 0;
  }
}

/** The least new lots that must be released to date, for `wanted` of them to have arrived by each period. */
export function leastReleased({ lead, multiple, capacity, routes }: BillNode, wanted: Float64Array): Float64Array {
  const least = new Float64Array(wanted.length);
  const noise = ROUNDING * wanted.reduce((most, each) => Math.max(most, Math.abs(each)), 0);
  for (let t = 0, most = 0, smallest = Infinity; t < wanted.length; t++) {
    for (const { minLot } of routes) smallest = Math.min(smallest, minLot[t]);
    most = Math.max(most, wanted[t + lead] ?? 0);
    if (most <= noise) continue;
    const whole = multiple ? Math.ceil((most - noise) / multiple - NEAR_MULTIPLE) * multiple : most;
    least[t] = Math.max(whole, smallest < Infinity ? smallest : 0);
  }
  for (let t = least.length - 1; t > 0; t--) {
    if (least[t] - capacity[t] > noise) least[t - 1] = Math.max(least[t - 1], least[t] - capacity[t]);
  }
  return least;
}

/** Goes down the bill with the least lots that `wantedOf` asks for. It is given what the parents' least lots draw. */
export function explodeLeast(
  ordered: readonly BillNode[],
  wantedOf: (node: BillNode, drawn: Float64Array) => Float64Array,
): Map<BillNode, Float64Array> {
  const least = new Map<BillNode, Float64Array>();
  const draws = new Map(ordered.map((node) => [node, new Float64Array(node.base.length)]));
  for (const node of ordered) {
    const released = leastReleased(node, wantedOf(node, draws.get(node) as Float64Array));
    least.set(node, released);
    for (const part of sureParts(node)) {
      const drawn = draws.get(part.node) as Float64Array;
      for (let t = 0; t < drawn.length; t++) drawn[t] += part.quantity * released[t];
    }
  }
  return least;
}

/** Adds the firm lots to `base`, and sets the ceiling, which gives way to what is there or on its way. */
function addFirmLots(node: BillNode): void {
  const { base, onHand, routes, parents, lead, ceiling, item, stock } = node;
  const addToBase = ({ given, firm }: NodeRoute, times: number, delay: number): void => {
    if (!given.firmLots) return;
    const toDate = cumulative(firm);
    for (let t = delay; t < base.length; t++) base[t] += times * toDate[t - delay];
  };
  for (const route of routes) addToBase(route, 1, lead);
  const noise = ROUNDING * Math.abs(base[base.length - 1]);
  for (const parent of parents) addToBase(parent.node.routes[parent.route], -parent.quantity, 0);
  const maxStock = perPeriod(item.maxStock, base.length, Infinity);
  for (let t = 0; t < base.length; t++) {
    if (Math.abs(base[t]) <= noise) base[t] = 0;
    ceiling[t] = Math.max(stock.forecast[t] + maxStock[t], onHand[t], base[t]);
  }
}

function isSharedSetup(node: BillNode): boolean {
  const { parents, routes, lead, multiple, ceiling, base, stock } = node;
  const isPlain = parents.length > 0 && routes.length === 1 && lead === 0 && !multiple && !hasParts(node);
  return isPlain && ceiling.every((most, t) => most === 0 && stock.high[t] === 0 && base[t] <= (base[t - 1] ?? 0));
}

/** A firm order under its supplier's least value stands, like any firm lot that breaks a rule. */
function lowerToFirmDraws({ base, routes: [{ minLot }] }: BillNode): void {
  for (let t = 0; t < base.length; t++) {
    const drawn = (base[t - 1] ?? 0) - base[t];
    if (drawn > 0 && minLot[t] < Infinity) minLot[t] = Math.min(minLot[t], drawn);
  }
}

function excuseFirmShortfalls(ordered: readonly BillNode[]): void {
  explodeLeast(ordered, ({ parents, base, excused, reach, lead }, drawn) =>
    drawn.map((draw, t) => {
      if (parents.length === 0) return 0;
      const shortfall = draw - base[t] - arrivedBy(reach, lead, t);
      if (shortfall > ROUNDING * (draw + Math.abs(base[t]))) excused[t] = shortfall;
      base[t] += excused[t];
      return draw - base[t];
    }),
  );
}

function setFloor(node: BillNode, hasFirmLots: boolean): void {
  const { item, stock, base, safety, floor, parents, lead } = node;
  const minStock = perPeriod(item.minStock, base.length);
  // Firm lots can use up the components that a safety stock would need.
  const reach = hasFirmLots ? node.reach : cumulative(node.capacity);
  const first = parents.length > 0 || hasParts(node) ? node.totalLead : 0;
  for (let t = 0, promised = -Infinity; t < base.length; t++) {
    const isKept = minStock[t] > 0 && t >= first;
    safety[t] = isKept ? Math.min(stock.forecast[t] + minStock[t], base[t] + arrivedBy(reach, lead, t)) : -Infinity;
    if (!mayRunShort(node)) promised = Math.max(promised, stock.high[t]);
    floor[t] = Math.max(safety[t], promised, parents.length > 0 ? 0 : base[t]);
  }
}

export function setLimits({ ordered }: Bill): void {
  const hasFirmLots = ordered.some(({ routes }) => routes.some(({ given }) => given.firmLots));
  for (const node of ordered.toReversed()) {
    addFirmLots(node);
    node.isShared = isSharedSetup(node);
    if (node.isShared) lowerToFirmDraws(node);
    setReach(node);
  }
  if (hasFirmLots) excuseFirmShortfalls(ordered);
  for (const node of ordered) setFloor(node, hasFirmLots);
}

/** The least lots to date that keep every item's floor. */
export const leastLots = (ordered: readonly BillNode[]): Map<BillNode, Float64Array> =>
  explodeLeast(ordered, ({ floor, base }, drawn) =>
    drawn.map((draw, t) => {
      const wanted = floor[t] + draw - base[t];
      return Math.abs(wanted) > ROUNDING * Math.abs(base[t]) ? wanted : 0;
    }),
  );
