import { describe, expect, it } from 'vitest';
import { evaluatePlant } from './evaluate-plant.js';
import { solvePlant } from './solve-plant.js';

const item = (name: string, more = {}) => ({
  name,
  demand: new Array(6).fill(100),
  costs: { setup: 150, holding: 1 },
  leadTime: 1,
  initialInventory: 200,
  uses: { line: { perUnit: 1 } },
  ending: 'continue' as const,
  ...more,
});
const plantOf = (capacity: number, more = {}) => ({
  items: [item('A', more), item('B', { ...more, initialInventory: 100 })],
  resources: [{ name: 'line', capacity }],
});

describe('a plant that looks past its horizon', () => {
  it('keeps its line as busy at the end as in the middle, and shows only the horizon', async () => {
    const plant = plantOf(200);
    const result = await solvePlant(plant);
    expect(result.resources[0].load).toEqual([200, 200, 200, 200, 200, 200]);
    expect(result.items[0].orders.at(-1)).toEqual({ release: 6, due: 7, quantity: 200 });
    const evaluation = await evaluatePlant(
      plant,
      result.items.map(({ production }) => production),
    );
    expect([evaluation.overloads, evaluation.items[0].violations]).toEqual([[], []]);
    expect(evaluation.objective).toBeCloseTo(result.objective, 6);
  });

  it('plans the horizon alone, and says so, where the line could not keep up after it', async () => {
    const result = await solvePlant(plantOf(180));
    expect([result.status, result.diagnostics.map(({ code }) => code)]).toEqual(['optimal', ['cannot-continue']]);
    expect(result.resources[0].load.at(-1)).toBe(0);
  });

  it('keeps to a shelf life', async () => {
    const result = await solvePlant(plantOf(1000, { shelfLife: 1, ending: 'stop' }));
    expect(result.items[1].production).toEqual([100, 100, 100, 100, 100, 0]);
  });
});
