import type { Instance, ItemResult } from '@lotwise/core';

/** An item that has no answer. As input it passes through, so that a reader's faults keep their place. */
export type FailedItem = Extract<ItemResult, { status: 'error' }>;

export type Items<Item> = Iterable<Item | FailedItem> | AsyncIterable<Item | FailedItem>;

/** An item with the lots to evaluate. */
export interface PlannedItem {
  instance: Instance;
  production: number[];
}

export interface BatchOptions {
  /** The most threads to use. Default: one per core. With 1, all work stays in the calling thread. */
  jobs?: number;
  /** Ends the batch: items already begun still yield their best plan so far, and later ones yield nothing. */
  signal?: AbortSignal;
}

/** Items come from outside, so any of them may be null or of the wrong shape. */
type Unchecked = { status?: unknown; message?: unknown; name?: unknown; demand?: unknown; instance?: Unchecked } | null;

const instanceOf = (item: unknown): Unchecked => (item as Unchecked)?.instance ?? (item as Unchecked);

export function isFailed(item: unknown): item is FailedItem {
  return (item as Unchecked)?.status === 'error' && typeof (item as Unchecked)?.message === 'string';
}

export function failed(item: unknown, cause: unknown): FailedItem {
  const name = instanceOf(item)?.name;
  const message = cause instanceof Error ? cause.message : String(cause);
  return { ...(typeof name === 'string' && { name }), status: 'error', message };
}

export function periodsOf(item: unknown): number {
  const demand = instanceOf(item)?.demand;
  return Array.isArray(demand) ? demand.length : 0;
}
