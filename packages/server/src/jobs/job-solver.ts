import type { PlantProgress } from '@lotwise/core';
import type { StandingPool } from '../pool/standing-pool.js';
import type { TaskQueue } from '../pool/task-queue.js';
import type { Assignment } from '../work/assignment.js';
import { failedLine, type Line } from '../work/json-tasks.js';
import { type PlantThreads, reservePlantThreads } from '../work/plant-threads.js';
import { readProgress, type SharedProgress, sharedProgress } from '../work/progress.js';

export type OnSolved = (status: Line['status']) => void;

/** Takes a job's items through a pool. It must be abandoned in the end. */
export class JobSolver {
  readonly #queue: TaskQueue<'solveLine'>;
  readonly #progress?: SharedProgress;
  readonly #hasPartialResults: boolean;
  #plantThreads?: PlantThreads;

  /** `total` is the number of items in the whole job. */
  constructor(pool: StandingPool, assignment: Assignment, total = Infinity) {
    const isPlant = assignment.kind === 'plant';
    if (isPlant) this.#plantThreads = reservePlantThreads(pool.size);
    if (isPlant || total === 1) this.#progress = sharedProgress();
    this.#hasPartialResults = assignment.kind !== 'backtest';
    const options = { ...assignment, plantThreads: this.#plantThreads?.count, progress: this.#progress };
    this.#queue = pool.scheduler.open({ name: 'solveLine', options });
  }

  get hasEnded(): boolean {
    return this.#queue.hasEnded;
  }

  get progress(): PlantProgress | undefined {
    return this.#progress && readProgress(this.#progress);
  }

  /** An item's result as JSON text, an error if it kills its thread, or `undefined` if the queue drops it. */
  async solve(item: string, onSolved?: OnSolved): Promise<string | undefined> {
    const line = await this.#queue.submit(item).catch((cause) => failedLine(item, cause));
    if (line) onSolved?.(line.status);
    return line?.json;
  }

  /** Drops the items that wait. Those that have begun finish in their own time. */
  drain(): void {
    if (!this.hasEnded) this.#queue.end('drain');
  }

  /** Drops the items that wait. Those that have begun answer at once, with their best plan so far. */
  stop(): void {
    this.#queue.end(this.#hasPartialResults ? 'stop' : 'abandon');
  }

  /** Drops every item. */
  abandon(): void {
    this.#queue.end('abandon');
    this.#plantThreads?.release();
    this.#plantThreads = undefined;
  }
}
