import { type Curve, FORBIDDEN } from '../curve.js';

/** A line is kept each time the distance from the origin changes by this factor. */
const SPACING = 1.6;
/** A narrower stretch of the hull, relative to the whole, may be too steep to extend without rounding errors. */
const NARROWEST = 1e-6;

/** Replaces a run of pieces by a few lines of its lower convex hull, which lie under it everywhere. */
export class Hull {
  private readonly supply: number[] = [];
  private readonly value: number[] = [];
  /** Of the stretch that ends at each corner. */
  private readonly slope: number[] = [];

  /** Appends lines under pieces `from` up to `to` of `curve`: closest to it near `origin`. */
  append(curve: Curve, from: number, to: number, origin: number, out: Curve): void {
    // A line up to a forbidden end would be too steep to compute.
    const first = curve.intercept[from] < FORBIDDEN ? from : from + 1;
    const last = curve.intercept[to - 1] < FORBIDDEN ? to : to - 1;
    if (first > from) out.push(curve.edge[first], FORBIDDEN, 0);
    if (first < last) this.appendLines(curve, first, last, origin, out);
    if (last < to) out.push(curve.edge[to], FORBIDDEN, 0);
  }

  private appendLines(curve: Curve, from: number, to: number, origin: number, out: Curve): void {
    const { supply, value, slope } = this;
    const corners = this.findCorners(curve, from, to);
    const width = curve.edge[to] - curve.edge[from];
    const isNarrow = (corner: number): boolean => supply[corner] - supply[corner - 1] < NARROWEST * width;
    let last = corners - 1;
    while (last > 1 && isNarrow(last)) last--;
    let keptIntercept = 0;
    let keptSlope = 0;
    let keptDistance = -1;
    for (let corner = 1; corner <= last; corner++) {
      if (isNarrow(corner)) continue;
      const distance = Math.abs(supply[corner] - origin);
      const isFirst = keptDistance < 0;
      const isNear = distance < SPACING * keptDistance && keptDistance < SPACING * distance;
      if (!isFirst && isNear && corner < last) continue;
      const intercept = value[corner] - slope[corner] * supply[corner];
      if (!isFirst) {
        const crossing = (keptIntercept - intercept) / (slope[corner] - keptSlope);
        out.push(Math.min(crossing, supply[corner - 1]), keptIntercept, keptSlope);
      }
      keptIntercept = intercept;
      keptSlope = slope[corner];
      keptDistance = distance;
    }
    out.push(curve.edge[to], keptIntercept, keptSlope);
  }

  private findCorners(curve: Curve, from: number, to: number): number {
    const { supply, value, slope } = this;
    supply[0] = curve.edge[from];
    value[0] = curve.valueOn(from, supply[0]);
    slope[0] = -Infinity;
    let count = 1;
    for (let index = from + 1; index <= to; index++) {
      const x = curve.edge[index];
      const y = index < to ? curve.valueAtEdge(index) : curve.valueOn(index - 1, x);
      let rise = (y - value[count - 1]) / (x - supply[count - 1]);
      while (count > 1 && rise <= slope[count - 1]) {
        count--;
        rise = (y - value[count - 1]) / (x - supply[count - 1]);
      }
      supply[count] = x;
      value[count] = y;
      slope[count++] = rise;
    }
    return count;
  }
}
