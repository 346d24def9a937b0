import type { Plant, PlantItem } from '../plant/plant.js';
import { seededDraws } from '../run/random.js';
import { seasonalItem } from './instances.js';

const LINES = ['line 1', 'line 2'];
/** Of the capacity, if every item made its mean demand in every third period. */
const UTILISATION = 0.92;
const PERIODS_PER_LOT = 3;

const tenths = (value: number) => Math.round(value * 10) / 10;

/** Seasonal items on two lines with setup times and overtime. Every third needs both, and every fourth may not run short. */
export function seasonalPlant(count: number, periods: number, seed: number): Plant {
  const draw = seededDraws(seed);
  const loads = LINES.map(() => 0);
  const items = Array.from({ length: count }, (_, index): PlantItem => {
    const { name, demand, deviation, budget, costs } = seasonalItem(periods, seed * count + index);
    const mean = demand.reduce((a, b) => a + b) / periods;
    const lines = index % 3 === 2 ? [0, 1] : [index % 3];
    const uses = lines.map((line) => {
      const use = { perUnit: tenths(draw(0.5, 5)) / 10, setup: tenths(draw(2, 12)) };
      loads[line] += use.perUnit * mean + use.setup / PERIODS_PER_LOT;
      return [LINES[line], use] as const;
    });
    return {
      name,
      demand,
      deviation,
      budget,
      costs: { setup: costs?.setup, holding: costs?.holding, ...(index % 4 !== 3 && { backorder: costs?.backorder }) },
      initialInventory: Math.round(mean * draw(1, 2.5)),
      uses: Object.fromEntries(uses),
    };
  });
  const resources = LINES.map((name, line) => {
    const capacity = Math.ceil(loads[line] / UTILISATION);
    return { name, capacity, overtime: { limit: Math.ceil(capacity / 20), cost: 30 }, unit: 'hours' };
  });
  return { name: `${count} items`, items, resources };
}

/**
 * Seasonal end items over levels of parts, with no resources. Each item draws two or three parts of the next level,
 * which it shares with others, and a part costs less to hold than what it goes into.
 */
export function seasonalBill(count: number, levels: number, periods: number, seed: number): Plant {
  const draw = seededDraws(seed);
  const width = Math.max(Math.floor(count / levels), 1);
  const items = Array.from({ length: count }, (_, index): PlantItem => {
    const { demand, deviation, budget, costs } = seasonalItem(periods, seed * count + index);
    const level = Math.min(Math.floor(index / width), levels - 1);
    const [first, end] = [(level + 1) * width, level + 2 < levels ? (level + 2) * width : count];
    const drawn = [first + (index % width), ...[0, 1].slice(index % 2).map(() => Math.floor(draw(first, end)))];
    const parts = level + 1 < levels ? drawn.filter((part) => part < count).map((part) => [`item ${part + 1}`, 1]) : [];
    const holding = Number(costs?.holding) / 3 ** level;
    return {
      name: `item ${index + 1}`,
      ...(level === 0 ? { demand, deviation, budget } : { demand: demand.map(() => 0) }),
      costs: { setup: costs?.setup, holding, ...(level === 0 && { backorder: costs?.backorder }) },
      ...(parts.length > 0 && { components: Object.fromEntries(parts) }),
    };
  });
  return { name: `${count} items on ${levels} levels`, items, resources: [] };
}
