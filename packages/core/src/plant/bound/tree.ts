// Branch and price, best bound first. Every node's bound is the Lagrangian one, from the items' proved bounds, so none
// rests on the master's arithmetic.
import type { ClusterRun } from '../cluster-run.js';
import { heaviestOf } from '../item/column.js';
import type { Restriction } from '../item/restriction.js';
import { type Branch, branchesOf, type Direction, PseudoCosts, restrictionOn } from '../master/branching.js';
import { Master } from '../master/master.js';
import type { SavedBasis } from '../master/program.js';
import { WORK } from '../tuning.js';
import { priceExactly, type RoundResult } from './exact-prices.js';
import { Heap } from './heap.js';

const MOST_ROUNDS = 200;
const TRIAL_ROUNDS = 2;
const PENALTY_STEP = 10;

interface Node {
  bound: number;
  restrictions: readonly Restriction[];
  /** How it came from its parent. */
  origin?: { parent: { basis: SavedBasis; children: number }; objective: number; branch: Branch; side: Direction };
}

export class Tree {
  private readonly master: Master;
  private readonly open = new Heap<Node>((a, b) => a.bound < b.bound);
  private readonly pseudoCosts = new PseudoCosts();
  private readonly isExact: boolean;
  /** The least bound of the nodes that are done with. It is infinite while all of them are proved to hold no plan. */
  private closedBound = Infinity;
  /** As of the last round of pricing. */
  private looseSlots: RoundResult['looseSlots'] = [];

  constructor(private readonly run: ClusterRun) {
    this.master = new Master(run, run.best, { role: 'tree', places: [...run.items.keys()] });
    this.isExact = run.items.every(({ isExact }) => isExact);
    this.open.push({ bound: run.bound, restrictions: this.master.members.map(({ restriction }) => restriction) });
  }

  static isWorthGrowing({ items, workspace, rows, tuning }: ClusterRun): boolean {
    const { mostSetups } = tuning.tree;
    const most = items.every(({ isExact }) => isExact) ? mostSetups.exact : mostSetups.other;
    return items.length * workspace.periods <= most && rows.capacity.length <= tuning.mostRows;
  }

  get isOver(): boolean {
    return this.open.size === 0 || this.open.size > this.run.tuning.tree.mostNodes;
  }

  private get cutoff(): number {
    const { best, setting } = this.run;
    return best.fits ? best.cost * (1 - this.run.tuning.tree.cutoffShare * setting.gapTolerance) : Infinity;
  }

  async grow(work: number): Promise<void> {
    const { run, open } = this;
    const end = run.workspace.work + work;
    while (!this.isOver && !run.isProved && run.workspace.work < end && (await run.workspace.checkpoint())) {
      const node = open.pop();
      run.workspace.work += WORK.node;
      const branches = node.bound < this.cutoff ? await this.solve(node) : [];
      if (node.origin && --node.origin.parent.children === 0) node.origin.parent.basis.forget();
      if (branches.length > 0) this.split(node, branches);
      else this.closedBound = Math.min(this.closedBound, node.bound);
      const bound = Math.min(this.closedBound, open.size > 0 ? open.first.bound : Infinity);
      if (bound < Infinity) run.bound = Math.max(run.bound, bound);
      else if (!run.best.fits) run.isInfeasible = true;
    }
  }

  /** Raises the node's bound, and returns its branches. With none, it is done with. */
  private async solve(node: Node): Promise<Branch[]> {
    const { run, master } = this;
    const { restrictions, origin } = node;
    origin?.parent.basis.restore();
    if (!restrictions.every((restriction, at) => master.restrict(at, restriction))) {
      node.bound = Infinity;
      return [];
    }
    let penalty = PENALTY_STEP * run.penalty;
    let branches: Branch[] = [];
    master.setPenalty(penalty);
    master.optimise();
    for (let round = 0; round < MOST_ROUNDS && !run.workspace.isStopped; round++) {
      const hasMoved = await this.price(node);
      if (node.bound >= this.cutoff) break;
      const { objective } = master;
      if (hasMoved && (objective >= this.cutoff || objective - node.bound > this.nearEnough(objective))) continue;
      const isOverloaded = master.isOverloaded;
      if (isOverloaded && !run.best.fits && run.isOverloadedAt(master.prices, restrictions)) node.bound = Infinity;
      if (node.bound === Infinity) break;
      branches = branchesOf(master, true);
      if (branches.length > 0) break;
      run.offer(master.rounded());
      if (hasMoved) continue;
      branches = this.routeBranches();
      if (branches.length > 0) break;
      if (!isOverloaded || penalty >= run.penaltyOf(this.run.tuning.penalty.most)) break;
      penalty *= PENALTY_STEP;
      master.setPenalty(penalty);
      master.optimise();
    }
    if (origin) {
      const gain = Math.min(master.objective, this.mostGain + origin.objective) - origin.objective;
      this.pseudoCosts.record(master, origin.branch, origin.side, gain);
    }
    return branches;
  }

