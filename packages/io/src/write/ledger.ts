import type { Instance } from '@lotwise/core';
import type { PricedPlan } from './outcome.js';

/** One period of a plan. Stock is at the period's end, and negative where demand waits. */
interface LedgerLine {
  period: string | number;
  forecast: number;
  lot: number;
  /** Opening stock and all lots so far. */
  supply: number;
  stock: number;
  worstDemand: number;
  worstStock: number;
}

export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

/** Rounds to 12 digits of `largest`, so that the dust of running sums does not show as a shortage of 1e-14. */
function rounder(largest: number): (value: number) => number {
  const steps = 10 ** Math.min(Math.max(11 - Math.floor(Math.log10(largest || 1)), 0), 20);
  return (value) => Math.round(value * steps) / steps + 0;
}

export function ledgerOf(
  instance: Instance,
  { production, worstCase }: Pick<PricedPlan, 'production' | 'worstCase'>,
): LedgerLine[] {
  let supply = instance.initialInventory ?? 0;
  let forecastSoFar = 0;
  let worstSoFar = 0;
  const round = rounder(Math.max(supply + sum(production), sum(instance.demand), sum(worstCase.demand)));
  return instance.demand.map((forecast, t) => {
    supply += production[t];
    forecastSoFar += forecast;
    worstSoFar += worstCase.demand[t];
    return {
      period: instance.periods?.[t] ?? t + 1,
      forecast,
      lot: production[t],
      supply,
      stock: round(supply - forecastSoFar),
      worstDemand: round(worstCase.demand[t]),
      worstStock: round(supply - worstSoFar),
    };
  });
}
