import type { PlantProgress } from '@lotwise/core';
import type { StandingPool } from '../pool/standing-pool.js';
import type { Assignment } from '../work/assignment.js';
import { JobSolver, type OnSolved } from './job-solver.js';
import { isFinished, type JobContext, type JobStatus, type NewJob, upToGap } from './store.js';

/** Items in the solver at once: enough to feed every thread. */
const WINDOW = 2048;

const lengthOf = (texts: string[]): number => texts.reduce((sum, { length }) => sum + length, 0);

/** A generous guess at a job's memory once it is solved. */
export function expectedBytes({ items, periods }: NewJob): number {
  return 2 * lengthOf(items) + 600 * items.length + 60 * periods;
}

/** One job in this process's memory. */
export class MemoryJob {
  readonly status: JobStatus;
  readonly context: JobContext;
  readonly key?: string;
  items: string[];
  bytes: number;
  /** Whether it has been deleted, or its last result fetched. */
  givesWay = false;
  readonly #assignment: Assignment;
  #solver?: JobSolver;
  #results: (string | undefined)[];
  #next = 0;
  #isStopping = false;
  #solving?: Promise<unknown>;

  constructor(id: string, job: NewJob) {
    const { items, assignment, context, key } = job;
    this.status = { id, state: 'queued', done: 0, total: items.length };
    this.context = context;
    this.key = key?.name;
    this.items = items;
    this.bytes = expectedBytes(job);
    this.#assignment = assignment;
    this.#results = Array.from({ length: items.length });
  }

  get progress(): PlantProgress | undefined {
    return isFinished(this.status) ? undefined : this.#solver?.progress;
  }

  async run(pool: StandingPool, onSolved: OnSolved): Promise<void> {
    const solver = new JobSolver(pool, this.#assignment, this.status.total);
    this.#solver = solver;
    this.status.state = 'running';
    const feeds = Array.from({ length: Math.min(WINDOW, this.status.total) }, () => this.#feed(solver, onSolved));
    this.#solving = Promise.all(feeds);
    await this.#solving;
    this.finish(this.#isStopping || this.status.done < this.status.total ? 'cancelled' : 'done');
  }

  /** Resolves once the items that had begun have their results. */
  async stop(): Promise<void> {
    this.#isStopping = true;
    this.#solver?.stop();
    await this.#solving;
  }

  finish(state: 'done' | 'cancelled'): void {
    if (isFinished(this.status)) return;
    const results = upToGap(this.#results);
    Object.assign(this.status, { state, done: results.length });
    this.#results = results;
    this.items = this.items.slice(0, results.length);
    this.bytes = lengthOf(results) + lengthOf(this.items) + 1000;
    this.#solver?.abandon();
  }

  read(from: number, most: number): string[] {
    const lines = upToGap(this.#results.slice(from, from + most));
    this.givesWay ||= from + lines.length >= this.#results.length;
    return lines;
  }

  async #feed(solver: JobSolver, onSolved: OnSolved): Promise<void> {
    while (this.#next < this.items.length) {
      const index = this.#next++;
      const result = await solver.solve(this.items[index], onSolved);
      if (result === undefined || isFinished(this.status)) return;
      this.#results[index] = result;
      this.status.done++;
    }
  }
}
