import { Cells } from './cells.js';
import { Mixtures } from './mixtures.js';
import { TURN_WORK, type Workshop } from './workshop.js';

/** The two bounds for independent periods, and the search over setups that they guide. */
export class Proof {
  isExhausted = false;
  /** The least bound of the choices still open. */
  bound = 0;
  private readonly cells: Cells;
  private readonly mixtures: Mixtures;
  /** The least bound of the choices that the search has handed out. */
  private leafBound = Infinity;
  private unfinished: Int32Array | undefined;

  constructor(private readonly shop: Workshop) {
    this.cells = new Cells(shop);
    this.mixtures = new Mixtures(shop);
  }

  /** How many cycles' worth of cost the cells' bound leaves open. The search grows exponentially with it. */
  get openCycles(): number {
    const { shop } = this;
    return (1 - this.cells.bound / shop.bestCost) * shop.bestSetups.reduce((a, b) => a + b);
  }

  open(): boolean {
    return this.cells.open();
  }

  async refine(coarseness: number, mostCells: number, fitWork: number): Promise<void> {
    const { shop, cells } = this;
    while ((await shop.turn()) && cells.split(coarseness, mostCells));
    const plan = cells.takePlan();
    if (plan && !shop.run.isOver) await shop.fit(shop.setupsOf(plan), { work: fitWork });
  }

  /** Fits the best plan's setups, answers their mixture with new setups, and so on while the gap closes fast. */
  async alternate(fitWork: number): Promise<void> {
    const { shop } = this;
    const { run } = shop;
    let plan: Float64Array | undefined = run.best.production;
    for (let gap = Infinity; plan && run.gap < gap / 2 && (await shop.turn()); ) {
      gap = run.gap;
      const fit = await shop.fit(shop.setupsOf(plan), { work: fitWork });
      plan = this.mixtures.add(fit.mixture);
    }
  }

  async search(work: number): Promise<void> {
    const { shop, cells, mixtures } = this;
    const { planner } = shop;
    const limit = planner.work() + work;
    while (!this.isExhausted && planner.work() < limit && (await shop.turn())) {
      if (this.unfinished) {
        await this.settle(this.unfinished, limit - planner.work());
        continue;
      }
      const guides = { ...cells.guides, mixtures: mixtures.tables };
      const { setups, bound, cuts } = planner.search(guides, shop.cutoff, Math.min(TURN_WORK, work));
      mixtures.favour(cuts);
      this.unfinished = setups;
      this.isExhausted = !setups && bound === Infinity;
      this.bound = bound;
      if (!setups) shop.offerBoundUnderCutoff(Math.min(bound, this.leafBound));
    }
  }

  private async settle(setups: Int32Array, work: number): Promise<void> {
    const { shop } = this;
    const fit = await shop.fit(setups, { work, tolerance: shop.proofTolerance });
    if (!fit.isDone) return;
    this.unfinished = undefined;
    this.leafBound = Math.min(this.leafBound, fit.bound);
    shop.offerBoundUnderCutoff(Math.min(this.bound, this.leafBound));
    if (fit.bound < Infinity) this.mixtures.add(fit.mixture);
  }
}
