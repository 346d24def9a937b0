// HiGHS compares with absolute tolerances, so it can prune the optimum where small and huge numbers meet in one row.
import type { BillNetwork } from '../../../engine/bills.js';

/** The widest ratios at which its bound is taken as proved: of an item's flow to its quantities, and between costs. */
const WIDEST = { quantities: 1e4, costs: 1e6 };
/** Below this share of the flow, a difference of running sums is only their rounding. */
const ROUNDING = 1e-12;

/** `flow` is about how much of each item a period uses, and `cost` what a plan costs. */
export function hasWideMagnitudes(
  network: BillNetwork,
  forecasts: readonly Float64Array[],
  flow: Float64Array,
  cost: number,
): boolean {
  const { periods, firstRoute } = network;
  const costs = [cost];
  for (const [item, usual] of flow.entries()) {
    const own = (list: Float64Array): number[] => [...list.subarray(item * periods, (item + 1) * periods)];
    const ofRoutes = (list: Float64Array): number[] => [
      ...list.subarray(firstRoute[item] * periods, firstRoute[item + 1] * periods),
    ];
    const steps = [[...forecasts[item]], own(network.base)].flatMap((list) =>
      list.map((sum, t, sums) => Math.abs(sum - (sums[t - 1] ?? 0))),
    );
    const isTiny = (size: number): boolean => size > ROUNDING * usual && size * WIDEST.quantities < usual;
    if ([...steps, ...ofRoutes(network.minLot)].some(isTiny)) return true;
    const rates = [...own(network.holding), ...own(network.shortage), ...ofRoutes(network.unitCost)];
    if (usual > 1e-6) costs.push(...rates.map((rate) => rate * usual), ...ofRoutes(network.setupCost));
  }
  const dearest = Math.max(...costs);
  return costs.some((each) => each > 0 && dearest > WIDEST.costs * each);
}
