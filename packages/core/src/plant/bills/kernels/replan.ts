// Simulated annealing on a bill's plan. A move leads one item to other setups, and plans again whatever that concerns.
import type { BillNetwork, Replanned, ReplanSettings } from '../../../engine/bills.js';
import { seededDraws } from '../../../run/random.js';
import { Cascade } from './cascade.js';
import { ItemPlanner } from './item-planner.js';
import { Margins, NEW_SETUPS, SAME_LOTS, SAME_SETUPS } from './margins.js';
import { PlanState } from './plan-state.js';

const MOST_PARENTS_MOVED = 24;
const LEAST_SWEEP = 40;
const PENALTY_GROWTH = 1.25;
const MOST_PENALTY = 1e30;

class Annealing {
  readonly state: PlanState;
  private readonly planner: ItemPlanner;
  private readonly margins: Margins;
  private readonly cascade: Cascade;
  /** The items that load each resource, themselves or through a shared setup. */
  private readonly users: number[][];
  private readonly repriced: number[] = [];
  private readonly draw: (low: number, high: number) => number;
  /** The change that this move may ask of components, and of those with whole lots. */
  private change = NEW_SETUPS;
  private wholeChange = NEW_SETUPS;

  constructor(
    private readonly network: BillNetwork,
    private readonly settings: ReplanSettings,
  ) {
    this.state = new PlanState(network, settings.lots, settings.penalties.slice());
    this.planner = new ItemPlanner(this.state);
    this.margins = new Margins(this.state);
    this.cascade = new Cascade(this.state, this.planner, this.margins);
    this.draw = seededDraws(settings.seed);
    this.cascade.steering.changeOf = (part) => (network.multiple[part] > 0 ? this.wholeChange : this.change);
    this.users = Array.from({ length: network.room.length / network.periods }, () => []);
    for (const [route, item] of this.state.itemOf.entries()) {
      for (let use = network.firstUse[route]; use < network.firstUse[route + 1]; use++) {
        this.users[network.resource[use]].push(item);
      }
    }
  }

  sweep(): void {
    const { state, network, settings } = this;
    const { periods, items, penalties } = state;
    this.margins.refreshAll();
    for (let move = 0; move < Math.max(items, LEAST_SWEEP) && state.work < settings.work; move++) {
      this.move(this.pick(items), this.pick(periods));
    }
    for (let item = 0; item < items && state.work < 2 * settings.work; item++) {
      if (state.breach[item] > 0) this.mend(item);
    }
    for (let row = 0; row < penalties.length; row++) {
      for (let tries = 0; tries < 4 && state.overload(row) > 0 && state.work < 2 * settings.work; tries++) {
        this.move(this.userOf(row), row % periods);
      }
      const factor = state.overload(row) > 0 ? PENALTY_GROWTH : settings.easing;
      const isFull = state.load[row] > 0.9 * (network.room[row] + network.overtimeLimit[row]);
      if (isFull) penalties[row] = Math.min(factor * penalties[row], MOST_PENALTY);
    }
    state.work += 200 + 10 * penalties.length;
  }

  private pick(count: number): number {
    return Math.floor(this.draw(0, count));
  }

  private chance(share: number): boolean {
    return this.draw(0, 1) < share;
  }

  /** An item with a lot in the row, if a few draws find one. */
  private userOf(row: number): number {
    const { periods } = this.state;
    const users = this.users[Math.floor(row / periods)];
    let item = 0;
    for (let tries = 0; tries < 8 && users.length > 0; tries++) {
      item = users[this.pick(users.length)];
      if (this.state.lotOf(item, row % periods) > 0) break;
    }
    return item;
  }

