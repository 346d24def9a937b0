// How far a plan's worst case can fall short of its Lagrangian value, where periods are linked. The adversary spends its
// budget exactly by following a high path up to some level, waiting there, and going on by a low path. Only the periods
// whose intervals hold that level lose anything. docs/auto.md has the argument.
import type { Problem } from '../../model/problem.js';
import { CYCLE_PARAMS } from './params.js';

export class WaitingLoss {
  /** Between two neighbours, each period's loss is linear in the level. */
  private readonly levels: Float64Array;
  private readonly steepestStockRate: number;

  constructor(private readonly problem: Problem) {
    this.levels = Float64Array.from(new Set([...problem.low, ...problem.forecast, ...problem.high])).sort();
    const { holdingCost, price } = problem;
    this.steepestStockRate = holdingCost.reduce(
      (most, rate) => Math.max(most, rate),
      holdingCost[holdingCost.length - 1] + price,
    );
  }

  /** The ends of a line that lies over the loss, from one multiplier to another. */
  lineOver(from: number, to: number): [number, number] {
    const { levels } = this;
    const { low, high } = this.problem;
    const line: [number, number] = [0, 0];
    let [first, end] = [low.length, low.length];
    const cover = (bottom: number, top: number, halvings: number): void => {
      const middle = (bottom + top) / 2;
      const turn = this.bestTurn(first, end, middle, (from + to) / 2);
      const atFrom = Math.max(this.at(first, turn, end, bottom, from), this.at(first, turn, end, top, from));
      const atTo = Math.max(this.at(first, turn, end, bottom, to), this.at(first, turn, end, top, to));
      if (atFrom <= line[0] && atTo <= line[1]) return;
      if (halvings > 0) {
        cover(middle, top, halvings - 1);
        cover(bottom, middle, halvings - 1);
      } else {
        line[0] = Math.max(line[0], atFrom);
        line[1] = Math.max(line[1], atTo);
      }
    };
    // The widest intervals, and so the largest loss, usually come last.
    for (let at = levels.length - 1; at > 0; at--) {
      while (first > 0 && high[first - 1] >= levels[at]) first--;
      while (end > 0 && low[end - 1] >= levels[at]) end--;
      cover(levels[at - 1], levels[at], CYCLE_PARAMS.lossHalvings);
    }
    return line;
  }

  /**
   * The same, where budget that is left over gains `sureRate`. The adversary may then stop at an earlier level, at which
   * waiting loses less, and give up the difference in rates on the budget that the levels between would have taken.
   */
  lineWithSureRate(from: number, to: number, sureRate: number): [number, number] {
    const { levels } = this;
    const { low, high, forecast, budget } = this.problem;
    const middle = (from + to) / 2;
    // Past every holding rate no best path dips under the forecast, so the lower path is the one that spends less.
    const isAbove = from >= this.steepestStockRate;
    const [atFrom, atTo, room] = [0, 1, 2].map(() => new Float64Array(levels.length));
    for (let at = 0, first = 0, end = 0, bottom = 0; at < levels.length; at++) {
      const level = levels[at];
      if (at > 0) room[at] = room[at - 1] + Math.max(bottom - first, 0) * (level - levels[at - 1]);
      while (first < high.length && high[first] <= level) first++;
      while (end < low.length && low[end] < level) end++;
      while (bottom < low.length && (isAbove ? forecast : low)[bottom] <= level) bottom++;
      const turn = this.bestTurn(first, end, level, middle);
      atFrom[at] = this.at(first, turn, end, level, from);
      atTo[at] = this.at(first, turn, end, level, to);
    }
    const line: [number, number] = [0, 0];
    for (const step of isAbove ? [1] : [1, -1]) {
      const start = step > 0 ? 0 : levels.length - 1;
      const lossOf = (stop: number, left: number): number =>
        (atFrom[stop] + atTo[stop]) / 2 + (middle - sureRate) * left;
      for (let at = start + step, best = start; at >= 0 && at < levels.length; at += step) {
        const between = (stop: number): number => Math.abs(room[at] - room[stop]);
        if (lossOf(at - step, between(at - step)) < lossOf(best, between(best))) best = at - step;
        const stop = lossOf(start, budget) < lossOf(best, between(best)) ? start : best;
        const left = Math.min(between(stop), budget);
        line[0] = Math.max(line[0], atFrom[stop] + (from - sureRate) * left);
        line[1] = Math.max(line[1], atTo[stop] + (to - sureRate) * left);
      }
    }
    return line;
  }

  /** The loss at a level, against the high path before period `turn` and the low path from there on. */
  private at(first: number, turn: number, end: number, level: number, multiplier: number): number {
    let loss = 0;
    for (let t = first; t < turn; t++) loss += this.gainAbove(t, level, multiplier);
    for (let t = turn; t < end; t++) loss += this.gainBelow(t, level, multiplier);
    return loss;
  }

  private bestTurn(first: number, end: number, level: number, multiplier: number): number {
    let turn = first;
    for (let t = first, change = 0, least = 0; t < end; t++) {
      change += this.gainAbove(t, level, multiplier) - this.gainBelow(t, level, multiplier);
      if (change >= least) continue;
      least = change;
      turn = t + 1;
    }
    return turn;
  }

  /** The most that a period's Lagrangian value can gain as its demand rises from a level, whatever the supply. */
  private gainAbove(t: number, level: number, multiplier: number): number {
    const { forecast, high, backorderCost } = this.problem;
    const toForecast = (backorderCost[t] + multiplier) * Math.max(forecast[t] - level, 0);
    return toForecast + Math.max(backorderCost[t] - multiplier, 0) * (high[t] - Math.max(level, forecast[t]));
  }

  private gainBelow(t: number, level: number, multiplier: number): number {
    const { forecast, low, holdingCost, price } = this.problem;
    const rate = holdingCost[t] + (t + 1 === low.length ? price : 0);
    const toForecast = (rate + multiplier) * Math.max(level - forecast[t], 0);
    return toForecast + Math.max(rate - multiplier, 0) * (Math.min(level, forecast[t]) - low[t]);
  }
}
