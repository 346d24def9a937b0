// A network's plan while it is searched: its draws, its loads and its cost, and the changes of one move, to undo.
import type { BillNetwork } from '../../../engine/bills.js';

/** Quantities that differ by less than this share of the item's flow are equal, and so are loads. */
const ROUNDING = 2e-11;
const LOAD_ROUNDING = 2e-10;

export class PlanState {
  readonly periods: number;
  readonly items: number;
  readonly itemOf: Int32Array;
  /** The items that draw each item. */
  readonly parents: number[][];
  readonly tolerance: Float64Array;
  readonly lots: Float64Array;
  /** What the parents' lots draw in each period. */
  readonly draws: Float64Array;
  readonly load: Float64Array;
  /** Of each item, as last counted. A breach is 1 or more for each period in which a rule is broken. */
  readonly itemCost: Float64Array;
  readonly breach: Float64Array;
  /** The items whose lots or draws the move has changed, and by how much their total draws. */
  readonly touched: number[] = [];
  readonly drawChange: Float64Array;
  /** About how much of each item a period uses. */
  readonly flow: Float64Array;
  work = 0;
  private readonly isTouched: Uint8Array;
  private loadCostChange = 0;
  private readonly changedAt: number[] = [];
  private readonly changedFrom: number[] = [];
  private readonly newCost: Float64Array;
  private readonly newBreach: Float64Array;
  private readonly net: Float64Array;

  constructor(
    readonly network: BillNetwork,
    lots: Float64Array,
    readonly penalties: Float64Array,
  ) {
    const { periods, lead, firstRoute, firstPart, part, base, floor, target, least } = network;
    const items = lead.length;
    [this.periods, this.items] = [periods, items];
    const byItem = (): Float64Array => new Float64Array(items);
    [this.itemCost, this.breach, this.newCost, this.newBreach] = [byItem(), byItem(), byItem(), byItem()];
    [this.drawChange, this.isTouched] = [byItem(), new Uint8Array(items)];
    this.itemOf = new Int32Array(firstRoute[items]);
    this.parents = Array.from({ length: items }, () => []);
    this.tolerance = byItem();
    const flow = byItem();
    for (let item = 0; item < items; item++) {
      const end = (item + 1) * periods - 1;
      flow[item] = Math.max(flow[item] + Math.max(target[end], floor[end], -base[end], 0), least[end], 1e-9);
      this.tolerance[item] = ROUNDING * Math.max(flow[item], Math.abs(base[end]));
      for (let route = firstRoute[item]; route < firstRoute[item + 1]; route++) {
        this.itemOf[route] = item;
        for (let line = firstPart[route]; line < firstPart[route + 1]; line++) {
          if (this.parents[part[line]].at(-1) === item) continue;
          this.parents[part[line]].push(item);
          flow[part[line]] += network.quantity[line] * flow[item];
        }
      }
    }
    this.flow = flow.map((total) => total / periods);
    this.net = new Float64Array(periods);
    this.lots = new Float64Array(lots.length);
    this.draws = new Float64Array(base.length);
    this.load = new Float64Array(penalties.length);
    for (let route = 0; route < this.itemOf.length; route++) {
      const item = this.itemOf[route];
      for (let t = 0; t < periods; t++) {
        this.apply(route, t, network.isShared[item] ? this.sharedLot(item, t) : lots[route * periods + t]);
      }
      this.touch(item);
    }
    this.change();
    this.commit();
  }

  /** The lots of a shared setup follow by themselves. */
  setLot(route: number, t: number, lot: number): void {
    const at = route * this.periods + t;
    if (this.lots[at] === lot) return;
    this.changedAt.push(at);
    this.changedFrom.push(this.lots[at]);
    this.apply(route, t, lot);
  }

  /** What a load costs in overtime and in penalties. */
  loadCost(row: number, load: number): number {
    const { room, overtimeLimit, overtimeCost } = this.network;
    const over = load - room[row];
    if (over <= 0) return 0;
    return overtimeCost[row] * over + this.penalties[row] * Math.max(over - overtimeLimit[row], 0);
  }

  overload(row: number): number {
    const limit = this.network.room[row] + this.network.overtimeLimit[row];
    return this.load[row] - limit > LOAD_ROUNDING * Math.abs(limit) + 1e-12 ? this.load[row] - limit : 0;
  }

  /** By how much the move so far changes the cost, or ±Infinity if it changes the breaches. */
  change(): number {
    let cost = this.loadCostChange;
    let breach = 0;
    for (const item of this.touched) {
      this.count(item);
      cost += this.newCost[item] - this.itemCost[item];
      breach += this.newBreach[item] - this.breach[item];
    }
    return Math.abs(breach) > 1e-7 ? breach * Infinity : cost;
  }

