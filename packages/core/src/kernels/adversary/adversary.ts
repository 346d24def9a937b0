// The worst case of a plan, for real numbers. The Lagrangian paths give an upper bound and a first scenario. Where those differ,
// two exact methods take turns with growing effort: branching is quick where one long stretch of periods must move
// partly, and the beam where many periods tie.
import type { Stages } from '../stages.js';
import { Beam } from './beam.js';
import { Branching } from './branching.js';
import { Candidates } from './candidates.js';
import { LagrangianPaths } from './lagrangian-paths.js';
import { WorstCaseBounds } from './worst-case-bounds.js';

const FIRST_WIDTH = 8;
const MOST_LABELS = 2_000_000;
/** Branching gets this many times the beam's work. */
const BRANCHING_SHARE = 4;

export class Adversary {
  readonly bounds: WorstCaseBounds;
  readonly candidates: Candidates;
  private readonly branching: Branching;
  private readonly beam: Beam;

  constructor(private readonly stages: Stages) {
    this.bounds = new WorstCaseBounds(stages);
    this.candidates = new Candidates(stages.problem);
    const paths = new LagrangianPaths(stages, this.candidates);
    this.branching = new Branching(stages, this.candidates, paths, this.bounds);
    this.beam = new Beam(stages, this.candidates, paths, this.bounds);
  }

  /**
   * Brings the bounds' `found` and `upper` within `tolerance` of each other, relative to the cost with `lotCost`.
   * Given a `level`, it settles for any scenario above that, or for proof that there is none.
   */
  maximise(supply: Float64Array, lotCost: number, tolerance: number, level = -Infinity): WorstCaseBounds {
    const { stages, bounds, branching, beam } = this;
    bounds.open(supply, level);
    bounds.upper = branching.bound();
    bounds.slack = Math.max(tolerance, 1e-13) * Math.abs(lotCost + bounds.found);
    for (let width = FIRST_WIDTH; !bounds.isOver; width *= 4) {
      const start = stages.work;
      if (width > FIRST_WIDTH) branching.bound();
      beam.sweep(width);
      if (!bounds.isOver) branching.search(BRANCHING_SHARE * (stages.work - start));
      if (beam.size > MOST_LABELS || width > MOST_LABELS) break;
    }
    bounds.upper = Math.max(bounds.upper, bounds.found);
    if (stages.problem.linked && !this.candidates.linked) {
      // Sorting keeps a scenario within its intervals and its budget.
      bounds.found = stages.scenarioCost(supply, bounds.scenario.sort());
    }
    return bounds;
  }
}
