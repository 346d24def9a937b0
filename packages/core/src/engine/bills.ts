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

/** The demand that a bound guards against: for each item, a band whose periods are independent. */
export interface BillBands {
  /** Cumulative, and the room on each side of it. */
  forecast: Float64Array;
  below: Float64Array;
  above: Float64Array;
  /** For each item. */
  price: Float64Array;
  budget: Float64Array;
  /** The same number for each item: rising prices on its budget, from 0 to one that leaves the forecast as it is. */
  budgetPrices: Float64Array;
}

export interface PricingSettings {
  /** What the last call gave, or empty. It starts with the price of each resource in each period. */
  prices: Float64Array;
  /** Each period's shortage is priced against the needs of the periods this far from it, in rising order. */
  offsets: Int32Array;
  /** For each route and period: 1 where a shared setup must be made. */
  isForced: Int32Array;
  /** A step of the ascent, as a share of each price's own scale. */
  rate: number;
  /** The share by which the rate has fallen at the end of the call. */
  cooling: number;
  work: number;
  /** Whether to end with a proof, which takes as long as some ten steps. */
  proves: boolean;
}

export interface Priced {
  prices: Float64Array;
  /** For each route and period, the share of the steps in which it had a setup. */
  setups: Float64Array;
  /** With `proves`, no plan costs less. It leaves out a constant for each item that has no `shortage` cost. */
  bound: number;
}

/** Minimise cost·x, where every column and every row's sum lies between finite bounds. The matrix is by column. */
export interface LinearProgram {
  cost: Float64Array;
  /** Of the columns, and then of the rows. */
  lower: Float64Array;
  upper: Float64Array;
  firstEntry: Int32Array;
  row: Int32Array;
  value: Float64Array;
}

export interface SetupSettings {
  /** For each route and period: the columns of the lot and of its setup, or −1, and the smallest lot in the lot's unit. */
  lotColumn: Int32Array;
  setupColumn: Int32Array;
  least: Float64Array;
  /** For each route and period: 1 or 0 for its setup, or with whole lots the count of multiples. */
  choices: Float64Array;
  /** What the last call gave, or empty. */
  basis: Int32Array;
  /** The costs by which the best solution is chosen. Those of the program may be gentler on overload. */
  trueCost: Float64Array;
  /** For each route, how much dearer a move of its setups may make the plan. */
  heat: Float64Array;
  seed: number;
  work: number;
}

export interface SetupsFound {
  choices: Float64Array;
  basis: Int32Array;
  /** How many moves the program was solved for. */
  trials: number;
  /** The columns where the search stands. */
  values: Float64Array;
  /** The columns of the best solution met, and its true cost. Infinity if the program had none. */
  best: Float64Array;
  bestCost: number;
}

export interface BillKernels {
  replanBill(network: BillNetwork, settings: ReplanSettings): Replanned;
  priceBill(network: BillNetwork, bands: BillBands, settings: PricingSettings): Priced;
  annealSetups(network: BillNetwork, program: LinearProgram, settings: SetupSettings): SetupsFound;
}
