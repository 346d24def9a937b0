import type { LatticeSolution, SupplyLimits } from '../../engine/planner.js';
import type { Adversary } from '../adversary/adversary.js';
import { Cycles } from '../lp/cycles.js';
import type { ScenarioPool } from '../lp/scenario-pool.js';
import type { Stages } from '../stages.js';
import type { Bounds } from './bound-tables.js';

/** Scenarios that prune beside the tables. A new one replaces the oldest. */
const SCENARIO_COLUMNS = 12;

export class LatticeSearch {
  private readonly cycles: Cycles;
  /** A state is a cycle at a lattice point. Each cycle's first state, and the index of that state's point. */
  private readonly first = [0];
  private readonly firstPoint: number[] = [];
  /** A column is a table or a scenario. The Lagrangian ones come first, and only the first `columns` are filled. */
  private readonly width: number;
  private lagrangians = 0;
  private columns = 0;
  private scenarios = 0;
  /** By state and column: the cycle's own cost, and that with the least cost of the later cycles. */
  private own = new Float64Array(0);
  private toGo = this.own;
  /** By cycle and column: the cost of the cycles before, on the present path. */
  private before = this.own;
  /** The bound of each state that is still to be tried after the present path. */
  private waiting = this.own;
  private readonly chosen: number[] = [];
  private readonly levels: Float64Array;
  private readonly supply: Float64Array;
  private production: Float64Array | undefined;

  constructor(
    private readonly stages: Stages,
    private readonly adversary: Adversary,
    private readonly pool: ScenarioPool,
    setups: Int32Array,
    limits: SupplyLimits,
    private readonly bounds: Bounds,
    private cutoff: number,
    private readonly tolerance: number,
  ) {
    this.cycles = new Cycles(stages, setups, limits);
    this.width = bounds.tables.length + SCENARIO_COLUMNS;
    this.levels = new Float64Array(this.cycles.count);
    this.supply = new Float64Array(stages.periods);
  }

  solve(work: number): LatticeSolution {
    const { stages, cycles } = this;
    const limit = stages.work + work;
    const isDone = !cycles.isFeasible || (this.listStates(work) && this.explore(limit));
    return { isDone, bound: this.cutoff, production: this.production };
  }

  /** Returns false if filling the columns would take more than the work. */
  private listStates(work: number): boolean {
    const { stages, cycles, first, width } = this;
    let entries = 0;
    for (let cycle = 0; cycle < cycles.count; cycle++) {
      this.firstPoint[cycle] = stages.firstPoint(cycles.least[cycle]);
      const points = Math.max(stages.lastPoint(cycles.most[cycle]) + 1 - this.firstPoint[cycle], 0);
      entries += points * width * (cycles.start[cycle + 1] - cycles.start[cycle]);
      if (!(8 * entries <= work)) return false;
      first[cycle + 1] = first[cycle] + points;
    }
    this.own = new Float64Array(first[cycles.count] * width);
    this.toGo = new Float64Array(first[cycles.count] * width);
    this.before = new Float64Array((cycles.count + 1) * width);
    this.waiting = new Float64Array(first[cycles.count]);
    return true;
  }

  private explore(limit: number): boolean {
    const { stages, cycles, first, waiting, chosen, bounds } = this;
    if (cycles.count === 0) {
      this.evaluate();
      return true;
    }
    for (let index = 0; index < bounds.tables.length; index++) {
      const { stage } = bounds.tables[index];
      const isLagrangian = index < bounds.offsets.length;
      const least = this.fill(this.columns, isLagrangian ? bounds.offsets[index] : 0, (t, supply) =>
        stage[t].valueOn(Math.min(stage[t].pieceAt(supply), stage[t].size - 1), supply),
      );
      if (isLagrangian && least >= this.cutoff) continue;
      this.columns++;
      if (isLagrangian) this.lagrangians++;
    }
    const firstScenario = this.columns;
    this.open(0);
    for (let cycle = 0; cycle >= 0; ) {
      let best = first[cycle];
      for (let state = best + 1; state < first[cycle + 1]; state++) if (waiting[state] < waiting[best]) best = state;
      stages.work += 4 + first[cycle + 1] - first[cycle];
      if (best === first[cycle + 1] || waiting[best] >= this.cutoff) {
        cycle--;
        continue;
      }
      if (stages.work > limit) return false;
      waiting[best] = Infinity;
      // A scenario found since this state's bound was taken may rule it out.
      if (this.boundOf(cycle, best) >= this.cutoff) continue;
      chosen[cycle] = best;
      this.levels[cycle] = this.pointOf(cycle, best) * stages.lattice;
      if (cycle + 1 < cycles.count) {
        this.advance(cycle, 0, this.columns);
        this.open(++cycle);
      } else {
        this.evaluate();
        this.addScenario(firstScenario + (this.scenarios++ % SCENARIO_COLUMNS));
      }
    }
    return true;
  }

