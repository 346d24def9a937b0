/** Two lines this close, relative to the size of their terms, differ only by rounding. */
export const TIE = 1e-15;
/** The cost of a supply from which no plan keeps the rules. It is finite, so that sums and differences stay numbers. */
export const FORBIDDEN = 1e200;

/** A piecewise-linear function of supply, with jumps. Piece i is intercept + slope·S from `edge[i]` to `edge[i + 1]`. */
export class Curve {
  size = 0;
  // A fraction makes the lists hold doubles from the start.
  edge = [0.5];
  intercept = [0.5];
  slope = [0.5];

  get start(): number {
    return this.edge[0];
  }

  get end(): number {
    return this.edge[this.size];
  }

  reset(start: number): void {
    this.size = 0;
    this.edge[0] = start;
  }

  valueOn(piece: number, supply: number): number {
    return this.intercept[piece] + this.slope[piece] * supply;
  }

  /** The lower of the two sides of an edge. */
  valueAtEdge(index: number): number {
    const supply = this.edge[index];
    const left = index > 0 ? this.valueOn(index - 1, supply) : Infinity;
    const right = index < this.size ? this.valueOn(index, supply) : Infinity;
    return Math.min(left, right);
  }

  /** The first piece that ends above `supply`, or `size`. */
  pieceAt(supply: number): number {
    let low = 0;
    let high = this.size;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.edge[middle + 1] > supply) high = middle;
      else low = middle + 1;
    }
    return low;
  }

  /** Adds a piece up to `end`, unless it would be empty. */
  push(end: number, intercept: number, slope: number): void {
    if (!(end > this.edge[this.size])) return;
    this.intercept[this.size] = intercept;
    this.slope[this.size] = slope;
    this.edge[++this.size] = end;
  }

  /** Like `push`, but lengthens the last piece if it is the same line, and leaves one under `leastWidth` to the next. */
  extend(end: number, intercept: number, slope: number, leastWidth: number): void {
    const last = this.size - 1;
    const from = this.edge[this.size];
    if (end - from <= leastWidth) return;
    if (last >= 0) {
      const tie = TIE * (Math.abs(intercept) + Math.abs(slope * end));
      const rise = intercept - this.intercept[last];
      const tilt = slope - this.slope[last];
      if (Math.abs(rise + tilt * from) <= tie && Math.abs(rise + tilt * end) <= tie) {
        this.edge[this.size] = end;
        return;
      }
    }
    this.push(end, intercept, slope);
  }

  /** Becomes a + b, where both are defined. */
  setSum(a: Curve, b: Curve): void {
    const start = Math.max(a.start, b.start);
    this.reset(start);
    let i = a.pieceAt(start);
    let j = b.pieceAt(start);
    while (i < a.size && j < b.size) {
      const aEnd = a.edge[i + 1];
      const bEnd = b.edge[j + 1];
      this.push(Math.min(aEnd, bEnd), a.intercept[i] + b.intercept[j], a.slope[i] + b.slope[j]);
      if (aEnd <= bEnd) i++;
      if (bEnd <= aEnd) j++;
    }
  }

  copy(): Curve {
    const copy = new Curve();
    copy.size = this.size;
    copy.edge = this.edge.slice(0, this.size + 1);
    copy.intercept = this.intercept.slice(0, this.size);
    copy.slope = this.slope.slice(0, this.size);
    return copy;
  }
}

/** Reads the sum of two curves over a range, without building it. */
export class SumMinimum {
  lowest = Infinity;
  /** Where the lowest value is first reached. */
  at = 0;
  /** The first and the last supply with a value under the level. */
  from = 0;
  to = 0;

  /** Returns how many pieces it read. */
  scan(a: Curve, b: Curve, from: number, to: number, level: number): number {
    let lowest = Infinity;
    let at = from;
    let first = Infinity;
    let last = -Infinity;
    let left = Math.max(from, a.start, b.start);
    let i = a.pieceAt(left);
    let j = b.pieceAt(left);
    let count = 0;
    for (; left <= to && i < a.size && j < b.size; count++) {
      const aEnd = a.edge[i + 1];
      const bEnd = b.edge[j + 1];
      const end = Math.min(aEnd, bEnd);
      const right = Math.min(end, to);
      const intercept = a.intercept[i] + b.intercept[j];
      const slope = a.slope[i] + b.slope[j];
      const leftValue = intercept + slope * left;
      const rightValue = intercept + slope * right;
      const least = Math.min(rightValue, leftValue);
      if (least < lowest) {
        lowest = least;
        at = rightValue < leftValue ? right : left;
      }
      if (least < level) {
        if (first === Infinity) first = leftValue < level ? left : (level - intercept) / slope;
        last = rightValue < level ? right : (level - intercept) / slope;
      }
      if (aEnd <= bEnd) i++;
      if (bEnd <= aEnd) j++;
      left = end;
    }
    this.lowest = lowest;
    this.at = at;
    this.from = first;
    this.to = last;
    return count;
  }
}
