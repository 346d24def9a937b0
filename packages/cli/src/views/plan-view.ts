import { type Instance, ordersOf, type PlanResult } from '@lotwise/core';
import { exceptionsOf, isUnfinishedPlan, type Outcome, robustPlanOf } from '@lotwise/io/write';
import { counted, duration, money, quantity } from '../terminal/numbers.js';
import { printable } from '../terminal/printable.js';
import { itemAttention } from './attention.js';
import { ItemTable } from './item-table.js';
import { failureLine, proofLines } from './notes.js';
import { costTable, headline, periodTable } from './plan-tables.js';
import type { View } from './view.js';
import { worstCaseInWords } from './worst-case.js';

function proof(result: PlanResult, policy?: string): string {
  if (policy) return `Planned by the policy ${policy}. No plan has a worst case under ${money(result.lowerBound)}.`;
  const by = result.method === 'auto' ? '' : ` by ${result.method} in ${counted(result.iterations, 'iteration')}`;
  return proofLines(result, by, duration(result.timeMs));
}

/** An order for now is among what needs attention. */
function nextOrder(instance: Instance, { production }: PlanResult): string {
  const next = ordersOf(instance, production).at(0);
  if (!next) return 'Nothing to release within the horizon.';
  if (next.releaseIndex === 0) return '';
  const period = typeof next.release === 'number' ? `period ${next.release}` : printable(next.release);
  return `Nothing to release now. The next order is ${quantity(next.quantity)}, in ${period}.`;
}

function detail(outcome: Outcome): string[] {
  const { instance, result } = outcome;
  if (result && 'message' in result) return [failureLine(result)];
  if (!instance || !result) return [];
  return [
    periodTable(instance, result),
    costTable(result),
    worstCaseInWords(instance, result),
    `${headline(result.objective, result.nominal.cost)}\n${proof(result, outcome.policy)}`,
    itemAttention(exceptionsOf(outcome)),
    isUnfinishedPlan(outcome) ? '' : nextOrder(instance, result),
  ];
}

export const planView: View = {
  detail,
  newOverview: () =>
    new ItemTable(['Worst case within the band', 'If the forecast holds'], (outcome) => {
      const plan = robustPlanOf(outcome);
      return [plan?.objective, plan?.nominal.cost];
    }),
};
