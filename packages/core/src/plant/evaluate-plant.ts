import { evaluate } from '../evaluate.js';
import { InputError } from '../model/input-error.js';
import type { SolveOptions } from '../model/options.js';
import { labelsOf } from '../model/wording.js';
import { evaluateWithEnding } from './ending.js';
import { evaluateRoutes } from './evaluate-routes.js';
import { labelledItem, loadsOf, overloadedPeriods, overloadOver, overtimeCostOf } from './loads.js';
import { hasBill, instanceOf, type Plant, type PlantInput, parsePlant, withinItem } from './plant.js';
import type { PlantEvaluation } from './result.js';
import { byRoute, type ItemPlan } from './routes.js';
import { solvePlantPeriods } from './solve-plant.js';

type EvaluateOptions = Pick<SolveOptions, 'engine' | 'timeLimit' | 'signal'>;

async function evaluateItems(
  plant: Plant,
  plans: readonly ItemPlan[],
  options: EvaluateOptions,
): Promise<PlantEvaluation['items']> {
  if (hasBill(plant)) return (await import('./bills/evaluate-bill.js')).evaluateBillItems(plant, plans, options);
  const items: PlantEvaluation['items'] = [];
  for (const [index, item] of plant.items.entries()) {
    try {
      items.push(
        await (item.routes
          ? evaluateRoutes(item, plans[index], options)
          : evaluate(instanceOf(item), byRoute(plans[index])[0], options)),
      );
    } catch (error) {
      throw withinItem(error, index, item.name);
    }
  }
  return items;
}

async function evaluatePeriods(
  plant: Plant,
  plans: readonly ItemPlan[],
  options: EvaluateOptions,
): Promise<PlantEvaluation> {
  const items = await evaluateItems(plant, plans, options);
  const resources = loadsOf(plant, plans);
  const overtimeCost = overtimeCostOf(plant, resources);
  return {
    ...labelsOf({ ...labelledItem(plant), name: plant.name }),
    objective: items.reduce((sum, { objective }) => sum + objective, overtimeCost),
    overtimeCost,
    items,
    resources,
    overloads: resources.flatMap((resource) => {
      const periods = overloadedPeriods(resource);
      return periods.length > 0 ? [overloadOver(plant, plans, resource, periods)] : [];
    }),
  };
}

/** The worst cases, loads and overloads of given plans, one for each item in order. `timeLimit` is per item. */
export async function evaluatePlant(
  input: PlantInput,
  plans: readonly ItemPlan[],
  options: EvaluateOptions = {},
): Promise<PlantEvaluation> {
  const plant = parsePlant(input);
  if (!Array.isArray(plans) || plans.length !== plant.items.length) {
    const got = Array.isArray(plans) ? plans.length : 'no list';
    throw new InputError({ field: 'plans', message: `expected ${plant.items.length} plans, one per item, got ${got}` });
  }
  return evaluateWithEnding(plant, plans, options, {
    solve: solvePlantPeriods,
    evaluate: (planned, lots) => evaluatePeriods(planned, lots, options),
  });
}