  /** Keeps the move. `change` comes first. */
  commit(): void {
    for (const item of this.touched) {
      this.itemCost[item] = this.newCost[item];
      this.breach[item] = this.newBreach[item];
    }
    this.forget();
  }

  undo(): void {
    for (let k = this.changedAt.length - 1; k >= 0; k--) {
      const route = Math.floor(this.changedAt[k] / this.periods);
      this.apply(route, this.changedAt[k] - route * this.periods, this.changedFrom[k]);
    }
    this.forget();
  }

  /** The plan's cost on the targets, or Infinity if it breaks a rule or overloads a resource. */
  costIfSound(): number {
    let cost = 0;
    for (let item = 0; item < this.items; item++) cost += this.breach[item] > 0 ? Infinity : this.itemCost[item];
    for (let row = 0; row < this.load.length; row++) {
      cost += this.overload(row) > 0 ? Infinity : this.loadCost(row, this.load[row]);
    }
    return cost;
  }

  /** The item's lots on all routes. */
  lotOf(item: number, t: number): number {
    const { firstRoute } = this.network;
    let sum = 0;
    for (let route = firstRoute[item]; route < firstRoute[item + 1]; route++)
      sum += this.lots[route * this.periods + t];
    return sum;
  }

  /** The item's net supply in each period. The list is shared between calls. */
  netSupply(item: number): Float64Array {
    const { periods, draws, net } = this;
    const { base } = this.network;
    const lead = this.network.lead[item];
    for (let t = 0, sum = 0; t < periods; t++) {
      sum += (t >= lead ? this.lotOf(item, t - lead) : 0) - draws[item * periods + t];
      net[t] = base[item * periods + t] + sum;
    }
    return net;
  }

  private sharedLot(item: number, t: number): number {
    const at = item * this.periods + t;
    const { base } = this.network;
    const lot = this.draws[at] - base[at] + (t > 0 ? base[at - 1] : 0);
    return lot > this.tolerance[item] ? lot : 0;
  }

  private touch(item: number): void {
    if (!this.isTouched[item]) this.touched.push(item);
    this.isTouched[item] = 1;
  }

  private apply(route: number, t: number, lot: number): void {
    const { periods, network, load } = this;
    const old = this.lots[route * periods + t];
    if (old === lot) return;
    this.lots[route * periods + t] = lot;
    this.touch(this.itemOf[route]);
    const setups = Number(lot > 0) - Number(old > 0);
    for (let use = network.firstUse[route]; use < network.firstUse[route + 1]; use++) {
      const row = network.resource[use] * periods + t;
      this.loadCostChange -= this.loadCost(row, load[row]);
      load[row] += network.perUnit[use] * (lot - old) + network.setupTime[use] * setups;
      this.loadCostChange += this.loadCost(row, load[row]);
    }
    for (let line = network.firstPart[route]; line < network.firstPart[route + 1]; line++) {
      const part = network.part[line];
      this.draws[part * periods + t] += network.quantity[line] * (lot - old);
      this.drawChange[part] += network.quantity[line] * (lot - old);
      this.touch(part);
      if (network.isShared[part]) this.apply(network.firstRoute[part], t, this.sharedLot(part, t));
      this.work += 8;
    }
    this.work += 25;
  }

  private count(item: number): void {
    const { periods, lots, network } = this;
    const { holding, shortage, target, floor, ceiling, capacity, firstRoute, minLot } = network;
    const net = this.netSupply(item);
    const tolerance = 8 * this.tolerance[item];
    let cost = 0;
    let breach = 0;
    for (let t = periods - 1, free = Infinity; t >= 0; t--) {
      const at = item * periods + t;
      if (net[t] < free) free = net[t];
      cost += holding[at] * net[t];
      if (free < target[at]) cost += shortage[at] * (target[at] - free);
      let miss = Math.max(floor[at] - net[t], net[t] - ceiling[at]);
      let made = 0;
      for (let route = firstRoute[item]; route < firstRoute[item + 1]; route++) {
        const lot = lots[route * periods + t];
        if (lot === 0) continue;
        cost += network.setupCost[route * periods + t] + network.unitCost[route * periods + t] * lot;
        miss = Math.max(miss, Math.min(minLot[route * periods + t] - lot, lot));
        made += lot;
      }
      miss = Math.max(miss, made - capacity[at]);
      if (miss > tolerance) breach += 1 + (periods * ROUNDING * miss) / this.tolerance[item];
    }
    this.newCost[item] = cost;
    this.newBreach[item] = breach;
    this.work += 8 * periods;
  }

  private forget(): void {
    for (const item of this.touched) this.isTouched[item] = this.drawChange[item] = 0;
    this.touched.length = this.changedAt.length = this.changedFrom.length = 0;
    this.loadCostChange = 0;
  }
}
