import * as z from 'zod/mini';
import { InputError } from './input-error.js';
import type { PlanResult, Progress } from './result.js';
import { described, record, validate } from './validate.js';

/** Below this relative gap, rounding decides. */
export const LEAST_GAP = 1e-9;

const share = z.number().check(z.gte(0), z.lte(1));

export const optionsSchema = record({
  method: z.optional(described(z.enum(['auto', 'ba', 'bae']), 'Default auto.')),
  tau: z.optional(described(share, 'The threshold of bae. Default 0.')),
  subgraph: z.optional(described(z.enum(['tight', 'all']), 'The arcs that bae keeps. Default tight.')),
  engine: z.optional(described(z.enum(['auto', 'native', 'ts', 'wasm']), 'Default auto: native, else wasm, else ts.')),
  gap: z.optional(described(share, 'The relative gap that counts as optimal. Default 1e-4.')),
  timeLimit: z.optional(
    described(z.number().check(z.gte(0)), 'Seconds per item. If absent, 10, and auto may stop sooner as stalled.'),
  ),
});

/** The options that can travel as JSON. */
export type Settings = z.infer<typeof optionsSchema>;

export interface SolveOptions extends Settings {
  /** Ends the search with the best plan so far. `aborted` is polled, so a getter over shared memory works too. */
  signal?: Pick<AbortSignal, 'aborted'>;
  /** A cap in seconds that, unlike `timeLimit`, still lets `auto` stop as stalled. */
  maxTime?: number;
  onProgress?: (progress: Progress) => void;
  /** An earlier result for the item. If nothing that bears on the plan has changed since, its search is not done again. */
  previous?: Partial<Pick<PlanResult, 'fingerprint' | 'production' | 'continuation' | 'lowerBound' | 'stopReason'>>;
}

export function parseSettings(value: unknown): Settings {
  return validate(optionsSchema, value, 'options');
}

export type ResolvedOptions = Required<Settings> &
  Pick<SolveOptions, 'signal' | 'onProgress' | 'previous'> & { mayStall: boolean };

export function resolveOptions(options: SolveOptions): ResolvedOptions {
  if (typeof options !== 'object' || options === null) parseSettings(options);
  const { signal, onProgress, previous, maxTime = Infinity, ...rest } = options;
  if (onProgress !== undefined && typeof onProgress !== 'function') {
    throw new InputError({ field: 'onProgress', message: `expected a function, got ${typeof onProgress}` });
  }
  if (signal !== undefined && typeof signal?.aborted !== 'boolean') {
    throw new InputError({ field: 'signal', message: 'expected an AbortSignal' });
  }
  if (typeof maxTime !== 'number' || !(maxTime >= 0)) {
    throw new InputError({ field: 'maxTime', message: `expected a number of at least 0, got ${String(maxTime)}` });
  }
  // A catalogue gives the same settings for every item, and most often none.
  const settings =
    Object.values(rest).every((value) => value === undefined) &&
    Object.keys(rest).every((key) => key in optionsSchema.shape)
      ? rest
      : parseSettings(rest);
  return {
    method: settings.method ?? 'auto',
    tau: settings.tau ?? 0,
    subgraph: settings.subgraph ?? 'tight',
    engine: settings.engine ?? 'auto',
    gap: settings.gap ?? 1e-4,
    timeLimit: Math.min(settings.timeLimit ?? 10, maxTime),
    mayStall: settings.timeLimit === undefined,
    signal,
    onProgress,
    previous,
  };
}
