import { BudgetPrice } from './budget-price.js';
import { neighbours } from './neighbours.js';
import type { Workshop } from './workshop.js';
const E = (k: string, d: number) => Number(process.env[k] ?? d);

const SEED_PRICES = 12;
/** Lots are optimised this roughly, until their setups turn out to be the best. */
const ROUGH_TOLERANCE = 3e-4;

/** Better plans, by small changes to the best plan's setups. */
export class LocalSearch {
  private readonly candidates = this.propose();
  isExhausted = false;

  constructor(private readonly shop: Workshop) {}

  async improve(work: number): Promise<void> {
    const { shop } = this;
    const limit = shop.planner.work() + work;
    const before = shop.bestCost;
    this.isExhausted = false;
    while (!this.isExhausted && shop.planner.work() < limit && (await shop.turn())) {
      const setups = this.candidates.next().value;
      if (setups) await shop.fit(setups, { cutoff: shop.bestCost * (1 - ROUGH_TOLERANCE), work, tolerance: ROUGH_TOLERANCE });
      else this.isExhausted = true;
    }
    if (shop.bestCost < before) await shop.fit(shop.bestSetups, { work });
  }

  /** Setups to try. It yields nothing while the best plan has no neighbour left. */
  private *propose(): Generator<Int32Array | undefined, never> {
    const { shop } = this;
    yield* this.seeds();
    for (let from = 0; ; ) {
      const centre = shop.run.best;
      const setups = shop.bestSetups;
      for (const { changed, period } of neighbours(setups, from)) {
        if (changed.some((setup, t) => setup > 0 && shop.problem.capacity[t] === 0)) continue;
        yield changed;
        from = period;
        if (shop.run.best !== centre && shop.bestSetups.some((setup, t) => setup !== setups[t])) break;
      }
      while (shop.run.best === centre) yield undefined;
    }
  }

  /** The plans for the full intervals, taken as independent, at a range of prices: the most promising first. */
  private *seeds(): Generator<Int32Array> {
    const { shop } = this;
    const pricing = BudgetPrice.onFullIntervals(shop.problem);
    const plans = [];
    for (let index = 0; index < SEED_PRICES && !shop.run.isOver; index++) {
      const relaxed = shop.relax(pricing.at((pricing.highestPrice * index) / SEED_PRICES).mixture);
      if (!relaxed) break;
      shop.planner.release(relaxed.table);
      plans.push({ production: relaxed.production, cost: shop.roughCost(relaxed.production) });
    }
    plans.sort((a, b) => a.cost - b.cost);
    if (plans.length > 0) shop.tryLots(plans[0].production);
    for (const { production } of plans.slice(0, E('SEEDS', 6))) yield shop.setupsOf(production);
  }
}
