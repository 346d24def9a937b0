import {
  evaluate,
  InputError,
  type Instance,
  parseInstance,
  type Result,
  type SolveOptions,
  solve,
} from '@lotwise/core';
import { continuedInstance, demandSet, limitedByShelfLife, perPeriod } from '@lotwise/core/internal';
import { errorsOver, itemToPlan, type PolicyItem, supplyOf } from './item-to-plan.js';
import { toDate } from './lists.js';
import { type PolicyName, parseForecastOptions } from './options.js';
import { FINE_POLICY } from './policies/policies.js';
import { type Situation, termsOver } from './policies/situation.js';

const GAP = 1e-4;

export type PolicyOptions = SolveOptions & { policy?: PolicyName; replan?: number };

/** The policy sees the whole forecast, with the sales that will be lost, and looks past the horizon where the item does. */
function situationOf(shown: Instance, fit: PolicyItem['fit'], replan: number): Situation {
  const { instance } = limitedByShelfLife(shown.ending === 'continue' ? continuedInstance(shown) : shown);
  const lostIn = (t: number): number => fit.lost?.[t] ?? 0;
  const demand = instance.demand.map((units, t) => units + lostIn(t));
  const lost = toDate(demand.map((_, t) => lostIn(t)));
  const supply = supplyOf(instance);
  function band() {
    const { low, high, budget } = demandSet(instance);
    return { low: low.map((units, t) => units + lost[t]), high: high.map((units, t) => units + lost[t]), budget };
  }
  return {
    terms: termsOver(instance, demand.length),
    backorder: Array.from(perPeriod(instance.costs?.backorder, demand.length)),
    demand,
    cumulative: toDate(demand),
    errors: errorsOver(demand, fit),
    base: supply.map((units, t) => units + lost[t]),
    realSupply: fit.lostSale === undefined ? undefined : supply,
    replan,
    released: demand.length,
    band,
  };
}

/**
 * A policy's plan for a fitted item, as a result: `objective` is its worst case within the band, and `lowerBound` that
 * of any plan, so `gap` is the most that the policy gives up there. `robust` is `solve` itself.
 */
export async function planWithPolicy(
  item: PolicyItem,
  { policy = 'robust', replan = 1, ...options }: PolicyOptions = {},
): Promise<Result & { policy?: PolicyName }> {
  const { instance, fit } = itemToPlan({ instance: parseInstance(item.instance), fit: item.fit });
  const { demand, costs } = instance;
  parseForecastOptions({ horizon: demand.length, policy, replan });
  const isRobust = policy === 'robust' || (policy === 'dynamic' && costs?.backorder === undefined);
  if (!isRobust && costs?.backorder === undefined) {
    const message = `the policy ${policy} needs a cost of running short: give one, or a service level`;
    throw new InputError({ field: 'costs.backorder', message });
  }
  const robust = await solve(instance, options);
  if (isRobust || robust.status === 'infeasible') return robust;

  // Where no plan keeps up past the horizon, the robust plan has stopped with it, and so does this one.
  const planned: Instance = robust.continuation ? instance : { ...instance, ending: 'stop', demandAfter: undefined };
  const lots = FINE_POLICY[policy](situationOf(planned, fit, replan));
  const production = demand.map((_, t) => lots[t] ?? 0);
  const { violations, orders, ...risk } = await evaluate(planned, production, { engine: options.engine });
  if (violations.length > 0) {
    throw new InputError({
      field: 'policy',
      message: `${policy} cannot keep this item's rules: ${violations[0].message}`,
    });
  }
  const lowerBound = Math.min(robust.lowerBound, risk.objective);
  const scale = risk.objective + (costs?.price ?? 0) * demand.reduce((a, b) => a + b);
  const gap = risk.objective > lowerBound ? (risk.objective - lowerBound) / scale : 0;
  const isProved = gap <= (options.gap ?? GAP);
  return {
    ...robust,
    ...risk,
    production,
    orders: orders as typeof robust.orders,
    lowerBound,
    gap,
    policy,
    status: isProved ? 'optimal' : 'feasible',
    stopReason: isProved ? 'gap' : 'stalled',
  };
}
