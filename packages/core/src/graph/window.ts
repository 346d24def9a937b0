// Longest paths in O(T·Γ). On each side an arc's length is linear in its step, so
//   label(t + 1, j) = max over sides of  base + slope·j + max over j − reach ≤ i ≤ j of (label(t, i) − slope·i)
// Cut into blocks of reach + 1, every window is the end of one block and the start of the next (van Herk).
import { type Graph, type Side, startLabels } from './graph.js';

/** Raises layer t + 1 to the best labels that arcs on one side give. */
function relax(side: Side, t: number, labels: Float64Array, width: number, toEnd: Float64Array): void {
  const base = side.base[t];
  const slope = side.slope[t];
  const reach = side.reach[t];
  const before = t * width;
  const after = before + width;
  toEnd.fill(-Infinity, 0, reach + 1);
  for (let first = 0; first < width; first += reach + 1) {
    const end = Math.min(first + reach + 1, width);
    let fromStart = -Infinity;
    for (let j = first; j < end; j++) {
      const key = labels[before + j] - slope * j;
      if (key > fromStart) fromStart = key;
      let label = toEnd[j - first];
      if (fromStart > label) label = fromStart;
      label += base + slope * j;
      if (label > labels[after + j]) labels[after + j] = label;
    }
    if (end === width) return;
    let best = -Infinity;
    for (let i = end - 1; i > first; i--) {
      const key = labels[before + i] - slope * i;
      if (key > best) best = key;
      toEnd[i - first - 1] = best;
    }
  }
}

export function windowLabels(graph: Graph, labels: Float64Array): void {
  const width = graph.budget + 1;
  const toEnd = new Float64Array(width);
  startLabels(graph, labels);
  for (let t = 0; t < graph.stock.base.length; t++) {
    labels.fill(-Infinity, (t + 1) * width, (t + 2) * width);
    relax(graph.stock, t, labels, width, toEnd);
    relax(graph.shortage, t, labels, width, toEnd);
  }
}
