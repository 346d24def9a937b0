import type { InputFile, Plans, TableOptions } from './read/types.js';

export { type Choice, ChoiceError } from './read/choice-error.js';
export { isFault } from './read/fault.js';
export { applyOverrides } from './read/overrides.js';
export { readItems } from './read/read-items.js';
export { streamItems } from './read/stream-items.js';
export type * from './read/types.js';

/** Reads results (JSON, JSONL) or a table of lots, for `evaluate`. */
export declare function readPlans(file: InputFile, options?: TableOptions): Promise<Plans>;
/** A file to fill in, with each field explained. */
export declare function template(format: 'xlsx' | 'csv'): Promise<Uint8Array>;
