import { budgetInUnits, demandBand, type Instance, type SweepPoint } from '@lotwise/core';
import { nameOf, type Outcome, planOf } from '../write/outcome.js';
import type { CurvePoint, ItemModel, Plan, PlanKind, Situation } from './model.js';
import { notesFor, shownResult } from './notes.js';

function situationOf(instance: Instance): Situation {
  const { demand, periods, capacity, initialInventory } = instance;
  const { low, high } = demandBand(instance);
  const fullBudget = budgetInUnits(instance, '100%');
  return { demand, periods, capacity, initialInventory, low, high, budget: instance.budget ?? fullBudget, fullBudget };
}

function evaluated(kind: PlanKind, plan: Outcome['given']): Plan[] {
  if (!plan) return [];
  const { objective, worstCase, nominal, violations } = plan.evaluation;
  const runsShort = violations.some((violation) => violation.kind === 'shortage');
  return [{ kind, production: plan.production, objective, worstCase, nominal, runsShort }];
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

/** `index` is the item's place in the input, from 0, and names an item that has no name. */
export function modelOf(outcome: Outcome, index: number): ItemModel {
  const result = shownResult(outcome);
  const robust = planOf(result);
  const plans = [...evaluated('forecast', robust && outcome.forecastPlan), ...evaluated('given', outcome.given)];
  if (robust) {
    const { production, objective, worstCase, nominal } = robust;
    plans.unshift({ kind: 'robust', production, objective, worstCase, nominal, runsShort: false });
  }
  const ofSweep = result && 'budget' in result ? { budget: result.budget } : {};
  return {
    name: nameOf(outcome, index),
    status: result?.status ?? 'unsolved',
    proof: robust && { gap: robust.gap, stopReason: robust.stopReason },
    notes: notesFor(outcome),
    situation: outcome.instance && situationOf({ ...outcome.instance, ...ofSweep }),
    plans,
    curve: outcome.sweep?.map(curvePoint).sort((a, b) => a.budget - b.budget),
  };
}
