// Cost is convex in demand, so some worst case is a vertex: a path through the candidates, but for one block of equal
// demands whose level is set by the budget that is left. Labels from both ends are joined across every block.
import type { Stages } from '../stages.js';
import type { Candidates } from './candidates.js';
import { Labels } from './labels.js';
import type { LagrangianPaths } from './lagrangian-paths.js';
import type { WorstCaseBounds } from './worst-case-bounds.js';

/** Periods `from` to `to` at one level, between two neighbouring candidates. */
interface Block {
  from: number;
  to: number;
  lowLevel: number;
  highLevel: number;
  lowSpend: number;
  highSpend: number;
  lowGain: number;
  highGain: number;
}

export class Beam {
  private readonly before: Labels;
  private readonly after: Labels;
  /** The highest bound of anything skipped in this sweep. */
  private skipped = 0;

  constructor(
    private readonly stages: Stages,
    private readonly candidates: Candidates,
    private readonly paths: LagrangianPaths,
    private readonly bounds: WorstCaseBounds,
  ) {
    this.before = new Labels(stages, candidates, paths, true);
    this.after = new Labels(stages, candidates, paths, false);
  }

  get size(): number {
    return Math.max(this.before.size, this.after.size);
  }

  /** Needs the paths solved with both lines in every period. */
  sweep(width: number): void {
    const { before, after, bounds } = this;
    const { sink, period } = this.candidates;
    this.paths.fillHeads();
    before.sweep(bounds.threshold, width);
    const whole = before.to[sink - 1] - 1;
    if (whole >= before.from[sink - 1] && before.gain[whole] > bounds.found) {
      bounds.found = before.gain[whole];
      before.trace(whole, bounds.scenario);
    }
    if (bounds.isOver) return;
    after.sweep(bounds.threshold, width);
    this.skipped = Math.max(before.dropped, after.dropped);
    for (let node = 1; node < sink; node++) {
      if (period[node] === period[node + 1]) this.joinBlocksFrom(node);
      if (bounds.isOver) return;
    }
    bounds.upper = Math.min(bounds.upper, Math.max(bounds.found, this.skipped));
  }

  /** Tries each block that starts between `start` and the next higher node. */
  private joinBlocksFrom(start: number): void {
    const { period, level, spend, below, above, linked, sink } = this.candidates;
    const { gain, head, tail, multiplier } = this.paths;
    if (this.before.from[below[start]] === this.before.to[below[start]]) return;
    const lead = head[below[start]] + multiplier * this.stages.problem.budget;
    const block: Block = {
      from: period[start],
      to: 0,
      lowLevel: level[start],
      highLevel: level[start + 1],
      lowSpend: 0,
      highSpend: 0,
      lowGain: 0,
      highGain: 0,
    };
    for (let node = start; ; node = above[node]) {
      block.to = period[node];
      block.lowSpend += spend[node];
      block.highSpend += spend[node + 1];
      block.lowGain += gain[node];
      block.highGain += gain[node + 1];
      const lowValue = block.lowGain - multiplier * block.lowSpend;
      const highValue = block.highGain - multiplier * block.highSpend;
      const bound = lead + Math.max(lowValue + tail[above[node]], highValue + tail[above[node + 1]]);
      if (bound <= this.bounds.threshold) {
        this.skipped = Math.max(this.skipped, bound);
        return;
      }
      if (block.lowSpend !== block.highSpend) this.join(block, below[start], above[node + 1]);
      if (!linked || above[node] === sink || level[above[node]] !== level[node]) return;
    }
  }

  /** Tries each pair of labels that leaves the block a level strictly between its two. */
  private join(block: Block, lastBefore: number, firstAfter: number): void {
    const { before, after, stages, bounds } = this;
    const { lowSpend, highSpend, lowGain, highGain, lowLevel, highLevel } = block;
    const leastSpend = Math.min(lowSpend, highSpend);
    const mostSpend = Math.max(lowSpend, highSpend);
    const sharePerUnit = 1 / (highSpend - lowSpend);
    const bottom = after.from[firstAfter];
    let top = after.to[firstAfter] - 1;
    for (let early = before.from[lastBefore]; early < before.to[lastBefore]; early++) {
      if (bounds.isOver) return;
      const left = stages.problem.budget - before.spent[early];
      while (top >= bottom && left - after.spent[top] < leastSpend) top--;
      let late = top;
      for (; late >= bottom && left - after.spent[late] <= mostSpend; late--) {
        const share = (left - after.spent[late] - lowSpend) * sharePerUnit;
        let cost = before.gain[early] + after.gain[late];
        if (cost + lowGain + share * (highGain - lowGain) <= bounds.found) continue;
        const demand = Math.min(lowLevel + share * (highLevel - lowLevel), highLevel);
        for (let t = block.from; t <= block.to; t++) cost += stages.cost(t, bounds.supply[t], demand);
        stages.work += 2 * (1 + block.to - block.from);
        if (cost <= bounds.found) continue;
        bounds.found = cost;
        before.trace(early, bounds.scenario);
        after.trace(late, bounds.scenario);
        bounds.scenario.fill(demand, block.from, block.to + 1);
      }
      stages.work += 8 + 4 * (top - late);
    }
  }
}
