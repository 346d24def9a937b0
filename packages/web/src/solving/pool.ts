import type { PageWorker } from './workers.js';
import { newWorker } from './workers.js';

/** Each worker loads the solver for itself, so past this many the memory is not worth it. */
const MOST_WORKERS = 16;
/** A batch aims to take this long: long enough to hide the messages, short enough to turn to what comes into view. */
const BATCH_MS = 120;
const MOST_IN_BATCH = 400;

export const workers: readonly PageWorker[] = Array.from(
  { length: Math.min(navigator.hardwareConcurrency || 2, MOST_WORKERS) },
  () => newWorker(),
);

/** Indexes that wait their turn: those that are wanted now, then the others in order. */
export class Queue {
  private readonly waiting: Set<number>;
  private readonly inOrder: Iterator<number>;

  constructor(
    indexes: readonly number[],
    private readonly wanted: () => readonly number[] = () => [],
  ) {
    this.waiting = new Set(indexes);
    this.inOrder = this.waiting.values();
  }

  get size(): number {
    return this.waiting.size;
  }

  take(count: number): number[] {
    const taken = this.wanted()
      .filter((index, at, all) => this.waiting.has(index) && all.indexOf(index) === at)
      .slice(0, count);
    if (taken.length === 0) {
      while (taken.length < Math.min(count, this.size)) taken.push(this.inOrder.next().value);
    }
    for (const index of taken) this.waiting.delete(index);
    return taken;
  }
}

/** Empties the queue on every core. */
export async function onEveryCore(
  queue: Queue,
  signal: AbortSignal,
  work: (worker: PageWorker, indexes: number[]) => Promise<void>,
): Promise<void> {
  async function drain(worker: PageWorker): Promise<void> {
    for (let size = 1; queue.size > 0 && !signal.aborted; ) {
      const batch = queue.take(Math.min(size, Math.ceil(queue.size / workers.length)));
      const start = performance.now();
      await work(worker, batch);
      const fitting = (batch.length * BATCH_MS) / (performance.now() - start + 1);
      size = Math.ceil(Math.min(fitting, 2 * size, MOST_IN_BATCH));
    }
  }
  await Promise.all(workers.map(drain));
}
