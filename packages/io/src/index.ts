import type { EarlierPlan, Horizon } from './plans/earlier-orders.js';
import type { InputFile, Plans, Preview, ReadOptions, TableOptions } from './read/types.js';

export { type Choice, ChoiceError, type RivalReading } from './read/choice-error.js';
export { applyOverrides } from './read/dataset/overrides.js';
export { readPlant, sharesResources } from './read/factory/read-plant.js';
export type { PlantOptions, PlantReading } from './read/factory/types.js';
export { isFault } from './read/fault.js';
export { readFiles, readItems } from './read/read-items.js';
export { streamItems } from './read/stream-items.js';
export {
  COLUMN_ROLES,
  type ColumnRole,
  columnsFromPairs,
  TABLE_OPTIONS,
  type TableOption,
} from './read/table-options.js';
export type * from './read/types.js';
export type { EarlierPlan, Horizon };

/** Reads results (JSON, JSONL) or a table of lots, for `evaluate`. */
export async function readPlans(file: InputFile, options?: TableOptions): Promise<Plans> {
  return (await import('./plans/read-plans.js')).readPlans(file, options);
}

/** Reads last time's plan, whose periods and items may differ from those that are planned now. */
export async function readEarlierPlan(file: InputFile, horizon: Horizon, options?: TableOptions): Promise<EarlierPlan> {
  return (await import('./plans/earlier-orders.js')).readEarlierPlan(file, horizon, options);
}

/** The first rows of each sheet with each column's role, and what `readFiles` gives or why it refuses. */
export async function previewFiles(files: readonly InputFile[], options: ReadOptions = {}): Promise<Preview> {
  return (await import('./read/preview.js')).previewFiles(files, options);
}
