import type { LpSolution, Mixture, SupplyLimits } from '../../engine/planner.js';
import type { Adversary } from '../adversary/adversary.js';
import { stageCosts } from '../dp/stage-costs.js';
import type { ForwardDp } from '../search/forward-dp.js';
import type { Stages } from '../stages.js';
import { Cycles } from './cycles.js';
import type { ScenarioPool } from './scenario-pool.js';
import { Simplex } from './simplex.js';

/** Steps allowed for each cycle, and beside, before the method counts as going round in circles. */
const STEPS_PER_CYCLE = 400;
const SPARE_STEPS = 2_000;

/** Optimises the lots for fixed setups: the simplex method proposes supplies, and the adversary answers. */
export class FixedSetupLp {
  private readonly supply: Float64Array;
  private production: Float64Array;
  private cost = Infinity;
  private stepsLeft = 0;
  private unfinished: { setups: Int32Array; limits: SupplyLimits; cycles: Cycles; simplex: Simplex } | undefined;

  constructor(
    private readonly stages: Stages,
    private readonly adversary: Adversary,
    private readonly forward: ForwardDp,
    private readonly pool: ScenarioPool,
  ) {
    this.supply = new Float64Array(stages.periods);
    this.production = this.supply.slice();
  }

  solve(setups: Int32Array, limits: SupplyLimits, cutoff: number, tolerance: number, work: number): LpSolution {
    const { stages } = this;
    const limit = stages.work + work;
    const { cycles, simplex } = this.resumed(setups, limits) ?? this.begin(setups, limits);
    let isDone = !cycles.isFeasible;
    while (!isDone && stages.work < limit && !stages.isStopped()) {
      const state = simplex.step();
      isDone = state === 'stuck' || this.stepsLeft-- === 0 || simplex.bound >= cutoff;
      if (!isDone && state === 'optimal') isDone = !this.cut(cycles, simplex, tolerance);
    }
    this.unfinished = isDone ? undefined : { setups: setups.slice(), limits, cycles, simplex };
    const mixture = this.mixtureOf(simplex);
    const bound = this.forward.leastCost(stageCosts(stages, mixture, limits), setups);
    return { isDone, bound, mixture, production: this.production, cost: this.cost };
  }

  private resumed(setups: Int32Array, { least, most }: SupplyLimits): FixedSetupLp['unfinished'] {
    const { unfinished } = this;
    const isSame = unfinished?.setups.every(
      (setup, t) =>
        setup === setups[t] && unfinished.limits.least[t] === least[t] && unfinished.limits.most[t] === most[t],
    );
    return isSame ? unfinished : undefined;
  }

  private begin(setups: Int32Array, limits: SupplyLimits): { cycles: Cycles; simplex: Simplex } {
    const cycles = new Cycles(this.stages, setups, limits);
    this.cost = Infinity;
    this.stepsLeft = STEPS_PER_CYCLE * cycles.count + SPARE_STEPS;
    return { cycles, simplex: new Simplex(this.stages, cycles, this.pool.latest) };
  }

  /** Adds a scenario that costs the present supplies more than the bound. Returns false if there is none. */
  private cut(cycles: Cycles, simplex: Simplex, tolerance: number): boolean {
    const { stages, adversary, pool, supply } = this;
    const lotCost = cycles.spread(simplex.levels, supply);
    const level = simplex.bound - lotCost;
    // The bound may be 0, and rounding must not pass for an excess.
    const slack = Math.max(tolerance * Math.abs(simplex.bound), 4 * stages.supplyTolerance * simplex.rows.unit);
    // With linked periods, old scenarios fit new setups so badly that they take three times the steps.
    if (!stages.problem.linked && pool.takeDearest(supply, level, slack))
      return simplex.addScenario(pool.latest, pool.excess) === 'moved';
    const { upper, found, scenario } = adversary.maximise(supply, lotCost, tolerance / 2, level);
    if (lotCost + upper < this.cost) {
      this.cost = lotCost + upper;
      this.production = cycles.lotsOf(simplex.levels);
    }
    if (found - level <= slack / 2 || this.cost <= simplex.bound + slack) return false;
    pool.add(scenario);
    return simplex.addScenario(pool.latest, found - level) === 'moved';
  }

  /** The duals, made a true distribution, so that the bound does not rest on the simplex method's arithmetic. */
  private mixtureOf(simplex: Simplex): Mixture {
    const { periods, problem } = this.stages;
    const parts: { scenario: Float64Array; weight: number }[] = [];
    let total = 0;
    simplex.rows.list.forEach(({ scenario }, row) => {
      const weight = simplex.weightOf(row);
      if (!scenario || !(weight > 1e-14 && weight < 2)) return;
      parts.push({ scenario: scenario.demand, weight });
      total += weight;
    });
    if (parts.length === 0) return { weights: Float64Array.of(1), scenarios: problem.forecast };
    const mixture = { weights: new Float64Array(parts.length), scenarios: new Float64Array(parts.length * periods) };
    parts.forEach(({ scenario, weight }, index) => {
      mixture.weights[index] = weight / total;
      mixture.scenarios.set(scenario, index * periods);
    });
    return mixture;
  }
}
