// Depth-first search over setups. At each node, each table gives the bound
//
//     min over S of reached(S) + toGo(S)
//
// and the range of S where that is under the cutoff. A better plan lies in some Lagrangian table's range and in every mixture's,
// so the ranges narrow one another.
import type { SearchStep, SupplyLimits } from '../../engine/planner.js';
import { Curve, SumMinimum } from '../curve.js';
import type { Stages } from '../stages.js';
import type { Bounds } from './bound-tables.js';
import type { ForwardDp } from './forward-dp.js';

/** One table at one node. It is spent once its range is empty. */
class Label {
  reached = new Curve();
  from = -Infinity;
  to = Infinity;
}

class Node {
  bound = -Infinity;
  from = -Infinity;
  to = Infinity;
  readonly labels: Label[] = [];
}

export class SetupSearch {
  /** The root, and then an idle and a busy node for each period. */
  private readonly nodes: Node[];
  private readonly setups: Int32Array;
  /** The bound of the choice not yet taken in each period. */
  private readonly waiting: Float64Array;
  private depth = 0;
  private isOver = false;
  private readonly minimum = new SumMinimum();
  private bounds: Bounds = { tables: [], offsets: new Float64Array(0), drift: 0 };
  private cutoff = Infinity;
  private cuts = new Int32Array(0);

  constructor(
    private readonly stages: Stages,
    private readonly forward: ForwardDp,
  ) {
    this.nodes = Array.from({ length: 1 + 2 * stages.periods }, () => new Node());
    this.setups = new Int32Array(stages.periods);
    this.waiting = new Float64Array(stages.periods);
  }

  next(bounds: Bounds, cutoff: number, work: number): SearchStep {
    const { stages } = this;
    this.bounds = bounds;
    this.cutoff = cutoff;
    this.cuts = new Int32Array(bounds.tables.length - bounds.offsets.length);
    let isOpen = !this.isOver && this.retrace() && this.depth < stages.periods;
    const limit = stages.work + work;
    while (isOpen || this.backtrack()) {
      if (this.depth === stages.periods) {
        const limits = stages.lattice > 0 ? this.leafLimits() : undefined;
        return { setups: this.setups.slice(), limits, bound: this.openBound(), cuts: this.cuts };
      }
      if (stages.work > limit) {
        return { bound: Math.min(this.openBound(), this.nodeAfter(this.depth - 1).bound), cuts: this.cuts };
      }
      isOpen = this.descend();
    }
    this.isOver = true;
    return { bound: Infinity, cuts: this.cuts };
  }

  private nodeAfter(t: number): Node {
    return this.nodes[t < 0 ? 0 : 1 + 2 * t + this.setups[t]];
  }

  private leafLimits(): SupplyLimits {
    const { stages } = this;
    const { least, most } = stages.limits;
    return {
      least: least.map((limit, t) => Math.max(limit, stages.firstPoint(this.nodeAfter(t).from) * stages.lattice)),
      most: most.map((limit, t) => Math.min(limit, stages.lastPoint(this.nodeAfter(t).to) * stages.lattice)),
    };
  }

  private openBound(): number {
    let bound = Infinity;
    for (let t = 0; t < this.depth; t++) bound = Math.min(bound, this.waiting[t]);
    return bound;
  }

  /** Walks the present path again with the present tables, as far as it stays open. */
  private retrace(): boolean {
    const { labels } = this.nodes[0];
    while (labels.length < this.bounds.tables.length) {
      const label = new Label();
      label.reached = this.forward.opening;
      labels.push(label);
    }
    for (let t = 0; t < this.depth; t++) {
      if (this.visit(t, this.setups[t]) < Infinity) continue;
      this.depth = t + 1;
      return false;
    }
    return true;
  }

  private descend(): boolean {
    const { setupCost, minLot, capacity } = this.stages.problem;
    const t = this.depth++;
    const isFree = capacity[t] > 0 && setupCost[t] === 0 && minLot[t] === 0;
    const idle = isFree ? Infinity : this.visit(t, 0);
    const busy = capacity[t] > 0 ? this.visit(t, 1) : Infinity;
    this.setups[t] = busy < idle ? 1 : 0;
    this.waiting[t] = Math.max(idle, busy);
    return Math.min(idle, busy) < Infinity;
  }

  /** Moves to the deepest choice that is still open. */
  private backtrack(): boolean {
    const { setups, waiting } = this;
    for (; this.depth > 0; this.depth--) {
      const t = this.depth - 1;
      if (waiting[t] >= this.cutoff) continue;
      waiting[t] = Infinity;
      setups[t] = 1 - setups[t];
      if (this.visit(t, setups[t]) < Infinity) return true;
    }
    return false;
  }

  /** The bound after a choice in period `t`: infinite if that is cut. */
  private visit(t: number, choice: number): number {
    const { tables, offsets, drift } = this.bounds;
    const lagrangians = offsets.length;
    const parent = this.nodeAfter(t - 1);
    const node = this.nodes[1 + 2 * t + choice];
    while (node.labels.length < tables.length) node.labels.push(new Label());
    let bound = Infinity;
    let from = Infinity;
    let to = -Infinity;
    node.from = -Infinity;
    node.to = Infinity;
    for (let index = 0; index < lagrangians; index++) {
      bound = Math.min(bound, this.follow(index, t, choice, parent, node));
      from = Math.min(from, node.labels[index].from);
      to = Math.max(to, node.labels[index].to);
    }
    node.from = from - drift;
    node.to = to + drift;
    for (let index = lagrangians; index < tables.length && bound < Infinity; index++) {
      bound = Math.max(bound, this.follow(index, t, choice, parent, node));
      node.from = Math.max(node.from, node.labels[index].from);
      node.to = Math.min(node.to, node.labels[index].to);
      if (bound === Infinity) this.cuts[index - lagrangians]++;
    }
    node.bound = bound;
    return bound;
  }

  private follow(index: number, t: number, choice: number, parent: Node, node: Node): number {
    const { minimum, stages } = this;
    const { tables, offsets, drift } = this.bounds;
    const table = tables[index];
    const offset = index < offsets.length ? offsets[index] : 0;
    const margin = index < offsets.length ? drift : 0;
    const before = parent.labels[index];
    const label = node.labels[index];
    const from = Math.max(before.from, parent.from - margin);
    const to = Math.min(before.to, parent.to + margin);
    label.from = Infinity;
    label.to = -Infinity;
    if (from >= to) return Infinity;
    this.forward.step(t, choice > 0, before.reached, from, to, table.stage[t], label.reached);
    const level = this.cutoff - offset;
    stages.work += 16 + 2 * minimum.scan(label.reached, table.toGo[t], node.from, node.to, level);
    if (minimum.lowest >= level) return Infinity;
    const { lattice, supplyTolerance } = stages;
    label.from = (lattice > 0 ? stages.firstPoint(minimum.from) * lattice : minimum.from) - supplyTolerance;
    label.to = (lattice > 0 ? stages.lastPoint(minimum.to) * lattice : minimum.to) + supplyTolerance;
    return minimum.lowest + offset;
  }
}
