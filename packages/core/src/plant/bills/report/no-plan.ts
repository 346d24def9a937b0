// Why a bill has no plan: a chain of parts that cannot be had in time, or a resource that the least lots overload.
import type { Diagnostic } from '../../../diagnostics/diagnostic.js';
import { justInTimePlan, whyInfeasible } from '../../../model/feasibility.js';
import { toProblem } from '../../../model/problem.js';
import { periodLabel, quantity } from '../../../model/wording.js';
import { labelledItem, overloadedPeriods, overloadOver, wordLoad, wordPeriods } from '../../loads.js';
import type { Overload, ResourceLoad } from '../../result.js';
import { arrivedBy, leastLots, sureParts } from '../model/limits.js';
import type { Bill, BillNode } from '../model/nodes.js';
import type { BillPlan } from '../model/supply.js';

const NOISE = 1e-9;
const MOST_PARENTS_WORDED = 3;

type Least = ReadonlyMap<BillNode, Float64Array>;

const error = (code: string, message: string, more: Partial<Diagnostic>): Diagnostic => ({
  code,
  severity: 'error',
  message,
  ...more,
});

/** The parents whose least lots draw the item by period `t`, the heaviest first. */
function heaviestParents(node: BillNode, t: number, least: Least): { parent: BillNode; drawn: number }[] {
  return [...new Set(node.parents.map((each) => each.node))]
    .map((parent) => {
      const each = sureParts(parent).find((part) => part.node === node)?.quantity ?? 0;
      return { parent, drawn: each * (least.get(parent) as Float64Array)[t] };
    })
    .filter(({ drawn }) => drawn > 0)
    .sort((a, b) => b.drawn - a.drawn);
}

function shortChain(bill: Bill, node: BillNode, t: number, needed: number, had: number, least: Least): Diagnostic {
  const label = (period: number) => periodLabel(labelledItem(bill.plant), Math.min(period, bill.periods - 1));
  const chain = [node];
  let due = t;
  for (let above = heaviestParents(node, t, least); above.length > 0; above = heaviestParents(chain[0], due, least)) {
    const [{ parent }] = above;
    const released = least.get(parent) as Float64Array;
    // A lot that a closed period has pushed forward is for a later need.
    for (const before = released[due]; due + 1 < bill.periods && released[due + 1] === before; due++) {
      if (parent.capacity[due + 1] > 0 || due + 1 + parent.lead >= bill.periods) break;
    }
    chain.unshift(parent);
    due = Math.min(due + parent.lead, bill.periods - 1);
  }
  const names = chain.map(({ name }) => name);
  const others = heaviestParents(node, t, least).slice(1, MOST_PARENTS_WORDED);
  const shared = others.length > 0 ? `, with what ${others.map(({ parent }) => parent.name).join(' and ')} draw` : '';
  const why =
    t < node.lead
      ? `no new lot can arrive by then with its lead time of ${node.lead}. Add stock or an open order`
      : 'its lots are limited until then. Add stock or capacity';
  const via = names.length > 2 ? ` (${names.join(' → ')})` : '';
  const isPart = chain.length > 1;
  const need = isPart ? `${names[0]} in period ${label(due)} needs` : 'its demand and its safety stock need';
  const message =
    `${need} ${quantity(needed)} ${node.name} by period ${label(t)}${shared}${via}; ${quantity(had)} can be had, since ` +
    `${why}, or ${chain[0].item.costs?.backorder === undefined ? `set a backorder cost for ${names[0]}` : 'lower the safety stock'}`;
  return error('part-cannot-be-had', message, {
    item: node.name,
    args: { chain: names, period: label(t), needed, available: had },
  });
}

