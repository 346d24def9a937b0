// Longest paths, by the paper's program, in O(T·Γ²):
//   label(t + 1, j) = max over steps of label(t, j − step) + length(t, step)
import { arcLengths, type Graph, startLabels } from './graph.js';

function relaxLayer(labels: Float64Array, before: number, width: number, lengths: Float64Array, reach: number): void {
  for (let j = 0; j < width; j++) {
    const from = before + j;
    let best = -Infinity;
    for (let step = Math.min(reach, j); step >= 0; step--) {
      const label = labels[from - step] + lengths[step];
      if (label > best) best = label;
    }
    labels[from + width] = best;
  }
}

export function denseLabels(graph: Graph, labels: Float64Array): void {
  const width = graph.budget + 1;
  const lengths = new Float64Array(width);
  startLabels(graph, labels);
  for (let t = 0; t < graph.stock.base.length; t++) {
    relaxLayer(labels, t * width, width, lengths, arcLengths(graph, t, lengths));
  }
}
