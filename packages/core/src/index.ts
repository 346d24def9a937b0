export * from './attention/index.js';
export { describeEngine, type EngineDescription } from './backend/select.js';
export { configureHighs } from './benders/highs.js';
export { demandBand } from './demand-band.js';
export { type Diagnostic, type Place, type Remedy, warningsOf } from './diagnostics/diagnostic.js';
export { evaluate } from './evaluate.js';
export { type BudgetGraph, type BudgetGraphOptions, budgetGraph } from './graph/budget-graph.js';
export { jsonSchema } from './json-schema.js';
export { FIELDS, type Field, type FieldKey, type FieldValues } from './model/fields.js';
export { InputError, type InputIssue } from './model/input-error.js';
export { ENDINGS, type Ending, type Instance, type InstanceInput, parseInstance } from './model/instance.js';
export { MAX_NUMBER, MAX_PERIODS } from './model/limits.js';
export { parseSettings, type Settings, type SolveOptions } from './model/options.js';
export { type Order, ordersOf } from './model/orders.js';
export { type ProjectedPeriod, projectStock } from './model/projection.js';
export type {
  Breakdown,
  Continuation,
  Evaluation,
  InfeasibleResult,
  ItemResult,
  PlanResult,
  Progress,
  Result,
  SweepPoint,
  Violation,
} from './model/result.js';
export { type Budget, budgetInUnits } from './model/shares.js';
export { slipsOf } from './model/slips.js';
export { fieldValue, withValues } from './model/values.js';
export { evaluatePlant } from './plant/evaluate-plant.js';
export type { PlantOptions } from './plant/options.js';
export {
  hasBill,
  instanceOf,
  isPlant,
  MAX_BILL_LEVELS,
  MAX_BILL_LINES,
  MAX_PLANT_ITEMS,
  MAX_RESOURCES,
  MAX_ROUTES,
  type Plant,
  type PlantInput,
  type PlantItem,
  parsePlant,
  type Resource,
  type Role,
  type Route,
  type Use,
} from './plant/plant.js';
export type {
  Comparison,
  Holdup,
  Move,
  Overload,
  OverloadedPlant,
  Peg,
  PlantEvaluation,
  PlantItemResult,
  PlantOrder,
  PlantPlan,
  PlantProgress,
  PlantResult,
  ResourceLoad,
  ResourceResult,
} from './plant/result.js';
export { solvePlant } from './plant/solve-plant.js';
export { solve } from './solve.js';
export { type SweepOptions, sweep } from './sweep.js';
