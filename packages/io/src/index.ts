import type { EarlierPlan, Horizon } from './plans/earlier-orders.js';
import type { Inspection } from './read/inspect/inspection.js';
import type { Preview } from './read/inspect/preview.js';
import type { InputFile, Plans, ReadOptions, TableOptions } from './read/types.js';

export { type Choice, ChoiceError, type RivalReading } from './read/choice-error.js';
export type { Dataset } from './read/dataset/dataset.js';
export { firmOrdersOf, holdingRateOf } from './read/dataset/items.js';
export { applyOverrides } from './read/dataset/overrides.js';
export { isFault } from './read/diagnostics.js';
export { readPlant, sharesResources } from './read/factory/read-plant.js';
export type { PlantReading } from './read/factory/types.js';
export type { ColumnInspection, Inspection, TableInspection } from './read/inspect/inspection.js';
export type { ColumnPreview, Preview, SheetPreview } from './read/inspect/preview.js';
export { TABLE_KINDS } from './read/kinds/names.js';
export { COLUMN_ROLES, type ColumnRole } from './read/lexicon/roles.js';
export { readFiles, readItems } from './read/read-files.js';
export type { ItemStream, Reading, Understood } from './read/reading.js';
export { streamItems } from './read/stream-items.js';
export {
  columnsFromPairs,
  kindsFromPairs,
  TABLE_OPTIONS,
  type TableOption,
} from './read/table-options.js';
export type {
  Amount,
  Format,
  InputFile,
  InputStream,
  Item,
  ItemFault,
  Overrides,
  Plans,
  PlantOptions,
  ReadOptions,
  TableFormat,
  TableOptions,
} from './read/types.js';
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
  return (await import('./read/inspect/preview.js')).previewFiles(files, options);
}

/** Each table's kind, each column's role, and totals to check against the source. Files that are refused are shown too. */
export async function inspectFiles(files: readonly InputFile[], options: ReadOptions = {}): Promise<Inspection> {
  return (await import('./read/inspect/inspection.js')).inspectFiles(files, options);
}
