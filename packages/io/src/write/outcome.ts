import type {
  Evaluation,
  Instance,
  ItemResult,
  PlanResult,
  PlantItemResult,
  PlantOrder,
  SolveOptions,
  SweepPoint,
} from '@lotwise/core';
import { isUnfinished } from '@lotwise/core';
import type { InPlant } from './plant-places.js';

interface EvaluatedPlan {
  production: number[];
  evaluation: Evaluation;
}

/** The sales that an item's forecast and band were fitted to. */
export interface SalesHistory {
  periods?: readonly (string | number)[];
  /** Null is a period with no record. */
  sales: readonly (number | null)[];
  /** As `@lotwise/forecast` gives it. `error` is the standard deviation of one period's error. */
  fit: {
    error: number;
    serviceLevel?: number;
    /** For each period ahead: the forecast that is lost before a lot can arrive, and the forecast of an ordinary period. */
    lost?: number[];
    level?: number[];
    /** Places among the sales. */
    outOfStock?: number[];
    promoted?: number[];
  };
}

/** What is known of one item. Every writer takes these. */
export interface Outcome {
  /** Absent where the item could not be read. */
  instance?: Instance;
  /** The robust plan, or why the item has none. */
  result?: ItemResult;
  /** A plan that the user brought, with its risk. */
  given?: EvaluatedPlan;
  /** The best plan for a budget of 0, with its risk at the item's own budget. The report sets it beside the others. */
  forecastPlan?: EvaluatedPlan;
  sweep?: SweepPoint[];
  /** In place of `result`, for an item that was planned with its plant. The status and the proof are the plant's. */
  shared?: { status: 'optimal' | 'feasible' | 'overloaded' | 'unsolved'; plan?: PlantItemResult } & Partial<
    Pick<PlanResult, 'stopReason' | 'gap'>
  >;
  /** Only for an item of a plant. */
  inPlant?: InPlant;
  /** What else there is to say of the item, such as how its forecast was made. None of it needs attention. */
  remarks?: string[];
  history?: SalesHistory;
  /** The item's result in an earlier run. If the item has not changed since, it is not searched again. */
  previous?: SolveOptions['previous'];
  /** The policy that made `result`, if that is not the robust plan. Its gap is then no search's. */
  policy?: string;
}

/** Which part of the outcomes a table shows: `result`, `given` or `sweep`. */
export type Subject = 'plan' | 'evaluation' | 'sweep';

/** Lots, and what they cost at the forecast and at worst. */
export type PricedPlan = Pick<PlanResult, 'production' | 'objective' | 'worstCase' | 'nominal' | 'warnings'> &
  Partial<Pick<PlanResult, 'continuation' | 'diagnostics'>> &
  Pick<PlantItemResult, 'routes' | 'dependentDemand'> & { orders?: PlantOrder[] };

export function planOf(result: ItemResult | undefined): PlanResult | undefined {
  return result && 'production' in result ? result : undefined;
}

/** The plan that lotwise made for the item, alone or with its plant. */
export function robustPlanOf({ result, shared }: Outcome): PricedPlan | undefined {
  return planOf(result) ?? shared?.plan;
}

export function givenPlanOf({ given }: Outcome): PricedPlan | undefined {
  return given && { ...given.evaluation, production: given.production };
}

/** An item with no name is called by its place in the input, from 1. */
export function nameOf({ instance, result }: Outcome, index: number): string {
  return instance?.name || result?.name || `item ${index + 1}`;
}

export function statusOf({ result, given, sweep, shared }: Outcome): string {
  if (given) return given.evaluation.violations.length > 0 ? 'breaks a rule' : 'valid';
  return (result ?? shared ?? sweep?.at(-1))?.status ?? 'error';
}

/** Whether the search for the plan that is shown was stopped before the plan was fit to release. */
export function isUnfinishedPlan({ result, shared, given, policy }: Outcome): boolean {
  return !given && !policy && isUnfinished(planOf(result) ?? shared ?? {});
}

export const UNFINISHED = 'unfinished: the search was stopped early';

/** Why there is no plan, the rules broken, the warnings and the remarks. */
export function notesOf(outcome: Outcome): string[] {
  const { result, given, shared, remarks = [] } = outcome;
  const failure = result && 'message' in result ? [result.message] : [];
  if (given) {
    const { violations, warnings } = given.evaluation;
    return [...violations.map(({ message }) => message), ...warnings, ...failure, ...remarks];
  }
  const warnings = result && 'warnings' in result ? result.warnings : (shared?.plan?.warnings ?? []);
  return [...failure, ...(isUnfinishedPlan(outcome) ? [UNFINISHED] : []), ...warnings, ...remarks];
}
