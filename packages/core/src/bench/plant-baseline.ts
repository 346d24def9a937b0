// What a modeller would write for a plant: one MILP, with each item's budget dualised (Bertsimas and Sim) and a row for
// each resource and period. Items that may not run short also get the facility-location form (Krarup and Bilde), whose
// relaxation is far stronger. With uncertainty its optimum is only a ceiling, so our adversary prices its plans.
import { loadHighs } from '../benders/highs.js';
import { Milp, type Terms } from '../benders/milp.js';
import type { Settings } from '../model/options.js';
import { forecastRevenue, type Problem, toProblem, toProduction } from '../model/problem.js';
import { repairPlan } from '../model/repair.js';
import { type Cluster, clustersOf } from '../plant/cluster.js';
import { evaluatePlant } from '../plant/evaluate-plant.js';
import { itemModelOf } from '../plant/item/item-model.js';
import { hasBill, type Plant, parsePlant } from '../plant/plant.js';
import { Clock } from '../run/clock.js';
import { solveBillBaseline } from './bill-baseline.js';

/** HiGHS's own choices, and six times its effort on heuristics. Neither is better on every plant. */
export const HIGHS_SETTINGS = { default: {}, heuristic: { mip_heuristic_effort: 0.3 } };
/** The facility-location form is quadratic in the periods, so a lot serves in it only this far ahead by name. */
const LONGEST_COVER = 30;
/** An overload within HiGHS's tolerance counts as none. */
const TOLERANCE = 1e-6;

interface Lots {
  lots: number[];
  setups: number[];
}

/** Each period's need is split among the lots that could serve it, and each part needs its lot's setup. */
function addFacilities(milp: Milp, { floor, base }: Problem, { lots, setups }: Lots): void {
  const parts = lots.map((): [number, number][] => []);
  let covered = 0;
  for (let t = 0; t < lots.length; t++) {
    const need = floor[t] - base[t] - covered;
    if (need <= 0) continue;
    covered += need;
    const shares: [number, number][] = [];
    for (let s = Math.max(t - LONGEST_COVER, 0); s <= t; s++) {
      const share = milp.column(0, 0, 1);
      milp.row(
        [
          [setups[s], 1],
          [share, -1],
        ],
        0,
      );
      shares.push([share, 1]);
      parts[s].push([share, -need]);
    }
    milp.row(t > LONGEST_COVER ? [...shares, [milp.column(0, 0, 1), 1]] : shares, 1, 1);
  }
  for (const [s, lot] of lots.entries()) milp.row([[lot, 1], ...parts[s]], 0);
}

function addItem(milp: Milp, problem: Problem): Lots {
  const { forecast, low, high, base, floor, ceiling, capacity, minLot, lotMultiple } = problem;
  const last = forecast.length - 1;
  const multiplier = milp.column(problem.budget, 0, Infinity);
  const item: Lots = { lots: [], setups: [] };
  let madeBefore: Terms = [];
  for (let t = 0; t <= last; t++) {
    const lot = milp.column(problem.unitCost[t], 0, capacity[t]);
    const setup = milp.integer(problem.setupCost[t], capacity[t] > 0 ? 1 : 0);
    milp.row(
      [
        [setup, capacity[t]],
        [lot, -1],
      ],
      0,
    );
    if (minLot[t] > 0)
      milp.row(
        [
          [lot, 1],
          [setup, -minLot[t]],
        ],
        0,
      );
    if (lotMultiple)
      milp.row(
        [
          [lot, 1],
          [milp.integer(0, Math.round(capacity[t] / lotMultiple)), -lotMultiple],
        ],
        0,
        0,
      );
    const made = milp.column(0, floor[t] - base[t], ceiling[t] - base[t]);
    milp.row([[made, 1], [lot, -1], ...madeBefore], 0, 0);
    madeBefore = [[made, -1]];
    const cost = milp.column(1, -Infinity, Infinity);
    const price = t === last ? problem.price : 0;
    const slopes = [problem.holdingCost[t], -problem.backorderCost[t] - price];
    for (const demand of new Set([forecast[t], low[t], high[t]])) {
      for (const slope of floor[t] >= demand ? slopes.slice(0, 1) : slopes) {
        const stray = demand - forecast[t];
        milp.row(
          [
            [cost, 1],
            [multiplier, Math.abs(stray)],
            [made, -slope],
          ],
          slope * (base[t] - demand) - price * stray,
        );
      }
    }
    item.lots.push(lot);
    item.setups.push(setup);
  }
  if (floor.every((least, t) => least >= forecast[t])) addFacilities(milp, problem, item);
  return item;
}

function addResources(
  milp: Milp,
  { items, uses, rows }: Cluster,
  columns: readonly Lots[],
  problems: readonly Problem[],
): void {
  const loads = Array.from(rows.capacity, (): [number, number][] => []);
  for (const [place, index] of items.entries()) {
    for (const { firstRow, perUnit, setup } of uses[place]) {
      const { lots, setups } = columns[index];
      for (const [t, most] of problems[index].capacity.entries()) {
        if (most > 0) loads[firstRow + t].push([lots[t], perUnit], [setups[t], setup]);
      }
    }
  }
  for (const [row, load] of loads.entries()) {
    const overtime = milp.column(rows.overtimeCost[row], 0, rows.room[row] - rows.capacity[row]);
    milp.row([...load, [overtime, -1]], -Infinity, rows.capacity[row]);
  }
}

/** The worst case of the baseline's plan, if it found one that fits. Its bound is one only where demand is certain. */
export async function solvePlantBaseline(
  input: Plant,
  settings: keyof typeof HIGHS_SETTINGS,
  seconds: number,
  engine?: Settings['engine'],
): Promise<{ objective?: number; lowerBound?: number; timeMs: number }> {
  const plant = parsePlant(input);
  if (hasBill(plant) || plant.items.some(({ routes }) => routes))
    return solveBillBaseline(plant, HIGHS_SETTINGS[settings], seconds, engine);
  const problems = plant.items.map((item) => toProblem(item));
  const milp = new Milp(await loadHighs(), HIGHS_SETTINGS[settings]);
  try {
    const columns = problems.map((problem) => addItem(milp, problem));
    for (const cluster of clustersOf(plant, plant.items.map(itemModelOf)))
      addResources(milp, cluster, columns, problems);
    const clock = new Clock(seconds);
    const { values, bound } = milp.minimise(
      { gap: 1e-4, nodes: 2 ** 31 - 1, tolerance: TOLERANCE, enough: Infinity },
      clock,
    );
    const timeMs = clock.elapsedMs;
    const offset = problems.reduce((sum, problem) => sum + problem.fixedCost - forecastRevenue(problem), 0);
    const isCertain = problems.every(({ low, high }) => low.every((least, t) => least === high[t]));
    const lowerBound = isCertain && Number.isFinite(bound) ? bound + offset : undefined;
    if (!values) return { lowerBound, timeMs };
    const plans = columns.map(({ lots, setups }, index) => {
      const made = Float64Array.from(lots, (column) => values[column]);
      const isSetUp = setups.map((column) => values[column] > 0.5);
      return toProduction(plant.items[index], repairPlan(problems[index], made, isSetUp) ?? made);
    });
    const { objective, resources } = await evaluatePlant(plant, plans, { engine });
    const fits = resources.every(({ overload, load }) =>
      overload.every((excess, t) => excess <= 10 * TOLERANCE * load[t]),
    );
    return { objective: fits ? objective : undefined, lowerBound, timeMs };
  } finally {
    milp.dispose();
  }
}
