// With a multiplier λ on the budget, the best path through the candidates is a chain program with a running maximum:
//
//     tail(node) = max(tail(next higher node), gain(node) − λ·spend(node) + tail(above(node)))      O(nodes)
//
// and λ·Γ + tail(source) is an upper bound on the worst case, at every λ.
import type { Stages } from '../stages.js';
import type { Candidates } from './candidates.js';

class Path {
  readonly nodes: Int32Array;
  gain = 0;
  spent = 0;

  constructor(periods: number) {
    this.nodes = new Int32Array(periods);
  }
}

const MOST_STEPS = 60;

export class LagrangianPaths {
  /** The period's cost at each node, for the present plan. */
  readonly gain: Float64Array;
  /** The best Lagrangian value from this node or a higher one to the sink; from the source to this node or a lower one. */
  readonly tail: Float64Array;
  readonly head: Float64Array;
  /** Per period: 1 counts only the cost's stock line, −1 only its shortage line, and 0 the larger. */
  readonly line: Int32Array;
  multiplier = 0;
  /** Best paths at `multiplier`: one within the budget and, unless the multiplier is 0, one past it. */
  under: Path;
  over: Path;
  private trial: Path;
  private readonly choice: Int32Array;

  constructor(
    private readonly stages: Stages,
    private readonly candidates: Candidates,
  ) {
    this.gain = new Float64Array(candidates.sink + 1);
    this.tail = new Float64Array(candidates.sink + 1);
    this.head = new Float64Array(candidates.sink + 1);
    this.line = new Int32Array(stages.periods);
    this.choice = new Int32Array(candidates.sink + 1);
    this.under = new Path(stages.periods);
    this.over = new Path(stages.periods);
    this.trial = new Path(stages.periods);
  }

  /** Finds the multiplier with the lowest bound, by intersecting the lines of `under` and `over`. Returns it. */
  settle(supply: Float64Array): number {
    const { budget } = this.stages.problem;
    this.load(supply);
    let upper = this.bestAt(0, this.over);
    for (let step = 0; step < MOST_STEPS && this.over.spent > budget; step++) {
      const { under, over, trial } = this;
      const multiplier = Math.max((over.gain - under.gain) / (over.spent - under.spent), 0);
      upper = this.bestAt(multiplier, trial);
      const known = under.gain + multiplier * (budget - under.spent);
      if (upper <= known + 1e-13 * Math.abs(known)) break;
      this.trial = trial.spent > budget ? over : under;
      if (trial.spent > budget) this.over = trial;
      else this.under = trial;
    }
    return upper;
  }

  fillHeads(): void {
    const { period, spend, below, sink } = this.candidates;
    const { gain, head, multiplier } = this;
    for (let node = 1; node < sink; node++) {
      const value = gain[node] - multiplier * spend[node] + head[below[node]];
      head[node] = period[node] === period[node - 1] && head[node - 1] > value ? head[node - 1] : value;
    }
  }

  /** Values every node, and starts `under` at the forecast. */
  private load(supply: Float64Array): void {
    const { first, level, spend } = this.candidates;
    const { stages, gain, under, line } = this;
    const { holdingCost, forecast } = stages.problem;
    under.gain = 0;
    under.spent = 0;
    for (let t = 0; t < stages.periods; t++) {
      for (let node = first[t]; node < first[t + 1]; node++) {
        const stock = supply[t] - level[node];
        const isStocked = line[t] === 0 ? stock > 0 : line[t] > 0;
        const rate = isStocked ? holdingCost[t] : -stages.shortageCost[t];
        gain[node] = rate * stock - stages.salesRate[t] * (level[node] - forecast[t]);
        if (spend[node] === 0) under.nodes[t] = node;
      }
      under.gain += gain[under.nodes[t]];
    }
  }

  private bestAt(multiplier: number, path: Path): number {
    const { first, spend, above, sink } = this.candidates;
    const { stages, gain, tail, choice } = this;
    for (let t = stages.periods - 1; t >= 0; t--) {
      let best = -Infinity;
      let chosen = 0;
      for (let node = first[t + 1] - 1; node >= first[t]; node--) {
        const value = gain[node] - multiplier * spend[node] + tail[above[node]];
        if (value > best) {
          best = value;
          chosen = node;
        }
        tail[node] = best;
        choice[node] = chosen;
      }
    }
    let total = 0;
    let spent = 0;
    for (let t = 0, node = 0; t < stages.periods; t++) {
      node = choice[above[node]];
      path.nodes[t] = node;
      total += gain[node];
      spent += spend[node];
    }
    path.gain = total;
    path.spent = spent;
    this.multiplier = multiplier;
    stages.work += 2 * sink;
    return total + multiplier * (stages.problem.budget - spent);
  }
}
