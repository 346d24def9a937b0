import { Lane } from './lane.js';
import type { Batch, Task, TaskName } from './tasks.js';

/** Somewhere to run one batch at a time. */
export interface Runner {
  maxItems: number;
  /** Answers the batch, or its first few items. */
  run: (batch: Batch) => Promise<unknown[]>;
  /** Makes the batch in hand answer at once, with its best plans so far. */
  interrupt: () => void;
}

/** Shares runners among lanes, a batch each in turn, so that a long job does not shut out a short request. */
export class Scheduler {
  readonly #runners = new Set<Runner>();
  readonly #busy = new Map<Runner, { lane: Lane; finished: Promise<void> }>();
  /** The lanes with items waiting, in the order of their turns. */
  readonly #turns = new Set<Lane>();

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

  open<Name extends TaskName>(task: Task<Name>): Lane<Name> {
    const lane: Lane<Name> = new Lane(task, {
      onWaiting: () => {
        this.#turns.add(lane);
        this.#dispatch();
      },
      onStop: () => {
        if (lane.waiting === 0) this.#turns.delete(lane);
        for (const [runner, work] of this.#busy) if (work.lane === lane) runner.interrupt();
      },
    });
    return lane;
  }

  /** Abandons all work, and waits until every runner is idle. */
  async close(): Promise<void> {
    const running = [...this.#busy.values()];
    for (const lane of [...this.#turns, ...running.map((work) => work.lane)]) lane.abandon();
    await Promise.all(running.map((work) => work.finished));
  }

  #dispatch(): void {
    for (const runner of this.#runners) {
      const [lane] = this.#turns;
      if (!lane) return;
      if (!this.#busy.has(runner)) this.#busy.set(runner, { lane, finished: this.#run(runner, lane) });
    }
  }

  async #run(runner: Runner, lane: Lane): Promise<void> {
    const tickets = lane.take(Math.min(runner.maxItems, Math.ceil(lane.waiting / this.#runners.size)));
    this.#turns.delete(lane);
    if (lane.waiting > 0) this.#turns.add(lane);
    const answers = runner.run({ task: lane.task, inputs: tickets.map(({ input }) => input) });
    if (lane.stopped) runner.interrupt();
    try {
      lane.settle(tickets, await answers);
    } catch (cause) {
      lane.fail(tickets, cause);
    }
    this.#busy.delete(runner);
    if (lane.waiting > 0) this.#turns.add(lane);
    this.#dispatch();
  }
}
