// The worst cases and the broken rules of a planner's own lots, in a plant with a bill.
import { selectEngine } from '../../backend/select.js';
import { resolveOptions, type SolveOptions } from '../../model/options.js';
import { parseRouteLots } from '../evaluate-routes.js';
import { type Plant, withinItem } from '../plant.js';
import type { PlantEvaluation } from '../result.js';
import type { ItemPlan } from '../routes.js';
import { billOf } from './model/bill-graph.js';
import { Adversary } from './model/supply.js';
import { factsOf, itemReport } from './report/item-report.js';
import { violationsIn } from './report/violations.js';

/** `timeLimit` is for each item. */
export async function evaluateBillItems(
  plant: Plant,
  plans: readonly ItemPlan[],
  options: Pick<SolveOptions, 'engine' | 'timeLimit' | 'signal'>,
): Promise<PlantEvaluation['items']> {
  const { engine, timeLimit, signal } = resolveOptions(options);
  const plan = plant.items.map((item, place) => {
    try {
      return parseRouteLots(item, plans[place]).map((lots) => Array.from(lots));
    } catch (error) {
      throw withinItem(error, place, item.name);
    }
  });
  const isOverdue = (startMs: number): boolean =>
    Boolean(signal?.aborted) || performance.now() - startMs > 1000 * timeLimit;
  const adversary = new Adversary(await selectEngine(engine), 1e-6, isOverdue);
  const bill = billOf(plant);
  const facts = factsOf(bill, plan);
  return bill.nodes.map((node) => ({
    ...itemReport(facts, node, adversary),
    violations: violationsIn(node, plan[node.place], facts.supplies[node.place]),
  }));
}
