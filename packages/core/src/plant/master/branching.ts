// With its setups fixed, an item's worst case is convex in its lots. So a mix of plans with the same setups is a plan,
// and no dearer than the mix. Only setups need branching, and with whole lots the sums of lots too.
import type { Mix } from '../item/column.js';
import { totalsOf } from '../item/item-model.js';
import { FORBIDDEN, FORCED, type Restriction } from '../item/restriction.js';
import type { Master } from './master.js';
import type { Member } from './program.js';

/** A share this near 0 or 1 is whole. */
const WHOLE = 1e-10;
/** The weight of the usual gain in a pseudo-cost, in units moved. */
const PRIOR = 0.05;

/** A yes or no that the master has left in between. */
export interface Branch {
  /** The member's place in the master. */
  at: number;
  /** The slot of a setup, or the period of a sum. */
  index: number;
  /** How far it is towards the upper side. */
  share: number;
  /** For a branch on the lots to date: the multiple below them. */
  sum?: number;
  /** For a branch on one route's lot, where the period's sum is whole: the multiple below it. */
  lot?: number;
}

export type Direction = 0 | 1;

function sumBranches({ item }: Member, at: number, mix: Mix, branches: Branch[]): void {
  const { problem, slots, routes } = item.model;
  const { lotMultiple } = problem;
  if (!lotMultiple) return;
  const lots = new Float64Array(slots.capacity.length);
  for (const { column, weight } of mix) column.addLotsTo(lots, weight / lotMultiple);
  const count = branches.length;
  const branchOn = (index: number, multiples: number, kind: 'sum' | 'lot'): void => {
    const share = multiples - Math.floor(multiples);
    const noise = WHOLE * (1 + multiples);
    if (share > noise && share < 1 - noise)
      branches.push({ at, index, share, [kind]: Math.floor(multiples) * lotMultiple });
  };
  let sum = 0;
  for (const [period, total] of totalsOf(lots, routes).entries()) {
    sum += total;
    if (total > 0) branchOn(period, sum, 'sum');
  }
  if (routes > 1 && branches.length === count) for (const [slot, lot] of lots.entries()) branchOn(slot, lot, 'lot');
}

/** The fractional setups. Failing those, and if asked for, the sums of lots that are no multiple. */
export function branchesOf(master: Master, onSums = false): Branch[] {
  const branches: Branch[] = master.program.fractionalSetups();
  if (branches.length > 0 || !onSums) return branches;
  for (const [at, mix] of master.mixes().entries())
    if (mix.length > 1) sumBranches(master.members[at], at, mix, branches);
  return branches;
}

export function restrictionOn({ members }: Master, { at, index, sum, lot }: Branch, side: Direction): Restriction {
  const { restriction, item } = members[at];
  if (lot !== undefined && side)
    return restriction.withLeastLot(index, lot + item.model.problem.lotMultiple, item.model.slots.minLot);
  if (lot !== undefined) return restriction.withCapacity(restriction.capacity.with(index, lot));
  if (sum === undefined) return restriction.withSetup(index, side ? FORCED : FORBIDDEN);
  const { least, most } = restriction.sums;
  return restriction.withSums(
    side
      ? {
          least: least.map((limit, t) => (t >= index ? Math.max(limit, sum + item.model.problem.lotMultiple) : limit)),
          most,
        }
      : { least, most: most.map((limit, t) => (t <= index ? Math.min(limit, sum) : limit)) },
  );
}

/** Pseudo-costs (Bénichou et al. 1971): what branching on each setup or sum has added to the objective, per unit moved. */
export class PseudoCosts {
  private readonly seen = new Map<number, { sum: number; count: number }>();
  private readonly all = { sum: 0, count: 0 };

  record(master: Master, branch: Branch, side: Direction, gain: number): void {
    const key = this.keyOf(master, branch, side);
    const own = this.seen.get(key) ?? { sum: 0, count: 0 };
    this.seen.set(key, own);
    for (const entry of [own, this.all]) {
      entry.sum += Math.max(gain, 0);
      entry.count += side ? 1 - branch.share : branch.share;
    }
  }

  /** How much of a whole unit has been seen to move, on the side that is known least. */
  experience(master: Master, branch: Branch): number {
    const countOn = (side: Direction): number => this.seen.get(this.keyOf(master, branch, side))?.count ?? 0;
    return Math.min(countOn(0), countOn(1));
  }

  gain(master: Master, branch: Branch, side: Direction): number {
    const { sum, count } = this.seen.get(this.keyOf(master, branch, side)) ?? { sum: 0, count: 0 };
    const usual = this.all.sum / this.all.count || master.run.costScale;
    return ((sum + PRIOR * usual) / (count + PRIOR)) * (side ? 1 - branch.share : branch.share);
  }

  score(master: Master, branch: Branch): number {
    return this.gain(master, branch, 0) * this.gain(master, branch, 1);
  }

  private keyOf({ members, run }: Master, { at, index, sum, lot }: Branch, side: Direction): number {
    return 4 * (index * run.items.length + members[at].place) + ((sum ?? lot) === undefined ? 0 : 2) + side;
  }
}
