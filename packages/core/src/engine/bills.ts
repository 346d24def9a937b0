// What the kernels for bills of materials take and give. They keep no state between calls.

/**
 * Items that components or resources join, with every parent before its components. A list with a value for each
 * period holds one item's, route's or resource's values after another. Lots are the new ones, by period of release.
 */
export interface BillNetwork {
  periods: number;

  lead: Int32Array;
  /** 0 where lots are real numbers. */
  multiple: Float64Array;
  /** 1 for an item with one route, no components and no stock: its lots are what its parents draw. */
  isShared: Int32Array;

  /** Stock costs `holding` × net supply + `shortage` × how far the supply that is free for customers is under `target`. */
  holding: Float64Array;
  shortage: Float64Array;
  target: Float64Array;
  /** Net supply with no new lot, and its limits. */
  base: Float64Array;
  floor: Float64Array;
  ceiling: Float64Array;
  /** The most that the lots of one period add up to. */
  capacity: Float64Array;
  /** Where some optimal plan keeps its lots to date. */
  least: Float64Array;
  most: Float64Array;

  /** An item's routes start here. Like `firstPart` and `firstUse`, it ends with the count. */
  firstRoute: Int32Array;
  setupCost: Float64Array;
  unitCost: Float64Array;
  /** Infinity where the route can start no lot. */
  minLot: Float64Array;

  /** A route's lines of the bill. */
  firstPart: Int32Array;
  part: Int32Array;
  quantity: Float64Array;

  /** A route's uses of resources. */
  firstUse: Int32Array;
  resource: Int32Array;
  perUnit: Float64Array;
  setupTime: Float64Array;

  /** The capacity that firm lots leave, and the overtime on top of it. */
  room: Float64Array;
  overtimeLimit: Float64Array;
  overtimeCost: Float64Array;
}

export interface ReplanSettings {
  /** For each route and period. */
  lots: Float64Array;
  /** What a unit of overload costs, for each resource and period. */
  penalties: Float64Array;
  /** How much dearer a move may make the plan, as a share of the setup costs that it touches. */
  heat: number;
  /** The factor on the penalty of a row that is not overloaded, after each sweep. */
  easing: number;
  seed: number;
  /** In steps of about a nanosecond. */
  work: number;
}

export interface Replanned {
  /** Where the search stands. */
  lots: Float64Array;
  penalties: Float64Array;
  /** The cheapest plan met that keeps every rule, and its cost on the targets. Infinity if there was none. */
  best: Float64Array;
  bestCost: number;
}
