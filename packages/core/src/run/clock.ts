import type { SolveOptions } from '../model/options.js';

const TURN_MS = 25;

function nextTurn(): Promise<void> {
  return new Promise((resolve) => {
    if (typeof setImmediate === 'function') {
      setImmediate(resolve);
      return;
    }
    // Browsers delay nested timers; a message comes back at once.
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(null);
  });
}

/** The deadline and the cancellation of one solve. */
export class Clock {
  private readonly start = performance.now();
  private lastTurn = this.start;

  constructor(
    private readonly seconds: number,
    private readonly signal?: SolveOptions['signal'],
  ) {}

  get elapsedMs(): number {
    return performance.now() - this.start;
  }

  get remainingMs(): number {
    return Math.max(this.seconds * 1000 - this.elapsedMs, 0);
  }

  get stopReason(): 'cancelled' | 'time-limit' | undefined {
    if (this.signal?.aborted) return 'cancelled';
    return this.remainingMs > 0 ? undefined : 'time-limit';
  }

  /** A clock for this share of the time that is left. */
  part(share: number): Clock {
    const { signal } = this;
    return new Clock((share * this.remainingMs) / 1000, signal);
  }

  /** Lets the event loop run now and then: an abort cannot arrive otherwise. */
  async yieldIfDue(): Promise<void> {
    if (performance.now() - this.lastTurn < TURN_MS) return;
    await nextTurn();
    this.lastTurn = performance.now();
  }
}
