import { type Diagnostic, warning } from '../diagnostics/diagnostic.js';
import { cumulative, demandSet, perPeriod } from './demand-set.js';
import type { Instance } from './instance.js';
import type { Violation } from './result.js';
import { byArrival, limitsOf } from './rules.js';
import { periodLabel, quantity } from './wording.js';

/** How far a plan of the user's may miss a rule, relative to the quantity: it may have been rounded on its way here. */
const LENIENCE = 1e-9;

type Check = (kind: Violation['kind'], amount: number, size: number, describe: (by: string) => string) => void;

/** Calls `visit` for each period, with a check that records a rule which is missed by more than rounding. */
function collect(instance: Instance, visit: (t: number, check: Check) => void): Violation[] {
  const violations: Violation[] = [];
  for (let t = 0; t < instance.demand.length; t++) {
    const period = periodLabel(instance, t);
    visit(t, (kind, amount, size, describe) => {
      if (!(amount > LENIENCE * size)) return;
      violations.push({ kind, period, amount, message: `period ${period}: ${describe(quantity(amount))}` });
    });
  }
  return violations;
}

function lotRules(instance: Instance, noun: string): (lot: number, t: number, check: Check) => void {
  const { demand, lotMultiple } = instance;
  const capacity = perPeriod(instance.capacity, demand.length, Infinity);
  const minLot = perPeriod(instance.minLot, demand.length);
  return (lot, t, check) => {
    if (lot === 0) return;
    check('capacity', lot - capacity[t], lot, (by) => `${noun} is ${by} over the capacity of ${quantity(capacity[t])}`);
    check('minLot', minLot[t] - lot, minLot[t], (by) => `${noun} is ${by} under the minimum of ${quantity(minLot[t])}`);
    if (!lotMultiple) return;
    const off = Math.abs(lot - Math.round(lot / lotMultiple) * lotMultiple);
    check('lotMultiple', off, lot, (by) => `${noun} is ${by} off a multiple of ${quantity(lotMultiple)}`);
  };
}

/** The lot rules that firm lots break. The planner fixed them, so they stand. */
export function firmLotWarnings(instance: Instance): Diagnostic[] {
  const { firmLots } = instance;
  if (!firmLots) return [];
  const checkLot = lotRules(instance, 'the firm lot');
  return collect(instance, (t, check) => checkLot(firmLots[t] ?? 0, t, check)).map(({ message }) =>
    warning('firm-lot-breaks-rule', message),
  );
}

/** The rules that a plan breaks, in period order. `production` is by period of release. */
export function violationsOf(instance: Instance, production: Float64Array): Violation[] {
  const { leadTime = 0, firmLots, initialInventory = 0 } = instance;
  const { forecast, high } = demandSet(instance);
  const { safety, ceiling } = limitsOf(instance, forecast);
  const receipts = perPeriod(instance.receipts, production.length);
  const supply = cumulative(
    byArrival(production, leadTime).map((lot, t) => lot + receipts[t]),
    initialInventory,
  );
  const checkLot = lotRules(instance, 'the lot');
  return collect(instance, (t, check) => {
    const lot = production[t];
    const firm = firmLots?.[t] ?? null;
    if (firm === null) checkLot(lot, t, check);
    else check('firmLot', Math.abs(lot - firm), firm, (by) => `the lot is ${by} off the firm lot of ${quantity(firm)}`);
    if (t + leadTime >= production.length) {
      check('leadTime', lot, 0, (by) => `the lot of ${by} arrives after the horizon, with a lead time of ${leadTime}`);
    }
    const size = Math.max(high[t], Math.abs(supply[t]), -initialInventory);
    if (instance.costs?.backorder === undefined) {
      check('shortage', high[t] - supply[t], size, (by) => `supply can run ${by} short, and backorders are forbidden`);
    }
    check(
      'minStock',
      safety[t] - supply[t],
      size,
      (by) => `stock is ${by} under the safety stock that lots could reach`,
    );
    check('maxStock', supply[t] - ceiling[t], size, (by) => `lots put stock ${by} over its limit`);
  });
}
