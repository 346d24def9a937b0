// The cost of one lot as a convex function of its size, given the rest of the plan: overtime, overload and shared setups.
import type { LotDp } from './lot-dp.js';
import type { PlanState } from './plan-state.js';

/** How a move sees the resources and the shared setups. */
export interface Outlook {
  /** The share of the penalties on overload that it heeds. */
  penaltyShare: number;
  /** A shared setup that is taken as dropped in one period and as paid for in another, or −1. */
  shared: number;
  closed: number;
  opened: number;
  /** What each unit costs by which an order of that shared setup falls short of its minimum. */
  shortfallRate: number;
}

export class LotCost {
  setup = 0;
  unit = 0;
  least = 0;
  most = 0;
  /** The rising sizes at which the unit cost rises, and by how much. */
  readonly bends: number[] = [];
  bendCount = 0;
  private readonly rises: number[] = [];
  private readonly loadedRows: number[] = [];
  private readonly loadsBefore: number[] = [];

  constructor(private readonly state: PlanState) {}

  /** The route's own costs. Its present lot in `t` must be out of the plan before `addSurroundings`. */
  begin(route: number, t: number, setupFactor: number): void {
    const { network, periods, itemOf } = this.state;
    this.setup = setupFactor * network.setupCost[route * periods + t];
    this.unit = network.unitCost[route * periods + t];
    this.least = network.minLot[route * periods + t];
    this.most = network.capacity[itemOf[route] * periods + t];
    this.bendCount = 0;
  }

  /** `steepRate` is a cost for each unit of the item that no saving could pay for. */
  addSurroundings(route: number, t: number, outlook: Outlook, steepRate: number): void {
    const { network, periods, lots, load } = this.state;
    for (let line = network.firstPart[route]; line < network.firstPart[route + 1]; line++) {
      const part = network.part[line];
      if (!network.isShared[part]) continue;
      const quantity = network.quantity[line];
      const at = network.firstRoute[part] * periods + t;
      const isMoved = part === outlook.shared;
      if (network.minLot[at] === Infinity || (isMoved && t === outlook.closed)) this.most = 0;
      if (this.most === 0) break;
      const isNew = lots[at] === 0 && !(isMoved && t === outlook.opened);
      if (isNew) this.setup += network.setupCost[at];
      this.unit += quantity * network.unitCost[at];
      this.most = Math.min(this.most, (network.capacity[part * periods + t] - lots[at]) / quantity);
      this.addUses(network.firstRoute[part], t, quantity, lots[at] === 0, isNew, outlook.penaltyShare);
      const shortfall = (network.minLot[at] - lots[at]) / quantity;
      if (shortfall <= 0) continue;
      if (isNew) {
        this.least = Math.max(this.least, shortfall);
      } else {
        const rate = isMoved ? Math.min(quantity * outlook.shortfallRate, steepRate) : steepRate;
        this.unit -= rate;
        this.addBend(shortfall, rate);
      }
    }
    this.addUses(route, t, 1, true, true, outlook.penaltyShare);
    while (this.loadedRows.length > 0) load[this.loadedRows.pop() as number] = this.loadsBefore.pop() as number;
  }

  /** Gives the program one option for each straight piece, up to lots of `largest`. */
  addOptions(dp: LotDp, route: number, largest: number): void {
    let { setup, unit } = this;
    for (let k = 0, from = this.least; from <= this.most && from <= largest; k++) {
      const to = k < this.bendCount ? Math.min(this.bends[k], this.most) : this.most;
      if (to >= from) dp.addOption(route, setup, unit, from, to);
      if (to === this.most) return;
      from = Math.max(from, to);
      setup -= this.rises[k] * this.bends[k];
      unit += this.rises[k];
    }
  }

  private addUses(route: number, t: number, times: number, setsUp: boolean, paysSetup: boolean, share: number): void {
    const { network, periods, load, penalties } = this.state;
    for (let use = network.firstUse[route]; use < network.firstUse[route + 1]; use++) {
      const row = network.resource[use] * periods + t;
      const setupTime = setsUp ? network.setupTime[use] : 0;
      const perUnit = times * network.perUnit[use];
      const spare = network.room[row] - load[row] - setupTime;
      for (let step = 0; step < 2; step++) {
        const rate = step === 0 ? network.overtimeCost[row] : share * penalties[row];
        const left = step === 0 ? spare : spare + network.overtimeLimit[row];
        if (rate === 0) continue;
        if (paysSetup && left < 0) this.setup += rate * Math.min(-left, setupTime);
        if (perUnit > 0) this.addBend(left / perUnit, rate * perUnit);
      }
      if (setupTime === 0) continue;
      // A member and its family's changeover may be on the same machine.
      this.loadedRows.push(row);
      this.loadsBefore.push(load[row]);
      load[row] += setupTime;
    }
  }

  private addBend(size: number, rise: number): void {
    if (size <= 0) {
      this.unit += rise;
      return;
    }
    let at = this.bendCount++;
    for (; at > 0 && this.bends[at - 1] > size; at--) {
      this.bends[at] = this.bends[at - 1];
      this.rises[at] = this.rises[at - 1];
    }
    this.bends[at] = size;
    this.rises[at] = rise;
  }
}
