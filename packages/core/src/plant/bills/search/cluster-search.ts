// What is known of one cluster: its best plan and its bound. It hands out the jobs of each round, and takes their answers.
import type { BillNetwork } from '../../../engine/bills.js';
import type { Engine } from '../../../engine/engine.js';
import { bandsOf } from '../bound/bands.js';
import { PlanState } from '../kernels/plan-state.js';
import { type BillCluster, writePlan } from '../model/network.js';
import { type Adversary, type BillPlan, certainCosts, supplyIn } from '../model/supply.js';
import { firstPenalties } from './anneal.js';
import { levelByLevel, withinParts } from './first-plans.js';
import { type BillJob, type JobAnswer, type Method, NONE } from './job.js';
import { bestTarget, firstTarget, needsTarget } from './targets.js';

const FIRST_WORK_PER_PERIOD = 1e4;
const LEAST_FIRST_WORK = 2e6;
const MOST_MILP_SETUPS = 160;
/** A cost that is lower by less than this share of it differs by rounding. */
const SAME_COST = 1e-9;

export interface PricedPlan {
  lots: Float64Array;
  /** The worst cases with the forecast's revenue added, and overtime up to its limit. Firm lots' own costs are left out. */
  cost: number;
  /** Both are 0 in a plan that can be run. */
  breach: number;
  overload: number;
}

export const isSound = ({ breach, overload }: PricedPlan): boolean => breach === 0 && overload === 0;

export interface SearchSettings {
  engine: Engine;
  adversary: Adversary;
  gap: number;
  /** False for a search whose plan is only for comparison. */
  seeksBound: boolean;
}

export class ClusterSearch {
  readonly mrp: PricedPlan;
  best: PricedPlan;
  /** No plan that keeps the rules is cheaper. It is Infinity if there is no such plan. */
  bound = 0;
  round = 0;
  /** What the firm lots cost, which the plans' costs leave out. */
  readonly firmCost: number;
  private readonly prices = new Map<Method, Float64Array>();
  private banded?: ReturnType<typeof bandsOf>;
  private readonly history: { cost: number; bound: number }[] = [];
  private readonly plan: BillPlan[number][] = [];

  constructor(
    readonly cluster: BillCluster,
    readonly network: BillNetwork,
    private readonly settings: SearchSettings,
  ) {
    const noStock = { net: new Float64Array(network.periods), free: new Float64Array(network.periods) };
    this.firmCost = 0;
    for (const [item, node] of cluster.nodes.entries()) {
      if (needsTarget(node)) network.target.set(firstTarget(node), item * network.periods);
      const costs = certainCosts(
        node,
        node.routes.map(({ firm }) => Array.from(firm)),
        noStock,
      );
      this.firmCost += costs.setup + costs.production + costs.holding;
    }
    const state = levelByLevel(network);
    this.best = this.mrp = this.priced(state.lots);
    if (this.mrp.breach > 0) this.offer(withinParts(network, state));
    this.prices.set('replan', firstPenalties(network, this.best.lots));
  }

  get cost(): number {
    return isSound(this.best) ? this.best.cost : Infinity;
  }

  get isProved(): boolean {
    const { cost, bound } = this;
    return (
      bound === Infinity || (cost < Infinity && cost - bound <= 0.999 * this.settings.gap * (cost + this.firmCost))
    );
  }

  /** Each round takes as much work as all before it. A search has stalled once two rounds have gained little. */
  get hasStalled(): boolean {
    const before = this.history.at(-3);
    if (!before || this.work < 3e8) return false;
    if (this.cost === Infinity) return this.work > 4e9;
    const open = this.cost - this.bound;
    return before.cost - this.cost <= 5e-4 * this.cost && this.bound - before.bound <= 0.1 * open;
  }

  /** Of each job of the present round. */
  get work(): number {
    return Math.max(FIRST_WORK_PER_PERIOD * this.best.lots.length, LEAST_FIRST_WORK) * 2 ** this.round;
  }

