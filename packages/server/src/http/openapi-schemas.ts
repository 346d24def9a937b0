// The components of the OpenAPI document. Core's come from the schemas that validate, and the forecast's from its types.
import { jsonSchema } from '@lotwise/core';
import { optionsJsonSchema } from '@lotwise/forecast';
import { JOB_ID, JOB_STATES } from '../jobs/store.js';
import typeSchemas from './type-schemas.json' with { type: 'json' };

export const text = { type: 'string' };
export const count = { type: 'integer', minimum: 0 };
export const flag = { type: 'boolean' };
const number = { type: 'number' };
export const file = { ...text, contentMediaType: 'application/octet-stream' };
export const listOf = (items: object) => ({ type: 'array', items });
export const jobId = { ...text, pattern: JOB_ID.source };
export const ref = (name: string) => ({ $ref: `#/components/schemas/${name}` });
export const objectOf = (properties: object, required = Object.keys(properties)) => ({
  type: 'object',
  properties,
  required,
});

interface Schema {
  $schema?: string;
  properties?: Record<string, Schema & { items?: Schema }>;
  anyOf?: Schema[];
  oneOf?: Schema[];
}

const embedded = ({ $schema: _, ...schema }: Schema): Schema => schema;
const fromCore = (format: Parameters<typeof jsonSchema>[0]): Schema => embedded(jsonSchema(format));

/** Changes the fields of an object, or of each object in a union. */
function withFields(schema: Schema, change: (fields: NonNullable<Schema['properties']>) => object): Schema {
  const union = (['anyOf', 'oneOf'] as const).find((key) => schema[key]);
  if (union) return { ...schema, [union]: schema[union]?.map((choice) => withFields(choice, change)) };
  return { ...schema, properties: { ...schema.properties, ...change(schema.properties ?? {}) } };
}

/** In a job from past sales, an item's result says how they were fitted. */
const withFit = (item: Schema): Schema => withFields(item, () => ({ fit: ref('Fit') }));

export function schemas(): object {
  const { HistoryFields, ...fromTypes } = typeSchemas;
  const diagnostic = fromCore('evaluation').properties?.diagnostics.items;
  const errors = listOf(objectOf({ field: text, ...diagnostic?.properties }, ['field', 'message']));
  const problem = { type: text, title: text, status: count, detail: text };
  const job = { id: jobId, state: { ...text, enum: JOB_STATES }, done: count, total: count };
  const progress = objectOf({ objective: number, lowerBound: number, gap: number, timeMs: number }, ['lowerBound']);
  return {
    Instance: fromCore('instance'),
    Options: fromCore('options'),
    Result: withFit(fromCore('result')),
    Evaluation: fromCore('evaluation'),
    SweepPoint: fromCore('sweepPoint'),
    Plant: fromCore('plant'),
    PlantResult: withFields(fromCore('plantResult'), ({ items }) =>
      items?.items ? { items: { ...items, items: withFit(items.items) } } : {},
    ),
    History: withFields(fromCore('instance'), () => HistoryFields.properties),
    ForecastOptions: embedded(optionsJsonSchema('forecast')),
    BacktestOptions: embedded(optionsJsonSchema('backtest')),
    ...fromTypes,
    Replay: { anyOf: [ref('ItemReplay'), ref('Failed')] },
    Diagnostic: diagnostic,
    Job: objectOf({ ...job, progress }, Object.keys(job)),
    Problem: objectOf({ ...problem, errors }, Object.keys(problem)),
  };
}