  /** Plans an item that breaks a rule again, with all that stands above it. */
  private mend(item: number): void {
    const { state, network } = this;
    const { periods } = state;
    const net = state.netSupply(item);
    const isBroken = (t: number): boolean => {
      const [at, lot] = [item * periods + t, state.lotOf(item, t)];
      if (network.isShared[item]) return lot > 0 && lot < network.minLot[network.firstRoute[item] * periods + t];
      return Math.max(network.floor[at] - net[t], net[t] - network.ceiling[at]) > state.tolerance[item];
    };
    let t = this.pick(periods);
    for (let tries = 0; tries < periods && !isBroken(t); tries++) t = (t + 1) % periods;
    if (network.isShared[item] || this.chance(0.3)) {
      this.move(item, t);
      return;
    }
    this.begin();
    this.cascade.enqueue(item, 0, t);
    this.liftTo(item, 0, t, 1 + this.pick(8));
    this.cascade.run();
    this.finish();
  }

  private move(item: number, t: number): void {
    this.begin();
    const isPart = this.state.parents[item].length > 0;
    if (this.network.isShared[item] || (isPart && this.chance(0.35))) this.moveSetup(item, t);
    else this.steer(item, t);
    if (this.cascade.outlook.penaltyShare < 1) this.displace(item);
    this.finish();
  }

  private begin(): void {
    const { cascade } = this;
    const { steering, following, outlook } = cascade;
    steering.forbidden = steering.free = outlook.shared = outlook.closed = outlook.opened = cascade.steered = -1;
    steering.setupFactor = outlook.penaltyShare = 1;
    steering.freshShare = following.freshShare = 0;
    this.change = this.wholeChange = NEW_SETUPS;
    cascade.margin = 1 + this.pick(2);
    cascade.changed.length = this.repriced.length = 0;
    if (this.users.length > 0 && this.chance(0.2)) outlook.penaltyShare = 0;
  }

  /** The item's lot that is released last by `t`, or else first after it, or −1. */
  private lotNear(item: number, t: number): number {
    for (let s = t; s >= 0; s--) if (this.state.lotOf(item, s) > 0) return s;
    for (let s = t + 1; s < this.state.periods; s++) if (this.state.lotOf(item, s) > 0) return s;
    return -1;
  }

  /** Leads an item to drop, add or shift a setup, or to lots of another size, and lets its components follow. */
  private steer(item: number, period: number): void {
    const { cascade } = this;
    const { steering } = cascade;
    const kind = this.draw(0, 1);
    const near = this.lotNear(item, period);
    let [t, fresh] = [period, -1];
    cascade.steered = item;
    if (kind < 0.25) {
      this.change = this.chance(0.3) ? SAME_LOTS : this.pick(2);
      this.wholeChange = this.chance(0.5) ? SAME_LOTS : this.change;
    } else if (kind < 0.45) {
      t = steering.forbidden = near;
      this.change = this.wholeChange = this.chance(0.5) ? SAME_SETUPS : NEW_SETUPS;
    } else if (kind < 0.8) {
      if (kind < 0.65) {
        steering.forbidden = near;
        t = near + (this.chance(0.5) ? 1 : -1) * (this.chance(0.8) ? 1 : 2);
      }
      steering.free = t;
      if (this.chance(0.7)) fresh = t;
    } else {
      steering.setupFactor = Math.exp(this.draw(-1, 2));
      steering.freshShare = this.draw(0, 1);
      cascade.following.freshShare = this.chance(0.5) ? this.draw(0, steering.freshShare) : 0;
      cascade.margin += this.pick(3);
    }
    cascade.enqueue(item, t, t, fresh);
    cascade.run();
  }

  /** Drops, adds or shifts a setup of a component, and lets its parents adapt before it is planned again itself. */
  private moveSetup(item: number, t: number): void {
    const { cascade, network, state } = this;
    const kind = this.draw(0, 1);
    const closed = kind < 0.7 ? this.lotNear(item, t) : -1;
    const shifted = closed + (this.chance(0.5) ? 1 : -1) * (this.chance(0.75) ? 1 : 2);
    const opened = kind < 0.25 ? -1 : closed < 0 ? t : shifted;
    const around = closed < 0 ? t : closed;
    if (!network.isShared[item]) {
      const lead = network.lead[item];
      cascade.steered = item;
      cascade.steering.forbidden = closed;
      cascade.steering.free = opened;
      this.margins.refresh(item, closed, opened);
      this.repriced.push(item);
      cascade.enqueue(item, around, around, this.chance(0.5) ? opened : -1);
      this.liftTo(item, around + lead - 1, around + lead + 1, this.chance(0.7) ? 1 : 2 + this.pick(2));
      cascade.run();
      return;
    }
    const { outlook } = cascade;
    const members = state.parents[item];
    [outlook.shared, outlook.closed, outlook.opened, outlook.shortfallRate] = [item, closed, opened, 0];
    // An order under its least value is filled at a rising price, so that the members who can do so cheaply do.
    const firstRate = this.planner.lotScale[members[0]] / (state.flow[item] / members.length) / 8;
    for (let pass = 0; pass < 6; pass++) {
      for (const member of members) cascade.enqueue(member, around - 1, around + 1);
      cascade.run();
      if (!this.isUnderMinimum(item, around)) break;
      outlook.shortfallRate = pass === 4 ? Infinity : firstRate * 3 ** pass;
    }
  }

