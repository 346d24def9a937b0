// Passes a sound instance many times faster than the schema, which still words the faults of any other.
import type { Field } from './fields.js';
import { MAX_NUMBER, MAX_PERIODS } from './limits.js';
import { PERCENTAGE } from './validate.js';

/** Returns a copy of a sound value. For any other it returns nothing, and the schema decides. */
export type QuickCheck = (value: unknown) => unknown;

const isAmount = (value: unknown): boolean => typeof value === 'number' && value >= 0 && value <= MAX_NUMBER;
const isList = (value: unknown): value is unknown[] =>
  Array.isArray(value) && value.length >= 1 && value.length <= MAX_PERIODS;
const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype;

export const passing =
  (isSound: (value: unknown) => boolean): QuickCheck =>
  (value) =>
    isSound(value) ? value : undefined;

export const quickAmount = passing(isAmount);

export function quickAmounts(value: unknown, mayBeBlank = false): unknown {
  if (!isList(value)) return undefined;
  for (let t = 0; t < value.length; t++)
    if (!isAmount(value[t]) && !(mayBeBlank && value[t] === null)) return undefined;
  return value.slice();
}

export function quickLabels(value: unknown): unknown {
  if (!isList(value)) return undefined;
  for (let t = 0; t < value.length; t++)
    if (typeof value[t] !== 'string' && !Number.isFinite(value[t])) return undefined;
  return value.slice();
}

export function quickTexts(value: unknown): unknown {
  const isSound = isRecord(value) && Object.values(value).every((text) => typeof text === 'string');
  return isSound && !Object.hasOwn(value, '__proto__') ? { ...value } : undefined;
}

export function quickField({ key, kind, shape, blank, mayBeNegative }: Field): QuickCheck {
  if (kind === 'switch') return passing((value) => typeof value === 'boolean');
  if (kind === 'periods') {
    const least = key === 'shelfLife' ? 1 : 0;
    return passing((value) => Number.isInteger(value) && Number(value) >= least && Number(value) <= MAX_PERIODS);
  }
  if (kind === 'share' || key === 'budget')
    return passing((value) => isAmount(value) || (typeof value === 'string' && PERCENTAGE.test(value)));
  if (shape === 'one')
    return mayBeNegative ? passing((value) => typeof value === 'number' && isAmount(Math.abs(value))) : quickAmount;
  return (value) => (shape !== 'list' && isAmount(value) ? value : quickAmounts(value, blank !== undefined));
}

/** An object with no other keys than these. Its copy has them in this order. */
export function quickRecord(checks: Record<string, QuickCheck>): QuickCheck {
  const [keys, tests] = [Object.keys(checks), Object.values(checks)];
  const bits = new Map(keys.map((key, at) => [key, 2 ** at]));
  return (value) => {
    if (!isRecord(value)) return undefined;
    let present = 0;
    for (const key in value) present += bits.get(key) ?? Number.NaN;
    const copy: Record<string, unknown> = {};
    for (let at = 0; present > 0; at++, present = Math.floor(present / 2)) {
      if (present % 2 === 0) continue;
      const given = value[keys[at]];
      const checked = given === undefined ? undefined : tests[at](given);
      if (checked === undefined && given !== undefined) return undefined;
      copy[keys[at]] = checked;
    }
    return present === 0 ? copy : undefined;
  };
}
