import type { Mixture } from '../engine/planner.js';
import type { Workshop } from './workshop.js';

const MOST_MIXTURES = 8;
const MOST_PIECES = 4_000_000;

/** The mixtures that guide the search: the most recently useful first. */
export class Mixtures {
  tables: number[] = [];

  constructor(private readonly shop: Workshop) {}

  /** Takes the mixture's bound. Returns the plan that does best against it, unless told to stop. */
  add(mixture: Mixture): Float64Array | undefined {
    const relaxed = this.shop.relax(mixture);
    if (!relaxed) return undefined;
    this.shop.offerBound(relaxed.cost);
    const kept = Math.max(Math.min(MOST_MIXTURES, Math.floor(MOST_PIECES / relaxed.pieces)) - 1, 0);
    for (const table of this.tables.splice(kept)) this.shop.planner.release(table);
    this.tables.unshift(relaxed.table);
    return relaxed.production;
  }

  favour(cuts: Int32Array): void {
    const { tables } = this;
    this.tables = [...tables.filter((_, at) => cuts[at] > 0), ...tables.filter((_, at) => cuts[at] === 0)];
  }
}
