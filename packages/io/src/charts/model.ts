import type { Exception, Instance, PlanResult } from '@lotwise/core';
import type { Outcome, PricedPlan } from '../write/outcome.js';
import type { Projection, Rules } from '../write/period-columns.js';
import type { ItemBill } from './bill-model.js';

export type PlanKind = 'robust' | 'forecast' | 'given';

export const PLAN_NAMES: Record<PlanKind, string> = {
  robust: 'Robust plan',
  forecast: 'Forecast-only plan',
  given: 'Your plan',
};

export interface Plan extends Pick<PricedPlan, 'production' | 'objective' | 'nominal'> {
  kind: PlanKind;
  name: string;
  worstCase: Pick<PricedPlan['worstCase'], 'breakdown'>;
  projection: Projection;
  /** Its cost leaves out a shortage that the item forbids, so it cannot be compared. */
  runsShort: boolean;
}

export interface CurvePoint {
  budget: number;
  /** Null where no plan exists at this budget. */
  guaranteed: number | null;
  nominal: number | null;
  forecastPlan: number | null;
  gap: number | null;
}

export interface Note {
  tone: 'info' | 'warning' | 'danger';
  text: string;
}

/** An item's data, as far as it is drawn. */
export interface Situation extends Rules, Pick<Instance, 'periods' | 'capacity'> {
  budget: number;
  /** The budget that lets every period be at its worst. */
  fullBudget: number;
}

/** What the views draw of one item. It is plain data, so a report can carry it as JSON and needs no solver. */
export interface ItemModel extends Pick<Outcome, 'history' | 'policy'> {
  name: string;
  status: PlanResult['status'] | 'infeasible' | 'overloaded' | 'error' | 'unsolved';
  /** Absent for an item of a plant, which has one proof for all. */
  proof?: Pick<PlanResult, 'gap' | 'stopReason'>;
  notes: Note[];
  /** Absent where the item could not be read. */
  situation?: Situation;
  plans: Plan[];
  curve?: CurvePoint[];
  description?: string;
  /** The search was stopped before the plan was fit to release. */
  isUnfinished?: boolean;
  /** Only for a parent or a component. */
  bill?: ItemBill;
}

export function planOfKind({ plans }: ItemModel, kind: PlanKind): Plan | undefined {
  return plans.find((plan) => plan.kind === kind);
}

export function periodLabels({ demand, periods }: Pick<Situation, 'demand' | 'periods'>): string[] {
  return demand.map((_, t) => String(periods?.[t] ?? t + 1));
}

export function lotCount({ production }: Pick<Plan, 'production'>): number {
  return production.filter((lot) => lot > 0).length;
}

export function isCertain({ budget, fullBudget }: Situation): boolean {
  return budget === 0 || fullBudget === 0;
}

export function toneOf(kind: Exception['kind']): Note['tone'] {
  if (kind === 'release-now') return 'info';
  return ['error', 'infeasible', 'overload', 'unfinished', 'broken-rule'].includes(kind) ? 'danger' : 'warning';
}
