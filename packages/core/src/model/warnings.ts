// What a planner must not miss about an item, whatever its plan.
import { type Diagnostic, warning } from '../diagnostics/diagnostic.js';
import { perPeriod } from './demand-set.js';
import type { Instance, InstanceInput } from './instance.js';
import type { Problem } from './problem.js';
import { limitsOf } from './rules.js';
import { slipWarnings } from './slips.js';
import { firmLotWarnings } from './violations.js';
import { periodLabel, quantity } from './wording.js';

const isPositive = (value: number | number[] | undefined): boolean =>
  typeof value === 'object' ? value.some((each) => each > 0) : Boolean(value);

function idleBudget({
  budget,
  deviation,
  deviationBelow = deviation,
  deviationAbove = deviation,
}: Instance): Diagnostic[] {
  if (!budget || isPositive(deviationBelow) || isPositive(deviationAbove)) return [];
  return [
    warning('idle-budget', 'the budget has no effect, since the deviation is 0: the forecast is taken as certain'),
  ];
}

function noCosts({ costs = {} }: Instance): Diagnostic[] {
  if (Object.values(costs).some((cost) => cost !== undefined)) return [];
  const message =
    'the item has no costs, so every plan costs 0; a plan that saves anything needs setup and holding costs';
  return [warning('no-costs', message)];
}

/** "in period 3, by 5" or "in 4 periods from 3 to 8, by up to 5", for the periods whose excess is above rounding. */
export function whereExceeded(instance: Instance, excess: Float64Array, forecast: Float64Array): string | undefined {
  const periods = [...excess.keys()].filter((t) => excess[t] > 1e-9 * forecast[t] + 1e-12);
  if (periods.length === 0) return undefined;
  const most = quantity(periods.reduce((largest, t) => Math.max(largest, excess[t]), 0));
  const [first, last] = [periods[0], periods[periods.length - 1]].map((t) => periodLabel(instance, t));
  return periods.length > 1
    ? `in ${periods.length} periods from ${first} to ${last}, by up to ${most}`
    : `in period ${first}, by ${most}`;
}

function stockLimitsMissed(instance: Instance, forecast: Float64Array): Diagnostic[] {
  if (instance.minStock === undefined && instance.maxStock === undefined) return [];
  const { base, reach } = limitsOf(instance, forecast);
  const lacking = perPeriod(instance.minStock, forecast.length).map((least, t) =>
    least > 0 ? forecast[t] + least - reach[t] : 0,
  );
  const surplus = perPeriod(instance.maxStock, forecast.length, Infinity).map(
    (most, t) => base[t] - forecast[t] - most,
  );
  const [under, over] = [lacking, surplus].map((excess) => whereExceeded(instance, excess, forecast));
  return [
    under
      ? warning(
          'safety-stock-out-of-reach',
          `no lots can reach the safety stock ${under}; it is met as soon as it can be`,
        )
      : [],
    over
      ? warning('already-over-stock-limit', `stock that is already there or on its way is over the stock limit ${over}`)
      : [],
  ].flat();
}

/** `input` is the instance as it was given, with its shares. */
export function itemWarnings(
  instance: Instance,
  { forecast }: Pick<Problem, 'forecast'>,
  { forecastError, budget }: InstanceInput = instance,
): Diagnostic[] {
  return [
    ...idleBudget(instance),
    ...noCosts(instance),
    ...(forecastError === undefined ? [] : slipWarnings({ forecastError, budget })),
    ...firmLotWarnings(instance),
    ...stockLimitsMissed(instance, forecast),
  ];
}
