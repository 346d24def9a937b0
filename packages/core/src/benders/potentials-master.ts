// The master of `bae`: a potential π for each node of a subgraph of the budget graph, and for each arc
//   π(t + 1, j) − π(t, i) ≥ extra cost of period t at a stray of j − i
// with the surcharge above π(T, j). Potentials count cost beyond the forecast's, so its own path has π = 0.
import type { LongestPaths } from '../graph/longest-paths.js';
import type { ResolvedOptions } from '../model/options.js';
import { type Finding, scenarioOf } from './adversary.js';
import type { Master } from './master.js';
import type { PlanModel } from './plan-model.js';

/** The most arcs to add at once. A master that grows faster is never solved. */
const MOST_ARCS = 30_000;

/** A potential's column; none on the forecast's path. */
type Node = number | undefined;

export class PotentialsMaster implements Master {
  private readonly nodes = new Map<string, number>();
  private readonly arcs = new Set<string>();

  constructor(
    private readonly model: PlanModel,
    private readonly options: Pick<ResolvedOptions, 'tau' | 'subgraph'>,
  ) {}

  add({ scenario, graph }: Finding): boolean {
    const arcsBefore = this.arcs.size;
    if (!graph) this.addScenario(scenario);
    else if (!this.model.problem.linked) this.addSubgraph(graph.paths, graph.unit);
    else for (const path of [scenario, ...this.monotonePaths(graph.paths, graph.unit)]) this.addScenario(path);
    return this.arcs.size > arcsBefore;
  }

  private addSubgraph(paths: LongestPaths, unit: number): void {
    const { tau, subgraph } = this.options;
    const arcs =
      paths.subgraph(tau, subgraph, MOST_ARCS) ?? paths.subgraph(1, 'tight', MOST_ARCS) ?? arcsOf(paths.pathTo());
    for (let at = 0; at < arcs.length; at += 3) {
      const [t, from, to] = arcs.subarray(at, at + 3);
      this.addArc(this.node(t, from), this.node(t + 1, to), this.extraOnEitherSide(t, (to - from) * unit));
    }
  }

  /** Of the longest paths to the last nodes that τ marks, those with no negative demand. */
  private monotonePaths(paths: LongestPaths, unit: number): Float64Array[] {
    const threshold = paths.threshold(this.options.tau);
    return Array.from(paths.layer(paths.periods))
      .flatMap((label, end) => (label >= threshold ? end : []))
      .slice(-Math.ceil(MOST_ARCS / paths.periods))
      .map((end) => scenarioOf(this.model.problem, paths.straysOf(paths.pathTo(end)), unit))
      .filter((scenario) => scenario.every((demand, t) => t === 0 || demand >= scenario[t - 1]));
  }

  /**
   * Paths that meet at a node can be recombined there, and every recombination must be a scenario too. So a node is
   * the budget spent and, where demand must not fall, the demand reached.
   */
  private addScenario(scenario: Float64Array): void {
    const { forecast, linked } = this.model.problem;
    let spent = 0;
    let from: Node;
    scenario.forEach((demand, t) => {
      const stray = Math.abs(demand - forecast[t]);
      spent += stray;
      const to = this.node(t + 1, spent, linked ? demand : 0);
      this.addArc(
        from,
        to,
        linked && stray > 0 ? this.model.extraCost(t, demand, demand) : this.extraOnEitherSide(t, stray),
      );
      from = to;
    });
  }

  private extraOnEitherSide(t: number, stray: number): number | undefined {
    if (stray === 0) return undefined;
    const { forecast, low, high } = this.model.problem;
    return this.model.extraCost(t, Math.max(forecast[t] - stray, low[t]), Math.min(forecast[t] + stray, high[t]));
  }

  private node(layer: number, spent: number, demand = 0): Node {
    const { milp, problem, surcharge } = this.model;
    if (spent === 0) return undefined;
    if (layer === problem.forecast.length) return surcharge;
    const key = `${layer} ${spent} ${demand}`;
    if (!this.nodes.has(key)) this.nodes.set(key, milp.column(0, -Infinity, Infinity));
    return this.nodes.get(key);
  }

  private addArc(from: Node, to: Node, extraCost: number | undefined): void {
    const key = `${from} ${to} ${extraCost}`;
    if (to === undefined || this.arcs.has(key)) return;
    this.arcs.add(key);
    const before = [from, extraCost].flatMap((column) => (column === undefined ? [] : [[column, -1] as const]));
    this.model.milp.row([[to, 1], ...before], 0);
  }
}

function arcsOf(path: Int32Array): Int32Array {
  return Int32Array.from(Array.from(path.subarray(1)).flatMap((to, t) => [t, path[t], to]));
}
