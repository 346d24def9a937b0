// One item's share of a backtest. What goes in and what comes out is plain JSON, so it can run anywhere.
import { InputError } from '@lotwise/core';
import { perPeriod } from '@lotwise/core/internal';
import type { Tally } from '../band/coverage.js';
import { seasonalSmoother } from '../forecaster/forecaster.js';
import type { Pools } from '../forecaster/pool.js';
import { TUNING } from '../forecaster/tuning.js';
import { type Failed, type History, type Label, orFailed, type Series, seriesOf } from '../history.js';
import { POLICIES, type PolicyName } from '../options.js';
import { type Account, type Lane, type Replayable, replay, replayableOf, type Signal } from './replay.js';

/** Running short costs this many times what holding does. `holding` stands in for an item that has no such cost. */
export interface ShortagePrice {
  ratio: number;
  holding: number;
}

/** What the whole catalogue has to say about each item's replay. */
export interface ReplaySetting {
  horizon: number;
  replan: number;
  season?: number;
  from?: number;
  pools: Pools;
  coverageFactor?: number;
  /** Replaces every item's backorder cost. */
  shortage?: ShortagePrice;
  /** One item in `every` is also replayed at these ratios of backorder to holding cost. */
  curve?: { ratios: number[]; every: number };
  /** In place of the backtest, one policy at each price, over the later half of the history or of its warm-up. */
  trial?: { policy: PolicyName; prices: ShortagePrice[]; within: 'history' | 'warm-up' };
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
}

/** What a policy gave at one cost of running short. */
export interface Service {
  met: number;
  meanStock: number;
  operatingCost: number;
}

export interface ItemReplay extends Tally {
  name?: string;
  /** The periods that were replayed, and their sales. */
  periods: Label[];
  sales: (number | null)[];
  demand: number;
  /** One for each policy. None in a trial. */
  rows: BacktestRow[];
  /** For each policy, at the item's own cost and then at each ratio of the curve. In a trial, at each price. */
  services: Service[][];
}

/** A trial looks no further back than this: older sales say little of today's service. */
const LONGEST_TRIAL = 52;

export const warmUpOf = ({ sales }: Series, from?: number): number => from ?? Math.floor(sales.length / 2);

function backorderAt({ terms }: Replayable, { ratio, holding }: ShortagePrice): number[] {
  return terms.holding.map((cost) => ratio * (cost || holding));
}

function ownBackorder({ rules, terms }: Replayable): number[] {
  if (rules.costs?.backorder !== undefined) return Array.from(perPeriod(rules.costs.backorder, terms.holding.length));
  const message = 'a backtest needs a cost of running short: give one, or a service level';
  throw new InputError({ field: 'costs.backorder', message });
}

function serviceOf({ met, stock, operatingCost }: Account): Service {
  const held = stock.reduce((sum, left) => sum + Math.max(left, 0), 0);
  return { met, meanStock: held / Math.max(stock.length, 1), operatingCost };
}

/** Picks by name, so that the choice follows no order in the catalogue, and no sale. */
function isOneIn(every: number, name = ''): boolean {
  let hash = 0x811c9dc5;
  for (let at = 0; at < name.length; at++) hash = Math.imul(hash ^ name.charCodeAt(at), 0x01000193);
  return name === '' || (hash >>> 8) % every === 0;
}

type Run = ReplaySetting & { signal?: Signal };

function trialOf(series: Series, setting: Run, { policy, prices, within }: NonNullable<ReplaySetting['trial']>) {
  const until = Math.min(within === 'history' ? Infinity : warmUpOf(series, setting.from), series.sales.length);
  const forecaster = seasonalSmoother(series, setting.pools);
  // No stock serves a one-off order, or a launch that nothing foretold. Trying to would overstock every other item.
  const { life, hugeOrders } = forecaster.fit(until);
  const sales = series.sales.slice();
  for (const { period, counted } of hugeOrders) sales[period] = counted;
  const settled = life.start > 0 ? life.start + TUNING.fewErrors : 0;
  const from = Math.min(Math.max(Math.ceil(until / 2), until - LONGEST_TRIAL, settled), until);
  const item = replayableOf({ ...series, sales }, setting.horizon, setting.replan);
  const lanes = prices.map((price): Lane => ({ policy, backorder: backorderAt(item, price) }));
  const { demand, accounts, tally } = replay(item, forecaster, lanes, { ...setting, from, until });
  return { periods: [], sales: [], demand, rows: [], services: [accounts.map(serviceOf)], ...tally };
}

function backtestOf(series: Series, setting: Run): ItemReplay {
  const { name, periods } = series.history;
  const [from, until] = [warmUpOf(series, setting.from), series.sales.length];
  if (from < 1 || from >= until) {
    const message = `a backtest needs sales before and after its warm-up, but has ${until} in all and a warm-up of ${from}`;
    throw new InputError({ field: 'demand', message });
  }
  const item = replayableOf(series, setting.horizon, setting.replan);
  const own = setting.shortage ? backorderAt(item, setting.shortage) : ownBackorder(item);
  const ratios = setting.curve && isOneIn(setting.curve.every, name) ? setting.curve.ratios : [];
  const backorders = [own, ...ratios.map((ratio) => item.terms.holding.map((cost, t) => ratio * cost || own[t]))];
  const lanes = POLICIES.flatMap((policy) => backorders.map((backorder): Lane => ({ policy, backorder })));
  const stage = { ...setting, from, until, openingStock: item.rules.initialInventory };
  const { openingStock, demand, accounts, tally } = replay(item, seasonalSmoother(series, setting.pools), lanes, stage);

  const named = name !== undefined && { name };
  const services = POLICIES.map((_, at) =>
    accounts.slice(at * backorders.length, (at + 1) * backorders.length).map(serviceOf),
  );
  const rows = POLICIES.map((policy, at): BacktestRow => {
    const { production, cost, met, stock } = accounts[at * backorders.length];
    const fillRate = demand > 0 ? met / demand : 1;
    return {
      ...named,
      policy,
      from,
      production,
      openingStock,
      cost,
      fillRate,
      meanStock: services[at][0].meanStock,
      stock,
    };
  });
  const sales = Array.from(series.sales.subarray(from), (sold) => (Number.isNaN(sold) ? null : sold));
  return {
    ...named,
    periods: sales.map((_, n) => periods?.[from + n] ?? from + n + 1),
    sales,
    demand,
    rows,
    services,
    ...tally,
  };
}

/** Replays one history under every policy. A faulty one, or one that the signal stops, gives the status `error`. */
export function replayItem(history: History | Failed, setting: ReplaySetting, signal?: Signal): ItemReplay | Failed {
  return orFailed(history, () => {
    const series = seriesOf(history as History, setting.season);
    const run = { ...setting, signal };
    return setting.trial ? trialOf(series, run, setting.trial) : backtestOf(series, run);
  });
}
