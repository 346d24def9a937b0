const INTERRUPTED = 0;
const TAKEN = 1;
/** Beyond any batch, with room to count on. */
const ALL = 2 ** 30;

/** Steers a batch through shared memory, since a thread that is solving reads no messages. */
export class BatchControls {
  readonly cells: Int32Array;

  constructor(cells: Int32Array = new Int32Array(new SharedArrayBuffer(2 * Int32Array.BYTES_PER_ELEMENT))) {
    this.cells = cells;
  }

  /** For a new batch, whose first item is the thread's from the start. */
  reset(): void {
    Atomics.store(this.cells, INTERRUPTED, 0);
    Atomics.store(this.cells, TAKEN, 1);
  }

  interrupt(): void {
    Atomics.store(this.cells, INTERRUPTED, 1);
  }

  /** Makes this the signal of a solve. */
  get aborted(): boolean {
    return Atomics.load(this.cells, INTERRUPTED) !== 0;
  }

  /** The index of the thread's next item: past the end, once the rest has been taken back. */
  takeNext(): number {
    return Atomics.add(this.cells, TAKEN, 1);
  }

  /** Takes back the items that the thread has not taken, and returns how many it has. */
  takeBack(): number {
    return Atomics.exchange(this.cells, TAKEN, ALL);
  }
}
