// From the clusters' runs to the plant's result.
import { forecastRevenue } from '../model/problem.js';
import { labelsOf } from '../model/wording.js';
import type { Clock } from '../run/clock.js';
import type { ClusterRun, Setting } from './cluster-run.js';
import type { ItemModel } from './item/item-model.js';
import { itemResultOf } from './item-result.js';
import { labelledItem, loadsOf, overloadedPeriods, overtimeCostOf } from './loads.js';
import type { Plant } from './plant.js';
import type { Comparison, PlantItemResult, PlantProgress, PlantResult } from './result.js';
import { whyOverloaded } from './why-overloaded.js';

/** A bound this near the objective, relative to the costs, differs from it by rounding. */
const ROUNDING = 1e-11;

const sumOf = <Entry>(entries: readonly Entry[], amount: (entry: Entry) => number): number =>
  entries.reduce((sum, entry) => sum + amount(entry), 0);

/** How the best plans found on the first routes compare with the plans chosen. */
export interface FirstRoutes {
  extraCost: number;
  fits: boolean;
}

function comparisonOf(objective: number, { extraCost, fits }: FirstRoutes): Comparison {
  const saving = Math.abs(extraCost) <= ROUNDING * Math.abs(objective) ? 0 : extraCost;
  return { objective: objective + saving, fits, saving };
}

export class Report {
  private readonly revenue: number;
  /** What turns the clusters' costs into the plant's objective. */
  private readonly offset: number;

  /** `given` is the plant before it was parsed. */
  constructor(
    private readonly plant: Plant,
    private readonly given: Plant,
    models: readonly ItemModel[],
    private readonly runs: readonly ClusterRun[],
    private readonly setting: Setting,
    private readonly clock: Clock,
  ) {
    const problems = models.map(({ problem }) => problem);
    this.revenue = sumOf(problems, forecastRevenue);
    this.offset = sumOf(problems, ({ fixedCost }) => fixedCost) - this.revenue;
  }

  progress(): PlantProgress {
    const { runs, offset } = this;
    const timeMs = this.clock.elapsedMs;
    if (!runs.every(({ best }) => best.fits)) return { lowerBound: this.bound, timeMs };
    return { ...this.bounds(offset + sumOf(runs, ({ best }) => best.cost)), timeMs };
  }

  /** `stop` is what the clock said as the search ended. */
  result(stop: Clock['stopReason'], firstRoutes?: FirstRoutes): PlantResult {
    const { plant, runs } = this;
    const { workspace, gapTolerance } = this.setting;
    const items = new Array<PlantItemResult>(plant.items.length);
    const alonePlans = new Array<number[][]>(plant.items.length);
    const prices = plant.resources.map(() => new Array<number>(workspace.periods).fill(0));
    for (const run of runs) {
      for (const [place, index] of run.cluster.items.entries()) {
        const { result, aloneLots } = itemResultOf(plant.items[index], this.given.items[index], run, place);
        items[index] = result;
        alonePlans[index] = aloneLots;
      }
      for (const [k, resource] of run.isInfeasible ? [] : run.cluster.resources.entries()) {
        if (resource >= prices.length) break;
        prices[resource] = Array.from(run.prices.subarray(k * workspace.periods, (k + 1) * workspace.periods));
      }
    }
    const plans = items.map(({ production, routes }) => routes?.map((route) => route.production) ?? production);
    const loads = loadsOf(plant, plans);
    const aloneLoads = loadsOf(plant, alonePlans);
    const resources = loads.map((load, at) => ({ ...load, price: prices[at], aloneLoad: aloneLoads[at].load }));
    const labels = labelsOf({ ...labelledItem(plant), name: plant.name });
    const common = () => ({
      items,
      resources,
      warnings: [],
      engine: workspace.engine.name,
      timeMs: this.clock.elapsedMs,
    });
    if (loads.some((load) => overloadedPeriods(load).length > 0)) {
      const isProved = runs.some(({ isInfeasible }) => isInfeasible);
      const status = isProved ? 'infeasible' : 'unknown';
      const stopReason = stop ?? (isProved ? 'gap' : 'stalled');
      return { ...labels, status, stopReason, ...whyOverloaded(plant, runs, plans, loads), ...common() };
    }
    const overtimeCost = overtimeCostOf(plant, loads);
    const bounds = this.bounds(overtimeCost + sumOf(items, ({ objective }) => objective));
    const isProved = bounds.gap <= gapTolerance;
    return {
      ...labels,
      status: isProved ? 'optimal' : 'feasible',
      stopReason: isProved ? 'gap' : (stop ?? 'stalled'),
      ...bounds,
      overtimeCost,
      aloneObjective: sumOf(items, ({ alone }) => alone.objective),
      ...common(),
      ...(firstRoutes && { firstRoutes: comparisonOf(bounds.objective, firstRoutes) }),
    };
  }

  private get bound(): number {
    return this.offset + sumOf(this.runs, ({ bound }) => bound);
  }

  private bounds(objective: number): { objective: number; lowerBound: number; gap: number } {
    const scale = objective + this.revenue;
    const { bound } = this;
    const lowerBound = objective - bound <= ROUNDING * (scale + this.revenue) ? objective : bound;
    return { objective, lowerBound, gap: lowerBound < objective ? (objective - lowerBound) / scale : 0 };
  }
}
