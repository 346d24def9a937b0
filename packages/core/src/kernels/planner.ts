import type { BoundTables, CycleGrid, Planner } from '../engine/planner.js';
import type { Problem } from '../model/problem.js';
import { Adversary } from './adversary/adversary.js';
import { priceHiddenDemand } from './cycles/hidden-demand.js';
import type { Pricing } from './cycles/paths.js';
import { priceSeenDemand } from './cycles/seen-demand.js';
import { LotSizingDp, type Table } from './dp/lot-sizing-dp.js';
import { CycleGame } from './game/cycle-game.js';
import { GridDp } from './grid-dp.js';
import { FixedSetupLp } from './lp/fixed-setup-lp.js';
import { ScenarioPool } from './lp/scenario-pool.js';
import type { Bounds } from './search/bound-tables.js';
import { ForwardDp } from './search/forward-dp.js';
import { LatticeSearch } from './search/lattice-search.js';
import { SetupSearch } from './search/setup-search.js';
import { Stages } from './stages.js';

export function openPlanner(problem: Problem, shouldStop: () => boolean): Planner {
  const stages = new Stages(problem, shouldStop);
  const adversary = new Adversary(stages);
  const dp = new LotSizingDp(stages);
  const forward = new ForwardDp(stages);
  const pool = new ScenarioPool(stages);
  const lp = new FixedSetupLp(stages, adversary, forward, pool);
  const supply = new Float64Array(stages.periods);
  const tables: Table[] = [];
  const released: number[] = [];
  let search: SetupSearch | undefined;
  let game: CycleGame | undefined;
  const boundsOf = ({ lagrangians, mixtures, offsets, drift }: BoundTables): Bounds => ({
    tables: [...lagrangians, ...mixtures].map((table) => tables[table]),
    offsets,
    drift,
  });
  const pricingOf = (grid: CycleGrid, from: number, to: number): Pricing => ({
    stages,
    candidates: adversary.candidates,
    grid,
    middle: (from + to) / 2,
    halfWidth: (to - from) / 2,
  });
  return {
    worstCase(production, tolerance) {
      const lotCost = stages.supplyFrom(production, supply);
      const { upper, scenario } = adversary.maximise(supply, lotCost, tolerance);
      return { cost: lotCost + upper, scenario: scenario.slice() };
    },
    lotSizingDp(mixture) {
      const solved = dp.solve(mixture);
      if (!solved) return undefined;
      const table = released.pop() ?? tables.length;
      tables[table] = solved;
      return { cost: solved.cost, production: solved.production, table, pieces: solved.pieces };
    },
    release(table) {
      released.push(table);
    },
    fixedSetupLp: (setups, cutoff, tolerance, work, limits = stages.limits) =>
      lp.solve(setups, limits, cutoff, tolerance, work),
    latticeSearch: (setups, limits, chosen, cutoff, tolerance, work) =>
      stages.lattice > 0
        ? new LatticeSearch(stages, adversary, pool, setups, limits, boundsOf(chosen), cutoff, tolerance).solve(work)
        : { isDone: false, bound: cutoff },
    search(chosen, cutoff, work) {
      search ??= new SetupSearch(stages, forward);
      return search.next(boundsOf(chosen), cutoff, work);
    },
    gridDp: (grid, multiplier) => new GridDp(stages, adversary.candidates, grid, multiplier).solve(),
    pricedCycles: (grid, from, to) => priceSeenDemand(pricingOf(grid, from, to)),
    trackedCycles: (grid, from, to, tracks) => priceHiddenDemand(pricingOf(grid, from, to), tracks),
    startGame(grid) {
      game = new CycleGame(stages, grid);
    },
    playGame: (work) => game?.play(work),
    work: () => stages.work,
    close() {},
  };
}
