import { supplyOf } from '../model/cost.js';
import { BudgetPrice } from './budget-price.js';
import { draftGrid } from './draft-grid.js';
import type { Workshop } from './workshop.js';

const PRICES = 8;
/** Supplies a period, for the first look at every price and for the second look near the best. */
const COARSE_POINTS = 40;
const FINE_POINTS = 128;
/** Where the second look goes, in steps between prices. */
const FINE_OFFSETS = [0, -0.5, 0.5, -0.25, 0.25];
const MORE_DRAFTS = 40;
/** Its multiples spread evenly, wherever they stop. */
const GOLDEN_RATIO = 1.618033988749895;
const MOST_WORK = 2e8;

interface Priced {
  price: number;
  cost: number;
  production: Float64Array;
}

/** Plans for linked periods, drafted at a range of prices for the budget. Iterating does the work. */
export class Drafts {
  private readonly spacing: number;
  private bestPrice: number | undefined;

  constructor(private readonly shop: Workshop) {
    this.spacing = BudgetPrice.onFullIntervals(shop.problem).highestPrice / PRICES;
  }

  *first(): Generator<Float64Array | undefined> {
    const { spacing } = this;
    const prices = Array.from({ length: PRICES + 1 }, (_, index) => index * spacing);
    const [best] = this.shop.problem.linked ? yield* this.look(prices, COARSE_POINTS) : [];
    if (!best) return;
    this.bestPrice = best.price;
    yield best.production;
    const near = FINE_OFFSETS.map((offset) => best.price + offset * spacing);
    for (const { production } of yield* this.look(near, FINE_POINTS)) yield production;
  }

  /** On other grids and at other prices nearby, for when small changes no longer help. */
  *more(): Generator<Float64Array | undefined> {
    for (let count = 1; count <= MORE_DRAFTS && this.bestPrice !== undefined; count++) {
      const price = this.bestPrice + this.spacing * (3 * ((count * GOLDEN_RATIO) % 1) - 1.5);
      for (const { production } of yield* this.look([price], 2 * COARSE_POINTS + 3 * count)) yield production;
    }
  }

  private *look(prices: number[], points: number): Generator<undefined, Priced[]> {
    const { problem, planner, run } = this.shop;
    const grid = draftGrid(problem, supplyOf(problem, run.best.production), points);
    const found: Priced[] = [];
    if (!grid || grid.from.length * grid.longest * points * points > MOST_WORK) return found;
    for (const price of new Set(prices)) {
      const drafted = price >= 0 && planner.draft(grid, price);
      if (drafted) found.push({ price, ...drafted });
      yield;
    }
    return found.sort((a, b) => a.cost - b.cost);
  }
}
