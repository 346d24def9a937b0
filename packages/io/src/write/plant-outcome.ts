import { instanceOf, type Plant, type PlantEvaluation, type PlantPlan, type PlantResult } from '@lotwise/core';
import type { Outcome } from './outcome.js';
import { itemName, placesOf, roleName } from './plant-places.js';

/** What is known of a plant. Every writer takes these beside the outcomes of lone items. */
export interface PlantOutcome {
  plant: Plant;
  result?: PlantResult;
  /** Plans that the user brought, one for each item, with their risks and loads. */
  given?: { plans: number[][]; evaluation: PlantEvaluation };
  /** Each item's, as in `Outcome`. */
  remarks?: (string[] | undefined)[];
  histories?: Outcome['history'][];
}

export type Entry = Outcome | PlantOutcome;

export function isPlantOutcome(entry: Entry): entry is PlantOutcome {
  return 'plant' in entry;
}

/** The result, if its plans fit the resources. */
export function fittingPlanOf(result: PlantResult | undefined): PlantPlan | undefined {
  return result && 'objective' in result ? result : undefined;
}

export function plantName({ plant }: PlantOutcome, index: number): string {
  return plant.name || `plant ${index + 1}`;
}

export function plantStatusOf({ result, given }: PlantOutcome): string {
  if (given) return given.evaluation.overloads.length > 0 ? 'overloaded' : 'fits';
  return result?.status ?? 'unsolved';
}

/** The items of an entry, in order. One that stands for a supplier or a family has its name, and `inPlant.role`. */
export function outcomesOf(entry: Entry): Outcome[] {
  if (!isPlantOutcome(entry)) return [entry];
  const { plant, result, given, remarks, histories } = entry;
  const { status = result?.items.length ? 'overloaded' : 'unsolved', stopReason, gap } = fittingPlanOf(result) ?? {};
  const places = placesOf(plant);
  return plant.items.map((item, at) => ({
    instance: { ...instanceOf(item), name: item.role ? roleName(item) : itemName(item, at) },
    shared: result && { status, plan: result.items[at], stopReason, gap },
    inPlant: places[at],
    given: given && { production: given.plans[at], evaluation: given.evaluation.items[at] },
    remarks: remarks?.[at],
    history: histories?.[at],
  }));
}
