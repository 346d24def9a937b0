// Branch and bound. A period's cost is the larger of two lines, so the worst case is the larger of two: one with the
// stock line alone in that period, and one with the shortage line. With a single line, moving partly loses nothing.
import type { Stages } from '../stages.js';
import type { Candidates } from './candidates.js';
import type { PricedPaths } from './priced-paths.js';
import { splice } from './splice.js';
import type { Verdict } from './verdict.js';

const MOST_DEPTH = 1_000;

export class Branching {
  private readonly scenario: Float64Array;
  private limit = 0;

  constructor(
    private readonly stages: Stages,
    private readonly candidates: Candidates,
    private readonly paths: PricedPaths,
    private readonly verdict: Verdict,
  ) {
    this.scenario = new Float64Array(stages.periods);
  }

  /** Prices the paths, and offers the verdict a scenario from them. Returns their ceiling. */
  price(): number {
    const { stages, candidates, paths, verdict, scenario } = this;
    const ceiling = paths.settle(verdict.supply);
    splice(stages, candidates, paths, verdict.supply, scenario);
    verdict.consider(scenario);
    return ceiling;
  }

  search(work: number): void {
    this.limit = this.stages.work + work;
    this.verdict.ceiling = Math.min(this.verdict.ceiling, this.explore(0));
  }

  private get isOver(): boolean {
    return this.stages.work > this.limit || this.verdict.isOver;
  }

  private explore(depth: number): number {
    const { verdict } = this;
    const { line } = this.paths;
    const ceiling = this.price();
    if (ceiling <= verdict.threshold || depth === MOST_DEPTH || this.isOver) return ceiling;
    const t = this.blend();
    if (t < 0 || ceiling <= verdict.threshold) return ceiling;
    line[t] = verdict.scenario[t] < verdict.supply[t] ? 1 : -1;
    const first = this.explore(depth + 1);
    line[t] = -line[t];
    const second = ceiling <= verdict.threshold || this.isOver ? ceiling : this.explore(depth + 1);
    line[t] = 0;
    return Math.min(ceiling, Math.max(first, second));
  }

  /** Offers the blend of the two best paths that spends the budget. Returns the period where it loses most, if any. */
  private blend(): number {
    const { stages, scenario, verdict } = this;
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
      const lost = gain[from] + share * (gain[to] - gain[from]) - stages.cost(t, verdict.supply[t], scenario[t]);
      if (lost <= mostLost) continue;
      mostLost = lost;
      worst = t;
    }
    verdict.consider(scenario);
    return worst;
  }
}
