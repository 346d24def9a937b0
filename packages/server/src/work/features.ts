// During an upgrade, a server may accept fields that a worker does not know. So a job lists its features: the fields and
// choices that it uses, by their path, such as `item.components` or `item.ending=continue`. They are found from the
// schemas, so a new field is a new feature. A misspelt key is none: its item fails at once, on any worker.
import { jsonSchema } from '@lotwise/core';
import { optionsJsonSchema } from '@lotwise/forecast';
import type { Assignment, JobKind } from './assignment.js';

/** What every worker of format 2 knows, and so no job has to list. Never add to it. */
const BASIC = new Set(
  Object.entries({
    item: `name periods demand deviation budget monotone capacity minLot initialInventory forecastError lotMultiple
      leadTime receipts minStock maxStock deviationBelow deviationAbove firmLots costs costs.setup costs.holding
      costs.backorder costs.production costs.price uses uses.perUnit uses.setup`,
    plant: `name items resources resources.name resources.capacity resources.unit resources.overtime
      resources.overtime.limit resources.overtime.cost`,
    options: `method method=auto method=ba method=bae tau subgraph subgraph=tight subgraph=all engine engine=auto
      engine=native engine=ts engine=wasm gap timeLimit`,
  }).flatMap(([subject, paths]) => paths.split(/\s+/).map((path) => `${subject}.${path}`)),
);

/**
 * These jobs carry the forecaster's own data, which has no schema. When an earlier worker would misread that data, or
 * forecast differently from its server, add a name at the end. A job needs the last one.
 */
const FORECASTERS = ['forecaster-2'];
const FORECASTING_KINDS: JobKind[] = ['fitted', 'backtest'];

interface Schema {
  properties?: Record<string, Schema>;
  additionalProperties?: Schema | boolean;
  items?: Schema;
  anyOf?: Schema[];
  enum?: unknown[];
}

/** Adds to `found` the features that a value uses. */
type Finder = (value: unknown, found: Set<string>) => void;

/** The finders for the places in a schema that are not basic. Their features are added to `known`. */
function findersOf(schema: Schema | boolean | undefined, path: string, known: Set<string>): Finder[] {
  if (typeof schema !== 'object') return [];
  const flag = (feature: string, isUsed: (value: unknown) => boolean): Finder[] => {
    if (BASIC.has(feature)) return [];
    known.add(feature);
    return [(value, found) => isUsed(value) && found.add(feature)];
  };
  const within = (finders: Finder[], partsOf: (value: object) => unknown[]): Finder[] =>
    finders.map((find) => (value, found) => {
      if (value instanceof Object) for (const part of partsOf(value)) find(part, found);
    });
  const fields = Object.entries(schema.properties ?? {}).flatMap(([key, field]) => {
    const place = path === 'plant' && key === 'items' ? 'item' : `${path}.${key}`;
    const finders = [...flag(`${path}.${key}`, (value) => value !== undefined), ...findersOf(field, place, known)];
    return within(finders, (value) => [(value as Record<string, unknown>)[key]]);
  });
  return [
    ...fields,
    ...(schema.enum ?? []).flatMap((choice) => flag(`${path}=${choice}`, (value) => value === choice)),
    ...(schema.anyOf ?? []).flatMap((choice) => findersOf(choice, path, known)),
    ...[schema.items, schema.additionalProperties].flatMap((part) =>
      within(findersOf(part, path, known), Object.values),
    ),
  ];
}

function tableOfFeatures() {
  const known = new Set(FORECASTERS);
  const finders = {
    item: findersOf(jsonSchema('instance'), 'item', known),
    plant: findersOf(jsonSchema('plant'), 'plant', known),
    options: [jsonSchema('options'), optionsJsonSchema('forecast')].flatMap((each) =>
      findersOf(each, 'options', known),
    ),
  };
  return { known, finders };
}

let table: ReturnType<typeof tableOfFeatures> | undefined;
const features = () => (table ??= tableOfFeatures());

export const isKnownFeature = (feature: string): boolean => features().known.has(feature);

/** `value` need not be valid. */
export function featuresOf(subject: 'item' | 'plant' | 'options', value: unknown): string[] {
  const found = new Set<string>();
  for (const find of features().finders[subject]) find(value, found);
  return [...found];
}

export function featuresOfJob({ kind, terms }: Assignment, items: { features: string[] }[]): string[] {
  const forecaster = FORECASTING_KINDS.includes(kind) ? FORECASTERS.slice(-1) : [];
  const all = [...forecaster, ...featuresOf('options', terms), ...items.flatMap((item) => item.features)];
  return [...new Set(all)].sort();
}
