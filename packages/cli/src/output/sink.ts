import type { Entry } from '@lotwise/io/write';

/** Somewhere that a run's items and plants go, in input order. */
export interface Sink {
  /** Rejects if the sink fails between two entries, since the next entry may never come. */
  failed?: Promise<never>;
  add(entry: Entry, index: number): void | Promise<void>;
  finish(): void | Promise<void>;
}
