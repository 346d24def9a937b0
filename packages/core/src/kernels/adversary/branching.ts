// Branch and bound. A period's cost is the larger of two lines, so the worst case is the larger of two: one with the
// stock line alone in that period, and one with the shortage line. With a single line, moving partly loses nothing.
import type { Stages } from '../stages.js';
import type { Candidates } from './candidates.js';
import type { LagrangianPaths } from './lagrangian-paths.js';
import { splice } from './splice.js';
import type { WorstCaseBounds } from './worst-case-bounds.js';

const MOST_DEPTH = 1_000;

export class Branching {
  private readonly scenario: Float64Array;
  private limit = 0;

  constructor(
    private readonly stages: Stages,
    private readonly candidates: Candidates,
    private readonly paths: LagrangianPaths,
    private readonly bounds: WorstCaseBounds,
  ) {
    this.scenario = new Float64Array(stages.periods);
  }

  /** Solves the paths, and offers the bounds a scenario from them. Returns their upper bound. */
  bound(): number {
    const { stages, candidates, paths, bounds, scenario } = this;
    const upper = paths.settle(bounds.supply);
    splice(stages, candidates, paths, bounds.supply, scenario);
    bounds.consider(scenario);
    return upper;
  }

  search(work: number): void {
    this.limit = this.stages.work + work;
    this.bounds.upper = Math.min(this.bounds.upper, this.explore(0));
  }

  private get isOver(): boolean {
    return this.stages.work > this.limit || this.bounds.isOver;
  }

  private explore(depth: number): number {
    const { bounds } = this;
    const { line } = this.paths;
    const upper = this.bound();
    if (upper <= bounds.threshold || depth === MOST_DEPTH || this.isOver) return upper;
    const t = this.blend();
    if (t < 0 || upper <= bounds.threshold) return upper;
    line[t] = bounds.scenario[t] < bounds.supply[t] ? 1 : -1;
    const first = this.explore(depth + 1);
    line[t] = -line[t];
    const second = upper <= bounds.threshold || this.isOver ? upper : this.explore(depth + 1);
    line[t] = 0;
    return Math.min(upper, Math.max(first, second));
  }

  /** Offers the blend of the two best paths that spends the budget. Returns the period where it loses most, if any. */
  private blend(): number {
    const { stages, scenario, bounds } = this;
    const { level } = this.candidates;
    const { under, over, gain, line } = this.paths;
    if (over.spent <= stages.problem.budget) return -1;
    const share = (stages.problem.budget - under.spent) / (over.spent - under.spent);
    let worst = -1;
    let mostLost = 0;
    for (let t = 0; t < stages.periods; t++) {
      const from = under.nodes[t];
      const to = over.nodes[t];
      scenario[t] = level[from] + share * (level[to] - level[from]);
      if (from === to || line[t] !== 0) continue;
      const lost = gain[from] + share * (gain[to] - gain[from]) - stages.cost(t, bounds.supply[t], scenario[t]);
      if (lost <= mostLost) continue;
      mostLost = lost;
      worst = t;
    }
    bounds.consider(scenario);
    return worst;
  }
}
