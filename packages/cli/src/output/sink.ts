import type { Outcome } from '@lotwise/io/write';

/** Somewhere that a run's outcomes go, in input order. */
export interface Sink {
  add(outcome: Outcome, index: number): void | Promise<void>;
  finish(): void | Promise<void>;
}
