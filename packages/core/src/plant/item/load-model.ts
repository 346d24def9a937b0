// How an item's lots load the rows of its cluster. Nothing else in the search knows which row a lot takes.
import type { RowUse } from '../cluster.js';
import type { Rows } from '../resource-rows.js';
import type { ItemModel } from './item-model.js';

/** At 0.1666666667 hours a unit, 10 hours make 60 units. */
const ROUND_DIGITS = 8;

export class LoadModel {
  /** The places in the cluster of the resources that any route uses. */
  readonly resources: readonly number[];
  /** Every row that a lot of the item could load. */
  readonly rows: Int32Array;
  /** A lot that arrives in period t loads the rows of period t less this. */
  readonly leadTime: number;
  private readonly usesOf: RowUse[][];

  constructor(
    private readonly model: ItemModel,
    readonly uses: readonly RowUse[],
  ) {
    const { routes, slots } = model;
    const periods = slots.capacity.length / routes;
    this.usesOf = Array.from({ length: routes }, (_, place) => uses.filter(({ route }) => route === place));
    this.resources = [...new Set(uses.map(({ resource }) => resource))];
    this.leadTime = uses.length > 0 ? uses[0].resource * periods - uses[0].firstRow : 0;
    const rows = new Set<number>();
    for (const { route, firstRow } of uses) {
      for (let t = 0; t < periods; t++) if (slots.capacity[t * routes + route] > 0) rows.add(firstRow + t);
    }
    this.rows = Int32Array.from(rows);
  }

  hasSetupTime(slot: number): boolean {
    return this.usesOf[slot % this.model.routes].some(({ setup }) => setup > 0);
  }

  /** Adds what each slot's setup and units take of the rows, at these prices. */
  addPrices(prices: Float64Array, setupCost: Float64Array, unitCost: Float64Array): void {
    const { routes } = this.model;
    const { capacity } = this.model.slots;
    for (let route = 0; route < routes; route++) {
      for (const { firstRow, perUnit, setup } of this.usesOf[route]) {
        for (let slot = route, row = firstRow; slot < capacity.length; slot += routes, row++) {
          if (capacity[slot] === 0) continue;
          setupCost[slot] += prices[row] * setup;
          unitCost[slot] += prices[row] * perUnit;
        }
      }
    }
  }

  /** The rows that these rising slots and their lots load, each row once. */
  loadsOf(slots: readonly number[], lots: readonly number[]): { rows: number[]; loads: number[] } {
    const { routes } = this.model;
    const rows: number[] = [];
    const loads: number[] = [];
    for (let at = 0, period = -1, periodStart = 0; at < slots.length; at++) {
      const t = Math.floor(slots[at] / routes);
      const isFirstOfPeriod = t !== period;
      if (isFirstOfPeriod) periodStart = rows.length;
      period = t;
      for (const { firstRow, perUnit, setup } of this.usesOf[slots[at] - t * routes]) {
        const known = isFirstOfPeriod ? -1 : rows.indexOf(firstRow + t, periodStart);
        if (known >= 0) loads[known] += setup + perUnit * lots[at];
        else {
          rows.push(firstRow + t);
          loads.push(setup + perUnit * lots[at]);
        }
      }
    }
    return { rows, loads };
  }

  /** Each slot's largest lot within the room that the rows have. A row's `slack` may let a lot be a round number. */
  largestLots({ room, slack }: Pick<Rows, 'room' | 'slack'>): Float64Array {
    const { routes, slots, problem } = this.model;
    const { lotMultiple } = problem;
    const largest = slots.capacity.slice();
    for (let slot = 0; slot < largest.length; slot++) {
      if (largest[slot] === 0) continue;
      const t = Math.floor(slot / routes);
      let most = largest[slot];
      let lenient = most;
      for (const { firstRow, perUnit, setup } of this.usesOf[slot - t * routes]) {
        const left = room[firstRow + t] - setup;
        if (left + slack[firstRow + t] < 0) most = lenient = 0;
        else if (perUnit > 0) {
          most = Math.min(most, Math.max(left, 0) / perUnit);
          lenient = Math.min(lenient, (left + slack[firstRow + t]) / perUnit);
        }
      }
      if (lenient === largest[slot]) continue;
      if (lotMultiple) most = Math.floor(lenient / lotMultiple) * lotMultiple;
      else {
        const round = Number.isInteger(most) ? most : Number(most.toPrecision(ROUND_DIGITS));
        if (round > most && round <= lenient) most = round;
        else if (most <= lenient - most) most = 0;
      }
      largest[slot] = lenient < slots.minLot[slot] ? 0 : Math.max(most, slots.minLot[slot]);
    }
    return largest;
  }
}
