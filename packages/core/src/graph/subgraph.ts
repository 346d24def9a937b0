// The arcs that a threshold selects, walking back from the last layer, in O(Γ) for each node reached.
// A node's `need` is the least label with which a path may enter it:
//   tight: its own label, so only longest paths enter (the paper's Algorithm 2)
//   all:   the threshold less its longest way on to the sink
import { arcLengths, type Graph, type Selection } from './graph.js';

export function subgraph(graph: Graph, labels: Float64Array, selection: Selection, arcs: Int32Array): number {
  const { threshold, slack, tightOnly } = selection;
  const periods = graph.stock.base.length;
  const width = graph.budget + 1;
  const lengths = new Float64Array(width);
  let needBefore = new Float64Array(width);
  let need = labels
    .slice(periods * width)
    .map((label) => (label >= threshold - slack ? (tightOnly ? label : threshold) : Infinity));
  let written = 0;
  for (let t = periods - 1; t >= 0; t--) {
    const before = t * width;
    const reach = arcLengths(graph, t, lengths);
    needBefore.fill(Infinity);
    for (let to = 0; to < width; to++) {
      if (need[to] === Infinity) continue;
      const least = need[to] - slack;
      for (let from = Math.max(to - reach, 0); from <= to; from++) {
        if (labels[before + from] + lengths[to - from] < least) continue;
        if (written + 3 > arcs.length) return -1;
        arcs[written++] = t;
        arcs[written++] = from;
        arcs[written++] = to;
        const needed = tightOnly ? labels[before + from] : need[to] - lengths[to - from];
        if (needed < needBefore[from]) needBefore[from] = needed;
      }
    }
    [need, needBefore] = [needBefore, need];
  }
  return written / 3;
}
