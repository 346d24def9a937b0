// A plant's items as nodes of a graph. Firm lots are folded into `base`.
import type { Problem } from '../../../model/problem.js';
import type { Plant, PlantItem } from '../../plant.js';
import type { FullRoute } from '../../routes.js';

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
