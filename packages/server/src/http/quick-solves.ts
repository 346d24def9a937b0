import { isUtf8 } from 'node:buffer';
import type { StandingPool } from '../pool/standing-pool.js';
import type { TaskQueue } from '../pool/task-queue.js';
import type { Line } from '../work/json-tasks.js';

/** Some years of weeks. A larger item is seldom quick. */
const MOST_BYTES = 16 * 1024;
/** A request stays in the queue when its client hangs up, so the queue needs a bound of its own. */
const MOST_WAITING = 1024;
/** A try that fails is wasted work, so after one this many requests are not tried. */
const PAUSE = 32;

/**
 * Sending one small item to a thread costs more than solving it. So while requests have to wait for a thread anyway, they
 * wait in one queue, unread, and travel in batches.
 */
export class QuickSolves {
  readonly #queue: TaskQueue<'quickSolve'>;
  #pause = 0;

  constructor(
    private readonly pool: StandingPool,
    maxTime: number,
  ) {
    this.#queue = pool.scheduler.open({ name: 'quickSolve', options: { maxTime } });
  }

  /** `undefined` if the request must go the ordinary way. */
  async attempt(body: Uint8Array): Promise<Line | undefined> {
    const hasToWait = this.pool.scheduler.busy >= this.pool.size;
    if (this.#pause > 0) this.#pause--;
    const fits = body.length <= MOST_BYTES && this.#queue.waiting < MOST_WAITING;
    if (!hasToWait || !fits || this.#pause > 0 || !isUtf8(body)) return undefined;
    const text = Buffer.from(body.buffer, body.byteOffset, body.length).toString();
    const line = await this.#queue.submit(text).catch(() => undefined);
    if (!line) this.#pause = PAUSE;
    return line ?? undefined;
  }
}
