// What is known of one cluster: its best plan and its bound. It hands out the jobs of each round, and takes their answers.

import type { BillNetwork } from '../../../engine/bills.js';
import type { Engine } from '../../../engine/engine.js';
import { type Banded, bandsOf } from '../bound/bands.js';
import { PlanState } from '../kernels/plan-state.js';
import { type BillCluster, writePlan } from '../model/network.js';
import { type Adversary, type BillPlan, certainCosts, supplyIn } from '../model/supply.js';
import { firstPenalties } from './anneal.js';
import { withFullOrders } from './first-orders.js';
import { levelByLevel, withinParts } from './first-plans.js';
import { type BillJob, type JobAnswer, type Method, NONE } from './job.js';
import { Methods } from './methods.js';
import { bestTarget, firstTarget, needsTarget } from './targets.js';

const FIRST_WORK_PER_PERIOD = 1e4;
const LEAST_FIRST_WORK = 2e6;
/** A small cluster's MILP is worth this many times the work of the other methods. */
const SMALL_MILP_WORK = 50;
const FALLBACK_ROUND = 2;
/** A cost that is lower by less than this share of it differs by rounding. */
const SAME_COST = 1e-9;
const SOUND_BOUND = 1e-6;
const NEGLIGIBLE_WORTH = 1e-6;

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
  private banded?: Banded;
  private readonly history: { cost: number; bound: number }[] = [];
  private readonly methods: Methods;
  private atStart = { cost: Infinity, bound: 0, fault: 0 };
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
    if (this.mrp.breach > 0) this.offer(withFullOrders(network, withinParts(network, state)));
    this.methods = new Methods(network, settings.seeksBound);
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
    const { cost, bound, round, network, cluster, settings } = this;
    this.banded ??= bandsOf(cluster.nodes, network, settings.adversary);
    this.atStart = { cost, bound, fault: this.best.breach + this.best.overload };
    const gap = cost < Infinity ? (cost - bound) / (cost + this.firmCost) : Infinity;
    return this.methods.choose(round, gap, extra).map((method, at) => ({
      kind: 'bill',
      method,
      engine: settings.engine.name,
      network,
      stocks: method === 'milp' ? cluster.nodes.map(({ stock }) => stock) : [],
      ...((method === 'bound' || method === 'branch') && { banded: this.banded }),
      lots: this.best.lots,
      cost,
      prices: this.prices.get(method === 'branch' ? 'bound' : method) ?? NONE,
      gap: settings.gap,
      round,
      seed: 64 * round + at,
      work: method === 'milp' && this.methods.isSmall ? SMALL_MILP_WORK * this.work : this.work,
      deadline: 0,
    }));
  }

  take({ method }: BillJob, [lots, prices, [bound = -Infinity]]: JobAnswer): void {
    const plan = lots.length > 0 ? this.offer(lots) : undefined;
    if (prices.length > 0) this.prices.set(method, prices);
    // A bound above a plan's cost can only come from rounding that went wrong, so it proves nothing.
    if (bound > this.bound && bound <= this.cost * (1 + SOUND_BOUND) + SOUND_BOUND) this.bound = bound;
    const start = this.atStart;
    // Until there is a plan, what counts is how much less of the rules one breaks.
    const mended = plan ? start.fault - plan.breach - plan.overload : 0;
    const saved = plan && isSound(plan) ? (start.cost < Infinity ? start.cost - plan.cost : plan.cost) : mended;
    this.methods.record(method, this.round, Math.max(saved, Math.min(bound, start.cost) - start.bound, 0), this.work);
  }

  endRound(): void {
    // Making only what must be made is dear, but it fits more often than any other plan.
    if (this.round === FALLBACK_ROUND && this.cost === Infinity)
      this.offer(levelByLevel(this.network, this.network.least).lots);
    this.history.push({ cost: this.cost, bound: this.bound });
    if (this.round++ < 4 && !this.isProved) this.chooseTargets();
  }

  /** What one more unit of each resource is worth in each period, by the bound. */
  resourcePrices(): [name: string, prices: number[]][] {
    const { periods, room } = this.network;
    const prices = this.prices.get('bound');
    // The search for prices leaves traces on rows that are worth nothing.
    const priceAt = (row: number): number =>
      prices && prices[row] * Math.abs(room[row] || 1) > NEGLIGIBLE_WORTH * this.bound ? prices[row] : 0;
    const of = (resource: number): number[] =>
      Array.from({ length: periods }, (_, t) => priceAt(resource * periods + t));
    return this.cluster.resources.map(({ name }, resource) => [name, of(resource)]);
  }

  offer(lots: Float64Array): PricedPlan {
    const [plan, { best }] = [this.priced(lots), this];
    const order = plan.breach - best.breach || plan.overload - best.overload || plan.cost - best.cost * (1 - SAME_COST);
    if (order < 0) this.best = plan;
    return plan;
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
      if (state.overload(row) > 0) overload += state.overload(row) / (Math.abs(network.room[row]) + load);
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
