// One item's share of a backtest, or of a trial.
import { InputError } from '@lotwise/core';
import { perPeriod } from '@lotwise/core/internal';
import { eventsOf } from '../fit/explain.js';
import { type Forecaster, forecasterOf } from '../forecaster/forecaster.js';
import { tidied } from '../forecaster/track.js';
import { TUNING } from '../forecaster/tuning.js';
import { type Failed, type History, orFailed, type Series, seriesOf } from '../history.js';
import { meanOf } from '../lists.js';
import { POLICIES, type PolicyName } from '../options.js';
import type { Service } from '../service/curve.js';
import { chosenSetting, groupOf, shortageCostOf } from '../service/shortage-cost.js';
import { type Aim, aimOf, unitValueOf } from '../service/targets.js';
import type { Account } from './account.js';
import { type Lane, replay, type Signal } from './replay.js';
import { replayableOf } from './replayable.js';
import { type BacktestRow, type ItemReplay, type ReplaySetting, seenUntil, type Trial, warmUpOf } from './setting.js';

/** A trial looks no further back than this: older sales say little of today's service. */
const LONGEST_TRIAL = 52;
/** It needs this many periods after the first arrival, or the opening stock would decide it. */
const SHORTEST_TRIAL = 4;

type Run = ReplaySetting & { signal?: Signal };

/** The item from the origin `from` on, with its costs of running short at any setting of its group. */
function priced(series: Series, forecaster: Forecaster, aim: Aim, setting: Run, from: number) {
  const { history } = series;
  const model = forecaster.fit(from);
  const item = replayableOf(series, model, setting);
  const { terms, rules, planned, horizon } = item;
  const group = groupOf(history, aim, setting);
  const outlook = () => ({
    forecast: model.predict(planned, horizon),
    terms: {
      setup: meanOf(terms.setup),
      holding: meanOf(terms.holding),
      leadTime: terms.leadTime,
      replan: setting.replan,
    },
  });
  function backorderAt(chosen: number): number[] {
    if (group) return terms.holding.map(shortageCostOf(group, chosen, { history, aim, pricing: setting, outlook }));
    if (rules.costs?.backorder !== undefined) return Array.from(perPeriod(rules.costs.backorder, terms.holding.length));
    const message = 'a backtest needs a cost of running short: give one, or a service level';
    throw new InputError({ field: 'costs.backorder', message });
  }
  return { item, group, backorderAt };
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

function valued({ history }: Series): Pick<ItemReplay, 'unitValue'> {
  const unitValue = unitValueOf(history);
  return unitValue === undefined ? {} : { unitValue };
}

function trialOf(series: Series, setting: Run, { within, groups }: Trial): ItemReplay {
  const until = seenUntil(series, setting, within);
  const forecaster = forecasterOf(series, setting.pools);
  const aim = aimOf(series, setting.targets, until);
  // No stock serves a one-off order, or a launch that nothing foretold. Trying to would overstock every other item.
  const { life, hugeOrders } = forecaster.fit(until);
  const settled = life.start > 0 ? life.start + TUNING.fewErrors : 1;
  const first = Math.min(Math.max(Math.floor(until / 2), until - LONGEST_TRIAL, settled), until);
  const recorded = tidied(
    series.recorded,
    hugeOrders.filter(({ recurring }) => !recurring),
  );
  const { item, group, backorderAt } = priced({ ...series, recorded }, forecaster, aim, setting, first);
  const from = until - first > item.terms.leadTime + SHORTEST_TRIAL ? first : until;
  const { policies, settings } = groups[group ?? ''];
  const backorders = settings.map(backorderAt);
  const lanes = policies.flatMap((policy) => backorders.map((backorder): Lane => ({ policy, backorder })));
  const { demand, accounts, tally } = replay(item, forecaster, lanes, { ...setting, from, until });
  const all = accounts.map((account) => ({ ...serviceOf(account), cost: account.cost(demand) }));
  const services = policies.map((_, at) => all.slice(at * settings.length, (at + 1) * settings.length));
  return {
    periods: [],
    sales: [],
    replayed: until - from,
    demand,
    rows: [],
    services,
    ...tally,
    ...aim,
    ...valued(series),
  };
}

function backtestOf(series: Series, setting: Run): ItemReplay {
  const { name, periods } = series.history;
  const [from, until] = [warmUpOf(series, setting.from), series.sales.length];
  if (from < 1 || from >= until) {
    const message = `a backtest needs sales before and after its warm-up, but has ${until} in all and a warm-up of ${from}`;
    throw new InputError({ field: 'demand', message });
  }
  const forecaster = forecasterOf(series, setting.pools);
  const aim = aimOf(series, setting.targets, from);
  const { item, group, backorderAt } = priced(series, forecaster, aim, setting, from);
  const ratios = setting.curve && isOneIn(setting.curve.every, name) ? setting.curve.ratios : [];
  const isCompared = isOneIn(setting.comparedEvery ?? 1, name);
  function lanesOf(policy: PolicyName): Lane[] {
    const own = backorderAt(group ? chosenSetting(group, policy, setting) : 1);
    const others = ratios.map((ratio) => ({
      policy,
      backorder: item.terms.holding.map((cost, t) => ratio * cost || own[t]),
    }));
    return [{ policy, backorder: own, isCompared }, ...others];
  }
  const stage = { ...setting, from, until, openingStock: item.rules.initialInventory };
  const { openingStock, demand, accounts, tally } = replay(item, forecaster, POLICIES.flatMap(lanesOf), stage);

  const named = name !== undefined && { name };
  const byPolicy = POLICIES.map((_, at) => accounts.slice(at * (ratios.length + 1), (at + 1) * (ratios.length + 1)));
  const services = byPolicy.map((lanes) => lanes.map(serviceOf));
  const rows = byPolicy.map(
    ([account], at): BacktestRow => ({
      ...named,
      policy: POLICIES[at],
      from,
      production: account.production,
      openingStock,
      cost: account.cost(demand),
      fillRate: demand > 0 ? account.met / demand : 1,
      meanStock: services[at][0].meanStock,
      stock: account.stock,
      ...(item.lostSale !== undefined && { lost: account.lost }),
      ...(aim.class !== undefined && { class: aim.class }),
      ...(aim.target !== undefined && { serviceLevel: aim.target }),
    }),
  );
  const sales = Array.from(series.recorded.subarray(from), (sold) => (Number.isNaN(sold) ? null : sold));
  return {
    ...named,
    periods: sales.map((_, n) => periods?.[from + n] ?? from + n + 1),
    sales,
    demand,
    rows,
    services,
    ...tally,
    ...aim,
    ...valued(series),
    ...eventsOf(series, forecaster.fit(until), from),
    ...(isCompared && { changes: byPolicy.map(([{ changes }]) => changes) }),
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
