import type { Ending, ItemResult, PlantResult, Resource } from '@lotwise/core';
import type { InputFile, Item, Overrides, TableOptions } from '../read/types.js';

/**
 * What a file is for, where the planner said. `past` is sales beside a forecast, `plans` are lots to check, and
 * `previous` is last time's plan.
 */
export type FileRole = 'items' | 'receipts' | 'orders' | 'resources' | 'past' | 'plans' | 'previous';

export interface SourceFile extends InputFile {
  role?: FileRole;
  /** The keys of its tables and columns that a newer file has replaced, and that are no longer read. */
  superseded?: { tables: string[]; columns: string[] };
}

/** The planner's files, as they were given, and how to read them. Those with no role are read together, and one has the demand. */
export interface Source {
  files: SourceFile[];
  mapping: TableOptions & { useAllMachines?: boolean; anyMachine?: boolean; pastSheet?: string; seed?: number };
}

interface Values extends Overrides {
  /** The cost of holding, as a yearly share of the item's value. */
  holdingRate?: `${number}%`;
  /** How long a period is, for the holding rate, where the labels do not say. */
  periodLength?: 'day' | 'week' | 'month' | 'quarter';
  ending?: Ending;
}

/** Values in place of the files'. Null takes a file's value away. */
export type Settings = { [Key in keyof Values]?: Values[Key] | null };

/** Quantities by the period's label, so that they keep their place when the horizon moves on. */
export type ByPeriod = Record<string, number>;

/** What the planner changed of one item. */
export interface Edit {
  settings?: Settings;
  demand?: ByPeriod;
  receipts?: ByPeriod;
  firmLots?: ByPeriod;
  /** For an item with routes: how the firm lot of a period is shared among them, by their names. */
  firmRoutes?: Record<string, Record<string, number>>;
  ownPlan?: ByPeriod;
}

export interface HistorySettings {
  horizon: number;
  season?: number;
  /** Shares, from 0 to 1. */
  serviceLevel?: number;
  coverage?: number;
  /** The periods between revisions of the plan. */
  replan?: number;
  lastPeriod?: 'open' | 'closed';
  policy?: 'robust' | 'dynamic' | 'expected-cost' | 'safety-stock' | 'reorder-point' | 'forecast';
  /** A backtest's periods of warm-up. */
  from?: number;
  /** The fill rate to reach, by class. */
  serviceLevels?: Record<string, number>;
  evenService?: boolean;
  abc?: boolean;
  lostSale?: number;
}

/** All that the planner decided. It outlives the files that it was made on. */
export interface Choices {
  settings: Settings;
  /** Values for the items whose files give none. */
  fallbacks: Settings;
  /** Present where the files hold past sales, and not a forecast. */
  history?: HistorySettings;
  /** What `history` was when the planner last called the files a forecast, so that switching back loses nothing. */
  pausedHistory?: HistorySettings;
  /** How to fit the bands, where a file of past sales stands beside a forecast. */
  past?: Partial<HistorySettings>;
  /** The lots of this many first periods stay as the previous plan had them. */
  freeze?: number;
  sharedCapacity?: number;
  /** Leaves out the resources that the files give. */
  ignoreResources?: boolean;
  /** By the item's name. */
  edits: Map<string, Edit>;
}

export type KeptOrder = [release: string, due: string, quantity: number, route?: string];

export interface KeptPlan {
  item: string;
  objective: number;
  nominal: number;
  meanStock: number;
  /** Units that the forecast leaves waiting, at the most. */
  shortage: number;
  orders: KeptOrder[];
  /** The open orders that the plan counted on. */
  openOrders?: [due: string, quantity: number][];
}

/** The orders of a whole catalogue. */
export interface PlannedOrders {
  periods: string[];
  plans: Pick<KeptPlan, 'item' | 'orders'>[];
  /** The items that had no plan. */
  unplanned: string[];
}

/** Plans as they once stood, to compare with. */
export interface Snapshot extends PlannedOrders {
  name: string;
  /** When it was kept, in milliseconds since 1970. */
  time: number;
  choices: Choices;
  plans: KeptPlan[];
  overtimeCost?: number;
}

export interface Work {
  source: Source;
  choices: Choices;
  scenarios: Snapshot[];
  /** The plans of the export before this one. */
  previous?: Snapshot;
}

/** The work, with what came of it. `items` and `resources` are all that solving it needs. */
export interface Project extends Work {
  items: Item[];
  resources?: Resource[];
  /** One for each item; null where it had not been planned. A plant has `plantPlan` instead. */
  plans?: (ItemResult | null)[];
  plantPlan?: PlantResult;
  /** The release of lotwise that made the plans. */
  release?: string;
}
