// A cost that is missing makes a plan that is optimal and useless, so it is never passed over in silence.
import { type Diagnostic, InputError, type Instance, slipsOf } from '@lotwise/core';
import type { ItemFault } from '@lotwise/io';
import type { Settings } from '@lotwise/io/project';
import { counted } from '../words.js';

export function noCostsFault({ name }: { name?: string }): ItemFault {
  return {
    ...(name !== undefined && { name }),
    status: 'error',
    message: 'no cost is given for it, so any plan would be optimal',
  };
}

export function hasCosts({ costs = {} }: Instance): boolean {
  return (costs.setup ?? costs.holding ?? costs.backorder ?? costs.production) !== undefined;
}

export function noCostsRefusal(): InputError {
  return new InputError({
    field: '',
    code: 'no-costs',
    severity: 'question',
    message: 'no cost is given, so any plan would be optimal',
    remedy: [
      { option: 'setup', purpose: 'for the cost of a lot' },
      { option: 'holding', purpose: 'for that of stock; most plans need both' },
    ],
  });
}

export function missingCosts(instances: readonly Instance[]): Diagnostic[] {
  return (['setup', 'holding'] as const).flatMap((option) => {
    const count = instances.filter(({ costs }) => costs?.[option] === undefined).length;
    if (count === 0) return [];
    const message = `no ${option} cost is given for ${counted(count, 'item')}, so it is 0`;
    return {
      code: `no-${option}-cost`,
      severity: 'warning',
      message,
      remedy: option === 'holding' ? [{ option }, { option: 'holdingRate' }] : [{ option }],
    };
  });
}

export function idleBudget(instances: readonly Instance[]): Diagnostic[] {
  const hasBand = ({ deviation, deviationBelow, deviationAbove }: Instance) =>
    deviation || deviationBelow || deviationAbove;
  if (instances.every(({ budget }) => budget === undefined) || instances.some(hasBand)) return [];
  const remedy = [{ option: 'forecastError' }, { option: 'deviation' }];
  return [
    { code: 'idle-budget', severity: 'warning', message: 'the budget has no effect without a deviation', remedy },
  ];
}

/** Values that are allowed, but were probably meant as percentages. */
export function unlikelySettings({ budget, deviation, forecastError }: Settings): Diagnostic[] {
  const band = {
    budget: budget ?? undefined,
    deviation: deviation ?? undefined,
    forecastError: forecastError ?? undefined,
  };
  return slipsOf(band).map((message) => ({ code: 'unlikely-value', severity: 'warning', message }));
}
