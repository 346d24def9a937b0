/** Bounds the chunks that a worker holds. Fetchers get their slots in the order that they asked, so no shard starves. */
export class Slots {
  readonly #waiting: (() => void)[] = [];
  #free: number;

  constructor(readonly size: number) {
    this.#free = size;
  }

  take(): Promise<void> {
    return new Promise((resolve) => {
      this.#waiting.push(resolve);
      this.give(0);
    });
  }

  /** Takes more than there may be. Nobody else gets one until they are given back. */
  overdraw(count: number): void {
    this.#free -= count;
  }

  give(count: number): void {
    for (this.#free += count; this.#free > 0 && this.#waiting.length > 0; this.#free--) this.#waiting.shift()?.();
  }
}
