// The constraints that join a bill's items, and the place of each one's price in one list. For a component with net
// supply N and lots to date X, whose parents have lots to date X_p and draw q_p of it:
//
//     balance    N = base + X − Σ q_p·X_p
//     shortage   max(R − X, 0) ≤ Σ q_p·max(R_p − X_p, 0) + max(R − Σ q_p·R_p + base − N, 0)
//     member     an item has a setup only in a period in which its shared setup has one
//     minimum    a shared setup's draws reach its minimum lot wherever it has a setup
//     resource   load ≤ room + overtime
//
// `shortage` follows from `balance` for any numbers R. Here R is the item's requirement to date, as MRP would explode it
// lot for lot, of the same period or of one a few periods away.
import type { BillNetwork } from '../../../engine/bills.js';

export class Relaxation {
  readonly periods: number;
  readonly items: number;
  /** Where each kind of price starts. Those of the resources come first. */
  readonly balance: number;
  readonly shortage: number;
  readonly member: number;
  readonly minimum: number;
  /** Each item's price on its budget follows the prices of the constraints. */
  readonly budget: number;
  /** For each line of the bill: the least of its part that any route of the item draws, on the item's first route. */
  readonly sure: Float64Array;
  /** A member is an item with a shared setup, on however many of its routes. These give their places, or −1. */
  readonly memberAt: Int32Array;
  readonly sharedOfMember: number[] = [];
  readonly sharedAt: Int32Array;
  /** 1 for a component that can be stocked, and for an item that has one. */
  readonly isDrawn: Uint8Array;
  readonly draws: Uint8Array;
  /** R, by period of release. */
  readonly required: Float64Array;
  /** Σ q_p·R_p for each component, by the period of the draws. */
  readonly requiredByParents: Float64Array;

  constructor(
    readonly network: BillNetwork,
    readonly offsets: Int32Array,
  ) {
    const { periods, lead, firstRoute, firstPart, part, isShared } = network;
    const items = lead.length;
    [this.periods, this.items] = [periods, items];
    this.sure = new Float64Array(part.length);
    [this.memberAt, this.sharedAt] = [new Int32Array(part.length).fill(-1), new Int32Array(items).fill(-1)];
    [this.isDrawn, this.draws] = [new Uint8Array(items), new Uint8Array(items)];
    [this.required, this.requiredByParents] = [new Float64Array(items * periods), new Float64Array(items * periods)];
    const members = this.sharedOfMember;
    let shared = 0;
    for (let item = 0; item < items; item++) {
      if (isShared[item]) this.sharedAt[item] = shared++;
      this.setRequired(item);
      const firstMember = members.length;
      for (let line = firstPart[firstRoute[item]]; line < firstPart[firstRoute[item + 1]]; line++) {
        if (isShared[part[line]]) {
          const known = members.indexOf(part[line], firstMember);
          this.memberAt[line] = known < 0 ? members.push(part[line]) - 1 : known;
          continue;
        }
        this.isDrawn[part[line]] = this.draws[item] = 1;
        if (line < firstPart[firstRoute[item] + 1]) this.sure[line] = this.leastQuantity(item, part[line]);
        for (let t = 0; t < periods; t++) {
          this.requiredByParents[part[line] * periods + t] += this.sure[line] * this.required[item * periods + t];
        }
      }
    }
    this.balance = network.room.length;
    this.shortage = this.balance + items * periods;
    this.member = this.shortage + items * periods * offsets.length;
    this.minimum = this.member + members.length * periods;
    this.budget = this.minimum + shared * periods;
  }

  /** The period whose requirement the k-th shortage of period `t` is measured against. */
  periodAt(t: number, k: number): number {
    return Math.min(Math.max(t + this.offsets[k], 0), this.periods - 1);
  }

  /** R − Σ q_p·R_p + base, for the k-th shortage of a component's period `due`. */
  slackOf(item: number, due: number, k: number): number {
    const row = item * this.periods;
    const own = this.required[row + this.periodAt(due - this.network.lead[item], k)];
    return own - this.requiredByParents[row + this.periodAt(due, k)] + this.network.base[row + due];
  }

  private leastQuantity(item: number, ofPart: number): number {
    const { firstRoute, firstPart, part, quantity } = this.network;
    let least = Infinity;
    for (let route = firstRoute[item]; route < firstRoute[item + 1]; route++) {
      let each = 0;
      for (let line = firstPart[route]; line < firstPart[route + 1]; line++) {
        if (part[line] === ofPart) each = quantity[line];
      }
      least = Math.min(least, each);
    }
    return least;
  }

  private setRequired(item: number): void {
    const { periods, network } = this;
    for (let t = 0, row = item * periods, required = 0; t < periods; t++) {
      const due = row + t + network.lead[item];
      if (due < row + periods) {
        const kept = Math.max(network.floor[due], network.shortage[due] > 0 ? network.target[due] : -Infinity);
        required = Math.max(required, kept + this.requiredByParents[due] - network.base[due]);
      }
      this.required[row + t] = Math.min(Math.max(required, network.least[row + t]), network.most[row + t]);
    }
  }
}
