import { Piscina } from 'piscina';
import type { ThreadBatch } from '../thread.js';
import { THREAD_FILE } from '../thread-file.js';
import type { Runner } from './scheduler.js';

/** A piscina pool, as one runner per thread. Each thread keeps its engine, and HiGHS once loaded, until the end. */
export class Threads {
  /** Resolves when every thread has loaded its engine. */
  readonly ready: Promise<unknown>;
  readonly #piscina: Piscina<ThreadBatch | undefined, unknown[]>;

  constructor(count: number, onReady: (runner: Runner) => void, filename = THREAD_FILE) {
    // A solve never returns to its thread's event loop for a message, so interrupts go through shared memory.
    const interrupts = new Int32Array(new SharedArrayBuffer(count * Int32Array.BYTES_PER_ELEMENT));
    this.#piscina = new Piscina({
      filename,
      minThreads: count,
      maxThreads: count,
      workerData: interrupts,
      execArgv: [],
      recordTiming: false,
    });
    // Only a thread that dies idle is reported here. It had no work to lose, and piscina replaces it.
    this.#piscina.on('error', () => {});

    const start = async (slot: number): Promise<void> => {
      await this.#piscina.run(undefined, { name: 'warmUp' });
      onReady({
        maxItems: Infinity,
        run: (batch) => {
          Atomics.store(interrupts, slot, 0);
          return this.#piscina.run({ ...batch, slot });
        },
        interrupt: () => Atomics.store(interrupts, slot, 1),
      });
    };
    this.ready = Promise.all(Array.from({ length: count }, (_, slot) => start(slot)));
  }

  /** Waits for start-up first: ending a thread while it loads the addon is not safe. */
  async close(): Promise<void> {
    await this.ready.catch(() => {});
    await this.#piscina.destroy();
  }
}
