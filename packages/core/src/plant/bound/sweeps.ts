// Prices with no linear program. Each item holds a mix of its plans, and the rows' prices rise with the load of the
// mixes, as in an augmented Lagrangian. A sweep moves each mix in turn towards the item's best plan, and the prices
// answer at once (block Frank–Wolfe, as in Boland et al. 2018). It is quick to come near the best prices, and slow to
// settle on them.
import type { ClusterRun } from '../cluster-run.js';
import type { Column } from '../item/column.js';
import { Schedule } from '../schedule.js';
import { WORK } from '../tuning.js';

/** The means of a mix of plans. The loads are on the rows that the item's load model lists. */
interface Share {
  loads: Float64Array;
  cost: number;
}

export class Sweeps {
  private readonly shares: Share[];
  private readonly load: Float64Array;
  /** The prices at loads that just fill the capacity, and those at the present loads. */
  private readonly centre: Float64Array;
  private readonly prices: Float64Array;
  /** How fast a row's price rises with its load, over `stiffness`. */
  private readonly slopes: Float64Array;
  private stiffness: number;
  /** The step from a mix to a plan. */
  private readonly step: Share;
  /** By row, and 0 between uses. */
  private readonly planLoad: Float64Array;

  constructor(private readonly run: ClusterRun) {
    const { items, best, rows, workspace } = run;
    this.shares = items.map(({ loadModel }) => ({ loads: new Float64Array(loadModel.rows.length), cost: 0 }));
    this.step = { loads: new Float64Array(rows.room.length), cost: 0 };
    this.planLoad = new Float64Array(rows.room.length);
    this.stiffness = run.tuning.sweeps.firstStiffness;
    this.load = new Float64Array(rows.room.length);
    this.centre = run.prices.slice();
    this.prices = run.prices.slice();
    const users = run.cluster.resources.map(() => 0);
    for (const item of items) for (const resource of item.loadModel.resources) users[resource]++;
    this.slopes = rows.units.map(
      (unit, row) => run.penaltyOf(1) / (users[Math.floor(row / workspace.periods)] * unit * unit),
    );
    for (const [place, plan] of best.plans.entries()) {
      this.aim(place, plan);
      this.advance(place, 1);
    }
  }

  /** The cost of the mixes, with their overtime and their overload at its prices. */
  get objective(): number {
    const { capacity, room, overtimeCost } = this.run.rows;
    return this.load.reduce(
      (sum, load, row) =>
        sum +
        overtimeCost[row] * Math.max(Math.min(load, room[row]) - capacity[row], 0) +
        this.prices[row] * Math.max(load - room[row], 0),
      this.shares.reduce((sum, { cost }) => sum + cost, 0),
    );
  }

  /** Sweeps until the prices are within `tolerance` of right, by an estimate, and leaves them in the run. */
  async converge(tolerance: number, mostSweeps: number, end: number): Promise<void> {
    const { run, prices, centre } = this;
    const { workspace, items } = run;
    const { growth, mostImbalance } = this.run.tuning.sweeps;
    for (let sweep = 0; sweep < mostSweeps && (await workspace.checkpoint()) && performance.now() < end; sweep++) {
      let saving = 0;
      for (const place of workspace.shuffled([...items.keys()])) {
        const item = items[place];
        const plan = item.pricer.bestPlan(prices, run.rootOf(item), Infinity);
        if (!plan) continue;
        const { gain, curvature } = this.aim(place, plan);
        plan.lastUse = workspace.work;
        if (gain <= 0) continue;
        saving += gain;
        this.advance(place, Math.min(gain / curvature, 1));
      }
      let [drift, doubt] = [0, 0];
      for (let row = 0; row < prices.length; row++) {
        const excess = (prices[row] - centre[row]) / (this.stiffness * this.slopes[row]);
        drift += excess * (prices[row] - centre[row]);
        doubt += Math.abs(excess) * prices[row];
      }
      run.prices = prices.slice();
      if (saving + doubt < tolerance * this.objective) return;
      // The mixes must keep up with the prices, and the prices must not lag behind the mixes.
      if (saving < drift) this.stiffness *= growth;
      else if (saving > mostImbalance * drift) this.stiffness /= growth;
      this.recentre();
    }
  }

