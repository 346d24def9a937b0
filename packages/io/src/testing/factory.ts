import type { Diagnostic, Plant, PlantItem } from '@lotwise/core';
import { type ReadOptions, readFiles, readPlant } from '../index.js';
import { COSTS, csv } from './files.js';

export interface FactoryReading {
  plant: Plant;
  items: Record<string, PlantItem>;
  /** Each parent's components. */
  bill: Record<string, PlantItem['components']>;
  /** The codes of the plant's warnings. */
  warned: Diagnostic['code'][];
  said: string;
}

/** Reads each table as a file of that name, written as `csv` takes it. */
export async function factory(tables: Record<string, string>, options: ReadOptions = COSTS): Promise<FactoryReading> {
  const files = Object.entries(tables).map(([name, text]) => csv(text, `${name}.csv`));
  const reading = await readFiles(files, options);
  const { plant, summary, warnings, diagnostics = [] } = await readPlant([reading], options);
  const items = plant?.items ?? [];
  return {
    plant: plant as Plant,
    items: Object.fromEntries(items.map((item) => [item.name, item])),
    bill: Object.fromEntries(
      items.filter(({ components }) => components).map(({ name, components }) => [name, components]),
    ),
    warned: diagnostics.filter(({ severity }) => severity === 'warning').map(({ code }) => code),
    said: [reading.summary, ...reading.warnings, summary, ...warnings].join('\n'),
  };
}