  /** `extra` more jobs are for threads that would stand idle. */
  jobs(extra: number): BillJob[] {
    const isSmall = this.settings.seeksBound && this.best.lots.length <= MOST_MILP_SETUPS;
    const methods: Method[] = this.settings.seeksBound
      ? [isSmall && this.round > 1 ? 'milp' : 'bound', 'replan']
      : ['replan'];
    if ((globalThis as any).process.env.M && this.round > 2)
      methods.splice(0, 9, ...(globalThis as any).process.env.M.split(','));
    this.banded ??= bandsOf(this.cluster.nodes, this.network, this.settings.adversary);
    for (let count = 0; count < extra; count++) methods.push('replan');
    return methods.map((method, at) => ({
      kind: 'bill',
      method,
      engine: this.settings.engine.name,
      network: this.network,
      stocks: method === 'milp' ? this.cluster.nodes.map(({ stock }) => stock) : [],
      ...(method === 'bound' && { bands: this.banded?.bands }),
      lots: this.best.lots,
      cost: this.cost,
      prices: this.prices.get(method) ?? NONE,
      gap: this.settings.gap,
      heat:
        method === 'bound'
          ? Number((globalThis as any).process.env.R0 ?? 0.2) *
            Number((globalThis as any).process.env.RD ?? 0.7) ** this.round
          : Number((globalThis as any).process.env.H ?? 0.1),
      seed: 64 * this.round + at,
      work:
        (globalThis as any).process.env.W && this.round > 2
          ? Number((globalThis as any).process.env.W)
          : method === 'milp'
            ? 50 * this.work
            : this.work,
      deadline: 0,
    }));
  }

  take({ method }: BillJob, [lots, prices, bound]: JobAnswer): void {
    if (lots.length > 0) this.offer(lots);
    if (prices.length > 0) this.prices.set(method, prices);
    const proved = bound[0] + (method === 'bound' ? (this.banded?.constant ?? 0) : 0);
    if (proved > this.bound) this.bound = proved;
    if ((globalThis as any).process.env.LOG)
      console.log(
        this.round,
        method,
        this.cost.toFixed(1),
        this.best.overload,
        this.best.breach,
        proved.toFixed(1),
        prices.at(-1),
        (performance.now() / 1000).toFixed(1),
      );
  }

  endRound(): void {
    this.history.push({ cost: this.cost, bound: this.bound });
    if (this.round++ < 4 && !this.isProved) this.chooseTargets();
  }

  /** What one more unit of each resource is worth in each period, by the bound. */
  resourcePrices(): [name: string, prices: number[]][] {
    const { periods } = this.network;
    const prices = this.prices.get('bound');
    const of = (resource: number): number[] =>
      Array.from({ length: periods }, (_, t) => prices?.[resource * periods + t] ?? 0);
    return this.cluster.resources.map(({ name }, resource) => [name, of(resource)]);
  }

  offer(lots: Float64Array): void {
    const [plan, { best }] = [this.priced(lots), this];
    const order = plan.breach - best.breach || plan.overload - best.overload || plan.cost - best.cost * (1 - SAME_COST);
    if (order < 0) this.best = plan;
  }

  private priced(given: Float64Array): PricedPlan {
    const { network, cluster, plan } = this;
    const state = new PlanState(network, given, new Float64Array(network.room.length));
    writePlan(cluster.nodes, state.lots, plan);
    let [cost, overload] = [-this.firmCost, 0];
    for (const node of cluster.nodes) {
      const supply = supplyIn(plan, node);
      const { setup, production, holding } = certainCosts(node, plan[node.place], supply);
      cost += setup + production + holding + this.settings.adversary.worstCase(node.stock, supply.free).cost;
    }
    for (const [row, load] of state.load.entries()) {
      cost += state.loadCost(row, load - state.overload(row));
      overload += state.overload(row) / (Math.abs(network.room[row]) + load);
    }
    return { lots: state.lots, cost, breach: state.breach.reduce((sum, each) => sum + each, 0), overload };
  }

  private chooseTargets(): void {
    const { network, cluster, plan } = this;
    writePlan(cluster.nodes, this.best.lots, plan);
    for (const [item, node] of cluster.nodes.entries()) {
      if (!needsTarget(node)) continue;
      const target = network.target.subarray(item * network.periods, (item + 1) * network.periods);
      target.set(bestTarget(node, supplyIn(plan, node).free, target, this.settings.adversary));
    }
  }
}
