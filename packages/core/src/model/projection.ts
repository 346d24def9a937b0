import { demandSet } from './demand-set.js';
import type { Instance } from './instance.js';
import { sum } from './sum.js';
import { periodLabel } from './wording.js';

/** One period of a plan. Stock is at the period's end, and negative where demand waits. */
export interface ProjectedPeriod {
  period: string | number;
  forecast: number;
  /** The lot released in this period. */
  lot: number;
  /** The opening stock and all that has arrived so far. */
  supply: number;
  /** If the forecast holds. */
  stock: number;
  /** In the dearest scenario, which need not be the one with the lowest stock. */
  worstDemand: number;
  worstStock: number;
  /** The lot that arrives in this period, and the open orders that do. */
  arrival: number;
  receipt: number;
  /** Over every scenario of the band. */
  lowestStock: number;
  highestStock: number;
  /** What the lots of a component's parents draw. Every stock above is net of it. */
  dependentDemand: number;
}

/** Lots by period of release. Only a component has `dependentDemand`. */
export interface ProjectedPlan {
  production: readonly number[];
  worstCase?: { demand: readonly number[] };
  dependentDemand?: readonly number[];
}

/** Rounds to 12 digits of `largest`, so that the error of running sums does not show as a shortage of 1e-14. */
function rounder(largest: number): (value: number) => number {
  const steps = 10 ** Math.min(Math.max(11 - Math.floor(Math.log10(largest || 1)), 0), 20);
  return (value) => Math.round(value * steps) / steps + 0;
}

/** A plan period by period. With no `worstCase`, the dearest scenario is the forecast. */
export function projectStock(
  instance: Instance,
  { production, worstCase, dependentDemand }: ProjectedPlan,
): ProjectedPeriod[] {
  const { demand, receipts, leadTime = 0, initialInventory = 0 } = instance;
  const { forecast, low, high } = demandSet(instance);
  const worstDemand = worstCase?.demand ?? demand;
  const round = rounder(
    Math.max(Math.abs(initialInventory) + sum(production) + sum(receipts), sum(demand), sum(worstDemand)),
  );
  let supply = initialInventory;
  let worstSoFar = 0;
  let drawn = 0;
  return demand.map((expected, t) => {
    const arrival = t >= leadTime ? production[t - leadTime] : 0;
    const receipt = receipts?.[t] ?? 0;
    supply += arrival + receipt;
    worstSoFar += worstDemand[t];
    drawn += dependentDemand?.[t] ?? 0;
    const net = supply - drawn;
    return {
      period: periodLabel(instance, t),
      forecast: expected,
      lot: production[t],
      supply,
      stock: round(net - forecast[t]),
      worstDemand: round(worstDemand[t]),
      worstStock: round(net - worstSoFar),
      arrival,
      receipt,
      lowestStock: round(net - high[t]),
      highestStock: round(net - low[t]),
      dependentDemand: dependentDemand?.[t] ?? 0,
    };
  });
}
