// What goes into one item's replay and what comes out. Both are plain JSON, so that a replay can run anywhere.
import type { Tally } from '../band/coverage.js';
import type { Pools } from '../forecaster/revision.js';
import type { Label, Series } from '../history.js';
import type { PolicyName } from '../options.js';
import type { Service } from '../service/curve.js';
import type { Pricing } from '../service/shortage-cost.js';
import type { Aim } from '../service/targets.js';

/** In place of the backtest: replays over the later half of the history or of its warm-up, to choose a group's setting. */
export interface Trial {
  within: 'history' | 'warm-up';
  groups: Record<string, { policies: PolicyName[]; settings: number[] }>;
}

/** What the whole catalogue has to say about each item's replay. */
export interface ReplaySetting extends Pricing {
  horizon: number;
  replan: number;
  season?: number;
  from?: number;
  ending?: 'stop' | 'continue';
  pools: Pools;
  coverageFactor?: number;
  /** One item in `every` is also replayed at these ratios of backorder to holding cost. */
  curve?: { ratios: number[]; every: number };
  /** For one item in this many, each plan is compared with the one before. Default 1. */
  comparedEvery?: number;
  trial?: Trial;
}

export interface BacktestRow {
  name?: string;
  policy: PolicyName;
  /** The periods of warm-up. */
  from: number;
  /** The lots released in each later period. */
  production: number[];
  openingStock: number;
  cost: number;
  fillRate: number;
  /** On hand, at the end of a period. */
  meanStock: number;
  /** At the end of each period. A backlog is negative. */
  stock: number[];
  /** The units lost in each period, where customers do not wait. */
  lost?: number[];
  class?: string;
  /** The item's target. */
  serviceLevel?: number;
}

/** Over all revisions and the next four periods: the units by which two plans in a row differ, and those in both. */
export interface Changes {
  changed: number;
  planned: number;
}

export interface ItemReplay extends Tally, Aim {
  name?: string;
  /** The periods that were replayed, and their sales. Empty in a trial, which counts them in `replayed`. */
  periods: Label[];
  sales: (number | null)[];
  replayed?: number;
  demand: number;
  unitValue?: number;
  /** The places, among those periods, of stock-outs and of promotions. */
  outOfStock?: number[];
  promoted?: number[];
  /** One for each policy. None in a trial. */
  rows: BacktestRow[];
  /** For each policy, at the item's own cost and then at each ratio of the curve. In a trial, at each setting. */
  services: Service[][];
  /** For each policy, if the item's plans were compared. */
  changes?: Changes[];
}

export const warmUpOf = ({ sales }: Series, from?: number): number => from ?? Math.floor(sales.length / 2);

/** The end of the sales that a choice may rest on. */
export function seenUntil(series: Series, { from }: { from?: number }, within: Trial['within']): number {
  return Math.min(within === 'history' ? Infinity : warmUpOf(series, from), series.sales.length);
}
