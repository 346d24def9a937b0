import { exceptionsOf } from '../write/exceptions.js';
import { isUnfinishedPlan, nameOf, type Outcome, planOf } from '../write/outcome.js';
import { sum } from '../write/sum.js';
import { lotCount } from './model.js';
import { shownResult } from './notes.js';
import type { Row } from './views/rows.js';

export function rowOf(outcome: Outcome, index: number): Row {
  const result = shownResult(outcome);
  const plan = planOf(result) ?? outcome.shared?.plan;
  const exceptions = exceptionsOf(outcome);
  const now = exceptions.flatMap(({ kind, quantity = 0 }) => (kind === 'release-now' ? quantity : []));
  return {
    index,
    name: nameOf(outcome, index),
    status: (result ?? outcome.shared)?.status ?? 'unsolved',
    note: exceptions.find(({ kind }) => kind !== 'release-now')?.message,
    now: now.length > 0 ? sum(now) : undefined,
    role: outcome.inPlant?.role,
    isUnfinished: isUnfinishedPlan(outcome) || undefined,
    policy: outcome.policy,
    gap: planOf(result)?.gap,
    guaranteed: plan?.objective,
    nominal: plan?.nominal.cost,
    given: outcome.given?.evaluation.objective,
    lots: plan && lotCount(plan),
    units: plan && sum(plan.production),
  };
}
