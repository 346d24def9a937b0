import type { Input, Output, Task, TaskName } from './tasks.js';

const MAX_BATCH = 128;

export interface Ticket {
  input: unknown;
  resolve: (answer: unknown) => void;
  reject: (cause: Error) => void;
  /** `suspect`: it was on a thread that died, and now runs alone, to find the item that is to blame. */
  stage: 'new' | 'begun' | 'suspect';
}

export interface LaneEvents {
  onWaiting: () => void;
  onStop: () => void;
}

/** One client's items, first come first served. They travel in batches, sized to what a thread does in one turn. */
export class Lane<Name extends TaskName = TaskName> {
  readonly task: Task<Name>;
  stopped = false;
  readonly #events: LaneEvents;
  #tickets: Ticket[] = [];
  #batchSize = 1;
  #abandoned = false;

  constructor(task: Task<Name>, events: LaneEvents) {
    this.task = task;
    this.#events = events;
  }

  get waiting(): number {
    return this.#tickets.length;
  }

  /** Resolves with `null` if the item is dropped, and rejects if it kills its thread. */
  submit(input: Input<Name>): Promise<Output<Name> | null> {
    if (this.stopped) return Promise.resolve(null);
    return new Promise((resolve, reject) => {
      this.#tickets.push({ input, resolve: resolve as Ticket['resolve'], reject, stage: 'new' });
      this.#events.onWaiting();
    });
  }

  /** Items that have begun answer with their best plan so far. The others, all later in line, are dropped. */
  stop(): void {
    this.stopped = true;
    for (const ticket of this.#tickets) if (this.#isUnwanted(ticket)) ticket.resolve(null);
    this.#tickets = this.#tickets.filter((ticket) => !this.#isUnwanted(ticket));
    this.#events.onStop();
  }

  /** As `stop`, when nobody will read the answers. */
  abandon(): void {
    this.#abandoned = true;
    this.stop();
  }

  take(most: number): Ticket[] {
    const size = this.#tickets[0].stage === 'suspect' ? 1 : Math.min(most, this.#batchSize);
    const suspect = this.#tickets.slice(0, size).findIndex(({ stage }) => stage === 'suspect');
    const batch = this.#tickets.splice(0, suspect > 0 ? suspect : size);
    for (const ticket of batch) if (ticket.stage === 'new') ticket.stage = 'begun';
    return batch;
  }

  /** A runner may answer only the first few of a batch. The rest go back, for whichever runner is free first. */
  settle(batch: Ticket[], answers: unknown[]): void {
    for (const [index, answer] of answers.entries()) batch[index].resolve(answer);
    if (answers.length < batch.length) this.#batchSize = Math.max(answers.length, 1);
    else if (batch.length === this.#batchSize) this.#batchSize = Math.min(Math.ceil(batch.length * 1.5), MAX_BATCH);
    this.#putBack(batch.slice(answers.length));
  }

  fail(batch: Ticket[], cause: unknown): void {
    if (batch.length > 1) {
      this.#putBack(batch.map((ticket) => ({ ...ticket, stage: 'suspect' })));
    } else {
      const reason = cause instanceof Error ? cause.message : String(cause);
      batch[0].reject(new Error(`the solver failed on this item: ${reason}`, { cause }));
    }
  }

  #isUnwanted({ stage }: Ticket): boolean {
    return this.#abandoned || stage === 'new';
  }

  #putBack(tickets: Ticket[]): void {
    if (this.#abandoned) for (const ticket of tickets) ticket.resolve(null);
    else this.#tickets.unshift(...tickets);
  }
}
