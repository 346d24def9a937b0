import { FIELDS, type Field, fieldValue, type Instance } from '@lotwise/core';
import type { Given } from './catalogue.js';
import { budgetPercentOf, spreadOf } from './shares.js';

/** Shares take some work to find, and this many items tell whether a catalogue agrees on one. */
const SAMPLE = 60;

function common<Value>(values: Value[]): Value | undefined {
  return values.every((value) => JSON.stringify(value) === JSON.stringify(values[0])) ? values[0] : undefined;
}

/** A band that is yet to be fitted has no shares to find. */
export function givenIn(instances: readonly Instance[], isToBeFitted = false): Given {
  const fields: Given['fields'] = {};
  for (const field of instances.length > 0 ? FIELDS : []) {
    const first = fieldValue(instances[0], field);
    if (typeof first === 'string') continue;
    if (Array.isArray(first)) fields[field.key] = 'by period';
    else if (instances.some((instance) => fieldValue(instance, field) !== first)) fields[field.key] = 'by item';
    else if (first !== undefined) fields[field.key] = first as number | boolean;
  }
  const isLacking = (field: Field) => instances.some((instance) => fieldValue(instance, field) === undefined);
  const partial = FIELDS.filter((field) => field.key in fields && isLacking(field)).map(({ key }) => key);
  if (isToBeFitted) return { fields, partial };
  const step = Math.ceil(instances.length / SAMPLE);
  const sample = instances.filter(({ demand }, at) => at % step === 0 && demand.some((units) => units > 0));
  return { fields, partial, spread: common(sample.map(spreadOf)), budgetPercent: common(sample.map(budgetPercentOf)) };
}
