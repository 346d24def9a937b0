import type { FailedItem } from '@lotwise/planning/tasks';

export { type FailedItem, failed, isFailed, type PlannedItem } from '@lotwise/planning/tasks';

export type Items<Item> = Iterable<Item | FailedItem> | AsyncIterable<Item | FailedItem>;

export interface BatchOptions {
  /** The most threads to use. Default: one per core. With 1, all work stays in the calling thread. */
  jobs?: number;
  /** Ends the batch: items already begun still yield their best plan so far, and later ones yield nothing. */
  signal?: AbortSignal;
}

/** Items come from outside, so any of them may be null or of the wrong shape. */
type Unchecked = { demand?: unknown; instance?: Unchecked } | null;

export function periodsOf(item: unknown): number {
  const demand = ((item as Unchecked)?.instance ?? (item as Unchecked))?.demand;
  return Array.isArray(demand) ? demand.length : 0;
}