  private isUnderMinimum(shared: number, around: number): boolean {
    const { periods, lots, tolerance } = this.state;
    const row = this.network.firstRoute[shared] * periods;
    for (let t = Math.max(around - 16, 0); t < Math.min(around + 16, periods); t++) {
      if (lots[row + t] > 0 && lots[row + t] < this.network.minLot[row + t] - tolerance[shared]) return true;
    }
    return false;
  }

  /** Has the item's parents planned again around the periods of its draws, and theirs, up to `levels` above it. */
  private liftTo(item: number, first: number, last: number, levels: number): void {
    const { repriced } = this;
    const parents = this.state.parents[item];
    const offset = this.pick(parents.length);
    for (let k = 0; k < Math.min(parents.length, MOST_PARENTS_MOVED) && repriced.length < 60; k++) {
      const parent = parents[(offset + k) % parents.length];
      this.cascade.enqueue(parent, first, last);
      if (levels === 1) continue;
      this.margins.refresh(parent);
      repriced.push(parent);
      const lead = this.network.lead[parent];
      this.liftTo(parent, first + lead, last + lead, levels - 1);
    }
  }

  /** After a move that took no heed of the resources, other items give way on the rows that the item overloads. */
  private displace(item: number): void {
    const { state, network, cascade } = this;
    const { periods } = state;
    cascade.outlook.penaltyShare = 1;
    cascade.steered = cascade.outlook.shared = -1;
    for (let k = 0, rows = 0; k < state.touched.length && rows < 3; k++) {
      const touched = state.touched[k];
      const uses = network.firstUse[network.firstRoute[touched + 1]];
      for (let use = network.firstUse[network.firstRoute[touched]]; use < uses; use++) {
        for (let t = 0, row = network.resource[use] * periods; t < periods && rows < 3; t++, row++) {
          if (state.overload(row) > 0) rows++;
          for (let tries = 0; tries < 3 && state.overload(row) > 0; tries++) {
            const other = this.userOf(row);
            if (other !== item) cascade.enqueue(other, t, t);
            cascade.run();
          }
        }
        state.work += 3 * periods;
      }
    }
  }

  private finish(): void {
    const { state, repriced } = this;
    const { changed } = this.cascade;
    let scale = 0;
    for (const item of changed) scale += this.planner.lotScale[item] / changed.length;
    const allowance = -this.settings.heat * Math.log(1 - this.draw(0, 1)) - 1e-9;
    if (changed.length > 0 && state.change() < allowance * scale) {
      for (const item of state.touched) repriced.push(item);
      state.commit();
    } else {
      state.undo();
    }
    for (const item of repriced.sort((a, b) => b - a)) this.margins.refresh(item);
    state.work += 150;
  }
}

export function replanBill(network: BillNetwork, settings: ReplanSettings): Replanned {
  const annealing = new Annealing(network, settings);
  const { state } = annealing;
  const best = state.lots.slice();
  let bestCost = state.costIfSound();
  for (state.work = 0; state.work < settings.work; ) {
    annealing.sweep();
    const cost = state.costIfSound();
    if (!(cost < bestCost * (1 - 1e-10))) continue;
    best.set(state.lots);
    bestCost = cost;
  }
  return { lots: state.lots, penalties: state.penalties, best, bestCost };
}
