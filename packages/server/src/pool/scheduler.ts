import { Lane, type Ticket } from './lane.js';
import type { Batch, Task, TaskName } from './tasks.js';

/** Somewhere to run one batch at a time. */
export interface Runner {
  maxItems: number;
  /** Answers the batch, or its first few items. */
  run: (batch: Batch) => Promise<unknown[]>;
  /** Makes the batch in hand answer at once, with its best plans so far. */
  interrupt: () => void;
  /** Gives up the items of the batch in hand that have not begun, and returns how many it keeps. */
  reclaim: () => number;
}

interface Work {
  lane: Lane;
  tickets: Ticket[];
  finished: Promise<void>;
}

/** Shares runners among lanes, a batch each in turn, so that a long job does not shut out a short request. */
export class Scheduler {
  readonly #runners = new Set<Runner>();
  readonly #busy = new Map<Runner, Work>();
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
      onEnd: () => {
        if (lane.waiting === 0) this.#turns.delete(lane);
        for (const [runner, work] of this.#busy) {
          if (work.lane !== lane) continue;
          this.#reclaim(runner, work);
          if (lane.isInterrupted) runner.interrupt();
        }
      },
    });
    return lane;
  }

  /** Abandons all work, and waits until every runner is idle. */
  async close(): Promise<void> {
    const running = [...this.#busy.values()];
    for (const lane of [...this.#turns, ...running.map((work) => work.lane)]) lane.end('abandon');
    await Promise.all(running.map((work) => work.finished));
  }

  #dispatch(): void {
    for (const runner of this.#runners) {
      if (this.#busy.has(runner)) continue;
      // Rather than idle, a runner takes the items that wait in another's batch, perhaps behind a slow one.
      for (const [other, work] of this.#busy) if (this.#turns.size === 0) this.#reclaim(other, work);
      const [lane] = this.#turns;
      if (!lane) return;
      const tickets = lane.take(Math.min(runner.maxItems, Math.ceil(lane.waiting / this.#runners.size)));
      this.#turns.delete(lane);
      this.#queue(lane);
      this.#busy.set(runner, { lane, tickets, finished: this.#run(runner, lane, tickets) });
    }
  }

  #queue(lane: Lane): void {
    if (lane.waiting > 0) this.#turns.add(lane);
  }

  #reclaim(runner: Runner, { lane, tickets }: Work): void {
    lane.putBack(tickets.splice(runner.reclaim()));
    this.#queue(lane);
  }

  async #run(runner: Runner, lane: Lane, tickets: Ticket[]): Promise<void> {
    const answers = runner.run({ task: lane.task, inputs: tickets.map(({ input }) => input) });
    if (lane.isInterrupted) runner.interrupt();
    try {
      lane.settle(tickets, await answers);
    } catch (cause) {
      lane.fail(tickets, cause);
    }
    this.#busy.delete(runner);
    // To the back again, behind the lanes that arrived during this turn.
    this.#turns.delete(lane);
    this.#queue(lane);
    this.#dispatch();
  }
}
