// Carries a changed plan down the bill: every item whose draws have changed is planned again, parents first.
import { type ItemPlanner, type Steering, unsteered } from './item-planner.js';
import type { Outlook } from './lot-cost.js';
import type { Margins } from './margins.js';
import type { PlanState } from './plan-state.js';

/** A window reaches at most this far beyond the changed periods. */
const WIDEST_MARGIN = 40;

export class Cascade {
  readonly outlook: Outlook = { penaltyShare: 1, shared: -1, closed: -1, opened: -1, shortfallRate: 0 };
  /** For the one item that the move steers, and for the others. */
  readonly steering = unsteered();
  readonly following = unsteered();
  steered = -1;
  /** How many of an item's own lots a window takes in on each side of the changed periods. */
  margin = 1;
  /** The items whose lots have changed. */
  readonly changed: number[] = [];
  /** A heap of the items that wait, with the periods of release that concern each. */
  private readonly waiting: number[] = [];
  private readonly first: Int32Array;
  private readonly last: Int32Array;
  private readonly fresh: Int32Array;
  private readonly view: { margins: Margins; outlook: Outlook };

  constructor(
    private readonly state: PlanState,
    private readonly planner: ItemPlanner,
    margins: Margins,
  ) {
    [this.first, this.last, this.fresh] = [0, 1, 2].map(() => new Int32Array(state.items).fill(-1));
    this.view = { margins, outlook: this.outlook };
  }

  /** `fresh` is a period in which the item's components are priced as if they had a new lot. */
  enqueue(item: number, first: number, last: number, fresh = -1): void {
    const { waiting, state } = this;
    const end = state.periods - state.network.lead[item] - 1;
    if (state.network.isShared[item] || end < 0) return;
    const isNew = this.last[item] < 0;
    const [from, to] = [Math.min(Math.max(first, 0), end), Math.min(Math.max(last, 0), end)];
    this.first[item] = isNew ? from : Math.min(this.first[item], from);
    this.last[item] = Math.max(this.last[item], to);
    if (isNew || fresh >= 0) this.fresh[item] = fresh;
    if (!isNew) return;
    let at = waiting.length;
    for (; at > 0 && waiting[(at - 1) >> 1] > item; at = (at - 1) >> 1) waiting[at] = waiting[(at - 1) >> 1];
    waiting[at] = item;
  }

  run(): void {
    const { state, planner } = this;
    const { network } = state;
    while (this.waiting.length > 0) {
      const item = this.takeFirst();
      const steering = item === this.steered ? this.steering : this.following;
      steering.fresh = this.fresh[item];
      const isChanged = this.replan(item, steering);
      this.last[item] = -1;
      if (!isChanged) continue;
      this.changed.push(item);
      const fresh = steering.fresh >= 0 && state.lotOf(item, steering.fresh) > 0 ? steering.fresh : -1;
      const lines = network.firstPart[network.firstRoute[item + 1]];
      for (let line = network.firstPart[network.firstRoute[item]]; line < lines; line++) {
        const lead = network.lead[network.part[line]];
        this.enqueue(network.part[line], planner.firstChange - lead, planner.lastChange - lead, fresh - lead);
      }
    }
  }

  private replan(item: number, steering: Steering): boolean {
    const { state, margin } = this;
    const end = state.periods - state.network.lead[item] - 1;
    const [first, last] = [this.first[item], this.last[item]];
    let from = first;
    for (let lots = 0; from > 0 && lots < margin && first - from < WIDEST_MARGIN; ) {
      if (state.lotOf(item, --from) > 0) lots++;
    }
    let to = last;
    for (let lots = 0; to < end && to - last < WIDEST_MARGIN; to++) {
      if (state.lotOf(item, to + 1) > 0 && ++lots > margin) break;
    }
    if (Math.abs(state.drawChange[item]) > state.tolerance[item] || state.breach[item] > 0) to = end;
    return this.planner.plan(item, Math.max(from - 1, 0), to, to === end, steering, this.view);
  }

  private takeFirst(): number {
    const { waiting } = this;
    const first = waiting[0];
    const moved = waiting.pop() as number;
    let at = 0;
    for (let child = 1; child < waiting.length; at = child, child = 2 * at + 1) {
      if (child + 1 < waiting.length && waiting[child + 1] < waiting[child]) child++;
      if (waiting[child] >= moved) break;
      waiting[at] = waiting[child];
    }
    if (at < waiting.length) waiting[at] = moved;
    return first;
  }
}
