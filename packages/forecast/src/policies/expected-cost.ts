import { varianceShape } from '../forecaster/blend.js';
import { discreteNormal } from '../normal.js';
import { cheapestReleases } from './cheapest-lots.js';
import type { Policy, Situation } from './situation.js';
import type { Outlook } from './stage-costs.js';

/** Normal errors around a forecast to date, on points that are `step` deviations apart. */
export function normalOutlook(step: number): (situation: Situation, errors: readonly number[]) => Outlook {
  const { points: deviations, weights } = discreteNormal(-2, step, Math.round(5 / step) + 1);
  return ({ cumulative, backorder }, errors) => {
    const points: number[] = [];
    for (const z of deviations) {
      for (let t = 0; t < cumulative.length; t++) points.push(Math.max(cumulative[t] + z * errors[t], 0));
    }
    return { weights, points, shortageCost: backorder };
  };
}

/** The fixed plan of least expected cost. */
export function expectedCost(step: number): Policy {
  const outlookOf = normalOutlook(step);
  return (situation) => cheapestReleases(situation, outlookOf(situation, situation.errors));
}

/**
 * The errors that stock must cover where the plan will be revised. They grow for the `exposed` periods in which no
 * revision can help. Later ones are those of as many periods, at the forecast of that time.
 */
export function revisedErrors(demand: readonly number[], errors: readonly number[], exposed: number): number[] {
  const last = Math.min(exposed, errors.length) - 1;
  const revised = errors.slice(0, last + 1);
  let [window, shapes] = [0, 0];
  for (let t = 0; t <= last; t++) window = shapes += varianceShape(demand[t]);
  const scale = shapes > 0 ? (errors[last] * errors[last]) / shapes : undefined;
  for (let t = last + 1; t < errors.length; t++) {
    const shape = varianceShape(demand[t]);
    shapes += shape;
    window = Math.max(window + shape - varianceShape(demand[t - exposed]), 0);
    revised.push(Math.min(Math.sqrt((scale ?? ((errors[t] * errors[t]) / shapes || 0)) * window), errors[t]));
  }
  return revised;
}
