// What a plan that looked past the horizon shows: the horizon alone, with the rest as its `continuation`.
import { type Diagnostic, warning, warningsOf } from '../diagnostics/diagnostic.js';
import type { Instance } from '../model/instance.js';
import { inPeriod, lotCostsOf } from '../model/orders.js';
import type { Continuation, Evaluation } from '../model/result.js';
import { labelsOf, periodLabel } from '../model/wording.js';

/** For a plan that stops with the horizon after all. `why` is the failure of the longer problem. */
export function cannotContinue(why: string, isProved = true): Diagnostic {
  const none = isProved ? 'no plan can keep up' : 'no plan was found that keeps up';
  return warning(
    'cannot-continue',
    `${none} if demand goes on past the horizon, so this plan assumes that it stops there: ${why}`,
  );
}

type Risk = Pick<Evaluation, 'periods' | 'worstCase' | 'warnings' | 'diagnostics' | 'continuation'>;
type Planned<Order> = Risk & { production: number[]; orders: Order[]; dependentDemand?: number[] };

/** What the plan costs within the horizon, if the forecast holds. */
function horizonCost(instance: Instance, production: readonly number[], draws: readonly number[] = []): number {
  const { demand, receipts, leadTime = 0, initialInventory = 0, costs = {} } = instance;
  const lots = lotCostsOf(instance, production);
  let [cost, stock, sold] = [lots.setup + lots.production, initialInventory, 0];
  for (let t = 0; t < demand.length; t++) {
    stock += (t >= leadTime ? production[t - leadTime] : 0) + (receipts?.[t] ?? 0) - demand[t] - (draws[t] ?? 0);
    sold += demand[t];
    cost += stock > 0 ? stock * inPeriod(costs.holding, t) : -stock * inPeriod(costs.backorder, t);
  }
  return cost - (costs.price ?? 0) * (sold + Math.min(stock, 0));
}

/** Demand that waits at the end of the assumed periods is no fact about the horizon. */
const isAboutHorizon = ({ code }: Diagnostic): boolean => code !== 'unmet-at-end';

/** The fields of a plan that differ once it is cut to the horizon. Its orders are in order of release. */
export function planWithinHorizon<Order extends { release: string | number }>(
  instance: Instance,
  continued: Instance,
  plan: Planned<Order>,
): Planned<Order> & { continuation: Continuation } {
  const horizon = instance.demand.length;
  const production = plan.production.slice(0, horizon);
  const demand = continued.demand.slice(horizon);
  const periods = demand.map((_, k) => periodLabel(continued, horizon + k));
  const diagnostics = plan.diagnostics.filter(isAboutHorizon);
  // Labels such as W01 come round again, so the orders are counted off from the end.
  const orders = [...plan.orders];
  for (let t = plan.production.length - 1; t >= horizon; t--) {
    while (plan.production[t] > 0 && orders.at(-1)?.release === periods[t - horizon]) orders.pop();
  }
  return {
    ...labelsOf(instance),
    production,
    worstCase: { ...plan.worstCase, demand: plan.worstCase.demand.slice(0, horizon) },
    warnings: warningsOf(diagnostics),
    orders,
    diagnostics,
    continuation: {
      periods,
      demand,
      production: plan.production.slice(horizon),
      horizonCost: horizonCost(instance, production, plan.dependentDemand),
    },
  };
}

export function evaluationWithinHorizon<Whole extends Evaluation>(
  instance: Instance,
  continued: Instance,
  evaluation: Whole,
  lots: number[],
): Whole {
  const { production, ...shown } = planWithinHorizon(instance, continued, { ...evaluation, production: lots });
  const labels = new Set(instance.demand.map((_, t) => periodLabel(instance, t)));
  return { ...evaluation, ...shown, violations: evaluation.violations.filter(({ period }) => labels.has(period)) };
}
