// Large neighbourhood search: set some setups free, let the lots of more items move, and branch depth first on the
// master. Once better plans become rare it also takes slightly dearer ones, as simulated annealing does.
import { cumulative } from '../../model/demand-set.js';
import type { ClusterRun } from '../cluster-run.js';
import type { Item } from '../item/item.js';
import { FREE, type Restriction } from '../item/restriction.js';
import { type Branch, branchesOf, type Direction, PseudoCosts, restrictionOn } from '../master/branching.js';
import { Master, withinRowLimit } from '../master/master.js';
import type { Schedule } from '../schedule.js';
import { WORK } from '../tuning.js';
import { finish, polish, withSetupsHeld } from './dive.js';
import { Penalties } from './penalties.js';
import { refit } from './refit.js';

const LEAST_WINDOW = 3;
const MARGIN_WEIGHT = 0.1;

interface Neighbourhood {
  places: number[];
  restrictionOf: (item: Item, place: number) => Restriction;
  /** The first period of release in which lots may move, and the one after the last. */
  span: [number, number];
}

/** The search of one neighbourhood. Values are costs with the penalty on the overload of the master's rows. */
interface Move {
  master: Master;
  nodesLeft: number;
  /** What a schedule must beat. */
  target: number;
  /** The penalty on overload that the master cannot see. */
  unseen: number;
  found?: Schedule;
}

export class Neighbourhoods {
  private current: Schedule;
  private lastBest: Schedule;
  private idleMoves = 0;
  private firstHeat = 0;
  private size: number;
  private readonly penalties: Penalties;
  private readonly pseudoCosts = new PseudoCosts();
  /** How much cheaper a schedule has lately turned out than the master's estimate of it. */
  private margin = 0;
  /** For each of the cluster's resources, the items that use it. */
  private readonly users: number[][];

  constructor(private readonly run: ClusterRun) {
    this.current = this.lastBest = run.best;
    this.size = run.tuning.neighbourhoods.firstSize;
    this.penalties = new Penalties(run);
    this.users = run.cluster.resources.map(() => []);
    for (const [place, item] of run.items.entries())
      for (const resource of item.loadModel.resources) this.users[resource].push(place);
  }

  async search(work: number): Promise<void> {
    const { run } = this;
    const { calmMoves, strayMoves, leastHeat, mostHeat } = this.run.tuning.neighbourhoods;
    const end = run.workspace.work + work;
    while (run.workspace.work < end && !run.isProved && (await run.workspace.checkpoint())) {
      if (run.best !== this.lastBest) {
        this.current = this.lastBest = run.best;
        this.idleMoves = 0;
      }
      if (++this.idleMoves % strayMoves === calmMoves) {
        if (run.best.fits && this.valueOf(this.current) - run.best.cost > this.firstHeat) this.current = run.best;
        const gap = run.best.fits
          ? (Math.min(run.gap, this.run.tuning.tree.wideGap) * run.best.cost) / Math.sqrt(run.items.length)
          : 0;
        this.firstHeat = gap * leastHeat * (mostHeat / leastHeat) ** run.workspace.draw(0, 1);
      }
      const before = this.current;
      this.move();
      if (this.current.fits || this.current === before) this.penalties.adapt(this.current);
    }
  }

  /** How much dearer a schedule may be, on average, and still be taken. It falls to 0 in each spell of straying. */
  private get heat(): number {
    const { calmMoves, strayMoves } = this.run.tuning.neighbourhoods;
    const moves = this.idleMoves % strayMoves;
    return moves < calmMoves ? 0 : (this.firstHeat * (strayMoves - moves)) / (strayMoves - calmMoves);
  }

  private valueOf(schedule: Schedule): number {
    return schedule.cost + this.penalties.of(schedule);
  }

