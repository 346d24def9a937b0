// Pareto-best (budget spent, gain) pairs of the partial paths from one end, a list per node:
//
//     list(node) = Pareto(list(neighbour in the period) ∪ (list(link(node)) + node))      O(nodes · width)
//
// A label is dropped if its Lagrangian bound is too low, or to keep its list within the width.
import type { Stages } from '../stages.js';
import type { Candidates } from './candidates.js';
import type { LagrangianPaths } from './lagrangian-paths.js';

function grown<List extends Float64Array | Int32Array>(list: List, larger: List): List {
  larger.set(list);
  return larger;
}

export class Labels {
  spent = new Float64Array(256);
  gain = new Float64Array(256);
  /** The labels of a node, in rising order of both spend and gain, are `from[node]` up to `to[node]`. */
  readonly from: Int32Array;
  readonly to: Int32Array;
  /** The highest bound of any label dropped. */
  dropped = 0;
  private parent = new Int32Array(256);
  private node = new Int32Array(256);
  private count = 0;

  constructor(
    private readonly stages: Stages,
    private readonly candidates: Candidates,
    private readonly paths: LagrangianPaths,
    private readonly forward: boolean,
  ) {
    this.from = new Int32Array(candidates.sink + 1);
    this.to = new Int32Array(candidates.sink + 1);
  }

  sweep(threshold: number, width: number): void {
    const { forward, paths, from, to } = this;
    const { sink, below, above } = this.candidates;
    const step = forward ? 1 : -1;
    const start = forward ? 0 : sink;
    const allowance = paths.multiplier * this.stages.problem.budget;
    to[start] = 1;
    this.count = 1;
    this.dropped = -Infinity;
    for (let node = start + step; node !== sink - start; node += step) {
      const rest = allowance + (forward ? paths.tail[above[node]] : paths.head[below[node]]);
      from[node] = this.count;
      this.merge(node, node - step, forward ? below[node] : above[node], rest, threshold);
      if (this.count - from[node] > width) this.thin(from[node], width, rest);
      to[node] = this.count;
    }
    this.stages.work += 8 * (sink + this.count);
  }

  /** Writes the levels of a label's partial path. */
  trace(label: number, scenario: Float64Array): void {
    const { period, level } = this.candidates;
    for (let at = label; at !== 0; at = this.parent[at]) scenario[period[this.node[at]]] = level[this.node[at]];
  }

  private merge(here: number, neighbour: number, link: number, rest: number, threshold: number): void {
    const { period, spend } = this.candidates;
    const { multiplier } = this.paths;
    const { budget } = this.stages.problem;
    const ownSpend = spend[here];
    const ownGain = this.paths.gain[here];
    let kept = this.from[neighbour];
    const keptEnd = period[neighbour] === period[here] ? this.to[neighbour] : kept;
    let extended = this.from[link];
    const extendedEnd = this.to[link];
    this.reserve(keptEnd - kept + extendedEnd - extended);
    const { spent, gain, parent, node } = this;
    const start = this.count;
    let count = start;
    let dropped = this.dropped;
    let bestGain = -Infinity;
    while (kept < keptEnd || extended < extendedEnd) {
      const isKept = extended === extendedEnd || (kept < keptEnd && spent[kept] <= spent[extended] + ownSpend);
      const source = isKept ? kept++ : extended++;
      const newSpent = isKept ? spent[source] : spent[source] + ownSpend;
      const newGain = isKept ? gain[source] : gain[source] + ownGain;
      if (newSpent > budget) break;
      if (newGain <= bestGain) continue;
      bestGain = newGain;
      const bound = newGain - multiplier * newSpent + rest;
      if (bound <= threshold) {
        if (bound > dropped) dropped = bound;
        continue;
      }
      if (count > start && spent[count - 1] === newSpent) count--;
      spent[count] = newSpent;
      gain[count] = newGain;
      parent[count] = isKept ? parent[source] : source;
      node[count++] = isKept ? node[source] : here;
    }
    this.count = count;
    this.dropped = dropped;
  }

  /** Keeps the most promising label in each of `width` bands of spend. */
  private thin(start: number, width: number, rest: number): void {
    const { spent, gain, parent, node } = this;
    const { multiplier } = this.paths;
    const least = spent[start];
    const bandsPerUnit = (width - 1) / (spent[this.count - 1] - least);
    let last = start - 1;
    let lastBand = -1;
    let lastBound = 0;
    for (let label = start; label < this.count; label++) {
      const band = Math.floor((spent[label] - least) * bandsPerUnit);
      const bound = gain[label] - multiplier * spent[label] + rest;
      if (band === lastBand) {
        this.dropped = Math.max(this.dropped, Math.min(bound, lastBound));
        if (bound <= lastBound) continue;
      } else last++;
      lastBand = band;
      lastBound = bound;
      spent[last] = spent[label];
      gain[last] = gain[label];
      parent[last] = parent[label];
      node[last] = node[label];
    }
    this.count = last + 1;
  }

  private reserve(more: number): void {
    if (this.count + more <= this.spent.length) return;
    const size = 2 * (this.count + more);
    this.spent = grown(this.spent, new Float64Array(size));
    this.gain = grown(this.gain, new Float64Array(size));
    this.parent = grown(this.parent, new Int32Array(size));
    this.node = grown(this.node, new Int32Array(size));
  }

  get size(): number {
    return this.count;
  }
}
