// Plans in JSON: the results of items or of plants, or bare lists of lots.
import { refusal } from '../read/diagnostics.js';
import { nameIn } from '../read/formats/json.js';
import type { JsonEntry } from '../read/types.js';
import type { Plan } from './plan.js';

interface Listed {
  status?: unknown;
  items?: unknown;
  production?: unknown;
  routes?: unknown;
}

const listIn = <Member>(value: unknown): Member[] =>
  Array.isArray(value) ? value.filter((each) => each instanceof Object) : [];

function planOf(result: unknown, isOverloaded: boolean): Plan {
  const { production = result, routes }: Listed = Array.isArray(result) ? {} : Object(result);
  const lots = (): number[] => {
    if (Array.isArray(production)) return production;
    throw refusal('invalid-plan', 'production', 'the result has no list of lots');
  };
  const ways = listIn<{ name: string; production?: number[] }>(routes);
  return {
    name: nameIn(result),
    isOverloaded,
    lots,
    routes: () => lots().map((_, t) => new Map(ways.map(({ name, production }) => [name, production?.[t] ?? 0]))),
    result: Array.isArray(production) && !Array.isArray(result) ? (result as object) : undefined,
  };
}

export function plansOfJson(entries: JsonEntry[]): Plan[] {
  const values = entries.map((entry) => {
    if ('problem' in entry) throw refusal('invalid-plan', entry.place, entry.problem);
    return entry.value;
  });
  const results = values.every((value) => typeof value === 'number') ? [values] : values;
  return results.flatMap((result) => {
    const { items, status }: Listed = Object(result);
    if (!Array.isArray(items)) return planOf(result, false);
    return items.map((item) => planOf(item, status === 'infeasible' || status === 'unknown'));
  });
}
