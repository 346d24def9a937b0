import type { Piscina } from 'piscina';
import type { ThreadBatch } from '../thread.js';
import { BatchControls } from './controls.js';
import { startPiscina } from './piscina.js';
import type { Runner } from './scheduler.js';

/** Short, so that other clients soon get their turn. */
const TURN_MS = 40;

/** A piscina pool, as one runner per thread. Each thread keeps its engine, and HiGHS once loaded, until the end. */
export class Threads {
  /** Resolves when every thread has loaded its engine. */
  readonly ready: Promise<unknown>;
  readonly #piscina: Piscina<ThreadBatch | undefined, unknown[]>;

  constructor(count: number, onReady: (runner: Runner) => void, filename?: string, turnMs = TURN_MS) {
    this.#piscina = startPiscina(count, filename);
    const start = async (): Promise<void> => {
      await this.#piscina.run(undefined, { name: 'warmUp' });
      onReady(this.#runner(turnMs));
    };
    this.ready = Promise.all(Array.from({ length: count }, start));
  }

  /** Waits for start-up first: ending a thread while it loads the addon is not safe. */
  async close(): Promise<void> {
    await this.ready.catch(() => {});
    await this.#piscina.destroy();
  }

  #runner(turnMs: number): Runner {
    const controls = new BatchControls();
    return {
      maxItems: Infinity,
      run: (batch) => {
        controls.reset();
        return this.#piscina.run({ ...batch, cells: controls.cells, turnMs });
      },
      interrupt: () => controls.interrupt(),
      takeBack: () => controls.takeBack(),
    };
  }
}
