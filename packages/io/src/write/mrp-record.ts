import { type Instance, projectStock } from '@lotwise/core';
import { listedPlanOf } from './orders.js';
import type { Outcome, PricedPlan } from './outcome.js';
import type { PeriodColumn } from './period-columns.js';

/** Whether the item is a parent or a component. Suppliers and families make nothing one. */
export function isInBill({ inPlant }: Outcome): boolean {
  return inPlant !== undefined && inPlant.components.length + inPlant.usedIn.length > 0;
}

function rowsOf(instance: Instance, plan: PricedPlan): PeriodColumn[] {
  const lines = projectStock(instance, plan);
  const row = (heading: string, kind: PeriodColumn['kind'], values: number[]) => ({ heading, kind, values });
  const isAlsoSold = plan.dependentDemand && instance.demand.some((forecast) => forecast > 0);
  return [
    row(
      'Gross needs',
      'lot',
      lines.map(({ forecast, dependentDemand }) => forecast + dependentDemand),
    ),
    ...(isAlsoSold ? [row('Of which sold', 'lot', instance.demand)] : []),
    row(
      'Open orders',
      'lot',
      lines.map(({ receipt }) => receipt),
    ),
    row(
      'Planned arrivals',
      'lot',
      lines.map(({ arrival }) => arrival),
    ),
    row(
      'Projected stock',
      'stock',
      lines.map(({ stock }) => stock),
    ),
    row('Planned releases', 'lot', plan.production),
  ];
}

/** The rows of an item's MRP record, if the forecast holds. Nothing for an item that is in no bill or has no plan. */
export function mrpRecordOf(outcome: Outcome): PeriodColumn[] | undefined {
  const plan = listedPlanOf(outcome);
  return outcome.instance && plan && isInBill(outcome) ? rowsOf(outcome.instance, plan) : undefined;
}
