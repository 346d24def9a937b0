/** Straying by `step` units to this side in period t costs base[t] + slope[t]·step, for steps up to reach[t]. */
export interface Side {
  base: Float64Array;
  slope: Float64Array;
  reach: Int32Array;
}

/**
 * The budget graph of one plan. Node (t, j) means j units of budget spent in the first t periods. An arc spends
 * `step` units in one period, and is as long as its dearer side. No reach exceeds the budget.
 */
export interface Graph {
  budget: number;
  /** Demand below the forecast. */
  stock: Side;
  /** Demand above it. */
  shortage: Side;
}

/** Which arcs the subgraph keeps. */
export interface Selection {
  /** The least length of a path that counts. */
  threshold: number;
  /** Lengths this close are a tie. */
  slack: number;
  /** Keeps only the longest paths to each last node that reaches the threshold. */
  tightOnly: boolean;
}

/** Room for the longest-path label of every node: (t, j) is at t·(budget + 1) + j. */
export function newLabels({ budget, stock }: Graph): Float64Array {
  return new Float64Array((stock.base.length + 1) * (budget + 1));
}

/** The first layer: only the source is reached. */
export function startLabels(graph: Graph, labels: Float64Array): void {
  labels.fill(-Infinity, 1, graph.budget + 1);
  labels[0] = 0;
}

/** Fills lengths[0..reach] with period t's arc lengths, by step, and returns the reach. */
export function arcLengths({ stock, shortage }: Graph, t: number, lengths: Float64Array): number {
  const wide = stock.reach[t] > shortage.reach[t] ? stock : shortage;
  const narrow = wide === stock ? shortage : stock;
  const reach = wide.reach[t];
  for (let step = 0; step <= reach; step++) lengths[step] = wide.base[t] + wide.slope[t] * step;
  for (let step = narrow.reach[t]; step >= 0; step--) {
    const length = narrow.base[t] + narrow.slope[t] * step;
    if (length > lengths[step]) lengths[step] = length;
  }
  return reach;
}