  private move(): void {
    const { run, current } = this;
    const { workspace } = run;
    const { nodes, growth, leastSize, mostSize } = this.run.tuning.neighbourhoods;
    const { places, restrictionOf, span } = this.choose();
    workspace.work += WORK.node + WORK.scannedColumn * run.items.length;
    if (places.length === 0) return;
    const master = new Master(run, current, { role: 'passing', places, restrictionOf, span });
    const seen = new Set(current.fits ? [] : master.rows);
    const unseen = this.penalties.of(current, (row) => !seen.has(row));
    master.program.setPenalties(this.penalties.rates);
    const target = this.valueOf(current) * (1 - 1e-9) - this.heat * Math.log(1 - workspace.draw(0, 1));
    const move: Move = { master, nodesLeft: nodes, target, unseen };
    this.descend(move);
    if (!move.found)
      this.size = Math.min(Math.max(move.nodesLeft > 0 ? this.size * growth : this.size / growth, leastSize), mostSize);
    if (move.found) this.current = move.found;
  }

  /** Items that share a resource, with the setups of the first few free around one period. */
  private choose(): Neighbourhood {
    const { run, current, size } = this;
    const { items, workspace, prices } = run;
    const { periods, draw } = workspace;
    const row = this.chooseRow();
    const users = this.users[Math.floor(row / periods)];
    const { mostItems, mostRows } = this.run.tuning.neighbourhoods;
    const sample = users.length > 4 * mostItems ? workspace.shuffled(users).slice(0, 4 * mostItems) : users;
    const regrets = sample.map((place) => {
      const value = current.plans[place].valueAt(prices);
      return items[place].pool.columns.reduce((most, plan) => Math.max(most, value - plan.valueAt(prices)), 0);
    });
    const usual = regrets.reduce((sum, regret) => sum + regret, 0) / regrets.length || 1;
    const ranked = sample
      .map((place, at) => ({ place, rank: Math.log(1 - draw(0, 1)) / (usual + regrets[at]) }))
      .sort((a, b) => b.rank - a.rank)
      .map(({ place }) => place);
    const others = items.length <= mostItems ? items.keys() : [];

    const shortest = Math.min(Math.max(LEAST_WINDOW, size / ranked.length), periods);
    const longest = Math.max(Math.min(periods, size / 2, this.run.tuning.neighbourhoods.longestWindow), shortest);
    const length = Math.round(shortest * (longest / shortest) ** draw(0, 1));
    const first = Math.min(Math.max((row % periods) - Math.floor(draw(0, length)), 0), periods - length);
    const span = this.spanAround(first, length);
    const places = withinRowLimit(run, new Set([...ranked, ...others]), mostItems, mostRows, span[1] - span[0]);
    const free = new Set(places.slice(0, Math.ceil(size / length)));
    const isWhole = span[1] - span[0] === periods;
    const restrictionOf = (item: Item, place: number): Restriction => {
      const plan = current.plans[place];
      const { leadTime } = item.loadModel;
      const { routes } = item.model;
      const root = run.rootOf(item);
      const held = (isWhole ? root : root.movingWithin(plan, span[0] + leadTime, span[1] + leadTime)).heldTo([plan]);
      const from = first + leadTime;
      return free.has(place)
        ? held.withSetups(held.setups.slice().fill(FREE, from * routes, (from + length) * routes))
        : held;
    };
    return { places, restrictionOf, span };
  }

  /** On a long horizon, a master with only their rows is many times faster. */
  private spanAround(first: number, length: number): [number, number] {
    const { periods, draw } = this.run.workspace;
    const { leastMargin, mostMargin, mostShare, wholeShare } = this.run.tuning.neighbourhoods.span;
    const margin = (): number => Math.round(draw(leastMargin, mostMargin));
    const [from, to] = [Math.max(first - margin(), 0), Math.min(first + length + margin(), periods)];
    // The room that takes an overload away may lie anywhere.
    const isWhole = to - from > mostShare * periods || !this.current.fits || draw(0, 1) < wholeShare;
    return isWhole ? [0, periods] : [from, to];
  }

