// Every plan's best multiplier for the budget lies in some range, and there, at one of the range's two ends,
//
//     worst case ≥ the costs of its cycles + multiplier·Γ − the loss

import type { CycleGrid } from '../../engine/planner.js';
import { sum } from '../../model/sum.js';
import type { Context } from '../context.js';
import { WaitingLoss } from './loss.js';
import { CYCLE_PARAMS } from './params.js';
import { sureRate } from './sure-rate.js';
import { type CycleTable, cycleTable } from './table.js';

interface Bounds {
  ends: CycleTable[];
  bound: number;
  /** The bound before the loss is taken off: about the worst case of the best plan in this range. */
  value: number;
  /** The end that has that value. */
  multiplier: number;
}

interface Range extends Bounds {
  from: number;
  to: number;
  setups: Int32Array;
  /** Whether the adversary on two tracks has been tried. */
  isTracked: boolean;
}

export class CycleRanges {
  private readonly list: Range[] = [];
  private readonly loss: WaitingLoss;
  /** What the adversary can gain for a unit of budget, in rising order: the costs bend there. */
  private readonly rates: Float64Array;
  /** Where the budget is the whole room but for rounding, it needs no multiplier: what that rounding can cost. */
  private readonly boxLoss: number | undefined;
  /** What budget that is left over is sure to gain. No lower multiplier need be tried. */
  readonly sureRate: number;
  /** The odds of the high track that did best last. */
  private odds = 0;

  constructor(
    private readonly context: Context,
    readonly grid: CycleGrid,
  ) {
    const { forecast, low, high, budget, holdingCost, backorderCost, price } = context.problem;
    const rates = new Set([...holdingCost, ...backorderCost, holdingCost[holdingCost.length - 1] + price]);
    this.rates = Float64Array.from(rates).sort();
    this.loss = new WaitingLoss(context.problem);
    const room = forecast.reduce((sum, middle, t) => sum + Math.max(middle - low[t], high[t] - middle), 0);
    const isBox = room <= budget + 4 * Number.EPSILON * context.net.scale * forecast.length;
    this.boxLoss = isBox ? Math.max(room - budget, 0) * this.rates[this.rates.length - 1] : undefined;
    this.sureRate = isBox ? 0 : sureRate(context.problem, context.bestCost);
  }

  get bound(): number {
    return Math.min(...this.list.map(({ bound }) => bound));
  }

  get value(): number {
    return Math.min(...this.list.map(({ value }) => value));
  }

  /** About the best plan's multiplier. */
  get multiplier(): number {
    return this.list.reduce((best, range) => (range.value < best.value ? range : best)).multiplier;
  }

  /** One of these at least bounds each plan that is under the cutoff. */
  get tables(): CycleTable[] {
    return this.list.flatMap(({ ends }) => ends).filter(({ bound }) => bound < this.context.cutoff);
  }

  /** Each range's likely setups, the most promising first. */
  get setups(): Int32Array[] {
    const open = this.list.filter(({ value }) => value < this.context.cutoff);
    return open.sort((a, b) => a.value - b.value).map(({ setups }) => setups);
  }

  /** Returns false if told to stop. */
  open(): boolean {
    const highest = this.boxLoss === undefined ? this.rates[this.rates.length - 1] : 0;
    const lowest = this.sureRate;
    const edges = lowest > 0 ? CYCLE_PARAMS.firstEdges.map((times) => times * lowest) : [this.middleOf(0, highest)];
    return this.replace(0, [lowest, ...edges.filter((edge) => edge > lowest && edge < highest), highest]);
  }

  /** Splits the lowest range that is still wide. Returns false if there is none, or if told to stop. */
  split(): boolean {
    const { list, context } = this;
    const gentlest = this.rates.find((rate) => rate > 0) ?? 0;
    const isWide = ({ from, to }: Range): boolean => to - from > CYCLE_PARAMS.rangeWidth * Math.max(to, gentlest);
    const [lowest] = list
      .filter((range) => range.bound < context.cutoff && isWide(range))
      .sort((a, b) => a.bound - b.bound);
    if (!lowest || list.length >= CYCLE_PARAMS.mostRanges) return false;
    return this.replace(list.indexOf(lowest), [lowest.from, this.middleOf(lowest.from, lowest.to), lowest.to]);
  }

