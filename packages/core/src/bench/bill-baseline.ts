// What a modeller would write for a plant with a bill or with routes: one MILP, with each item's budget dualised.
import { selectEngine } from '../backend/select.js';
import { loadHighs } from '../benders/highs.js';
import { Milp } from '../benders/milp.js';
import type { Settings } from '../model/options.js';
import { forecastRevenue, type Problem } from '../model/problem.js';
import { addNetwork } from '../plant/bills/exact/integer-model.js';
import { LinearModel } from '../plant/bills/exact/linear-model.js';
import { PlanState } from '../plant/bills/kernels/plan-state.js';
import { billOf } from '../plant/bills/model/bill-graph.js';
import { networkOf } from '../plant/bills/model/network.js';
import { Adversary, isCertain } from '../plant/bills/model/supply.js';
import { ClusterSearch } from '../plant/bills/search/cluster-search.js';
import type { Plant } from '../plant/plant.js';
import { Clock } from '../run/clock.js';

const TOLERANCE = 1e-7;
/** The rival's plan counts if it breaks the rules by no more than its tolerance explains. */
const FORGIVEN = 1e-4;

/** `supply` has the columns of the item's supply to its own customers, in `flow`. */
function addWorstCase(milp: Milp, stock: Problem, supply: readonly number[], flow: number, costUnit: number): void {
  const { forecast, low, high, holdingCost, backorderCost } = stock;
  const multiplier = milp.column(stock.budget / costUnit, 0, Infinity);
  for (const [t, column] of supply.entries()) {
    const cost = milp.column(1, -Infinity, Infinity);
    const price = t === supply.length - 1 ? stock.price : 0;
    for (const demand of new Set([forecast[t], low[t], high[t]])) {
      const stray = demand - forecast[t];
      for (const slope of [holdingCost[t], -backorderCost[t] - price]) {
        const terms: [number, number][] = [
          [cost, 1],
          [multiplier, Math.abs(stray) / costUnit],
          [column, (-slope * flow) / costUnit],
        ];
        milp.row(terms, (-slope * demand - price * stray) / costUnit);
      }
    }
  }
}

/** `plant` is parsed. The bound is one only where demand is certain. */
export async function solveBillBaseline(
  plant: Plant,
  highsOptions: object,
  seconds: number,
  engineName: Settings['engine'] = 'auto',
): Promise<{ objective?: number; lowerBound?: number; timeMs: number }> {
  const engine = await selectEngine(engineName);
  const cluster = { nodes: billOf(plant).ordered, resources: plant.resources };
  const stocks = cluster.nodes.map(({ stock }) => stock);
  const adversary = new Adversary(engine, 1e-6, () => false);
  const pricing = new ClusterSearch(cluster, networkOf(cluster), { engine, adversary, gap: 0, seeksBound: false });
  const { network, mrp } = pricing;
  const { flow } = new PlanState(network, mrp.lots, new Float64Array(network.room.length));
  const model = new LinearModel(network, flow, true, (item) => !isCertain(stocks[item]));
  const costUnit = mrp.cost / 1e6 || 1;
  const milp = new Milp(await loadHighs(), highsOptions);
  try {
    addNetwork(milp, model, network, costUnit);
    for (const [item, supply] of model.freeColumns) addWorstCase(milp, stocks[item], supply, flow[item], costUnit);
    const clock = new Clock(seconds);
    const limits = { gap: 1e-4, nodes: 2 ** 31 - 1, tolerance: TOLERANCE, enough: Infinity };
    const { values, bound } = milp.minimise(limits, clock);
    const timeMs = clock.elapsedMs;
    const offset = stocks.reduce((sum, stock) => sum - forecastRevenue(stock), pricing.firmCost);
    const lowerBound = model.freeColumns.size === 0 && Number.isFinite(bound) ? bound * costUnit + offset : undefined;
    const plan = values && pricing.offer(model.lotsOf(values));
    const fits = plan && plan.breach + plan.overload <= FORGIVEN;
    return { objective: fits ? plan.cost + offset : undefined, lowerBound, timeMs };
  } finally {
    milp.dispose();
  }
}
