import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Lane } from '../pool/lane.js';
import { type Runner, Scheduler } from '../pool/scheduler.js';
import { type Batch, perform, type Task, type TaskName } from '../pool/tasks.js';
import type { Threads } from '../pool/threads.js';

/** With less work ahead than this, two threads do not win back their start-up. */
const WORTH_THREADS_MS = 400;
/** An item that takes this long with others waiting begins again in a thread, so that it does not hold them up. */
const HAND_OVER_MS = 250;

/** Works in the calling thread, and moves to a pool of threads once the measured work ahead pays for it. */
export class ElasticPool<Name extends TaskName> {
  readonly lane: Lane<Name>;
  readonly #scheduler = new Scheduler();
  readonly #task: Task<Name>;
  readonly #maxThreads: number;
  readonly #source: { ended: boolean };
  readonly #onBroken: () => void;
  readonly #here: Runner = {
    maxItems: 1,
    reclaim: () => 1,
    run: (batch) => this.#runHere(batch),
    interrupt: () => {
      this.#interrupted = true;
    },
  };
  #threads?: Promise<Threads | undefined>;
  #failure?: { cause: unknown };
  #interrupted = false;
  #solved = 0;
  #warmMs = 0;

  constructor(task: Task<Name>, maxThreads: number, source: { ended: boolean }, onBroken: () => void) {
    // A function cannot travel to a thread.
    this.lane = this.#scheduler.open({ ...task, options: { ...task.options, onProgress: undefined } });
    this.#task = task;
    this.#maxThreads = maxThreads;
    this.#source = source;
    this.#onBroken = onBroken;
    this.#scheduler.add(this.#here);
  }

  throwIfBroken(): void {
    if (this.#failure) throw this.#failure.cause;
  }

  async close(): Promise<void> {
    await this.#scheduler.close();
    await (await this.#threads)?.close();
  }

  async #runHere({ inputs: [input] }: Batch): Promise<unknown[]> {
    // Lets input, signals and the threads' messages in.
    await nextTurn();
    const start = performance.now();
    let handedOver = false;
    const shouldStop = (): boolean => {
      handedOver ||= this.#couldShare() && !this.#interrupted && performance.now() - start > HAND_OVER_MS;
      return handedOver || this.#interrupted;
    };
    const signal = {
      get aborted(): boolean {
        return shouldStop();
      },
    };
    const answer = await perform<TaskName>(this.#task, input, signal);
    if (handedOver) {
      this.#scheduler.retire(this.#here);
      this.#startThreads();
      return [];
    }
    // The first item pays for loading the engine, and says little about the rest.
    if (this.#solved++ > 0) this.#warmMs += performance.now() - start;
    const aheadMs = (this.#warmMs / this.#solved) * this.lane.waiting;
    if (this.#couldShare() && aheadMs > WORTH_THREADS_MS) this.#startThreads();
    return [answer];
  }

  #couldShare(): boolean {
    return this.#maxThreads > 1 && this.lane.waiting > 0;
  }

  #startThreads(): void {
    const count = Math.min(this.#maxThreads, this.#source.ended ? this.lane.waiting + 1 : Infinity);
    const broken = (cause: unknown): undefined => {
      this.#failure = { cause };
      this.#onBroken();
    };
    this.#threads ??= import('../pool/threads.js')
      .then(({ Threads }) => {
        const threads = new Threads(count, (runner) => {
          this.#scheduler.retire(this.#here);
          this.#scheduler.add(runner);
        });
        threads.ready.catch(broken);
        return threads;
      })
      .catch(broken);
  }
}
