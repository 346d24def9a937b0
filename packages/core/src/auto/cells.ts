// Every plan's best price for the budget lies in some cell [from, to], and there
//
//     worst case ≥ priced cost at `to` + from·Γ − loss(from, to)
import type { Guides } from '../engine/planner.js';
import { BudgetPrice } from './budget-price.js';
import type { Workshop } from './workshop.js';

/** Pieces of stored tables, over all cells: about 300 MB. */
const MOST_PIECES = 12_000_000;

/** A plan that promises less of a gain waits until its lots are optimised. */
const WORTH_PRICING = 0.998;

interface Cell {
  from: number;
  to: number;
  /** The dynamic program at `to`, or at a higher price. */
  table: number;
  cost: number;
  constant: number;
  /** What the cell adds to the table's costs. */
  offset: number;
  loss: number;
}

export class Cells {
  private list: Cell[] = [];
  private readonly pricing: BudgetPrice;
  private pieces = 0;
  /** The plan with the cheapest priced cost so far. */
  private cheapest = { cost: Infinity, production: undefined as Float64Array | undefined };

  constructor(private readonly shop: Workshop) {
    this.pricing = BudgetPrice.onIndependentPart(shop.problem);
  }

  /** Returns false if told to stop. */
  open(): boolean {
    const whole = this.solve(0, this.pricing.highestPrice);
    if (whole) this.list = [whole];
    return whole !== undefined;
  }

  guidesWith(mixtures: number[]): Guides {
    this.dropDear();
    return {
      cells: new Int32Array(this.list.map(({ table }) => table)),
      offsets: new Float64Array(this.list.map(({ offset }) => offset)),
      mixtures: new Int32Array(mixtures),
    };
  }

  get bound(): number {
    return this.list.reduce((least, { cost, offset }) => Math.min(least, cost + offset), Infinity);
  }

  /** Halves the cell with the lowest bound, of those whose width costs more than `coarseness` times their loss. */
  split(coarseness: number, mostCells: number): boolean {
    const { shop } = this;
    this.dropDear();
    if (this.list.length >= mostCells || (this.list.length + 1) * this.pieces > MOST_PIECES) return false;
    const tolerance = shop.bestCost * shop.run.gapTolerance;
    let lowest: Cell | undefined;
    for (const cell of this.list) {
      const isWide = (cell.to - cell.from) * shop.problem.budget > Math.max(coarseness * cell.loss, tolerance / 2);
      if (isWide && !(lowest && lowest.cost + lowest.offset <= cell.cost + cell.offset)) lowest = cell;
    }
    if (!lowest) return false;
    const middle = (lowest.from + lowest.to) / 2;
    const lower = middle > lowest.from && middle < lowest.to && this.solve(lowest.from, middle);
    if (!lower) return false;
    this.list.push(lower);
    this.narrow(lowest, middle, lowest.to);
    shop.offerBoundUnderCutoff(this.bound);
    return true;
  }

  /** The plan with the cheapest priced cost, if that has changed since the last call. */
  takePlan(): Float64Array | undefined {
    const { production } = this.cheapest;
    this.cheapest.production = undefined;
    return production;
  }

  private solve(from: number, to: number): Cell | undefined {
    const { mixture, constant } = this.pricing.at(to);
    const relaxed = this.shop.relax(mixture);
    if (!relaxed) return undefined;
    const { table, cost, production, pieces } = relaxed;
    this.pieces = pieces;
    const pricedCost = cost + constant + to * this.shop.problem.budget;
    if (pricedCost < this.cheapest.cost) {
      this.cheapest = { cost: pricedCost, production };
      if (pricedCost < WORTH_PRICING * this.shop.bestCost) this.shop.tryLots(production);
    }
    return this.narrow({ from, to, table, cost, constant, offset: 0, loss: 0 }, from, to);
  }

  private narrow(cell: Cell, from: number, to: number): Cell {
    cell.from = from;
    cell.to = to;
    cell.loss = this.pricing.loss(from, to);
    cell.offset = cell.constant + from * this.shop.problem.budget - cell.loss;
    return cell;
  }

  /** Drops the prices at which no plan can be under the cutoff. */
  private dropDear(): void {
    const { cutoff, planner, problem } = this.shop;
    this.list = this.list.filter((cell) => {
      const room = cutoff - (cell.cost + cell.offset);
      const highest = cell.from + room / problem.budget;
      if (room <= 0) planner.release(cell.table);
      else if (highest < cell.to) this.narrow(cell, cell.from, highest);
      return room > 0;
    });
  }
}
