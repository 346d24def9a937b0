// One item at a time, in the room that the others leave.
import type { ClusterRun } from '../cluster-run.js';
import type { Column } from '../item/column.js';
import type { Schedule } from '../schedule.js';

/** How many items are asked to give way in an overloaded row, of which the cheapest does. */
const CANDIDATES = 8;

/** The item's best plan that adds to no overload, and takes it from the rows that `mustClear`, as far as it loads them. */
function planWithin(
  run: ClusterRun,
  schedule: Schedule,
  place: number,
  prices: Float64Array,
  mustClear: (row: number) => boolean,
): Column | undefined {
  const item = run.items[place];
  const room = run.rows.room.map((most, row) =>
    mustClear(row) ? most - schedule.load[row] : Math.max(most - schedule.load[row], 0),
  );
  schedule.plans[place].addLoadTo(room, 1);
  const plan = item.pricer.bestPlan(
    prices,
    item.unrestricted.withCapacity(item.loadModel.largestLots({ room, slack: run.rows.slack })),
    Infinity,
  );
  return plan && item.costs.settle(plan);
}

/** Returns whether the row's overload fell. */
function relieve(run: ClusterRun, schedule: Schedule, row: number, places: readonly number[]): boolean {
  const { cost, overload } = schedule;
  let best: { place: number; plan: Column; rate: number } | undefined;
  const start = Math.floor(run.workspace.draw(0, places.length));
  for (let seen = 0, tried = 0; seen < places.length && tried < CANDIDATES; seen++) {
    const place = places[(start + seen) % places.length];
    const own = schedule.plans[place];
    if (!own.rows.includes(row)) continue;
    const plan = planWithin(run, schedule, place, run.prices, (other) => other === row);
    tried += plan ? 1 : 1 / 8;
    if (!plan) continue;
    schedule.replace(place, plan);
    const relief = overload - schedule.overload;
    const rate = (schedule.cost - cost) / relief;
    if (relief > 1e-9 * overload && !(best && best.rate <= rate)) best = { place, plan, rate };
    schedule.replace(place, own);
  }
  if (best) schedule.replace(best.place, best.plan);
  return best !== undefined;
}

/** Takes away as much of the overload as single items among `places` can. */
export function repair(run: ClusterRun, schedule: Schedule, places: readonly number[], isLate: () => boolean): void {
  for (let row = 0; row < schedule.load.length && !schedule.fits; row++) {
    while (schedule.overloadAt(row) > 0 && !isLate() && relieve(run, schedule, row, places));
  }
}

/** Gives each of these items its best plan in the room left, where that is better. Overloaded rows are cleared first. */
export function refit(run: ClusterRun, schedule: Schedule, places: readonly number[], isLate: () => boolean): void {
  const { capacity, overtimeCost } = run.rows;
  for (const place of places) {
    if (isLate()) return;
    const own = schedule.plans[place];
    const before = { cost: schedule.cost, overload: schedule.overload };
    const prices = overtimeCost.map((cost, row) => (schedule.load[row] >= capacity[row] * (1 - 1e-9) ? cost : 0));
    const plan = planWithin(run, schedule, place, prices, () => true);
    if (!plan || plan === own) continue;
    schedule.replace(place, plan);
    if (!schedule.isBetterThan(before)) schedule.replace(place, own);
  }
}

/** The last resort, which takes no search: items that may run short give up their lots in overloaded periods. */
export function shed(run: ClusterRun, schedule: Schedule): void {
  const { periods } = run.workspace;
  for (const [place, item] of run.items.entries()) {
    const { problem, routes } = item.model;
    const plan = schedule.plans[place];
    const overloaded = [...plan.rows].filter((row) => schedule.overloadAt(row) > 0);
    if (overloaded.length === 0 || problem.floor.some((least, t) => least > problem.base[t])) continue;
    const lots = item.lotsOf(plan).slice();
    for (const row of overloaded) {
      const due = (row % periods) + item.loadModel.leadTime;
      lots.fill(0, due * routes, (due + 1) * routes);
    }
    schedule.replace(place, item.columnOf(lots));
  }
}
