// Why an item with components is late on its forecast: the part, the machine or the rule that holds it up.
import { periodLabel } from '../../../model/wording.js';
import { labelledItem, wordPeriods } from '../../loads.js';
import type { Holdup, ResourceLoad } from '../../result.js';
import { arrivedBy } from '../model/limits.js';
import type { Bill, BillNode, NodeRoute } from '../model/nodes.js';
import type { BillPlan, Supply } from '../model/supply.js';

/** A resource is full if it has no room for this share of what is missing. */
const USEFUL_SHARE = 0.1;
const NOISE = 1e-7;

export interface PlanFacts {
  bill: Bill;
  plan: BillPlan;
  supplies: readonly Supply[];
  loads: ReadonlyMap<string, ResourceLoad>;
}

type Cause = Pick<Holdup, 'cause' | 'name' | 'chain'> & { reason: string };

/** One search down the bill. Each part is visited once, however many paths lead to it. */
class CauseSearch {
  private readonly seen = new Set<BillNode>();

  constructor(private readonly facts: PlanFacts) {}

  /** What keeps `missing` more of the item from being there in period `due`. Nothing if only cost does. */
  causeOf(node: BillNode, due: number, missing: number, above: readonly string[] = []): Cause | undefined {
    const { name, lead, routes, capacity } = node;
    const chain = node.isShared ? [...above] : [...above, name];
    const ofRule = (cause: Holdup['cause'], reason: string): Cause =>
      above.length > 0 ? { cause: 'component', name, chain: [...above, name], reason } : { cause, chain, reason };
    this.seen.add(node);
    const t = due - lead;
    if (t < 0) return ofRule('leadTime', `no new lot of ${name} can arrive by then, with its lead time of ${lead}`);
    const made = routes.reduce((sum, { firm }, at) => sum + this.facts.plan[node.place][at][t] - firm[t], 0);
    if (capacity[t] - made < USEFUL_SHARE * missing) {
      const limit = capacity[t] > 0 ? 'is at its largest lot' : 'can start no new lot';
      return ofRule('capacity', `${name} ${limit} in ${wordPeriods(this.facts.bill.plant, [t])}`);
    }
    const open = [...routes.keys()].filter((at) => routes[at].minLot[t] < Infinity);
    const causes = open.map((at) => this.causeOnRoute(node, at, t, missing, chain));
    return causes.every(Boolean) ? causes[0] : undefined;
  }

  private causeOnRoute(node: BillNode, at: number, t: number, missing: number, chain: string[]): Cause | undefined {
    const { bill, plan, loads, supplies } = this.facts;
    const route = node.routes[at];
    const isSetUp = plan[node.place][at][t] > 0;
    for (const [name, { perUnit, setup }] of route.given.uses) {
      const { capacity, overtimeLimit, load } = loads.get(name) as ResourceLoad;
      const wanted = USEFUL_SHARE * missing * perUnit + (isSetUp ? 0 : setup);
      if (wanted === 0 || capacity[t] + overtimeLimit[t] - load[t] >= wanted) continue;
      const reason = `${name} has no room for ${node.name} in ${wordPeriods(bill.plant, [t])}`;
      return { cause: 'resource', name, chain, reason };
    }
    const spareOf = ({ node: part, quantity: each }: NodeRoute['parts'][number]): number =>
      (supplies[part.place].net[t] - part.floor[t]) / each;
    const lacking = route.parts.filter((part) => spareOf(part) < USEFUL_SHARE * missing);
    // A part that cannot be had at all is a better reason than one whose machine is busy.
    const canCome = ({ node: part }: NodeRoute['parts'][number]): number =>
      Number(arrivedBy(part.reach, part.lead, t) > 0);
    for (const { node: part, quantity: each } of lacking.sort((a, b) => canCome(a) - canCome(b))) {
      const cause = this.seen.has(part) ? undefined : this.causeOf(part, t, each * missing, chain);
      if (cause) return cause;
    }
    return undefined;
  }
}

/** The part whose next lot the item waits for, since another lot of it would cost the most. */
function causeInCost({ supplies }: PlanFacts, node: BillNode, due: number): Cause {
  const t = Math.max(due - node.lead, 0);
  const [part] = node.routes[0].parts
    .map((each) => each.node)
    .filter(({ place, floor }) => supplies[place].net[t] <= floor[t] * (1 + NOISE) + NOISE)
    .sort((a, b) => b.routes[0].setupCost[t] - a.routes[0].setupCost[t]);
  if (!part || part.routes[0].setupCost[t] <= node.routes[0].setupCost[t]) {
    return { cause: 'cost', chain: [node.name], reason: 'being late costs less than a larger or an earlier lot' };
  }
  const lot = part.item.role === 'supplier' ? 'order from' : 'lot of';
  const reason = `being late costs less than a larger or an earlier ${lot} ${part.name}`;
  return { cause: 'cost', name: part.name, chain: [node.name, part.name], reason };
}

export function holdupsOf(facts: PlanFacts, node: BillNode): Holdup[] {
  const { plant, periods } = facts.bill;
  const { forecast } = node.stock;
  const unmet = facts.supplies[node.place].free.map((free, t) => forecast[t] - free);
  const isLate = (t: number): boolean => t < periods && unmet[t] > NOISE * Math.max(forecast[t], 1);
  const holdups: Holdup[] = [];
  for (let t = 0; t < periods; t++) {
    if (!isLate(t)) continue;
    const run = [t];
    while (isLate(t + 1)) run.push(++t);
    const worst = run.reduce((a, b) => (unmet[b] > unmet[a] ? b : a));
    const causeIn = (due: number) => new CauseSearch(facts).causeOf(node, due, unmet[due]);
    const { reason, ...cause } = causeIn(worst) ?? causeIn(run[0]) ?? causeInCost(facts, node, worst);
    const via = cause.chain.length > 2 ? ` (${cause.chain.join(' → ')})` : '';
    holdups.push({
      periods: run.map((each) => periodLabel(labelledItem(plant), each)),
      quantity: unmet[worst],
      ...cause,
      message: reason + via,
    });
  }
  return holdups;
}