/** The items that no lots can supply, even if their parents make only what they must. Each is a proof. */
export function itemsWithNoPlan(bill: Bill): Diagnostic[] {
  const least = leastLots(bill.ordered);
  const drawn = new Map(bill.ordered.map((node) => [node, new Float64Array(bill.periods)]));
  const faults: Diagnostic[] = [];
  const isBelowFault = new Set<BillNode>();
  for (const node of bill.ordered) {
    const { item, base, floor, lead, capacity, name, parents } = node;
    const draws = drawn.get(node) as Float64Array;
    const faultsBefore = faults.length;
    const alone = { ...item, minStock: node.totalLead > 0 ? undefined : item.minStock };
    const problem = parents.length === 0 && !item.routes ? toProblem(alone) : undefined;
    if (problem && !justInTimePlan(problem)) {
      faults.push(
        error('item-has-no-plan', `${name} has no plan even alone: ${whyInfeasible(alone, problem)}`, { item: name }),
      );
    }
    for (let t = 0, most = 0; t < bill.periods && faults.length === faultsBefore && !isBelowFault.has(node); t++) {
      most += arrivedBy(capacity, lead, t);
      const [needed, had] = [floor[t] + draws[t], base[t] + most];
      if (needed - had > NOISE * (needed + Math.abs(base[t])))
        faults.push(shortChain(bill, node, t, needed, had, least));
    }
    for (const part of sureParts(node)) {
      const [ofPart, released] = [drawn.get(part.node) as Float64Array, least.get(node) as Float64Array];
      for (let t = 0; t < bill.periods; t++) ofPart[t] += part.quantity * released[t];
      if (faults.length > faultsBefore || isBelowFault.has(node)) isBelowFault.add(part.node);
    }
  }
  return faults;
}

/** For each resource, the period by which the least lots pass its room the most, and by how much. Each is a proof. */
export function provedOverloads(bill: Bill, firmLoads: readonly ResourceLoad[]): Map<string, [last: number, number]> {
  const leastLoads = new Map(firmLoads.map(({ name }) => [name, new Float64Array(bill.periods)]));
  for (const [{ routes }, released] of firmLoads.length > 0 ? leastLots(bill.ordered) : []) {
    for (const name of routes[0].given.uses.keys()) {
      const [perUnit, setup] = (['perUnit', 'setup'] as const).map((key) =>
        Math.min(...routes.map(({ given }) => given.uses.get(name)?.[key] ?? 0)),
      );
      const load = leastLoads.get(name) as Float64Array;
      for (let t = 0; t < load.length; t++) if (released[t] > 0) load[t] += setup + perUnit * released[t];
    }
  }
  const proved = new Map<string, [number, number]>();
  for (const { name, capacity, overtimeLimit, load, overload } of firmLoads) {
    for (let t = 0, room = 0, firmOver = 0; t < bill.periods; t++) {
      room += Math.max(capacity[t] + overtimeLimit[t] - load[t], 0);
      firmOver += overload[t];
      const excess = (leastLoads.get(name) as Float64Array)[t] - room;
      const atLeast = firmOver + (excess > NOISE * room ? excess : 0);
      if (atLeast > (proved.get(name)?.[1] ?? 0) * (1 + NOISE)) proved.set(name, [t, atLeast]);
    }
  }
  return proved;
}

export function overloadsOf(
  { plant }: Bill,
  plan: BillPlan,
  loads: readonly ResourceLoad[],
  proved: ReturnType<typeof provedOverloads>,
): Overload[] {
  const overloads = loads.flatMap((load): Overload[] => {
    if (overloadedPeriods(load).length === 0) return [];
    const [last, least] = proved.get(load.name) ?? [-1, 0];
    const periods = last < 0 ? overloadedPeriods(load) : Array.from({ length: last + 1 }, (_, t) => t);
    const found = overloadOver(plant, plan, load, periods);
    const atLeast = Math.min(least, found.amount);
    const need = `${load.name} needs at least ${wordLoad(atLeast, load)} more in ${wordPeriods(plant, periods)}`;
    const opening = atLeast > 0 ? `${need}, whatever the plan. In` : 'in';
    return [{ ...found, atLeast, message: `${opening} the best plan found, ${found.message}` }];
  });
  return overloads.sort((a, b) => Math.sign(b.atLeast) - Math.sign(a.atLeast));
}