  /** Tries the adversary on two tracks, in the lowest range. Returns false if that is done, or if told to stop. */
  track(): boolean {
    const { context, grid } = this;
    const { holdingCost, backorderCost } = context.problem;
    const { firstOdds, step, mostSteps } = CYCLE_PARAMS.tracks;
    const range = this.list.reduce((lowest, other) => (other.bound < lowest.bound ? other : lowest));
    if (range.isTracked) return false;
    range.isTracked = true;
    const { from, to } = range;
    const isLow = ((from + to) / 2) * holdingCost.length < sum(holdingCost);
    const boundsAt = (odds: number): Bounds | undefined => {
      const costs = context.planner.trackedCycles(grid, from, to, { highShare: odds / (1 + odds), isLow });
      return costs && this.boundsOf(from, to, costs);
    };
    // The bound is concave in the high track's share, which is near a newsvendor's chance of running short.
    this.odds ||= Math.min((firstOdds * sum(holdingCost)) / sum(backorderCost) || 1, 10);
    let best = boundsAt(this.odds);
    for (const factor of [step, 1 / step]) {
      const start = this.odds;
      for (let steps = 0; best && steps < mostSteps; steps++) {
        const next = boundsAt(this.odds * factor);
        if (!next || next.bound <= best.bound) break;
        best = next;
        this.odds *= factor;
      }
      if (this.odds !== start) break;
    }
    if (best && best.bound > range.bound) Object.assign(range, best);
    context.offerBound(this.bound);
    return best !== undefined;
  }

  private middleOf(from: number, to: number): number {
    const inside = this.rates.filter((rate) => rate > from && rate < to);
    if (inside.length > 0) return inside[(inside.length - 1) >> 1];
    return from > 0 ? Math.sqrt(from * to) : 0.7 * to;
  }

  private replace(at: number, edges: number[]): boolean {
    const parts: Range[] = [];
    for (let edge = 1; edge < edges.length; edge++) {
      const range = this.solve(edges[edge - 1], edges[edge]);
      if (!range) return false;
      parts.push(range);
    }
    this.list.splice(at, 1, ...parts);
    this.context.offerBound(this.bound);
    return true;
  }

  private solve(from: number, to: number): Range | undefined {
    const solved = this.context.planner.pricedCycles(this.grid, from, to);
    return solved && { from, to, setups: solved.setups, isTracked: false, ...this.boundsOf(from, to, solved.costs) };
  }

  private boundsOf(from: number, to: number, costs: Float64Array): Bounds {
    const { context, grid } = this;
    context.run.iterations++;
    const size = costs.length / 2;
    const spent = [from * context.problem.budget, to * context.problem.budget];
    const tables = spent.map((_, end) =>
      cycleTable(context, grid.longest, costs.subarray(end * size, (end + 1) * size)),
    );
    const boundsWith = (losses: number[]): number[] =>
      tables.map(({ bound }, end) => bound + spent[end] * (1 - 1e-15 * size) - losses[end] - (this.boxLoss ?? 0));
    // At worst the adversary has its whole budget left over.
    const { loss, sureRate } = this;
    const lines = [[from, to].map((multiplier) => (multiplier - sureRate) * context.problem.budget)];
    if (sureRate > 0) lines.push(loss.lineWithSureRate(from, to, sureRate));
    if (from >= CYCLE_PARAMS.farOverSureRate * sureRate) lines.push(loss.lineOver(from, to));
    const [bounds] = lines.map(boundsWith).sort((a, b) => Math.min(b[0], b[1]) - Math.min(a[0], a[1]) || 0);
    const ends = tables.map((table, end) => ({ ...table, bound: bounds[end] }));
    const values = boundsWith([0, 0]);
    const [value, multiplier] = values[0] < values[1] ? [values[0], from] : [values[1], to];
    return { ends, bound: Math.min(...bounds), value, multiplier };
  }
}
