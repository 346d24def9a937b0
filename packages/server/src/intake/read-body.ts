import { InputError, type InputIssue } from '@lotwise/core';
import { BODIES, type Body, type BodyName, type Field, refuse } from './bodies.js';

export interface RawBody<Name extends BodyName = BodyName> {
  name: Name;
  bytes: Uint8Array;
}

export type Reading<Name extends BodyName = BodyName> = { body: Body<Name> } | { issues: readonly InputIssue[] };

function parseJson(bytes: Uint8Array): unknown {
  try {
    return JSON.parse(new TextDecoder('utf-8', { fatal: true }).decode(bytes));
  } catch (cause) {
    const fault = cause instanceof SyntaxError ? `not valid JSON: ${cause.message}` : 'not valid UTF-8';
    throw new InputError({ field: 'body', message: fault });
  }
}

function parseFields(fields: Record<string, Field<unknown>>, value: unknown): unknown {
  const known = Object.keys(fields);
  if (!(value instanceof Object) || Array.isArray(value)) refuse('body', `an object with "${known[0]}"`, value);
  const unknown = Object.keys(value).find((key) => !known.includes(key));
  if (unknown !== undefined) {
    throw new InputError({ field: unknown.slice(0, 80), message: `unknown key; expected one of ${known.join(', ')}` });
  }
  const given = value as Record<string, unknown>;
  return Object.fromEntries(known.map((key) => [key, fields[key].parse(given[key], key)]));
}

/** Returns the issues instead of throwing them, since it may run in a thread. */
export function readBody<Name extends BodyName>({ name, bytes }: RawBody<Name>): Reading<Name> {
  try {
    return { body: parseFields(BODIES[name], parseJson(bytes)) as Body<Name> };
  } catch (cause) {
    if (cause instanceof InputError) return { issues: cause.issues };
    throw cause;
  }
}
