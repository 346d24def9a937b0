import { seededDraws } from '../bench/random.js';
import type { Instance } from '../model/instance.js';

/** A small instance that mixes every feature, with zeros and ties. With `isWhole`, all its quantities are whole. */
export function drawInstance(seed: number, mostPeriods: number, isWhole = seed % 2 === 0): Instance {
  const draw = seededDraws(seed);
  const chance = (share: number) => draw(0, 1) < share;
  const amount = (most: number, whole = isWhole) =>
    whole ? Math.floor(draw(0, most + 1)) : Math.round(draw(0, most) * 100) / 100;
  const periods = Math.floor(draw(1, mostPeriods + 1));
  const list = (most: number, zeros: number, least = 0) =>
    Array.from({ length: periods }, () => (chance(zeros) ? 0 : least + amount(most)));
  const either = (most: number, zeros: number, least = 0) =>
    chance(0.5) ? list(most, zeros, least) : list(most, zeros / 2, least)[0];
  const maybe = <Value>(share: number, value: Value) => (chance(share) ? value : undefined);
  const deviation = either(chance(0.5) ? 3 : 8, 0.15, 1);
  const room = Array.isArray(deviation) ? deviation.reduce((a, b) => a + b) : deviation * periods;
  const instance = {
    name: `seed ${seed}`,
    demand: list(12, chance(0.3) ? 0.5 : 0.1),
    deviation,
    budget: maybe(0.92, amount(room * (chance(0.5) ? 0.4 : 1))),
    monotone: maybe(0.35, false),
    costs: {
      setup: either(40, 0.1),
      holding: either(3, 0.1, chance(0.7) ? 1 : 0),
      backorder: maybe(0.8, either(8, 0.08)),
      production: maybe(0.25, either(4, 0.2)),
      price: maybe(0.4, amount(12)),
    },
    capacity: maybe(0.5, either(16, 0.15, 5)),
    minLot: maybe(0.3, either(12, 0.3)),
    initialInventory: maybe(0.3, amount(15)),
  };
  return JSON.parse(JSON.stringify(instance));
}

/** The same problem in another unit of measure. */
export function inOtherUnit(instance: Instance, factor: number): Instance {
  const times = <Value>(value: Value, by: number) =>
    (Array.isArray(value) ? value.map((one) => one * by) : typeof value === 'number' ? value * by : value) as Value;
  const scaled = (values: object, by: number) =>
    Object.fromEntries(Object.entries(values).map(([key, value]) => [key, times(value, by)]));
  const { costs = {}, periods, ...quantities } = instance;
  return { ...(scaled(quantities, factor) as Instance), costs: { ...scaled(costs, 1 / factor), setup: costs.setup } };
}

export const seeds = (count: number, first = 1): number[] => Array.from({ length: count }, (_, index) => first + index);
