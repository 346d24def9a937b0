// With the setups fixed, the least cost of reaching each supply is convex. A lot pulls it apart at its lowest point:
//
//     reached[t](S) = stage[t](S) + setup + min over x in [minLot, capacity] of reached[t − 1](S − x)
import { Curve } from '../curve.js';
import type { Stages } from '../stages.js';

export class ForwardDp {
  /** The cost before the first period. */
  readonly opening = new Curve();
  private readonly spread = new Curve();

  constructor(private readonly stages: Stages) {
    this.opening.reset(0);
    this.opening.push(stages.supplyTolerance, 0, 0);
  }

  /** Takes the part of `before` from `from` to `to` through period `t`. `reached` is empty if no supply is allowed. */
  step(t: number, isSetUp: boolean, before: Curve, from: number, to: number, stage: Curve, reached: Curve): void {
    const { spread, stages } = this;
    const setup = isSetUp ? stages.problem.setupCost[t] : 0;
    const most = isSetUp ? stages.problem.capacity[t] : 0;
    let lot = isSetUp ? stages.problem.minLot[t] : 0;
    const { edge, intercept, slope, size } = before;
    let left = Math.max(from, edge[0]);
    let lowest = Infinity;
    spread.reset(left + lot);
    for (let piece = before.pieceAt(left); piece < size && left < to; piece++) {
      if (lot < most && slope[piece] >= 0) {
        lot = most;
        spread.push(left + lot, setup + before.valueOn(piece, left), 0);
      }
      left = Math.min(edge[piece + 1], to);
      lowest = before.valueOn(piece, left);
      spread.push(left + lot, setup + intercept[piece] - slope[piece] * lot, slope[piece]);
    }
    if (lot < most && lowest < Infinity) spread.push(left + most, setup + lowest, 0);
    reached.setSum(spread, stage);
    stages.work += 16 + 4 * reached.size;
  }

  /** The least cost of a plan with these setups: infinite if there is none. */
  leastCost(stage: Curve[], setups: Int32Array): number {
    const reached = this.opening.copy();
    for (let t = 0; t < setups.length; t++)
      this.step(t, setups[t] > 0, reached, -Infinity, Infinity, stage[t], reached);
    let least = Infinity;
    for (let index = 0; index <= reached.size; index++) least = Math.min(least, reached.valueAtEdge(index));
    return least;
  }
}
