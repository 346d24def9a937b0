import type { Instance } from '@lotwise/core';
import { economicCycle } from '@lotwise/core/internal';
import { meanOf } from './lists.js';

const [CYCLES, LEAST_PERIODS] = [2, 5];

/** How far past its horizon a plan looks, where demand goes on: the lead time and two cycles of lots. */
export function periodsAfter(instance: Instance): number {
  return (instance.leadTime ?? 0) + Math.max(CYCLES * economicCycle(instance, meanOf(instance.demand)), LEAST_PERIODS);
}
