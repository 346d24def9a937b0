import { budgetInUnits, type Instance, projectStock, type SweepPoint } from '@lotwise/core';
import {
  isUnfinishedPlan,
  nameOf,
  type Outcome,
  type PricedPlan,
  planOf,
  type SalesHistory,
} from '../write/outcome.js';
import { projectionOf } from '../write/period-columns.js';
import { itemBillOf } from './bill-model.js';
import { type CurvePoint, type ItemModel, PLAN_NAMES, type Plan, type PlanKind, type Situation } from './model.js';
import { notesFor, shownResult } from './notes.js';

function situationOf(instance: Instance): Situation {
  const { demand, periods, capacity, leadTime, receipts, minStock, maxStock } = instance;
  const fullBudget = budgetInUnits(instance, '100%');
  const budget = instance.budget ?? fullBudget;
  return { demand, periods, capacity, leadTime, receipts, minStock, maxStock, budget, fullBudget };
}

function drawn(kind: PlanKind, instance: Instance, plan: PricedPlan, runsShort = false): Plan {
  const { production, objective, worstCase, nominal } = plan;
  const projection = projectionOf(projectStock(instance, plan));
  return {
    kind,
    name: PLAN_NAMES[kind],
    production,
    objective,
    worstCase: { breakdown: worstCase.breakdown },
    nominal,
    projection,
    runsShort,
  };
}

function evaluated(kind: PlanKind, instance: Instance, plan: Outcome['given']): Plan[] {
  if (!plan) return [];
  const runsShort = plan.evaluation.violations.some((violation) => violation.kind === 'shortage');
  return [drawn(kind, instance, { ...plan.evaluation, production: plan.production }, runsShort)];
}

function plansOf(instance: Instance, robust: PricedPlan | undefined, { forecastPlan, given, policy }: Outcome): Plan[] {
  const own = evaluated('given', instance, given);
  if (!robust) return own;
  const made = { ...drawn('robust', instance, robust), ...(policy && { name: `Plan by ${policy}` }) };
  return [made, ...evaluated('forecast', instance, forecastPlan), ...own];
}

function curvePoint(point: SweepPoint): CurvePoint {
  const plan = planOf(point);
  return {
    budget: point.budget,
    guaranteed: plan?.objective ?? null,
    nominal: plan?.nominal.cost ?? null,
    forecastPlan: point.forecastPlanObjective,
    gap: plan?.status === 'feasible' ? plan.gap : null,
  };
}

const MOST_SALES_DRAWN = 156;

function latest({ periods, sales, fit }: SalesHistory): SalesHistory {
  const labels = sales.map((_, t) => periods?.[t] ?? t + 1);
  const first = Math.max(sales.length - MOST_SALES_DRAWN, 0);
  const drawn = (places?: number[]) => places?.flatMap((t) => (t >= first ? t - first : []));
  const { error, lost, level, promoted, outOfStock } = fit;
  return {
    periods: labels.slice(first),
    sales: sales.slice(first),
    fit: { error, lost, level, promoted: drawn(promoted), outOfStock: drawn(outOfStock) },
  };
}

/** `index` is the item's place in the input, from 0, and names an item that has no name. */
export function modelOf(outcome: Outcome, index: number): ItemModel {
  const result = shownResult(outcome);
  const proved = planOf(result);
  const ofSweep = result && 'budget' in result ? { budget: result.budget } : {};
  const instance = outcome.instance && { ...outcome.instance, ...ofSweep };
  return {
    name: nameOf(outcome, index),
    status: (result ?? outcome.shared)?.status ?? 'unsolved',
    proof: proved && { gap: proved.gap, stopReason: proved.stopReason },
    notes: notesFor(outcome),
    history: outcome.history && latest(outcome.history),
    policy: outcome.policy,
    situation: instance && situationOf(instance),
    plans: instance ? plansOf(instance, proved ?? outcome.shared?.plan, outcome) : [],
    description: instance?.details?.description,
    isUnfinished: isUnfinishedPlan(outcome) || undefined,
    bill: itemBillOf(outcome, index),
    curve: outcome.sweep?.map(curvePoint).sort((a, b) => a.budget - b.budget),
  };
}
