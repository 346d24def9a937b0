import { Drafts } from './drafts.js';
import { neighbours } from './neighbours.js';
import type { Workshop } from './workshop.js';

/** Better plans: drafts for linked periods first, then small changes to the best plan's setups. */
export class LocalSearch {
  private readonly steps = this.explore();

  constructor(private readonly shop: Workshop) {}

  async improve(work: number): Promise<void> {
    const { shop } = this;
    const limit = shop.planner.work() + work;
    while (shop.planner.work() < limit && (await shop.turn())) {
      const setups = this.steps.next().value;
      if (setups === 'idle') {
        await shop.fit(shop.bestSetups, { work, tolerance: shop.proofTolerance });
        return;
      }
      if (setups !== 'busy')
        await shop.fit(setups, { cutoff: shop.bestCost * (1 - shop.fairTolerance), work: 2 * work });
    }
  }

  /** Setups to try. It is idle while the best plan has no neighbour left. */
  private *explore(): Generator<Int32Array | 'busy' | 'idle', never> {
    const { shop } = this;
    const drafts = new Drafts(shop);
    const moreDrafts = drafts.more();
    const taken = (production: Float64Array | undefined): Int32Array | 'busy' => {
      if (production) shop.tryLots(production);
      return production ? shop.setupsOf(production) : 'busy';
    };
    for (const production of drafts.first()) yield taken(production);
    for (let from = 0; ; ) {
      const centre = shop.bestSetups;
      const hasMoved = (): boolean => shop.bestSetups.some((setup, t) => setup !== centre[t]);
      for (const { changed, period } of neighbours(centre, from)) {
        if (changed.some((setup, t) => setup > 0 && shop.problem.capacity[t] === 0)) continue;
        yield changed;
        from = period;
        if (hasMoved()) break;
      }
      if (!hasMoved()) yield 'idle';
      while (!hasMoved()) {
        const { done, value } = moreDrafts.next();
        yield done ? 'idle' : taken(value);
      }
    }
  }
}
