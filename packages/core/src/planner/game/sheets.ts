// The cycle game's loops over sheets: tables of a cost for each (demand level, budget left).

/** Entry-wise minimum, into `target`. */
export function lowerTo(target: Float32Array, at: number, source: Float32Array, from: number, size: number): void {
  for (let i = 0; i < size; i++) {
    const value = source[from + i];
    if (value < target[at + i]) target[at + i] = value;
  }
}

/** The adversary's choice: the row above, or this level at its `cost` with `spend` less of the budget. */
export function raiseRow(
  target: Float32Array,
  at: number,
  isTop: boolean,
  source: Float32Array,
  from: number,
  spend: number,
  cost: number,
  width: number,
): void {
  if (isTop) target.fill(-Infinity, at, at + width);
  else target.copyWithin(at, at + width, at + 2 * width);
  for (let budget = spend; budget < width; budget++) {
    const value = Math.fround(cost + source[from + budget - spend]);
    if (value > target[at + budget]) target[at + budget] = value;
  }
}

/** Entry-wise minima over ranges of sheets, where both ends of the range only fall. Each sheet is read about twice. */
export class SlidingMinimum {
  /** From `pivot` on, each sheet has become the minimum from the pivot up to itself. */
  private sheets: Float32Array;
  /** The minimum from `reached` up to the pivot. */
  private readonly running: Float32Array;
  private pivot = 0;
  private reached = 0;
  private size = 0;
  private stride = 0;

  constructor(mostSize: number) {
    this.running = new Float32Array(mostSize);
    this.sheets = this.running;
  }

  /** Takes the last sheet of each of `count` groups, and overwrites it. */
  restart(layer: Float32Array, count: number, size: number, perGroup: number): void {
    this.sheets = layer.subarray((perGroup - 1) * size);
    this.pivot = count;
    this.size = size;
    this.stride = perGroup * size;
  }

  over(from: number, to: number, result: Float32Array): void {
    const { sheets, running, size, stride } = this;
    if (to <= from) {
      result.fill(Infinity, 0, size);
      return;
    }
    if (to <= this.pivot) {
      for (let at = from + 1; at < to; at++) lowerTo(sheets, at * stride, sheets, (at - 1) * stride, size);
      running.fill(Infinity, 0, size);
      this.pivot = from;
      this.reached = from;
    }
    while (this.reached > from) lowerTo(running, 0, sheets, --this.reached * stride, size);
    result.set(running.subarray(0, size));
    lowerTo(result, 0, sheets, (to - 1) * stride, size);
  }
}