  /** An overloaded row while there is one, and otherwise any, the dear ones more often. */
  private chooseRow(): number {
    const { current } = this;
    const { prices, rows, workspace } = this.run;
    const worth = prices.map((price, row) => (current.fits ? price * rows.units[row] : current.overloadAt(row) && 1));
    const total = worth.reduce((sum, value) => sum + value, 0);
    if (total === 0 || workspace.draw(0, 1) < (current.fits ? 0.5 : 0.2))
      return Math.floor(workspace.draw(0, worth.length));
    const drawn = workspace.draw(0, total);
    return Math.max(
      cumulative(worth).findIndex((sum) => sum > drawn),
      0,
    );
  }

  private descend(move: Move, parent?: { branch: Branch; side: Direction; value: number }): void {
    const { master } = move;
    const { pseudoCosts } = this;
    const { workspace } = this.run;
    const cutoff = (): number => move.target - move.unseen + this.margin;
    move.nodesLeft--;
    workspace.work += WORK.node;
    const value = master.relax(this.run.tuning.neighbourhoods.rounds, cutoff());
    if (parent) pseudoCosts.record(master, parent.branch, parent.side, Math.min(value, cutoff()) - parent.value);
    if (value >= cutoff() || workspace.isStopped) return;
    const branches = branchesOf(master);
    if (branches.length === 0) {
      this.reachLeaf(move);
      return;
    }
    const scores = branches.map((branch) => pseudoCosts.score(master, branch) * workspace.draw(1, 2));
    const branch = branches[scores.indexOf(Math.max(...scores))];
    const isUpFirst =
      pseudoCosts.gain(master, branch, 1) * workspace.draw(0.7, 1.4) < pseudoCosts.gain(master, branch, 0);
    const { restriction } = master.members[branch.at];
    const basis = master.program.save(true);
    for (const [turn, side] of (isUpFirst ? ([1, 0] as const) : ([0, 1] as const)).entries()) {
      if (turn > 0 && (move.nodesLeft <= 0 || value >= cutoff())) break;
      if (turn > 0) basis.restore();
      if (master.restrict(branch.at, restrictionOn(master, branch, side))) this.descend(move, { branch, side, value });
      master.restrict(branch.at, restriction);
    }
    basis.forget();
  }

  private reachLeaf(move: Move): void {
    const { run, current } = this;
    const { master } = move;
    const { rounds, polishRounds } = this.run.tuning.neighbourhoods;
    const mixes = master.mixes();
    const changed = master.members.filter(({ place }, at) => {
      const [now, before] = [mixes[at][0].column.setups, current.plans[place].setups];
      return now.length !== before.length || now.some((t, k) => t !== before[k]);
    });
    const estimate = master.objective + move.unseen;
    if (changed.length === 0 && estimate >= this.valueOf(current) * (1 - 1e-7)) return;
    const schedule = withSetupsHeld(master, () => {
      master.relax(rounds);
      master.settle();
      polish(master, changed, 1);
      const value = master.objective + move.unseen;
      if (changed.some(({ item }) => !item.isExact))
        this.margin += MARGIN_WEIGHT * (Math.max(estimate - value, 0) - this.margin);
      if (value >= move.target) return undefined;
      if (value < this.valueOf(run.best)) polish(master, master.members, polishRounds);
      return finish(master);
    });
    if (!schedule) return;
    const whole = changed.filter(({ item }) => item.model.problem.lotMultiple).map(({ place }) => place);
    refit(run, schedule, whole, () => run.workspace.isStopped);
    // Rounding to whole lots is dear, so it counts against the search.
    if (whole.length > 0) move.nodesLeft -= this.run.tuning.neighbourhoods.nodes / 4;
    run.offer(schedule);
    if (this.valueOf(schedule) >= move.target) return;
    move.target = this.valueOf(schedule) * (1 - 1e-9);
    move.found = schedule;
    move.nodesLeft = Math.min(move.nodesLeft, this.run.tuning.neighbourhoods.nodesAfterFind);
  }
}
