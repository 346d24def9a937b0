// The worst case of a plan, for real numbers. The priced paths give a ceiling and a first scenario. Where those differ,
// two exact methods take turns with growing effort: branching is quick where one long stretch of periods must move
// partly, and the beam where many periods tie.
import type { Stages } from '../stages.js';
import { Beam } from './beam.js';
import { Branching } from './branching.js';
import { Candidates } from './candidates.js';
import { PricedPaths } from './priced-paths.js';
import { Verdict } from './verdict.js';

const FIRST_WIDTH = 8;
const MOST_LABELS = 2_000_000;
/** Branching gets this many times the beam's work. */
const BRANCHING_SHARE = 4;

export class Adversary {
  readonly verdict: Verdict;
  readonly candidates: Candidates;
  private readonly branching: Branching;
  private readonly beam: Beam;

  constructor(private readonly stages: Stages) {
    this.verdict = new Verdict(stages);
    this.candidates = new Candidates(stages.problem);
    const paths = new PricedPaths(stages, this.candidates);
    this.branching = new Branching(stages, this.candidates, paths, this.verdict);
    this.beam = new Beam(stages, this.candidates, paths, this.verdict);
  }

  /**
   * Brings the verdict's `found` and `ceiling` within `tolerance` of each other, relative to the cost with `lotCost`.
   * Given a `level`, it settles for any scenario above that, or for proof that there is none.
   */
  attack(supply: Float64Array, lotCost: number, tolerance: number, level = -Infinity): Verdict {
    const { stages, verdict, branching, beam } = this;
    verdict.open(supply, level);
    verdict.ceiling = branching.price();
    verdict.slack = Math.max(tolerance, 1e-13) * Math.abs(lotCost + verdict.found);
    for (let width = FIRST_WIDTH; !verdict.isOver; width *= 4) {
      const start = stages.work;
      if (width > FIRST_WIDTH) branching.price();
      beam.sweep(width);
      if (!verdict.isOver) branching.search(BRANCHING_SHARE * (stages.work - start));
      if (beam.size > MOST_LABELS || width > MOST_LABELS) break;
    }
    verdict.ceiling = Math.max(verdict.ceiling, verdict.found);
    if (stages.problem.linked && !this.candidates.linked) {
      // Sorting keeps a scenario within its intervals and its budget.
      verdict.found = stages.scenarioCost(supply, verdict.scenario.sort());
    }
    return verdict;
  }
}
