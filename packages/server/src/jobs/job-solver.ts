import type { PlantProgress } from '@lotwise/core';
import type { StandingPool } from '../pool/standing-pool.js';
import type { TaskQueue } from '../pool/task-queue.js';
import type { Assignment } from '../work/assignment.js';
import { failedLine, type Line } from '../work/json-tasks.js';
import { closeDesk, openDesk, type PlantDesk, progressAt } from '../work/plant-desk.js';

export type OnSolved = (status: Line['status']) => void;

/** The way of a job's items through a pool. It must be abandoned in the end. */
export class JobSolver {
  readonly #queue: TaskQueue<'solveLine'>;
  #desk?: PlantDesk;

  constructor(pool: StandingPool, assignment: Assignment) {
    if (assignment.kind === 'plant') this.#desk = openDesk(pool.size);
    this.#queue = pool.scheduler.open({ name: 'solveLine', options: { ...assignment, desk: this.#desk } });
  }

  get hasEnded(): boolean {
    return this.#queue.hasEnded;
  }

  get progress(): PlantProgress | undefined {
    return this.#desk && progressAt(this.#desk);
  }

  /** An item's result as JSON text, an error if it kills its thread, or `undefined` if the queue drops it. */
  async solve(item: string, onSolved?: OnSolved): Promise<string | undefined> {
    const line = await this.#queue.submit(item).catch((cause) => failedLine(item, cause));
    if (line) onSolved?.(line.status);
    return line?.json;
  }

  end(ending: 'drain' | 'abandon'): void {
    this.#queue.end(ending);
    if (ending !== 'abandon' || !this.#desk) return;
    this.#desk = undefined;
    closeDesk();
  }
}
