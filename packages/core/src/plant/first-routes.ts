// The first route of each item is the one that the planner would use unaided. This prefers it in a tie, and finds the
// plan that the alternatives are compared with.
import { justInTimePlan } from '../model/feasibility.js';
import type { ClusterRun } from './cluster-run.js';
import type { Column } from './item/column.js';
import type { Item } from './item/item.js';
import { type ItemModel, onFirstRoute } from './item/item-model.js';
import { Schedule } from './schedule.js';

/** A cost that is higher by this share of it differs by rounding. */
const SAME_COST = 1e-12;

/** The plan with one lot on an earlier route of its period, if that route can make it at no higher cost. */
function movedLot(item: Item, plan: Column, from: number, to: number): Column | undefined {
  const { capacity, minLot } = item.model.slots;
  const before = item.lotsOf(plan);
  const lots = before.with(to, before[to] + before[from]).with(from, 0);
  if (lots[to] > capacity[to] || lots[to] < minLot[to]) return undefined;
  const change = item.costs.ofLots(lots, lots) - item.costs.ofLots(before, before);
  return change > SAME_COST * plan.cost ? undefined : item.pool.add(plan.cost + change, false, lots, lots);
}

/** Moves each lot to the earliest route on which the plans still fit and cost no more. */
export function preferEarlierRoutes(run: ClusterRun): void {
  if (!run.best.fits || run.items.every(({ model }) => model.routes === 1)) return;
  const schedule = run.best.copy();
  for (const [place, item] of run.items.entries()) {
    for (const from of schedule.plans[place].setups) {
      for (let to = from - (from % item.model.routes); to < from; to++) {
        const { cost } = schedule;
        const plan = schedule.plans[place];
        const moved = movedLot(item, plan, from, to);
        if (!moved) continue;
        schedule.replace(place, moved);
        if (schedule.fits && schedule.cost <= cost * (1 + SAME_COST)) break;
        schedule.replace(place, plan);
      }
    }
  }
  run.best = schedule;
}

export function usesAlternatives({ items, best }: ClusterRun): boolean {
  return best.plans.some(({ setups }, place) => setups.some((slot) => slot % items[place].model.routes > 0));
}

/** The items on their first routes. One that has no plan there keeps its routes, and `isComplete` is then false. */
export function firstRouteModels(models: readonly ItemModel[]): { models: ItemModel[]; isComplete: boolean } {
  const first = models.map((model) => (model.routes > 1 ? onFirstRoute(model) : model));
  const hasPlan = first.map((model, at) => model === models[at] || justInTimePlan(model.problem) !== undefined);
  return { models: first.map((model, at) => (hasPlan[at] ? model : models[at])), isComplete: !hasPlan.includes(false) };
}

/** Gives `run` the plans that the searches on the first routes found, where those are better than its own. */
export function offerFirstRoutes(run: ClusterRun, firstRuns: readonly ClusterRun[]): void {
  const plans = run.best.plans.slice();
  const places = new Map(run.cluster.items.map((index, place) => [index, place]));
  for (const { cluster, items, best } of firstRuns) {
    for (const [at, index] of cluster.items.entries()) {
      const place = places.get(index);
      if (place === undefined) continue;
      const item = run.items[place];
      const spacing = item.model.routes / items[at].model.routes;
      const lots = new Float64Array(item.model.slots.capacity.length);
      for (const [slot, lot] of items[at].lotsOf(best.plans[at]).entries()) lots[slot * spacing] = lot;
      plans[place] = item.pool.add(best.plans[at].cost, false, lots, lots);
    }
  }
  run.offer(new Schedule(run.rows, plans));
}
