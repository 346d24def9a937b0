import type { Lane } from '../pool/lane.js';
import { type OnSolved, solveItem } from './solve-item.js';
import { isFinished, type JobStatus, upToGap } from './store.js';

/** Items in the lane at once: enough to feed every thread. */
const WINDOW = 2048;

const lengthOf = (texts: string[]): number => texts.reduce((sum, { length }) => sum + length, 0);

/** A generous guess at a job's memory once it is solved, since a result is several times its item. */
export function expectedBytes(items: string[]): number {
  return 6 * lengthOf(items) + 600 * items.length;
}

/** One job in this process's memory. */
export class MemoryJob {
  readonly status: JobStatus;
  bytes: number;
  /** Whether its last result has been fetched. */
  wasRead = false;
  readonly #lane: Lane<'solveLine'>;
  #items: string[];
  #results: (string | undefined)[];
  #next = 0;

  constructor(id: string, items: string[], lane: Lane<'solveLine'>) {
    this.status = { id, state: 'queued', done: 0, total: items.length };
    this.bytes = expectedBytes(items);
    this.#lane = lane;
    this.#items = items;
    this.#results = Array.from({ length: items.length });
  }

  async run(onSolved: OnSolved): Promise<void> {
    this.status.state = 'running';
    await Promise.all(Array.from({ length: Math.min(WINDOW, this.status.total) }, () => this.#feed(onSolved)));
    this.finish('done');
  }

  finish(state: 'done' | 'cancelled'): void {
    if (isFinished(this.status)) return;
    const results = upToGap(this.#results);
    Object.assign(this.status, { state, done: results.length });
    this.bytes = lengthOf(results) + 1000;
    this.#results = results;
    this.#items = [];
    this.#lane.end('abandon');
  }

  read(from: number, most: number): string[] {
    const lines = upToGap(this.#results.slice(from, from + most));
    this.wasRead ||= from + lines.length >= this.#results.length;
    return lines;
  }

  async #feed(onSolved: OnSolved): Promise<void> {
    while (this.#next < this.#items.length) {
      const index = this.#next++;
      const result = await solveItem(this.#lane, this.#items[index], onSolved);
      if (result === undefined) this.finish('cancelled');
      if (isFinished(this.status)) return;
      this.#results[index] = result;
      this.status.done++;
    }
  }
}
