import type { Engine } from '../engine/engine.js';
import type { Settings } from '../model/options.js';
import { type Graph, newLabels, type Selection, type Side } from './graph.js';

type GraphKernels = Pick<Engine, 'denseLabels' | 'windowLabels' | 'subgraph'>;
type SubgraphKind = Required<Settings>['subgraph'];

/** Up to this budget the dense program is the faster one. */
const MOST_DENSE_BUDGET = 16;
/** Lengths within this share of the largest label are a tie. */
const TIE = 1e-12;

function sideLength({ base, slope, reach }: Side, t: number, step: number): number {
  return step <= reach[t] ? base[t] + slope[t] * step : -Infinity;
}

/** A budget graph with its longest-path labels. A path is the budget spent at each layer, from the source on. */
export class LongestPaths {
  readonly periods: number;
  readonly labels: Float64Array;

  constructor(
    private readonly kernels: GraphKernels,
    readonly graph: Graph,
  ) {
    this.periods = graph.stock.base.length;
    this.labels = newLabels(graph);
    if (graph.budget <= MOST_DENSE_BUDGET) kernels.denseLabels(graph, this.labels);
    else kernels.windowLabels(graph, this.labels);
  }

  layer(t: number): Float64Array {
    const width = this.graph.budget + 1;
    return this.labels.subarray(t * width, (t + 1) * width);
  }

  get longest(): number {
    return this.layer(this.periods).reduce((a, b) => Math.max(a, b));
  }

  /** τ·C would exclude even the worst path where C is negative. */
  threshold(tau: number): number {
    const { longest } = this;
    return longest - (1 - tau) * Math.abs(longest);
  }

  /** A longest path to the last layer's node `end`; by default, the worst path. */
  pathTo(end = this.layer(this.periods).indexOf(this.longest)): Int32Array {
    const { stock, shortage } = this.graph;
    const path = new Int32Array(this.periods + 1).fill(end);
    for (let t = this.periods - 1; t >= 0; t--) {
      const before = this.layer(t);
      const to = path[t + 1];
      let best = -Infinity;
      for (let step = Math.min(Math.max(stock.reach[t], shortage.reach[t]), to); step >= 0; step--) {
        const label = before[to - step] + Math.max(sideLength(stock, t, step), sideLength(shortage, t, step));
        if (label <= best) continue;
        best = label;
        path[t] = to - step;
      }
    }
    return path;
  }

  /** The steps by which a path's scenario strays in each period: negative below the forecast. */
  straysOf(path: Int32Array): Int32Array {
    const { stock, shortage } = this.graph;
    return path.slice(1).map((to, t) => {
      const step = to - path[t];
      return sideLength(stock, t, step) > sideLength(shortage, t, step) ? -step : step;
    });
  }

  selection(tau: number, kind: SubgraphKind): Selection {
    let largest = 0;
    for (const label of this.labels) if (label > -Infinity) largest = Math.max(largest, Math.abs(label));
    return { threshold: this.threshold(tau), slack: TIE * largest, tightOnly: kind === 'tight' };
  }

  /** The arcs that τ selects, as (period, from, to), last period first; or nothing, if there are over `mostArcs`. */
  subgraph(tau: number, kind: SubgraphKind, mostArcs: number): Int32Array | undefined {
    const arcs = new Int32Array(3 * mostArcs);
    const count = this.kernels.subgraph(this.graph, this.labels, this.selection(tau, kind), arcs);
    return count < 0 ? undefined : arcs.subarray(0, 3 * count);
  }
}
