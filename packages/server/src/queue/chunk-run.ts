import { setTimeout as sleep } from 'node:timers/promises';
import type { JobSolver, OnSolved } from '../jobs/job-solver.js';
import { waitAtMost } from '../waiting.js';
import { failedLine } from '../work/json-tasks.js';
import type { Lease } from './lease.js';
import type { Item } from './packing.js';
import type { StoredChunk } from './stored-chunk.js';

/** How often results are stored while a chunk runs, and so how soon a cancellation is seen. */
const REPORT_MS = 500;
/** After this long, the items not yet begun go back on the queue, for other workers to share. */
const TURN_MS = 2000;
/** An item that was running at the death of this many workers is taken to be the cause. */
const MAX_DEATHS = 3;
/** The time that workers who were only cut off have to say so, before their item is given up. */
const RECONNECT_MS = 10_000;

export interface ChunkParts {
  lease: Lease;
  stored: StoredChunk;
  solver: JobSolver;
  handBack(indices: number[]): Promise<void>;
  /** Says whether this worker is at an item, and returns how many others began it and were not heard of again. */
  markTry(index: number, isTrying: boolean): Promise<number>;
  onFault(cause: unknown): void;
  /** Aborts when the worker can wait for Redis no longer. */
  signal: AbortSignal;
  onSolved?: OnSolved;
}

/** Takes the items of one chunk through a solver. By the end each has its result stored or is back on the queue. */
export class ChunkRun {
  readonly #solved: Item[] = [];
  readonly #dropped: number[] = [];
  /** The item at which a death of this worker would be counted. */
  #marked?: number;

  constructor(private readonly parts: ChunkParts) {}

  async together(items: Item[]): Promise<void> {
    const turnEnds = items.length > 1 ? performance.now() + TURN_MS : Infinity;
    let isRunning = true;
    const finished = Promise.all(items.map((item) => this.#solve(item))).then(() => (isRunning = false));
    for (await waitAtMost(finished, REPORT_MS); isRunning; await waitAtMost(finished, REPORT_MS)) {
      if (performance.now() > turnEnds) this.parts.solver.drain();
      await this.#report();
    }
    await this.#flush();
  }

  /** For a chunk whose workers keep dying: counts the deaths at each item, to give up on the one that is to blame. */
  async oneByOne(items: Item[]): Promise<void> {
    for (const item of items) {
      if (this.parts.solver.hasEnded) {
        this.#dropped.push(item.index);
      } else if (await this.#crashesWorkers(item.index)) {
        const { json } = failedLine(item.json, `${MAX_DEATHS} workers died while solving this item`);
        this.#solved.push({ index: item.index, json });
      } else {
        await this.#persist(() => this.#mark(item.index));
        await this.together([item]);
        await this.#persist(() => this.#unmark());
      }
    }
    await this.#flush();
  }

  async #crashesWorkers(index: number): Promise<boolean> {
    const { markTry, signal } = this.parts;
    const hasEnoughDeaths = async () => (await this.#persist(() => markTry(index, false))) >= MAX_DEATHS;
    return (await hasEnoughDeaths()) && sleep(RECONNECT_MS, null, { signal }).then(hasEnoughDeaths);
  }

  async #mark(index: number): Promise<void> {
    await this.parts.markTry(index, true);
    this.#marked = index;
    this.parts.lease.hasLapsed = false;
  }

  async #unmark(): Promise<void> {
    if (this.#marked !== undefined) await this.parts.markTry(this.#marked, false);
    this.#marked = undefined;
  }

  async #solve({ index, json: item }: Item): Promise<void> {
    const json = await this.parts.solver.solve(item, this.parts.onSolved);
    if (json === undefined) this.#dropped.push(index);
    else this.#solved.push({ index, json });
  }

  /** What cannot be stored now is kept for the next report. */
  async #report(): Promise<void> {
    await this.#store().catch(this.parts.onFault);
  }

  async #flush(): Promise<void> {
    if (this.#solved.length + this.#dropped.length > 0) await this.#persist(() => this.#store());
  }

  async #store(): Promise<void> {
    const { lease, stored, solver, handBack } = this.parts;
    if (lease.hasLapsed) await this.#unmark();
    const [solved, dropped] = [[...this.#solved], [...this.#dropped]];
    const next = await stored.record(solved, solver.progress);
    this.#solved.splice(0, solved.length);
    if (next === 'stop') solver.stop();
    if (next === 'abandon') solver.abandon();
    else if (dropped.length > 0) await handBack(dropped);
    this.#dropped.splice(0, dropped.length);
  }

  async #persist<Value>(commands: () => Promise<Value>): Promise<Value> {
    for (;;) {
      try {
        return await commands();
      } catch (cause) {
        this.parts.onFault(cause);
        await sleep(REPORT_MS, null, { signal: this.parts.signal });
      }
    }
  }
}
