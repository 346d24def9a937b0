// A network as a linear program. Each item's quantities are counted in its own typical period's flow, and each
// resource's load in its capacity, so that a solver's tolerances mean the same everywhere.
import type { BillNetwork } from '../../../engine/bills.js';

export type Terms = [column: number, coefficient: number][];

/** A lot that is 0 unless its setup column is 1, and then between `least` and `most`. */
export interface SetupColumns {
  route: number;
  period: number;
  lot: number;
  setup: number;
  least: number;
  most: number;
}

/** Every column has finite bounds. */
export class LinearModel {
  readonly cost: number[] = [];
  readonly lower: number[] = [];
  readonly upper: number[] = [];
  readonly rows: { terms: Terms; lower: number; upper: number }[] = [];
  constant = 0;
  readonly setups: SetupColumns[] = [];
  /** For each route and period: the lot's column or −1, and the quantity that 1 stands for there. */
  readonly lotColumn: Int32Array;
  readonly lotUnit: Float64Array;
  /** For each resource and period: the columns of overload, which is closed, and of overtime, or −1, in `loadUnit`. */
  readonly overloadColumn: Int32Array;
  readonly overtimeColumn: Int32Array;
  readonly loadUnit: Float64Array;
  /** For each item that is priced by the caller: the columns of its supply to its own customers, in `flow`. */
  readonly freeColumns = new Map<number, number[]>();

  constructor(
    private readonly network: BillNetwork,
    readonly flow: Float64Array,
    private readonly keepsRoom: boolean,
    isPricedByCaller: (item: number) => boolean = () => false,
  ) {
    const { periods, lead, setupCost, room, firstRoute, firstPart, part, quantity } = network;
    this.lotColumn = new Int32Array(setupCost.length).fill(-1);
    this.lotUnit = new Float64Array(setupCost.length);
    this.overloadColumn = new Int32Array(room.length).fill(-1);
    this.overtimeColumn = this.overloadColumn.slice();
    this.loadUnit = new Float64Array(room.length);
    const loads = Array.from(room, (): Terms => []);
    const draws = Array.from(lead, (): [route: number, quantity: number][] => []);
    for (let item = 0; item < lead.length; item++) {
      for (let route = firstRoute[item]; route < firstRoute[item + 1]; route++) {
        for (let t = 0; t < periods; t++) this.addLot(item, route, t, loads);
        for (let at = firstPart[route]; at < firstPart[route + 1]; at++) draws[part[at]].push([route, quantity[at]]);
      }
      this.addSupply(item, draws[item], isPricedByCaller(item));
    }
    for (const [row, terms] of loads.entries()) this.addResource(row, terms);
  }

  column(cost: number, lower: number, upper: number): number {
    this.lower.push(lower);
    this.upper.push(Math.max(upper, lower));
    return this.cost.push(cost) - 1;
  }

  /** The lots of a solution. Those under `noise` are none. */
  lotsOf(values: ArrayLike<number>, noise = 1e-9): Float64Array {
    const { multiple, firstRoute, periods, minLot } = this.network;
    const lots = new Float64Array(this.lotUnit.length);
    for (let item = 0, at = 0; item < multiple.length; item++) {
      for (; at < firstRoute[item + 1] * periods; at++) {
        const value = this.lotColumn[at] < 0 ? 0 : values[this.lotColumn[at]];
        const units = multiple[item] > 0 ? Math.round(value) : value;
        if (units > noise) lots[at] = Math.max(units * this.lotUnit[at], minLot[at]);
      }
    }
    return lots;
  }

  private addLot(item: number, route: number, t: number, loads: Terms[]): void {
    const { periods, least, most, capacity, multiple, minLot, setupCost, unitCost, ...uses } = this.network;
    const [at, ofItem] = [route * periods + t, item * periods + t];
    let largest = Math.min(capacity[ofItem], most[ofItem] - (t > 0 ? least[ofItem - 1] : 0));
    let hasSetupTime = false;
    for (let use = uses.firstUse[route]; use < uses.firstUse[route + 1]; use++) {
      const row = uses.resource[use] * periods + t;
      const room = uses.room[row] + uses.overtimeLimit[row] - uses.setupTime[use];
      // A plan that overloads may be the start of a search, so its lots must have columns.
      if (uses.perUnit[use] > 0 && this.keepsRoom) largest = Math.min(largest, Math.max(room, 0) / uses.perUnit[use]);
      hasSetupTime ||= uses.setupTime[use] > 0;
    }
    if (!(largest > 0) || largest < minLot[at] * (1 - 1e-9)) return;
    const unit = multiple[item] || this.flow[item];
    const size = multiple[item] ? Math.floor(largest / unit + 1e-9) : Math.max(largest, minLot[at]) / unit;
    const lot = this.column(unitCost[at] * unit, 0, size);
    const needsSetup = setupCost[at] > 0 || hasSetupTime || minLot[at] > multiple[item];
    const setup = needsSetup ? this.column(setupCost[at], 0, 1) : -1;
    [this.lotColumn[at], this.lotUnit[at]] = [lot, unit];
    if (needsSetup) this.setups.push({ route, period: t, lot, setup, least: minLot[at] / unit, most: size });
    for (let use = uses.firstUse[route]; use < uses.firstUse[route + 1]; use++) {
      const terms = loads[uses.resource[use] * periods + t];
      if (uses.perUnit[use] > 0) terms.push([lot, uses.perUnit[use] * unit]);
      if (uses.setupTime[use] > 0) terms.push([setup, uses.setupTime[use]]);
    }
  }

