export { configureHighs } from './benders/highs.js';
export { describeEngine, type EngineDescription } from './engine/select.js';
export { type BudgetGraph, type BudgetGraphOptions, budgetGraph } from './graph/budget-graph.js';
export { InputError, type InputIssue } from './model/input-error.js';
export { type Instance, parseInstance } from './model/instance.js';
export { jsonSchema } from './model/json-schema.js';
export { MAX_NUMBER, MAX_PERIODS } from './model/limits.js';
export { parseSettings, type Settings, type SolveOptions } from './model/options.js';
export type {
  Breakdown,
  Evaluation,
  InfeasibleResult,
  ItemResult,
  PlanResult,
  Progress,
  Result,
  SweepPoint,
  Violation,
} from './model/result.js';
