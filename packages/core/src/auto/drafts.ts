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
const MOST_WORK = 2e8;

interface Priced {
  price: number;
  cost: number;
  production: Float64Array;
}

/** Plans for linked periods, drafted at a range of prices for the budget. Iterating does the work. */
export function* drafts(shop: Workshop): Generator<Float64Array | undefined> {
  const { problem, planner, run } = shop;
  const spacing = BudgetPrice.onFullIntervals(problem).highestPrice / PRICES;

  function* look(prices: number[], points: number): Generator<undefined, Priced[]> {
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

  const [first] = yield* look(
    Array.from({ length: PRICES + 1 }, (_, index) => index * spacing),
    COARSE_POINTS,
  );
  if (!first) return;
  yield first.production;
  const near = yield* look(
    FINE_OFFSETS.map((offset) => first.price + offset * spacing),
    FINE_POINTS,
  );
  for (const { production } of near) yield production;
}
