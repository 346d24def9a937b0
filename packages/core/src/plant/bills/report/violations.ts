// The rules that a planner's own plan breaks, for an item in a bill or with routes.
import { perPeriod } from '../../../model/demand-set.js';
import type { Violation } from '../../../model/result.js';
import { periodLabel, quantity } from '../../../model/wording.js';
import { mayRunShort } from '../model/limits.js';
import type { BillNode } from '../model/nodes.js';
import type { Supply } from '../model/supply.js';

/** How far a plan may miss a rule, relative to the quantity: it may have been rounded on its way here. */
const LENIENCE = 1e-9;

export function violationsIn(
  node: BillNode,
  lotsByRoute: readonly (readonly number[])[],
  { draws, net, free }: Supply,
): Violation[] {
  const { item, routes, lead, multiple, stock, safety, ceiling, parents } = node;
  const capacity = perPeriod(item.capacity, net.length, Infinity);
  const minLots = routes.map(({ given }) => perPeriod(given.minLot, net.length));
  const violations: Violation[] = [];
  for (let t = 0, drawn = 0; t < net.length; t++) {
    const check = (kind: Violation['kind'], amount: number, size: number, describe: (by: string) => string): void => {
      if (!(amount > LENIENCE * size)) return;
      const period = periodLabel(item, t);
      violations.push({ kind, period, amount, message: `period ${period}: ${describe(quantity(amount))}` });
    };
    let [made, isAllFirm] = [0, true];
    for (const [at, { given }] of routes.entries()) {
      const [lot, firm, least] = [lotsByRoute[at][t], given.firmLots?.[t] ?? null, minLots[at][t]];
      const noun = item.routes ? `the lot on ${given.name}` : 'the lot';
      made += lot;
      if (firm !== null) {
        check('firmLot', Math.abs(lot - firm), firm, (by) => `${noun} is ${by} off the firm lot of ${quantity(firm)}`);
      } else if (lot > 0) {
        isAllFirm = false;
        const isExcused = node.isShared && lot >= routes[at].minLot[t] * (1 - LENIENCE);
        if (!isExcused) check('minLot', least - lot, least, (by) => `${noun} is ${by} under the minimum of ${least}`);
        const off = multiple ? Math.abs(lot - Math.round(lot / multiple) * multiple) : 0;
        check('lotMultiple', off, lot, (by) => `${noun} is ${by} off a multiple of ${quantity(multiple)}`);
      }
    }
    const over = isAllFirm ? 0 : made - capacity[t];
    check('capacity', over, made, (by) => `the lot is ${by} over the capacity of ${quantity(capacity[t])}`);
    if (t + lead >= net.length) {
      check('leadTime', made, 0, (by) => `the lot of ${by} arrives after the horizon, with a lead time of ${lead}`);
    }
    drawn += draws[t];
    const size = Math.max(stock.high[t], Math.abs(net[t]), drawn, -node.onHand[0]);
    if (parents.length > 0) check('shortage', -net[t], size, (by) => `its parents' lots draw ${by} more than is there`);
    if (!mayRunShort(node) && (stock.high[t] > 0 || parents.length === 0)) {
      const short = stock.high[t] - (parents.length > 0 ? Math.max(free[t], 0) : free[t]);
      check('shortage', short, size, (by) => `supply can run ${by} short, and backorders are forbidden`);
    }
    check('minStock', safety[t] - net[t], size, (by) => `stock is ${by} under the safety stock that lots could reach`);
    check('maxStock', net[t] - ceiling[t], size, (by) => `lots put stock ${by} over its limit`);
  }
  return violations;
}
