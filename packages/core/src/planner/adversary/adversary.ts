// The worst case of a plan, for real numbers. Cost is convex in demand, so some worst case is a vertex: a path through
// the candidates, but for one block of equal demands whose level is set by the budget that is left. The priced paths
// give a ceiling and a first scenario. Where those differ, labels from both ends are joined across every block, in a
// beam that widens until nothing dropped can matter.
import type { Stages } from '../stages.js';
import { Candidates } from './candidates.js';
import { Labels } from './labels.js';
import { PricedPaths } from './priced-paths.js';
import { splice } from './splice.js';

const FIRST_WIDTH = 8;
const MOST_LABELS = 2_000_000;
/** Work done before the deadline is heeded, so that even a hurried plan gets a scenario to match its guarantee. */
const GRACE = 20_000_000;
/** A scenario that breaks a level is good enough once it has this share of the most that any could. */
const ENOUGH_EXCESS = 0.3;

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

export class Adversary {
  /** The dearest scenario found, its cost, and a cost that no scenario passes. Both leave out the cost of lots. */
  readonly scenario: Float64Array;
  found = 0;
  ceiling = 0;
  private readonly candidates: Candidates;
  private readonly paths: PricedPaths;
  private readonly before: Labels;
  private readonly after: Labels;
  private supply: Float64Array;
  private graceEnd = 0;
  private level = 0;
  private slack = 0;
  /** The highest bound of anything skipped in this beam. */
  private skipped = 0;

  constructor(private readonly stages: Stages) {
    this.scenario = new Float64Array(stages.periods);
    this.supply = this.scenario;
    this.candidates = new Candidates(stages.problem);
    this.paths = new PricedPaths(stages, this.candidates);
    this.before = new Labels(stages, this.candidates, this.paths, true);
    this.after = new Labels(stages, this.candidates, this.paths, false);
  }

  /**
   * Brings `found` and `ceiling` within `tolerance` of each other, relative to the cost with `lotCost` added.
   * Given a `level`, it settles for a scenario well above that, or for proof that there is none.
   */
  attack(supply: Float64Array, lotCost: number, tolerance: number, level = -Infinity): void {
    const { stages, paths } = this;
    this.graceEnd = stages.work + GRACE;
    this.supply = supply;
    this.ceiling = paths.settle(supply);
    splice(stages, this.candidates, paths, supply, this.scenario);
    this.found = stages.scenarioCost(supply, this.scenario);
    this.level = level;
    this.slack = Math.max(tolerance, 1e-13) * Math.abs(lotCost + this.found);
    if (!this.isSettled) paths.fillHeads();
    for (let width = FIRST_WIDTH; !this.isSettled; width *= 4) {
      this.beam(width);
      if (this.before.size > MOST_LABELS || this.after.size > MOST_LABELS || width > MOST_LABELS) break;
      if (this.isStopped) break;
    }
    this.ceiling = Math.max(this.ceiling, this.found);
    if (stages.problem.linked && !this.candidates.linked) {
      // Sorting keeps a scenario within its intervals and its budget.
      this.scenario.sort();
      this.found = stages.scenarioCost(supply, this.scenario);
    }
  }

  private get threshold(): number {
    return Math.max(this.found, this.level) + this.slack;
  }

  private get isStopped(): boolean {
    return this.stages.work > this.graceEnd && this.stages.isStopped();
  }

  private get isSettled(): boolean {
    if (this.ceiling <= this.threshold) return true;
    const excess = this.found - this.level;
    return excess < Infinity && excess > this.slack && excess >= ENOUGH_EXCESS * (this.ceiling - this.level);
  }

  private beam(width: number): void {
    const { before, after } = this;
    const { sink, period } = this.candidates;
    before.sweep(this.threshold, width);
    const whole = before.to[sink - 1] - 1;
    if (whole >= before.from[sink - 1] && before.gain[whole] > this.found) {
      this.found = before.gain[whole];
      before.trace(whole, this.scenario);
    }
    if (this.isSettled || this.isStopped) return;
    after.sweep(this.threshold, width);
    this.skipped = Math.max(before.dropped, after.dropped);
    for (let node = 1; node < sink; node++) {
      if (period[node] === period[node + 1]) this.joinBlocksFrom(node);
      if (this.isSettled || this.isStopped) return;
    }
    this.ceiling = Math.min(this.ceiling, Math.max(this.found, this.skipped));
  }

  /** Tries each block that starts between `start` and the next higher node. */
  private joinBlocksFrom(start: number): void {
    const { period, level, spend, below, above, linked, sink } = this.candidates;
    const { gain, head, tail, price } = this.paths;
    if (this.before.from[below[start]] === this.before.to[below[start]]) return;
    const lead = head[below[start]] + price * this.stages.problem.budget;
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
      const lowValue = block.lowGain - price * block.lowSpend;
      const highValue = block.highGain - price * block.highSpend;
      const bound = lead + Math.max(lowValue + tail[above[node]], highValue + tail[above[node + 1]]);
      if (bound <= this.threshold) {
        this.skipped = Math.max(this.skipped, bound);
        return;
      }
      if (block.lowSpend !== block.highSpend) this.join(block, below[start], above[node + 1]);
      if (!linked || above[node] === sink || level[above[node]] !== level[node]) return;
    }
  }

  /** Tries each pair of labels that leaves the block a level strictly between its two. */
  private join(block: Block, lastBefore: number, firstAfter: number): void {
    const { before, after, stages, supply } = this;
    const { lowSpend, highSpend, lowGain, highGain, lowLevel, highLevel } = block;
    const leastSpend = Math.min(lowSpend, highSpend);
    const mostSpend = Math.max(lowSpend, highSpend);
    const sharePerUnit = 1 / (highSpend - lowSpend);
    const bottom = after.from[firstAfter];
    let top = after.to[firstAfter] - 1;
    for (let early = before.from[lastBefore]; early < before.to[lastBefore]; early++) {
      if (this.isSettled || this.isStopped) return;
      const left = stages.problem.budget - before.spent[early];
      while (top >= bottom && left - after.spent[top] < leastSpend) top--;
      let late = top;
      for (; late >= bottom && left - after.spent[late] <= mostSpend; late--) {
        const share = (left - after.spent[late] - lowSpend) * sharePerUnit;
        let cost = before.gain[early] + after.gain[late];
        if (cost + lowGain + share * (highGain - lowGain) <= this.found) continue;
        const demand = Math.min(lowLevel + share * (highLevel - lowLevel), highLevel);
        for (let t = block.from; t <= block.to; t++) cost += stages.cost(t, supply[t], demand);
        stages.work += 2 * (1 + block.to - block.from);
        if (cost <= this.found) continue;
        this.found = cost;
        before.trace(early, this.scenario);
        after.trace(late, this.scenario);
        this.scenario.fill(demand, block.from, block.to + 1);
      }
      stages.work += 8 + 4 * (top - late);
    }
  }
}
