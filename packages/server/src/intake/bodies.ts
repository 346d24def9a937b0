// The request bodies. Each field has its check and its JSON Schema side by side, for validation and OpenAPI alike.
import {
  InputError,
  type InputIssue,
  type Instance,
  MAX_NUMBER,
  MAX_PERIODS,
  parseInstance,
  parsePlant,
  parseSettings,
} from '@lotwise/core';
import { type History, parseBacktestOptions, parseForecastOptions } from '@lotwise/forecast';
import type { Budget } from '../work/json-tasks.js';
import { plantText } from './job-request.js';

export const MAX_JOB_ITEMS = 100_000;
const MAX_BUDGETS = 101;
const PERCENTAGE = /^(\d{1,12}(\.\d*)?|\.\d+)%$/;

export interface Field<Value> {
  schema: object;
  isOptional?: boolean;
  /** Throws an `InputError` whose fields begin with `path`. */
  parse(value: unknown, path: string): Value;
}

export function refuse(field: string, expected: string, value: unknown): never {
  const kind = Array.isArray(value) ? `a list of ${value.length}` : value instanceof Object && 'an object';
  const shown = kind || (typeof value === 'string' ? JSON.stringify(value.slice(0, 40)) : String(value));
  throw new InputError({ field, message: `expected ${expected}, got ${value === undefined ? 'nothing' : shown}` });
}

/** A parameter of a query. */
export function asSwitch(text: unknown, name: string): boolean {
  return text === 'false' ? false : text === '' || text === 'true' || refuse(name, 'true or false', text);
}

/** Core names a field from the root of the value that it checks, and the value itself by its own name. */
export function within(path: string, { field, ...issue }: InputIssue): InputIssue {
  return { field: field === path ? path : `${path}${field.startsWith('[') ? '' : '.'}${field}`, ...issue };
}

function fromCore<Value>(component: string, parse: (value: unknown) => Value): Field<Value> {
  return {
    schema: { $ref: `#/components/schemas/${component}` },
    parse(value, path) {
      try {
        return parse(value);
      } catch (cause) {
        throw cause instanceof InputError ? new InputError(cause.issues.map((issue) => within(path, issue))) : cause;
      }
    },
  };
}

function optional<Value>(field: Field<Value>): Field<Value | undefined> {
  const parse = (value: unknown, path: string) => (value === undefined ? undefined : field.parse(value, path));
  return { ...field, isOptional: true, parse };
}

function list<Value>(item: Field<Value>, minItems: number, maxItems: number): Field<Value[]> {
  const expected = `a list of ${minItems} to ${maxItems.toLocaleString('en')} values (the limit)`;
  return {
    schema: { type: 'array', items: item.schema, minItems, maxItems },
    parse: (value, path) =>
      Array.isArray(value) && value.length >= minItems && value.length <= maxItems
        ? value.map((entry, index) => item.parse(entry, `${path}[${index}]`))
        : refuse(path, expected, value),
  };
}

const isAmount = (value: unknown): value is number => typeof value === 'number' && value >= 0 && value <= MAX_NUMBER;

const amount: Field<number> = {
  schema: { type: 'number', minimum: 0, maximum: MAX_NUMBER },
  parse: (value, path) => (isAmount(value) ? value : refuse(path, 'a number from 0 to 1e12 (the limit)', value)),
};

const budget: Field<Budget> = {
  schema: { anyOf: [amount.schema, { type: 'string', pattern: PERCENTAGE.source }] },
  parse: (value, path) =>
    isAmount(value) || (typeof value === 'string' && PERCENTAGE.test(value))
      ? (value as Budget)
      : refuse(path, 'units or a percentage, such as 30 or "20%"', value),
};

/** It goes on as it was given, since the solver warns of what was probably meant by a share. */
const instance = fromCore('Instance', (value) => parseInstance(value) && (value as Instance));
const options = optional(fromCore('Options', parseSettings));

const plant = fromCore('Plant', (value) => plantText(parsePlant(value)));

/** Its items are checked later, each alone. */
function catalogue<Item>(component: string, least: number): Field<Item[]> {
  return list(
    fromCore(component, (item) => item as Item),
    least,
    MAX_JOB_ITEMS,
  );
}

const histories = catalogue<History>('History', 1);

export const BODIES = {
  solve: { instance, options },
  evaluate: { instance, production: list(amount, 1, MAX_PERIODS), options },
  sweep: { instance, budgets: optional(list(budget, 1, MAX_BUDGETS)), options },
  plants: { plant, options },
  forecast: { histories, options: fromCore('ForecastOptions', (value = {}) => parseForecastOptions(value)) },
  backtest: { histories, options: fromCore('BacktestOptions', (value = {}) => parseBacktestOptions(value)) },
  jobs: { instances: catalogue('Instance', 0), options },
};

export type BodyName = keyof typeof BODIES;

export type Body<Name extends BodyName> = {
  [Key in keyof (typeof BODIES)[Name]]: (typeof BODIES)[Name][Key] extends Field<infer Value> ? Value : never;
};

export function bodySchema(name: BodyName): object {
  const fields = Object.entries<Field<unknown>>(BODIES[name]);
  return {
    type: 'object',
    properties: Object.fromEntries(fields.map(([key, { schema }]) => [key, schema])),
    required: fields.filter(([, { isOptional }]) => !isOptional).map(([key]) => key),
    additionalProperties: false,
  };
}