  private pointOf(cycle: number, state: number): number {
    return this.firstPoint[cycle] + (state - this.first[cycle]);
  }

  /** The first and the last state of a cycle that its lot can reach from a point. */
  private firstAfter(cycle: number, point: number): number {
    const lot = this.stages.firstPoint(this.stages.problem.minLot[this.cycles.start[cycle]]);
    return this.first[cycle] + Math.max(point + lot - this.firstPoint[cycle], 0);
  }

  private lastAfter(cycle: number, point: number): number {
    const lot = this.stages.lastPoint(this.stages.problem.capacity[this.cycles.start[cycle]]);
    return Math.min(this.first[cycle] + (point + lot - this.firstPoint[cycle]), this.first[cycle + 1] - 1);
  }

  /** Fills a column from its convex stage costs. Returns its least cost over all plans. */
  private fill(column: number, offset: number, stageCost: (t: number, supply: number) => number): number {
    const { stages, cycles, first, own, toGo, width } = this;
    const { start } = cycles;
    // The cheapest state of the next cycle. By convexity, the cheapest in reach is the nearest to it.
    let cheapest = 0;
    const leastAfter = (cycle: number, point: number): number => {
      if (cycle === cycles.count) return 0;
      const from = this.firstAfter(cycle, point);
      const to = this.lastAfter(cycle, point);
      return from <= to ? toGo[Math.min(Math.max(cheapest, from), to) * width + column] : Infinity;
    };
    for (let cycle = cycles.count - 1; cycle >= 0; cycle--) {
      let best = first[cycle];
      for (let state = first[cycle]; state < first[cycle + 1]; state++) {
        const point = this.pointOf(cycle, state);
        let cost = 0;
        for (let t = start[cycle]; t < start[cycle + 1]; t++) cost += stageCost(t, point * stages.lattice);
        own[state * width + column] = cost;
        toGo[state * width + column] = cost + leastAfter(cycle + 1, point);
        if (toGo[state * width + column] < toGo[best * width + column]) best = state;
      }
      cheapest = best;
      stages.work += 4 * (first[cycle + 1] - first[cycle]) * (2 + start[cycle + 1] - start[cycle]);
    }
    let opening = offset + cycles.setupCost;
    for (let t = 0; t < start[0]; t++) opening += stageCost(t, 0);
    this.before[column] = opening;
    return opening + leastAfter(0, 0);
  }

  private advance(cycle: number, fromColumn: number, toColumn: number): void {
    const { before, own, width } = this;
    for (let column = fromColumn; column < toColumn; column++) {
      before[(cycle + 1) * width + column] = before[cycle * width + column] + own[this.chosen[cycle] * width + column];
    }
  }

  private open(cycle: number): void {
    const point = cycle > 0 ? this.pointOf(cycle - 1, this.chosen[cycle - 1]) : 0;
    const from = this.firstAfter(cycle, point);
    const to = this.lastAfter(cycle, point);
    for (let state = this.first[cycle]; state < this.first[cycle + 1]; state++) {
      this.waiting[state] = state >= from && state <= to ? this.boundOf(cycle, state) : Infinity;
    }
  }

  private boundOf(cycle: number, state: number): number {
    const { before, toGo, width, lagrangians, columns } = this;
    let bound = Infinity;
    let column = 0;
    for (; column < lagrangians; column++) {
      bound = Math.min(bound, before[cycle * width + column] + toGo[state * width + column]);
    }
    for (; column < columns; column++) {
      bound = Math.max(bound, before[cycle * width + column] + toGo[state * width + column]);
    }
    this.stages.work += 4 + columns;
    return bound;
  }

  /** Takes the present path's plan if it is under the cutoff, and leaves its dearest scenario the pool's latest. */
  private evaluate(): void {
    const { adversary, pool, supply, tolerance } = this;
    const lotCost = this.cycles.spread(this.levels, supply);
    const level = this.cutoff - lotCost;
    if (pool.takeDearest(supply, level, 0)) return;
    let worst = adversary.maximise(supply, lotCost, tolerance / 4, level);
    if (worst.found < level) {
      worst = adversary.maximise(supply, lotCost, tolerance / 4);
      this.cutoff = Math.min(this.cutoff, (lotCost + worst.found) * (1 - tolerance));
      this.production = this.cycles.lotsOf(this.levels);
    }
    pool.add(worst.scenario);
  }

  private addScenario(column: number): void {
    const { stages } = this;
    const { demand } = this.pool.latest;
    const { base } = stages.problem;
    this.fill(column, 0, (t, supply) => stages.cost(t, base[t] + supply, demand[t]) + stages.supplyCost[t] * supply);
    this.columns = Math.max(this.columns, column + 1);
    for (let cycle = 0; cycle + 1 < this.cycles.count; cycle++) this.advance(cycle, column, column + 1);
  }
}
