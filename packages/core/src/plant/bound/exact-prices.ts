// The items' proved bounds at given prices, which come from `auto`, and the plans that it finds on the way.
import { justInTimePlan } from '../../model/feasibility.js';
import { LEAST_GAP } from '../../model/options.js';
import { repairPlan } from '../../model/repair.js';

import type { ClusterRun } from '../cluster-run.js';
import type { Column } from '../item/column.js';
import { type ItemJob, sharedTime } from '../item/jobs.js';
import type { RestrictedProblem } from '../item/restricted-problem.js';
import type { Restriction } from '../item/restriction.js';
import { WORK } from '../tuning.js';

export interface PricingRound {
  prices: Float64Array;
  /** For each item: the plans allowed, and one of them to start from. */
  restrictions: readonly Restriction[];
  starts: readonly Column[];
  /** What the items may leave open in all, relative to the cluster's cost. */
  gap: number;
  seconds: number;
  mayStall?: boolean;
  /** Whether routes that are dearer than an ample one must still be told apart from it. */
  keepsRoutesApart?: boolean;
}

export interface RoundResult {
  /** On the cluster, and what `auto` left open of it. */
  bound: number;
  unproved: number;
  /** For each item that needed `auto` and had its turn. */
  plans: (Column | undefined)[];
  /** The slots whose grouping with other routes weakens the bound, one for each item at most. */
  looseSlots: { place: number; slot: number; amount: number }[];
}

export async function priceExactly(
  run: ClusterRun,
  { prices, restrictions, starts, gap, seconds, mayStall = true, keepsRoutesApart }: PricingRound,
): Promise<RoundResult> {
  const { items, workspace } = run;
  const { threads } = run.setting;
  const open = [...items.keys()].filter((place) => !items[place].isExact);
  const problems: RestrictedProblem[] = [];

  const jobAt = (at: number): ItemJob => {
    const [item, start] = [items[open[at]], starts[open[at]]];
    const ampleLot = keepsRoutesApart ? Infinity : run.tuning.exact.ampleLots * Math.max(0, ...start.lots);
    problems[at] = item.pricer.pricedProblem(prices, restrictions[open[at]], ampleLot) as RestrictedProblem;
    const { problem } = problems[at];
    const lots = problems[at].lotsFrom(item.lotsOf(start));
    return { problem, firstPlan: repairPlan(problem, lots, lots) ?? (justInTimePlan(problem) as Float64Array) };
  };
  const cost = starts.reduce((sum, plan) => sum + plan.cost, 0);
  const value = starts.reduce((sum, plan) => sum + plan.valueAt(prices), 0);
  const settings = {
    engine: workspace.engine.name,
    gap: Math.max(gap * (cost / value || 1), LEAST_GAP),
    deadline: sharedTime() + 1000 * seconds,
    mayStall,
  };
  const answers = await threads.solve(open.length, jobAt, settings);
  workspace.work += WORK.exactPeriod * workspace.periods * open.length;

  const plans = new Array<Column | undefined>(items.length);
  const looseSlots: RoundResult['looseSlots'] = [];
  let [sum, unproved, at] = [0, 0, 0];
  for (const [place, item] of items.entries()) {
    const answer = item.isExact ? undefined : answers[at++];
    if (!answer) {
      sum += item.pricer.quickBound(prices, restrictions[place]);
      continue;
    }
    const { forcedCost } = problems[at - 1];
    unproved += answer.value - answer.bound;
    const isShort = answer.value - answer.bound > run.tuning.exact.loosestGap * answer.value;
    sum += Math.max(answer.bound + forcedCost, isShort ? item.pricer.quickBound(prices, restrictions[place]) : 0);
    const loosest = keepsRoutesApart && problems[at - 1].loosestSlot(answer.lots, restrictions[place]);
    if (loosest) looseSlots.push({ place, ...loosest });
    const lots = problems[at - 1].slotLotsOf(answer.lots);
    if (lots && (!workspace.isStopped || prices.length === 0)) plans[place] = item.columnOf(lots, restrictions[place]);
  }
  return { bound: run.boundAt(prices, sum), unproved, plans, looseSlots };
}
