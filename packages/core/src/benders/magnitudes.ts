// HiGHS compares with absolute tolerances, so it can prune the optimum where small and huge numbers meet in one row.
import { forecastRevenue, type Problem } from '../model/problem.js';

/** The widest ratios at which a master's bound is taken as proved. */
const WIDEST = { quantities: 1e4, costs: 1e5 };
/** Below this share of the largest number, a difference of running sums is only their rounding. */
const ROUNDING = 1e-14;

/** The ratio of `largest` to the smallest size that is above 0. */
function spreadOf(sizes: readonly number[], largest: number): number {
  return largest / sizes.reduce((least, size) => (size > ROUNDING * largest ? Math.min(least, size) : least), largest);
}

/** Whether a problem's numbers lie too far apart to trust a master's bound. `objective` is that of the best plan. */
export function hasWideMagnitudes(problem: Problem, objective: number): boolean {
  const { forecast, low, high, base, floor, ceiling, capacity, minLot, lotMultiple, budget, price } = problem;
  const periods = [...forecast.keys()];
  const largest = periods.reduce((most, t) => Math.max(most, high[t], floor[t], Math.abs(base[t]), capacity[t]), 0);
  const quantities = periods.flatMap((t) => [
    ...[forecast[t] - (forecast[t - 1] ?? 0), Math.abs(base[t] - (base[t - 1] ?? 0)), Math.abs(forecast[t] - base[t])],
    ...[
      high[t] - forecast[t],
      forecast[t] - low[t],
      capacity[t],
      minLot[t],
      floor[t] - forecast[t],
      ceiling[t] - forecast[t],
    ],
  ]);
  const unit = largest / periods.length;
  if (spreadOf([...quantities, lotMultiple, budget], unit) > WIDEST.quantities) return true;

  const rates = [...problem.holdingCost, ...problem.backorderCost, ...problem.unitCost, price];
  const costs = [...rates.map((rate) => rate * unit), ...problem.setupCost, objective + forecastRevenue(problem)];
  const dearest = costs.reduce((most, cost) => Math.max(most, cost), 0);
  return costs.some((cost) => cost > 0 && dearest > WIDEST.costs * cost);
}