  private lotTerms(route: number, t: number, times: number): Terms {
    const at = route * this.network.periods + t;
    return t >= 0 && this.lotColumn[at] >= 0 ? [[this.lotColumn[at], times * this.lotUnit[at]]] : [];
  }

  private addSupply(item: number, draws: readonly [number, number][], isPricedByCaller: boolean): void {
    const { periods, lead, firstRoute, base, floor, ceiling, most, capacity, holding, shortage, target } = this.network;
    const [flow, free] = [this.flow[item], [] as number[]];
    const routes = Array.from({ length: firstRoute[item + 1] - firstRoute[item] }, (_, k) => firstRoute[item] + k);
    let before: Terms = [];
    for (let t = 0, at = item * periods; t < periods; t++, at++) {
      const top = Math.max(Math.min(ceiling[at], base[at] + (t >= lead[item] ? most[at - lead[item]] : 0)), floor[at]);
      const mayBeShort = !isPricedByCaller && shortage[at] > 0 && target[at] > floor[at];
      if (!isPricedByCaller) this.constant -= holding[at] * target[at];
      const isSplit = mayBeShort && draws.length === 0;
      const bend = isSplit ? Math.min(target[at], top) : floor[at];
      const net: Terms = [[this.column(holding[at] * flow, bend / flow, top / flow), 1]];
      if (isSplit) {
        net.push([this.column((shortage[at] - holding[at]) * flow, 0, (bend - floor[at]) / flow), -1]);
        this.constant += shortage[at] * (target[at] - bend);
      } else if (isPricedByCaller || (draws.length > 0 && shortage[at] > 0)) {
        const [rate, limit] = isPricedByCaller ? [holding[at], top] : [shortage[at], Math.max(target[at], 0)];
        free.push(this.column(-rate * flow, (draws.length > 0 ? 0 : floor[at]) / flow, limit / flow));
        if (!isPricedByCaller) this.constant += rate * limit;
        const [now, last] = free.slice(-2).reverse();
        const lower = draws.length > 0 ? -Infinity : 0;
        this.rows.push({
          terms: [
            [now, 1],
            [net[0][0], -1],
          ],
          lower,
          upper: 0,
        });
        if (last !== undefined && lower < 0)
          this.rows.push({
            terms: [
              [last, 1],
              [now, -1],
            ],
            lower,
            upper: 0,
          });
      }
      const received = (base[at] - (t > 0 ? base[at - 1] : 0)) / flow;
      const made = routes.flatMap((route) => this.lotTerms(route, t - lead[item], -1 / flow));
      const drawn = draws.flatMap(([route, quantity]) => this.lotTerms(route, t, quantity / flow));
      this.rows.push({ terms: [...net, ...before, ...made, ...drawn], lower: received, upper: received });
      before = net.map(([column, sign]) => [column, -sign]);
      if (routes.length === 1 || capacity[at] === Infinity) continue;
      const terms = routes.flatMap((route) => this.lotTerms(route, t, 1 / flow));
      this.rows.push({ terms, lower: 0, upper: capacity[at] / flow });
    }
    if (isPricedByCaller) this.freeColumns.set(item, free);
  }

  private addResource(row: number, loads: Terms): void {
    const { room, overtimeLimit, overtimeCost } = this.network;
    const mostLoad = loads.reduce((sum, [column, each]) => sum + each * this.upper[column], 0);
    if (mostLoad <= room[row]) return;
    const unit = Math.abs(room[row]) || mostLoad;
    const terms = loads.map(([column, each]): Terms[number] => [column, each / unit]);
    const overtime = Math.min(overtimeLimit[row], mostLoad - room[row]);
    if (overtime > 0) {
      this.overtimeColumn[row] = this.column(overtimeCost[row] * unit, 0, overtime / unit);
      terms.push([this.overtimeColumn[row], -1]);
    }
    [this.overloadColumn[row], this.loadUnit[row]] = [this.column(0, 0, 0), unit];
    this.rows.push({ terms: [...terms, [this.overloadColumn[row], -1]], lower: -Infinity, upper: room[row] / unit });
  }
}
