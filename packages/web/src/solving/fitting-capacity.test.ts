import { solvePlant } from '@lotwise/core';
import { expect, it } from 'vitest';
import { fittingRaises } from './fitting-capacity.js';

it('finds the least capacity with which a plant fits', async () => {
  // 120 units are due by the third period, and none may be late.
  const item = (name: string) => ({
    name,
    demand: [0, 0, 60],
    costs: { setup: 1, holding: 1 },
    uses: { Press: { perUnit: 1 } },
  });
  const plant = { items: [item('Bolt'), item('Nut')], resources: [{ name: 'Press', capacity: 30 }] };
  const found = [];
  const fits = async (trial) => 'objective' in (await solvePlant(trial));
  for await (const [{ capacity }] of fittingRaises(plant, await solvePlant(plant), fits)) found.push(capacity);
  expect(found.at(-1)).toBe(40);
});
