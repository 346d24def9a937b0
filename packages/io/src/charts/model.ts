import type { Instance, PlanResult } from '@lotwise/core';
import type { PricedPlan } from '../write/outcome.js';

export type PlanKind = 'robust' | 'forecast' | 'given';

export const PLAN_NAMES: Record<PlanKind, string> = {
  robust: 'Robust plan',
  forecast: 'Forecast-only plan',
  given: 'Your plan',
};

export interface Plan extends Omit<PricedPlan, 'warnings'> {
  kind: PlanKind;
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
  tone: 'warning' | 'danger';
  text: string;
}

/** An item's data, as far as it is drawn. */
export interface Situation extends Pick<Instance, 'demand' | 'periods' | 'capacity' | 'initialInventory'> {
  /** The least and the most that demand to date can be. */
  low: number[];
  high: number[];
  budget: number;
  /** The budget that lets every period be at its worst. */
  fullBudget: number;
}

/** What the views draw of one item. It is plain data, so a report can carry it as JSON and needs no solver. */
export interface ItemModel {
  name: string;
  status: PlanResult['status'] | 'infeasible' | 'error' | 'unsolved';
  proof?: Pick<PlanResult, 'gap' | 'stopReason'>;
  notes: Note[];
  /** Absent where the item could not be read. */
  situation?: Situation;
  plans: Plan[];
  curve?: CurvePoint[];
}

export function planOfKind({ plans }: ItemModel, kind: PlanKind): Plan | undefined {
  return plans.find((plan) => plan.kind === kind);
}

export function periodLabels({ demand, periods }: Situation): string[] {
  return demand.map((_, t) => String(periods?.[t] ?? t + 1));
}

export function lotCount({ production }: Pick<Plan, 'production'>): number {
  return production.filter((lot) => lot > 0).length;
}

export function isCertain({ budget, fullBudget }: Situation): boolean {
  return budget === 0 || fullBudget === 0;
}
