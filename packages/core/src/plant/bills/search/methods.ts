// Chooses the methods of each round, by what each gained for its work when it last ran.
import type { BillNetwork } from '../../../engine/bills.js';
import type { Method } from './job.js';

export const SMALL_LOTS = 72;
/** Counts of routes times periods. Under `sureMilp` the MILP proves optimality, and under `milp` it may. */
const MOST_LOTS = { sureMilp: SMALL_LOTS, milp: 100, branch: 4000, setups: 3000 };
/** The round in which each method is first tried. */
const FIRST_ROUND: Record<Method, number> = { replan: 0, bound: 0, milp: 2, setups: 3, branch: 5 };
/** A method that gains less than this share of what the best one does gives its thread to that one. */
const LEAST_SHARE = 0.1;
/** With a wider gap than this, a better bound is worth little beside a better plan. */
const HOPELESS_GAP = 0.25;

const isPlanner = (method: Method): boolean => method === 'replan' || method === 'setups';

export class Methods {
  private readonly usable: Method[];
  private readonly last = new Map<Method, { round: number; rate: number }>();

  constructor({ minLot: { length: lots } }: BillNetwork, seeksBound: boolean) {
    const fits = (method: Method): boolean => method === 'replan' || method === 'bound' || lots <= MOST_LOTS[method];
    this.usable = (Object.keys(FIRST_ROUND) as Method[]).filter(
      (method) => fits(method) && (seeksBound || isPlanner(method)),
    );
    this.isSmall = seeksBound && lots <= MOST_LOTS.sureMilp;
  }

  /** Whether the MILP runs in every round. */
  readonly isSmall: boolean;

  /** `gain` is by how much the method lowered the cost or raised the bound. */
  record(method: Method, round: number, gain: number, work: number): void {
    const before = this.last.get(method);
    this.last.set(method, { round, rate: Math.max(gain / work, before?.round === round ? before.rate : 0) });
  }

  /** Two methods, and `extra` more. `gap` is Infinity while there is no plan. */
  choose(round: number, gap: number, extra: number): Method[] {
    const ready = this.usable.filter((method) => FIRST_ROUND[method] <= round);
    const weight = gap === Infinity ? 0 : gap > HOPELESS_GAP ? 0.02 : 1;
    const worth = (method: Method): number => {
      const last = this.last.get(method);
      if (!last || (method === 'milp' && this.isSmall))
        return isPlanner(method) || weight === 1 || this.isSmall || round === 0 ? Infinity : 0;
      // Each round doubles the work, and gains about half as much as the one before.
      return (last.rate / 4 ** (round - last.round)) * (isPlanner(method) ? 1 : weight);
    };
    const idleSince = (method: Method): number => this.last.get(method)?.round ?? Infinity;
    const ranked = ready.sort(
      (a, b) =>
        worth(b) - worth(a) ||
        (gap > HOPELESS_GAP ? Number(isPlanner(b)) - Number(isPlanner(a)) : 0) ||
        idleSince(a) - idleSince(b),
    );
    const [best, second = best] = ranked;
    const isAlone = isPlanner(best) && worth(best) < Infinity && worth(second) < LEAST_SHARE * worth(best);
    const planner = ranked.find(isPlanner) as Method;
    return [best, isAlone ? best : second, ...new Array<Method>(extra).fill(planner)];
  }
}
