// Last time's plan as orders by period, which need not be the periods that are planned now.
import { InputError, type Instance } from '@lotwise/core';
import { labelOf, periodNamed } from '@lotwise/core/internal';
import type { KeptOrder, PlannedOrders } from '../project/project.js';
import { inFile, refusal } from '../read/diagnostics.js';
import type { InputFile, TableOptions } from '../read/types.js';
import { lotsFor, type Plan, partOf, routeSharesFor } from './plan.js';
import { plansIn } from './read-plans.js';

/** What is planned now. */
export interface Horizon {
  periods: string[];
  leadTimeOf(item: string): number;
}

export interface EarlierPlan extends PlannedOrders {
  /** The file lists orders alone, so an item that it leaves out had none. */
  isOrderList: boolean;
  /** For each of `plans`, the result in JSON that it was read from. */
  results: (object | undefined)[];
}

const outlineOf = (periods: string[], leadTime = 0): Instance => ({ periods, demand: periods.map(() => 0), leadTime });

/** A result with no labels counts its periods from 1. */
function ownPeriods({ result, periods, lots }: Plan): string[] {
  const counts = new Map<string, number>();
  // Orders are kept by label, so a second January must have its own, as it has in today's periods.
  return (periods ?? lots().map((_, t) => String(result?.periods?.[t] ?? t + 1))).map((label) => {
    const count = (counts.get(label) ?? 0) + 1;
    counts.set(label, count);
    return count > 1 ? `${label} (${count})` : label;
  });
}

/** Today's periods, after the releases of a list that came before them. */
function periodsOfList(plans: readonly Plan[], today: string[]): string[] {
  const isAhead = (label: string): boolean => {
    try {
      return periodNamed(label, outlineOf(today), '') >= 0;
    } catch (error) {
      if (error instanceof InputError) return false;
      throw error;
    }
  };
  const timeOf = (label: string): number => Object(labelOf(label)).value ?? Number.NaN;
  const others = [...new Set(plans.flatMap(({ periods = [] }) => periods))].filter((label) => !isAhead(label));
  others.sort((a, b) => timeOf(a) - timeOf(b));
  const isLater = (label: string): boolean => timeOf(label) > timeOf(today[0]);
  return [...others.filter((label) => !isLater(label)), ...today, ...others.filter(isLater)];
}

function ordersIn(plan: Plan, labelled: Instance, options: TableOptions): KeptOrder[] {
  const { periods = [], leadTime = 0 } = labelled;
  const outline =
    plan.periods?.length === periods.length && !plan.addsUp ? { ...labelled, periods: plan.periods } : labelled;
  const shares = routeSharesFor(plan, outline, options);
  return lotsFor(plan, outline, options).flatMap((lot, t): KeptOrder[] => {
    const [release, due] = [String(periods[t]), String(periods[t + leadTime] ?? '')];
    if (!(lot > 0)) return [];
    return shares[t].size === 0
      ? [[release, due, lot]]
      : Array.from(shares[t], ([route, share]) => [release, due, partOf(lot, share), route]);
  });
}

/** Reads a workbook or a table that lotwise wrote, a list of orders, or results in JSON. */
export function readEarlierPlan(
  file: InputFile,
  { periods: today, leadTimeOf }: Horizon,
  options: TableOptions = {},
): Promise<EarlierPlan> {
  return inFile(file.name, async () => {
    const { plans, isOrders = false, gridPeriods } = await plansIn(file, options);
    const named = plans.map((plan, at) => ({ plan, item: plan.name || `item ${at + 1}` }));
    const isSound = ({ result, periods, isOverloaded }: Plan): boolean => Boolean(result ?? periods) && !isOverloaded;
    const sound = named.filter(({ plan }) => isSound(plan));
    if (sound.length === 0)
      throw refusal(
        'invalid-plan',
        '',
        'it holds no orders with their periods; give the workbook or the results that solve wrote',
      );
    const shared = isOrders ? periodsOfList(plans, today) : gridPeriods;
    const outlines = sound.map(({ plan, item }) => outlineOf(shared ?? ownPeriods(plan), leadTimeOf(item)));
    return {
      periods: shared ?? [...new Set(outlines.flatMap(({ periods }) => periods as string[]))],
      plans: sound.map(({ plan, item }, at) => ({ item, orders: ordersIn(plan, outlines[at], options) })),
      unplanned: named.filter(({ plan }) => !isSound(plan)).map(({ item }) => item),
      isOrderList: isOrders,
      results: sound.map(({ plan }) => plan.result),
    };
  });
}
