import type { Input, Output, Task, TaskName } from './tasks.js';

const FIRST_BATCH = 16;
const MAX_BATCH = 128;

export interface QueuedItem {
  input: unknown;
  resolve: (answer: unknown) => void;
  reject: (cause: Error) => void;
  /** `suspect`: it was on a thread that died, and now runs alone, to find the item that is to blame. */
  stage: 'new' | 'sent' | 'suspect';
}

/** The ways to end a queue: the waiting items that each drops, and whether it cuts the running ones short. */
const ENDINGS = {
  /** Running items finish in their own time. */
  drain: { drops: ['new', 'sent'], interrupts: false },
  /** Items that were sent answer with their best plan so far, so the answers have no gaps. */
  stop: { drops: ['new'], interrupts: true },
  /** Nobody will read the answers: running items are dropped too. */
  abandon: { drops: ['new', 'sent', 'suspect'], interrupts: true },
};

interface QueueEvents {
  onWaiting: () => void;
  onEnd: () => void;
}

/** One client's items, first come first served. They travel in batches, sized to what a thread does in one turn. */
export class TaskQueue<Name extends TaskName = TaskName> {
  readonly task: Task<Name>;
  readonly #events: QueueEvents;
  #items: QueuedItem[] = [];
  #batchSize = FIRST_BATCH;
  #ending?: keyof typeof ENDINGS;

  constructor(task: Task<Name>, events: QueueEvents) {
    this.task = task;
    this.#events = events;
  }

  get waiting(): number {
    return this.#items.length;
  }

  get hasEnded(): boolean {
    return this.#ending !== undefined;
  }

  get isInterrupted(): boolean {
    return this.#ending !== undefined && ENDINGS[this.#ending].interrupts;
  }

  /** Resolves with `null` if the item is dropped, and rejects if it kills its thread. */
  submit(input: Input<Name>): Promise<Output<Name> | null> {
    if (this.#ending) return Promise.resolve(null);
    return new Promise((resolve, reject) => {
      this.#items.push({ input, resolve: resolve as QueuedItem['resolve'], reject, stage: 'new' });
      this.#events.onWaiting();
    });
  }

  end(ending: keyof typeof ENDINGS): void {
    if (this.#ending === 'abandon') return;
    this.#ending = ending;
    this.#items = this.#stillWanted(this.#items);
    this.#events.onEnd();
  }

  take(most: number): QueuedItem[] {
    const size = this.#items[0].stage === 'suspect' ? 1 : Math.min(most, this.#batchSize);
    const suspect = this.#items.slice(0, size).findIndex(({ stage }) => stage === 'suspect');
    const batch = this.#items.splice(0, suspect > 0 ? suspect : size);
    for (const item of batch) if (item.stage === 'new') item.stage = 'sent';
    return batch;
  }

  putBack(items: QueuedItem[]): void {
    this.#items.unshift(...this.#stillWanted(items));
  }

  /** A runner may answer only the first few of a batch. The rest go back, for whichever runner is free first. */
  settle(batch: QueuedItem[], answers: unknown[]): void {
    for (const [index, answer] of answers.entries()) batch[index].resolve(this.#ending === 'abandon' ? null : answer);
    if (answers.length < batch.length) this.#batchSize = Math.max(answers.length, 1);
    else if (batch.length === this.#batchSize) this.#batchSize = Math.min(Math.ceil(batch.length * 1.5), MAX_BATCH);
    this.putBack(batch.slice(answers.length));
  }

  fail(batch: QueuedItem[], cause: unknown): void {
    if (batch.length > 1) {
      this.putBack(batch.map((item) => ({ ...item, stage: 'suspect' })));
    } else {
      const reason = cause instanceof Error ? cause.message : String(cause);
      batch[0].reject(new Error(`the solver failed on this item: ${reason}`, { cause }));
    }
  }

  /** Drops the others. */
  #stillWanted(items: QueuedItem[]): QueuedItem[] {
    const drops = this.#ending ? ENDINGS[this.#ending].drops : [];
    for (const { stage, resolve } of items) if (drops.includes(stage)) resolve(null);
    return items.filter(({ stage }) => !drops.includes(stage));
  }
}
