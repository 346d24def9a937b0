// Holding costs that follow from a setting for all items, or from a yearly rate.
import { type Diagnostic, InputError, type PlantItem } from '@lotwise/core';
import { periodDays } from '@lotwise/core/internal';
import { counted, some } from '../words.js';
import { type Bill, isSharedSetup } from './bill-order.js';
import { leastUnitCost } from './unit-value.js';

/** A cost that an item adds to its components' holding, or a yearly share of its value. With neither, its own stands. */
export interface HoldingRule {
  added?: number;
  rate?: number;
}

type Cost = number | number[];

const DAYS_IN_YEAR = 365.25;
const UNITS = ['week', 'month', 'day', 'quarter'];

const tidy = (value: number): number => Number(value.toPrecision(12));
const meanOf = (cost: Cost = 0): number => (Array.isArray(cost) ? cost.reduce((a, b) => a + b) / cost.length : cost);

function periodsInYear(item: PlantItem, unit: string | undefined): number {
  const days = periodDays(item, unit);
  if (days) return DAYS_IN_YEAR / days;
  throw new InputError({
    field: '',
    code: 'period-of-no-length',
    severity: 'question',
    message: `the holding rate is for a year, but labels such as "${item.periods?.[0] ?? 1}" do not say how long a period is`,
    remedy: UNITS.map((value) => ({ option: 'periodLength', value })),
  });
}

/** A unit's cost to make or buy, or the value of its components if that is more. */
function valuesOf(items: readonly PlantItem[], { lines, order }: Bill): number[] {
  const values = items.map(() => 0);
  for (const at of order.toReversed()) {
    const { unitValue = 0, costs, routes } = items[at];
    const own = unitValue + (routes ? leastUnitCost(items[at]) : meanOf(costs?.production));
    values[at] = Math.max(
      own,
      lines[at].reduce((sum, [part, quantity]) => sum + quantity * values[part], 0),
    );
  }
  return values;
}

function unvaluedWarnings(unvalued: readonly PlantItem[], hasAnyHolding: boolean): Diagnostic[] {
  if (unvalued.length === 0) return [];
  const [code, remedy] = ['no-value-to-hold', [{ option: 'unitCost', purpose: 'to give all items one' }]];
  if (!hasAnyHolding) {
    const message = 'the holding rate is a share of the unit cost, but no item has a unit cost';
    throw new InputError({ field: '', code, severity: 'question', message, remedy });
  }
  const names = some(unvalued.map(({ name }) => name));
  const message = `the holding rate does not apply to ${counted(unvalued.length, 'item')} with no unit cost: ${names}`;
  return [{ code, severity: 'warning', message }];
}

export interface Holdings {
  /** For each item, unless its own stands. */
  costs: (number | undefined)[];
  summaries: string[];
  diagnostics: Diagnostic[];
}

/** `periodUnit` says how long a period is, where the labels do not. */
export function holdingsOf(
  items: readonly PlantItem[],
  rules: readonly HoldingRule[],
  bill: Bill,
  periodUnit: string | undefined,
): Holdings {
  const costs: Holdings['costs'] = items.map(() => undefined);
  const values = rules.some(({ rate }) => rate !== undefined) ? valuesOf(items, bill) : [];
  const holdingOf = (at: number): number => costs[at] ?? meanOf(items[at].costs?.holding);
  const unvalued: PlantItem[] = [];
  const shared = new Set(bill.components.flat().filter((at) => isSharedSetup(items[at])));
  const summaries = new Set<string>();
  for (const at of bill.order.toReversed()) {
    const [item, { added, rate }, lines] = [items[at], rules[at], bill.lines[at]];
    if (shared.has(at)) {
      if (added !== undefined && item.costs?.holding) costs[at] = 0;
    } else if (rate !== undefined && values[at] === 0) {
      unvalued.push(item);
    } else if (rate !== undefined) {
      const periods = periodsInYear(item, periodUnit);
      costs[at] = tidy((rate * values[at]) / periods);
      summaries.add(
        `holding is a yearly share of each item's value, over ${Number(periods.toFixed(1))} periods a year`,
      );
      if (lines.length > 0) summaries.add("an item's value is its unit cost, or its components' value if that is more");
    } else if (added !== undefined && lines.length > 0) {
      costs[at] = tidy(lines.reduce((sum, [part, quantity]) => sum + quantity * holdingOf(part), added));
      summaries.add(`the holding cost of ${added} is what each item adds to the holding of its components`);
    }
  }
  return {
    costs,
    summaries: summaries.size > 0 ? [[...summaries].join('; ')] : [],
    diagnostics: unvaluedWarnings(
      unvalued.reverse(),
      items.some((_, at) => holdingOf(at) > 0),
    ),
  };
}
