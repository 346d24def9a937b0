import * as z from 'zod/mini';
import { instanceSchema } from './instance.js';
import { optionsSchema } from './options.js';
import { evaluationSchema, itemResultSchema, sweepPointSchema } from './result.js';

const SCHEMAS = {
  instance: instanceSchema,
  options: optionsSchema,
  result: itemResultSchema,
  evaluation: evaluationSchema,
  sweepPoint: sweepPointSchema,
};

/** The JSON Schema (draft 2020-12) of a format, made from the schema that validates and types it. */
export function jsonSchema(format: keyof typeof SCHEMAS): Record<string, unknown> {
  return { ...z.toJSONSchema(SCHEMAS[format], { io: 'input' }) };
}
