import type { Item } from '@lotwise/io';
import { type Project, type SourceFile, writeProject } from '@lotwise/io/project';
import { type Entry, isPlantOutcome, type Outcome } from '@lotwise/io/write';
import type { PlanningRequest } from '../options/request.js';

/** A project may be handed on, so it keeps no folder of the machine that saved it. */
const withBaseName = (file: SourceFile): SourceFile => ({ ...file, name: file.name?.split(/[\\/]/).at(-1) });

function outcomeOf(entries: readonly Entry[]): Pick<Project, 'items' | 'resources' | 'plans' | 'plantPlan'> {
  const lone = entries.filter((entry): entry is Outcome => !isPlantOutcome(entry));
  const items = lone.map(({ instance, result }) => (instance ?? result) as Item);
  const plant = entries.find(isPlantOutcome);
  if (plant)
    return { items: [...plant.plant.items, ...items], resources: plant.plant.resources, plantPlan: plant.result };
  return { items, plans: lone.map(({ instance, result }) => (instance && result) ?? null) };
}

/** The files, their corrections and the settings, with the items that they gave and any plans, as the page saves them. */
export function projectFile(
  { source, choices, kept }: PlanningRequest,
  entries: readonly Entry[],
  release?: string,
): Uint8Array {
  const files = source.files.filter(({ role }) => role !== 'previous').map(withBaseName);
  return writeProject({
    source: { ...source, files },
    choices,
    scenarios: [],
    ...kept,
    ...outcomeOf(entries),
    release,
  });
}