  /** Each item in turn takes the plan that is cheapest with what it does to the prices. The mixes stay as they are. */
  rounded(): Schedule {
    const { run } = this;
    const { items, workspace } = run;
    const twin = new Sweeps(run);
    twin.copy(this);
    const plans = run.best.plans.slice();
    for (let sweep = 0; sweep < this.run.tuning.sweeps.roundings && (sweep === 0 || !workspace.isStopped); sweep++) {
      for (const place of workspace.shuffled([...items.keys()])) {
        const item = items[place];
        const restriction = run.rootOf(item);
        if (!workspace.isStopped) item.pricer.bestPlan(twin.prices, restriction, Infinity);
        let least = Infinity;
        for (const plan of item.pool.columns) {
          if (!restriction.admits(plan)) continue;
          const { gain, curvature } = twin.aim(place, plan);
          if (curvature / 2 - gain < least) [least, plans[place]] = [curvature / 2 - gain, plan];
        }
        twin.aim(place, plans[place]);
        twin.advance(place, 1);
      }
      twin.stiffness *= this.run.tuning.sweeps.growth;
      twin.recentre();
    }
    return new Schedule(
      run.rows,
      plans.map((plan, place) => items[place].planOf([{ column: plan, weight: 1 }])),
    );
  }

  private copy(other: Sweeps): void {
    for (const [place, share] of other.shares.entries()) {
      this.shares[place] = { loads: share.loads.slice(), cost: share.cost };
    }
    for (const key of ['load', 'centre', 'prices'] as const) this[key].set(other[key]);
    this.stiffness = other.stiffness;
  }

  private recentre(): void {
    this.centre.set(this.prices);
    for (let row = 0; row < this.load.length; row++) this.reprice(row);
  }

  /** A price stays at the cost of overtime while there is overtime left. */
  private reprice(row: number): void {
    const { capacity, room, overtimeCost, units } = this.run.rows;
    const slope = this.stiffness * this.slopes[row];
    const regular = Math.min(this.centre[row] + slope * (this.load[row] - capacity[row]), overtimeCost[row]);
    const price = Math.max(regular, this.centre[row] + slope * (this.load[row] - room[row]), 0);
    this.prices[row] = Math.min(price, this.run.penaltyOf(this.run.tuning.sweeps.mostPrice) / units[row]);
  }

  /** Sets the step to a plan. Going a share s of the way saves s·gain − s²·curvature/2, or more. */
  private aim(place: number, plan: Column): { gain: number; curvature: number } {
    const { step, prices, slopes, planLoad } = this;
    const { rows } = this.run.items[place].loadModel;
    const share = this.shares[place];
    plan.addLoadTo(planLoad, 1);
    step.cost = plan.cost - share.cost;
    let gain = -step.cost;
    let curvature = 0;
    for (let at = 0; at < rows.length; at++) {
      const row = rows[at];
      const load = planLoad[row] - share.loads[at];
      step.loads[at] = load;
      planLoad[row] = 0;
      gain -= prices[row] * load;
      curvature += slopes[row] * load * load;
    }
    this.run.workspace.work += WORK.stepRow * rows.length;
    return { gain, curvature: this.stiffness * curvature };
  }

  private advance(place: number, length: number): void {
    const { step } = this;
    const { rows } = this.run.items[place].loadModel;
    const share = this.shares[place];
    share.cost += length * step.cost;
    for (let at = 0; at < rows.length; at++) {
      if (step.loads[at] === 0) continue;
      share.loads[at] += length * step.loads[at];
      this.load[rows[at]] += length * step.loads[at];
      this.reprice(rows[at]);
    }
  }
}
