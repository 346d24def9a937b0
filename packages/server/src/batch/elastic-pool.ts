import { setImmediate as nextTurn } from 'node:timers/promises';
import { type Runner, Scheduler } from '../pool/scheduler.js';
import type { TaskQueue } from '../pool/task-queue.js';
import { type Batch, perform, type Task, type TaskName } from '../pool/tasks.js';
import type { Threads } from '../pool/threads.js';

/** With less work ahead than this, two threads do not win back their start-up. */
const WORTH_THREADS_MS = 400;
/** An item that takes this long with others waiting begins again in a thread, so that it does not hold them up. */
const HAND_OVER_MS = 250;
/**
 * With this many jobs at most and items this quick, the calling thread stays one of the workers: it is warm, and its
 * items need no copying. Past either, the others would wait too long for it to hand out their batches.
 */
const [MOST_JOBS_SHARED, QUICK_ITEM_MS] = [4, 10];
/** A batch has no other client to give way to, and each hand-back leaves a thread idle for a moment. */
const TURN_MS = 200;
/** The calling thread hands out the others' batches, so it looks up from its own items this often. */
const OWN_TURN_MS = 3;

/** Works in the calling thread, and calls in other threads once the measured work ahead pays for it. */
export class ElasticPool<Name extends TaskName> {
  readonly queue: TaskQueue<Name>;
  readonly #scheduler = new Scheduler();
  readonly #task: Task<Name>;
  readonly #maxThreads: number;
  readonly #source: { ended: boolean };
  readonly #onBroken: () => void;
  readonly #here: Runner = {
    maxItems: Infinity,
    takeBack: () => {
      this.#mayGoOn = false;
      return this.#begun;
    },
    run: (batch) => this.#runHere(batch),
    interrupt: () => {
      this.#interrupted = true;
    },
  };
  readonly #pools: Promise<Threads | undefined>[] = [];
  #started = 0;
  #failure?: { cause: unknown };
  #interrupted = false;
  /** How many items of its batch the calling thread has begun, and whether the rest are still its own. */
  #begun = 0;
  #batchSize = 0;
  #mayGoOn = false;
  #solved = 0;
  #warmMs = 0;

  constructor(task: Task<Name>, maxThreads: number, source: { ended: boolean }, onBroken: () => void) {
    // A function cannot travel to a thread.
    this.queue = this.#scheduler.open({ ...task, options: { ...task.options, onProgress: undefined } });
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
    await Promise.all(this.#pools.map(async (pool) => (await pool)?.close()));
  }

  async #runHere({ inputs }: Batch): Promise<unknown[]> {
    [this.#batchSize, this.#begun, this.#mayGoOn] = [inputs.length, 1, true];
    // Lets input, signals and the threads' messages in.
    await nextTurn();
    const turnEnds = performance.now() + OWN_TURN_MS;
    const answers: unknown[] = [];
    while (true) {
      const answered = await this.#answerHere(inputs[answers.length]);
      answers.push(...answered);
      const isOver = answered.length === 0 || answers.length === inputs.length || performance.now() > turnEnds;
      if (isOver || !this.#mayGoOn) return answers;
      this.#begun++;
    }
  }

  /** The item's answer, or none if it is to begin again in a thread. */
  async #answerHere(input: unknown): Promise<unknown[]> {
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
      this.#startThreads(this.#maxThreads);
      return [];
    }
    // The first item pays for loading the engine, and says little about the rest.
    if (this.#solved++ > 0) this.#warmMs += performance.now() - start;
    const itemMs = this.#warmMs / this.#solved;
    if (this.#couldShare() && itemMs * this.#waiting > WORTH_THREADS_MS) {
      // The first few items run cold, so they are not held against the calling thread for long.
      const isQuick = this.#warmMs < HAND_OVER_MS + QUICK_ITEM_MS * this.#solved;
      this.#startThreads(this.#maxThreads - Number(isQuick && this.#maxThreads <= MOST_JOBS_SHARED));
    }
    return [answer];
  }

  get #waiting(): number {
    return this.queue.waiting + (this.#mayGoOn ? this.#batchSize - this.#begun : 0);
  }

  #couldShare(): boolean {
    return this.#maxThreads > 1 && this.#waiting > 0;
  }

  /** Brings the other threads up to `total`. With all of `maxThreads` among them, the calling one retires. */
  #startThreads(total: number): void {
    const count = Math.min(total - this.#started, this.#source.ended ? this.#waiting + 1 : Infinity);
    if (count <= 0) return;
    this.#started = total;
    const onReady = (runner: Runner): void => {
      if (total === this.#maxThreads) this.#scheduler.retire(this.#here);
      this.#scheduler.add(runner);
    };
    const broken = (cause: unknown): undefined => {
      this.#failure = { cause };
      this.#onBroken();
    };
    const start = async (): Promise<Threads> => {
      const { Threads } = await import('../pool/threads.js');
      const threads = new Threads(count, onReady, undefined, TURN_MS);
      threads.ready.catch(broken);
      return threads;
    };
    this.#pools.push(start().catch(broken));
  }
}
