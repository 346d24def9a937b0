import { type QueuedItem, TaskQueue } from './task-queue.js';
import type { Batch, Task, TaskName } from './tasks.js';

/** Somewhere to run one batch at a time. */
export interface Runner {
  maxItems: number;
  /** Answers the batch, or its first few items. */
  run: (batch: Batch) => Promise<unknown[]>;
  /** Makes the batch in hand answer at once, with its best plans so far. */
  interrupt: () => void;
  /** Gives up the items of the batch in hand that have not begun, and returns how many it keeps. */
  takeBack: () => number;
}

interface Work {
  queue: TaskQueue;
  items: QueuedItem[];
  finished: Promise<void>;
}

/** Shares runners among queues, a batch each in turn, so that a long job does not shut out a short request. */
export class Scheduler {
  readonly #runners = new Set<Runner>();
  readonly #busy = new Map<Runner, Work>();
  /** The queues with items waiting, in the order of their turns. */
  readonly #turns = new Set<TaskQueue>();

  get busy(): number {
    return this.#busy.size;
  }

  add(runner: Runner): void {
    this.#runners.add(runner);
    this.#dispatch();
  }

  /** The runner finishes the batch in hand, and gets no other. */
  retire(runner: Runner): void {
    this.#runners.delete(runner);
  }

  open<Name extends TaskName>(task: Task<Name>): TaskQueue<Name> {
    const queue: TaskQueue<Name> = new TaskQueue(task, {
      onWaiting: () => {
        this.#turns.add(queue);
        this.#dispatch();
      },
      onEnd: () => {
        if (queue.waiting === 0) this.#turns.delete(queue);
        for (const [runner, work] of this.#busy) {
          if (work.queue !== queue) continue;
          this.#takeBack(runner, work);
          if (queue.isInterrupted) runner.interrupt();
        }
      },
    });
    return queue;
  }

  /** Abandons all work, and waits until every runner is idle. */
  async close(): Promise<void> {
    const running = [...this.#busy.values()];
    for (const queue of [...this.#turns, ...running.map((work) => work.queue)]) queue.end('abandon');
    await Promise.all(running.map((work) => work.finished));
  }

  #dispatch(): void {
    for (const runner of this.#runners) {
      if (this.#busy.has(runner)) continue;
      // Rather than idle, a runner takes the items that wait in another's batch, perhaps behind a slow one.
      for (const [other, work] of this.#busy) if (this.#turns.size === 0) this.#takeBack(other, work);
      const [queue] = this.#turns;
      if (!queue) return;
      const items = queue.take(Math.min(runner.maxItems, Math.ceil(queue.waiting / this.#runners.size)));
      this.#turns.delete(queue);
      this.#requeue(queue);
      this.#busy.set(runner, { queue, items, finished: this.#run(runner, queue, items) });
    }
  }

  #requeue(queue: TaskQueue): void {
    if (queue.waiting > 0) this.#turns.add(queue);
  }

  #takeBack(runner: Runner, { queue, items }: Work): void {
    queue.putBack(items.splice(runner.takeBack()));
    this.#requeue(queue);
  }

  async #run(runner: Runner, queue: TaskQueue, items: QueuedItem[]): Promise<void> {
    const answers = runner.run({ task: queue.task, inputs: items.map(({ input }) => input) });
    if (queue.isInterrupted) runner.interrupt();
    try {
      queue.settle(items, await answers);
    } catch (cause) {
      queue.fail(items, cause);
    }
    this.#busy.delete(runner);
    // To the back again, behind the queues that arrived during this turn.
    this.#turns.delete(queue);
    this.#requeue(queue);
    this.#dispatch();
  }
}
