import type { Problem } from '../model/problem.js';
import type { BillKernels } from './bills.js';
import type { Graph, Selection } from './graph.js';
import type { ClusterOutline, Masters } from './masters.js';
import type { Planner } from './planner.js';

export type { Planner };

/** The kernels, in TypeScript, or in C++ as an addon or as WebAssembly. All give equal results. */
export interface Engine {
  readonly name: 'native' | 'wasm' | 'ts';
  /** Fills `labels` with the longest path to each node of the budget graph, in O(T·Γ²). */
  denseLabels(graph: Graph, labels: Float64Array): void;
  /** The same, up to rounding, in O(T·Γ). */
  windowLabels(graph: Graph, labels: Float64Array): void;
  /** Writes the selected arcs as (period, from, to), last period first. Returns how many, or -1 if they do not fit. */
  subgraph(graph: Graph, labels: Float64Array, selection: Selection, arcs: Int32Array): number;
  /** `shouldStop` is polled inside the long loops. */
  openPlanner(problem: Problem, shouldStop: () => boolean): Planner;
  /** Only in C++. TypeScript has a plain master, which may take another course to a plant's plans. */
  openMasters?(cluster: ClusterOutline, shouldStop: () => boolean): Masters;
  /** Only in C++, so that the TypeScript twins are loaded only for a plant with a bill. */
  replanBill?: BillKernels['replanBill'];
  priceBill?: BillKernels['priceBill'];
  annealSetups?: BillKernels['annealSetups'];
}
