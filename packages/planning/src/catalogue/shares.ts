// An instance holds units. The page's controls speak in shares, so they are worked back from the units.
import { budgetInUnits, type Instance, withValues } from '@lotwise/core';

export const SPREAD_KINDS = ['forecastError', 'deviation'] as const;

/** How far demand may miss: errors that add up from period to period, or a share of each period's forecast. */
export interface Spread {
  kind: (typeof SPREAD_KINDS)[number];
  percent: number;
}

const tidy = (percent: number): number => Number(percent.toPrecision(10));

const deviationsOf = ({ deviation = 0, demand }: Instance): number[] =>
  Array.isArray(deviation) ? deviation : demand.map(() => deviation);

/** The percentage that gives an instance its deviations, if one does. */
export function spreadOf(instance: Instance): Spread | undefined {
  const total = budgetInUnits(instance, '100%');
  if (total === 0) return { kind: 'forecastError', percent: 0 };
  if ((instance.deviationBelow ?? instance.deviationAbove) !== undefined) return undefined;
  const own = deviationsOf(instance);
  return SPREAD_KINDS.flatMap((kind) => {
    const perPercent = deviationsOf(withValues({ demand: instance.demand }, { [kind]: '1%' }));
    const percent = total / perPercent.reduce((a, b) => a + b);
    return own.every((value, t) => Math.abs(value - percent * perPercent[t]) <= 1e-9 * total)
      ? { kind, percent: tidy(percent) }
      : [];
  }).at(0);
}

export function budgetPercentOf(instance: Instance): number {
  const total = budgetInUnits(instance, '100%');
  return instance.budget === undefined || total === 0 ? 100 : Math.min(tidy((100 * instance.budget) / total), 100);
}
