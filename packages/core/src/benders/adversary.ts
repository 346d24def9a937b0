import { exactLattice } from '../graph/lattice.js';
import { LongestPaths } from '../graph/longest-paths.js';
import { planGraph } from '../graph/plan-graph.js';
import { breakdownOf, totalOf, type WorstCase } from '../model/cost.js';
import type { DemandSet } from '../model/demand-set.js';
import type { Run } from '../run/run.js';

/** The size limit of the budget graph. */
const MOST_STEPS = 2_000;
const MOST_NODES = 1_000_000;

export interface Finding extends WorstCase {
  /** The plan's budget graph, where the data lie on a lattice that is small enough. */
  graph?: { paths: LongestPaths; unit: number };
}

export function scenarioOf({ forecast, low, high }: DemandSet, strays: Int32Array, unit: number): Float64Array {
  return forecast.map((demand, t) => Math.min(Math.max(demand + strays[t] * unit, low[t]), high[t]));
}

/** Finds a plan's worst case: on the budget graph where its paths are exactly the scenarios, else in general. */
export function openAdversary(run: Run): (production: Float64Array) => Finding {
  const { problem, engine } = run;
  const lattice = exactLattice(problem, Math.min(MOST_STEPS, MOST_NODES / problem.forecast.length));
  if (!lattice) return (production) => run.worstCase(production);
  const { unit } = lattice;
  return (production) => {
    const paths = new LongestPaths(engine, planGraph(problem, lattice, production));
    if (problem.linked) return { ...run.worstCase(production), graph: { paths, unit } };
    const scenario = scenarioOf(problem, paths.straysOf(paths.pathTo()), unit);
    return { objective: totalOf(breakdownOf(problem, production, scenario)), scenario, graph: { paths, unit } };
  };
}
