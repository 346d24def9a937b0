import type { Breakdown, Instance } from '@lotwise/core';
import { ledgerOf, type PricedPlan } from '@lotwise/io/write';
import { money, quantities } from '../terminal/numbers.js';
import { bold } from '../terminal/style.js';
import { type Column, table } from '../terminal/table.js';

const COST_NAMES: Record<keyof Breakdown, string> = {
  setup: 'Setups',
  production: 'Production',
  holding: 'Holding',
  backorder: 'Backorders',
  revenue: 'Revenue',
};

export function isCertain({ deviation = 0, budget }: Instance): boolean {
  return budget === 0 || [deviation].flat().every((value) => value === 0);
}

/** A line per period. Stock below zero is demand that waits. */
export function periodTable(instance: Instance, plan: PricedPlan): string {
  const ledger = ledgerOf(instance, plan);
  const figures = {
    Forecast: quantities(ledger.map(({ forecast }) => forecast)),
    Produce: quantities(plan.production).map((lot, t) => (plan.production[t] > 0 ? lot : '-')),
    Stock: quantities(ledger.map(({ stock }) => stock)),
    ...(!isCertain(instance) && {
      'Worst-case demand': quantities(ledger.map(({ worstDemand }) => worstDemand)),
      'Worst-case stock': quantities(ledger.map(({ worstStock }) => worstStock)),
    }),
  };
  return table(
    [{ heading: 'Period', align: 'left' }, ...Object.keys(figures).map((heading) => ({ heading }))],
    ledger.map(({ period }, t) => [String(period), ...Object.values(figures).map((column) => column[t])]),
  );
}

export function costTable({ worstCase, nominal }: PricedPlan): string {
  const columns: Column[] = [{ heading: 'Cost', align: 'left' }, { heading: 'Worst case' }, { heading: 'At forecast' }];
  const rows = (Object.keys(COST_NAMES) as (keyof Breakdown)[]).flatMap((part) => {
    const costs = [worstCase, nominal].map(({ breakdown }) => (part === 'revenue' ? -1 : 1) * breakdown[part]);
    return costs.some((cost) => cost !== 0) ? [[COST_NAMES[part], ...costs.map(money)]] : [];
  });
  return rows.length > 0 ? table(columns, rows) : '';
}

export function headline({ objective, nominal }: PricedPlan): string {
  const [worst, forecast] = [objective, nominal.cost].map(money);
  const width = Math.max(worst.length, forecast.length);
  return [
    bold(`Guaranteed cost             ${worst.padStart(width)}`),
    `Cost if the forecast holds  ${forecast.padStart(width)}`,
  ].join('\n');
}
