import { Cells } from './cells.js';
import { Mixtures } from './mixtures.js';
import { TURN_WORK, type Workshop } from './workshop.js';

/** How fine the cells get: what their width may cost, relative to their loss, and how many there may be. */
const STAGES = [
  [4, 8],
  [0.8, 14],
  [0.4, 24],
  [0.2, 48],
  [0.05, 48],
];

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

  async refine(stage: number): Promise<void> {
    const [coarseness, mostCells] = STAGES[Math.min(stage, STAGES.length - 1)];
    while ((await this.shop.turn()) && this.cells.split(coarseness, mostCells));
  }

  /** Optimises the lots for the best setups that the cells have met. */
  async polish(work: number): Promise<void> {
    const { shop } = this;
    const plan = this.cells.takePlan();
    if (!plan || shop.run.isOver) return;
    const { isDone } = await shop.fit(shop.setupsOf(plan), { work });
    if (!isDone) shop.tryLots(plan);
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
      shop.run.sharpen();
      if (shop.run.isOver) return;
      if (this.unfinished) {
        await this.settle(this.unfinished, limit - planner.work());
        continue;
      }
      const guides = cells.guidesWith(mixtures.tables);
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
