// A history's costs and rules, laid over a span of its past or of the periods ahead.
import { FIELDS, InputError, type Instance } from '@lotwise/core';
import type { History, OwnBand } from './history.js';

/** What a history says besides its sales and its band. */
export type Rules = Omit<Instance, 'demand' | 'periods' | keyof OwnBand>;

const BAND_KEYS = FIELDS.filter(({ group, kind }) => group === 'uncertainty' && kind !== 'switch').map(
  ({ name }) => name,
);
const HISTORY_KEYS = ['demand', 'periods', 'drivers', 'outOfStock', 'lostSale', 'serviceLevel', 'class', 'demandAfter'];
const DATED_KEYS = FIELDS.filter(({ shape }) => shape === 'list').map(({ name }) => name);

/**
 * A list's values for `count` periods from `from` on. It may cover the past, the horizon or both. Elsewhere its nearest
 * value holds, but for a closed period's, and for open orders and firm lots, which do not repeat.
 */
function spanOf(key: string, list: unknown[], { past, horizon, from, count }: Span): unknown[] {
  const isDated = DATED_KEYS.includes(key);
  if (![past, horizon, past + horizon].includes(list.length)) {
    const message = `expected ${past} values for the history, ${horizon} for the horizon, or both, got ${list.length}`;
    throw new InputError({ field: key, message });
  }
  const first = list.length === horizon && (isDated || horizon !== past) ? past : 0;
  const isOpen = (value: unknown): boolean => key !== 'capacity' || value !== 0;
  const [before, after] = [list.findIndex(isOpen), list.findLastIndex(isOpen)].map((at) =>
    isDated ? (key === 'firmLots' ? null : 0) : list.at(at),
  );
  return Array.from({ length: count }, (_, n) => {
    const at = from + n - first;
    return at < 0 ? before : at < list.length ? list[at] : after;
  });
}

export interface Span {
  past: number;
  horizon: number;
  from: number;
  count: number;
}

function overSpan(values: object, span: Span): Record<string, unknown> {
  const spanned: Record<string, unknown> = {};
  for (const [key, value] of Object.entries(values)) {
    if (value === undefined || HISTORY_KEYS.includes(key)) continue;
    if (Array.isArray(value) || ArrayBuffer.isView(value)) spanned[key] = spanOf(key, [...(value as number[])], span);
    else spanned[key] = key === 'costs' && typeof value === 'object' && value ? overSpan(value, span) : value;
  }
  return spanned;
}

/** A history's other fields over a span of periods, not yet validated. */
export function termsOf(history: History, span: Span): { rules: Rules; ownBand: OwnBand } {
  const [rules, ownBand]: Record<string, unknown>[] = [{}, {}];
  for (const [key, value] of Object.entries(overSpan(history, span)))
    (BAND_KEYS.includes(key) ? ownBand : rules)[key] = value;
  return { rules, ownBand };
}
