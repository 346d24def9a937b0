import { supplyOf } from '../model/cost.js';
import { entriesOf, gameGrid } from './game-grid.js';
import { TURN_WORK, type Workshop } from './workshop.js';

const REFINEMENT = 1.5;
/** The game keeps a little over two periods' tables, at four bytes an entry: under 250 MB. */
const MOST_ENTRIES = 25_000_000;
/** The first grid has about this many entries over all periods, or fewer. */
const FIRST_ENTRIES = 200_000_000;
const LEAST_FINENESS = 0.05;
const MOST_FINENESS = 40;

/** The cycle game's bound, on finer and finer grids. */
export class Game {
  private isExhausted = false;
  private fineness = 0;
  private isPlaying = false;
  /** The gap that each finished grid left. */
  private readonly gaps: number[] = [];

  constructor(private readonly shop: Workshop) {}

  async play(work: number): Promise<void> {
    const { shop } = this;
    const limit = shop.planner.work() + work;
    while (!this.isExhausted && shop.planner.work() < limit && (await shop.turn())) {
      if (!this.isPlaying) this.start();
      const value = this.isPlaying ? shop.planner.playGame(TURN_WORK) : undefined;
      if (value === undefined) continue;
      shop.offerBound(value);
      this.gaps.push(1 - value / shop.bestCost);
      this.isPlaying = false;
    }
  }

  /** Whether a finer grid is likely to close the gap by `share`, as the last did. */
  isPromising(share: number): boolean {
    const [before = Infinity, last = 0] = this.gaps.slice(-2);
    return !this.isExhausted && last < (1 - share) * before;
  }

  private start(): void {
    const { problem, planner, run, bestCost } = this.shop;
    const supply = supplyOf(problem, run.best.production);
    const isFirst = this.fineness === 0;
    // A long horizon starts on a coarser grid.
    this.fineness = isFirst ? Math.min(1, 100 / supply.length) : this.fineness * REFINEMENT;
    for (; this.fineness >= LEAST_FINENESS && this.fineness <= MOST_FINENESS; this.fineness /= REFINEMENT) {
      const grid = gameGrid(problem, supply, bestCost, this.fineness);
      const entries = entriesOf(grid);
      const fits = entries.every((count) => count <= MOST_ENTRIES);
      this.isPlaying = fits && !(isFirst && entries.reduce((a, b) => a + b) > FIRST_ENTRIES);
      if (this.isPlaying) planner.startGame(grid);
      if (this.isPlaying || !isFirst) break;
    }
    this.isExhausted = !this.isPlaying;
  }
}
