import { Curve } from '../curve.js';
import type { Stages } from '../stages.js';
import { Hull } from './hull.js';

/** Fewer pieces than this outside the corridor are not worth replacing. */
const FEW_PIECES = 8;
const MOST_PIECES_IN_ALL = 6_000_000;
const MOST_PIECES = 20_000;
const GROUP = 32;
/** The margin above the demand, in economic order quantities and in periods of demand. */
const CYCLES = 1.3;
const PERIODS = 1.5;
const LEAST_SHARE_BELOW = 0.3;

/** Room for a lot above the demand, and for less below it where running short is dear. */
function marginsOf({ problem, periods }: Stages): { below: number; above: number } {
  let setup = 0;
  let holding = 0;
  let backorder = 0;
  let minLot = 0;
  for (let t = 0; t < periods; t++) {
    setup += problem.setupCost[t];
    holding += problem.holdingCost[t];
    backorder += problem.backorderCost[t];
    minLot = Math.max(minLot, problem.minLot[t]);
  }
  const demand = problem.forecast[periods - 1] / periods;
  const cycle = holding > 0 ? Math.sqrt((2 * setup * demand) / holding) : Infinity;
  const above = CYCLES * cycle + PERIODS * demand + minLot + problem.lotMultiple;
  return { below: holding < backorder ? above * Math.max(holding / backorder, LEAST_SHARE_BELOW) : above, above };
}

/**
 * The supplies that matter: near the demand, or near a plan met so far. Elsewhere a cost to go is replaced by a few
 * lines under it, so its size does not grow with the horizon, and it is still a lower bound.
 */
export class Corridor {
  private readonly low: Float64Array;
  private readonly high: Float64Array;
  /** Where each period's last curve was left exact. At the very edge, the lower side of a jump may count. */
  private readonly exactFrom: Float64Array;
  private readonly exactTo: Float64Array;
  private readonly margin: { below: number; above: number };
  private readonly mostPieces: number;
  private readonly hull = new Hull();
  private readonly scratch = new Curve();

  constructor(private readonly stages: Stages) {
    const { problem, periods, limits, top } = stages;
    this.low = problem.low.map((demand, t) => Math.min(Math.max(demand - problem.base[t], limits.least[t]), top[t]));
    this.high = problem.high.map((demand, t) => Math.max(demand - problem.base[t], limits.least[t]));
    this.exactFrom = new Float64Array(periods).fill(-Infinity);
    this.exactTo = new Float64Array(periods).fill(Infinity);
    this.margin = marginsOf(stages);
    this.mostPieces = Math.min(MOST_PIECES, MOST_PIECES_IN_ALL / periods);
  }

  /** A copy of a function of the supply after period `t`, simplified outside the corridor. */
  simplified(t: number, curve: Curve): Curve {
    const { scratch, hull } = this;
    const { edge, size } = curve;
    let from = curve.pieceAt(this.low[t] - this.margin.below);
    let to = Math.min(curve.pieceAt(this.high[t] + this.margin.above) + 1, size);
    if (from < FEW_PIECES) from = 0;
    if (size - to < FEW_PIECES) to = size;
    this.exactFrom[t] = from > 0 ? edge[from] + this.stages.supplyTolerance : -Infinity;
    this.exactTo[t] = to < size ? edge[to] - this.stages.supplyTolerance : Infinity;
    // Odd capacities or minimum lots can make the exact function grow without limit.
    const isCrowded = to - from > this.mostPieces;
    if (from === 0 && to === size && !isCrowded) return curve.copy();

    scratch.reset(curve.start);
    if (from > 0) hull.append(curve, 0, from, edge[from] + this.margin.below, scratch);
    for (let piece = from; piece < to; piece += isCrowded ? GROUP : 1) {
      if (isCrowded) hull.append(curve, piece, Math.min(piece + GROUP, to), 0 - edge[size], scratch);
      else scratch.push(edge[piece + 1], curve.intercept[piece], curve.slope[piece]);
    }
    if (to < size) hull.append(curve, to, size, edge[to] - this.margin.above, scratch);
    this.stages.work += 4 * size;
    return scratch.copy();
  }

  /** Takes in a plan's supply. Returns whether it kept to where the curves were exact. */
  admit(supply: Float64Array): boolean {
    let isInside = true;
    for (let t = 0; t < supply.length; t++) {
      if (supply[t] < this.exactFrom[t] || supply[t] > this.exactTo[t]) isInside = false;
      this.low[t] = Math.min(this.low[t], supply[t]);
      this.high[t] = Math.max(this.high[t], supply[t]);
    }
    return isInside;
  }

  widen(): void {
    this.margin.below *= 2;
    this.margin.above *= 2;
  }
}
