import { budgetInUnits, type Instance, type ProjectedPeriod, projectStock } from '@lotwise/core';
import type { PricedPlan } from './outcome.js';

/** A plan period by period. */
export function ledgerOf(
  instance: Instance,
  plan: Pick<PricedPlan, 'production' | 'worstCase' | 'dependentDemand'>,
): ProjectedPeriod[] {
  return projectStock(instance, plan);
}

/** Whether the band holds the forecast alone. */
export function isCertain(instance: Instance): boolean {
  return instance.budget === 0 || budgetInUnits(instance, '100%') === 0;
}
