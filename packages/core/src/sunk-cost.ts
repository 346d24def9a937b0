// Where no plan may run short and no lot has a minimum, every sensible plan makes the same total. A unit cost that is
// the same in every period is then a constant. Left in the search, it would widen the gap that counts as optimal, and
// so change the orders.
import type { Problem } from './model/problem.js';
import { sum } from './model/sum.js';
import { type Solution, solveProblem } from './solve-problem.js';

function sunkUnitCost({ unitCost, minLot, floor, high, capacity }: Problem): number {
  if (!unitCost.some(Boolean)) return 0;
  const costs = unitCost.filter((_, t) => capacity[t] > 0);
  const isSunk =
    costs.every((cost) => cost === costs[0]) &&
    minLot.every((lot) => lot === 0) &&
    high.every((most, t) => floor[t] >= most);
  return isSunk ? (costs[0] ?? 0) : 0;
}

/** As `solveProblem`, with the same plan whatever such a unit cost is. */
export async function solveWithoutSunkCost(
  ...[problem, firstPlan, how]: Parameters<typeof solveProblem>
): Promise<Solution> {
  const unitCost = sunkUnitCost(problem);
  if (unitCost === 0) return solveProblem(problem, firstPlan, how);
  const leastTotal = problem.floor.reduce((most, floor, t) => Math.max(most, floor - problem.base[t]), 0);
  const withCost = (bounds: Pick<Solution, 'objective' | 'lowerBound'>, lots: ArrayLike<number>) => {
    const objective = bounds.objective + unitCost * sum(lots);
    return { objective, lowerBound: Math.min(bounds.lowerBound + unitCost * leastTotal, objective) };
  };
  const { onProgress } = how.options;
  const options = { ...how.options };
  if (onProgress)
    options.onProgress = (progress) => onProgress({ ...progress, ...withCost(progress, progress.production) });
  const free = { ...problem, unitCost: problem.unitCost.map(() => 0) };
  const solution = await solveProblem(free, firstPlan, { ...how, options });
  return { ...solution, ...withCost(solution, solution.lots) };
}
