import type { Instance } from '@lotwise/core';
import type {
  InputFile,
  InputStream,
  ItemStream,
  Overrides,
  Plans,
  Reading,
  ReadOptions,
  TableOptions,
} from './read/types.js';

export { type Choice, ChoiceError } from './read/choice-error.js';
export { isFault } from './read/fault.js';
export type * from './read/types.js';

/** Reads any supported file. Rejects with an `InputError`, which is a `ChoiceError` where an option would settle it. */
export declare function readItems(file: InputFile, options?: ReadOptions): Promise<Reading>;
/** As `readItems`, for a file or standard input in pieces: JSONL is streamed, the rest is gathered up to the limit. */
export declare function streamItems(stream: InputStream, options?: ReadOptions): Promise<ItemStream>;
/** A copy of `instance` with the model flags applied. The readers do this themselves. */
export declare function applyOverrides(instance: Instance, overrides: Overrides): Instance;
/** Reads results (JSON, JSONL) or a table of lots, for `evaluate`. */
export declare function readPlans(file: InputFile, options?: TableOptions): Promise<Plans>;
/** A file to fill in, with each field explained. */
export declare function template(format: 'xlsx' | 'csv'): Promise<Uint8Array>;