  /** Where `auto` bounds several routes as one, a bound may fall short with no setup fractional. This parts them. */
  private routeBranches(): Branch[] {
    const [loosest] = this.looseSlots.toSorted((a, b) => b.amount - a.amount);
    return loosest ? [{ at: loosest.place, index: loosest.slot, share: 0.5 }] : [];
  }

  /** A node that cannot be pruned needs its bound no nearer to its objective than this. */
  private nearEnough(objective: number): number {
    return Math.min((this.cutoff - objective) / 50, objective * 1e-3);
  }

  private get mostGain(): number {
    return Math.min(this.cutoff - this.run.bound, this.run.costScale);
  }

  /** One round of proved bounds and new columns. Returns whether the master has moved. */
  private async price(node: Node): Promise<boolean> {
    const { run, master } = this;
    if (this.isExact) {
      const { values, hasAdded } = master.program.price(master.prices, 'full');
      node.bound = Math.max(node.bound, run.boundAt(master.prices, values));
      return hasAdded && node.bound < this.cutoff && master.optimise();
    }
    master.relax(this.run.tuning.neighbourhoods.rounds);
    master.settle();
    const { bound, plans, looseSlots } = await priceExactly(run, {
      prices: master.prices,
      restrictions: node.restrictions,
      starts: master.mixes().map(heaviestOf),
      gap: run.setting.gapTolerance / 4,
      seconds: run.secondsLeft,
      keepsRoutesApart: true,
    });
    node.bound = Math.max(node.bound, bound);
    this.looseSlots = looseSlots;
    const before = master.objective;
    master.addPlans(plans);
    master.program.price(master.prices, 'full');
    const hasMoved = master.optimise();
    master.settle();
    return hasMoved || Math.abs(master.objective - before) > 1e-12 * before;
  }

  private split({ bound, restrictions }: Node, branches: Branch[]): void {
    const { master } = this;
    const { objective } = master;
    const parent = { basis: master.program.save(false), children: 2 };
    const branch = this.choose(branches, objective);
    for (const side of [0, 1] as const) {
      const origin = { parent, objective, branch, side };
      this.open.push({
        bound,
        restrictions: restrictions.with(branch.at, restrictionOn(master, branch, side)),
        origin,
      });
    }
  }

  /** Reliability branching (Achterberg, Koch and Martin 2005): branches that are little known are tried out first. */
  private choose(branches: Branch[], objective: number): Branch {
    let basis: SavedBasis | undefined;
    const { master, pseudoCosts } = this;
    const { reliability, mostTrials } = this.run.tuning.tree;
    const ranked = branches
      .map((branch) => ({ branch, score: pseudoCosts.score(master, branch) }))
      .sort((a, b) => b.score - a.score);
    for (const entry of ranked.slice(0, mostTrials)) {
      const { branch } = entry;
      if (ranked.length === 1 || pseudoCosts.experience(master, branch) >= reliability) continue;
      const { restriction } = master.members[branch.at];
      basis ??= master.program.save(true);
      entry.score = 1;
      for (const side of [0, 1] as const) {
        const hasPlan = master.restrict(branch.at, restrictionOn(master, branch, side));
        const gain = Math.min(hasPlan ? master.relax(TRIAL_ROUNDS) - objective : Infinity, this.mostGain);
        pseudoCosts.record(master, branch, side, gain);
        entry.score *= Math.max(gain, 1e-4 * this.mostGain);
        master.restrict(branch.at, restriction);
        basis.restore();
      }
    }
    basis?.forget();
    return ranked.reduce((a, b) => (b.score > a.score ? b : a)).branch;
  }
}
