import { describe, expect, it } from 'vitest';
import { evaluate } from '../evaluate.js';
import { solve } from '../solve.js';
import { drawWithRules, seeds } from '../testing/draw-instance.js';
import { planned } from '../testing/promises.js';

const item = { demand: [10, 20, 30, 40, 50, 60], costs: { setup: 1000, holding: 0.1 }, ending: 'stop' as const };
const codesOf = ({ diagnostics }) => diagnostics.map(({ code }) => code);

describe('a shelf life', () => {
  it('keeps each lot to what sells in time', async () => {
    const result = planned(await solve({ ...item, shelfLife: 2 }));
    expect([result.production, result.warnings]).toEqual([[30, 0, 70, 0, 110, 0], []]);
    expect(planned(await solve({ ...item, shelfLife: 7 })).production).toEqual([210, 0, 0, 0, 0, 0]);
    const { violations } = await evaluate({ ...item, shelfLife: 2 }, [60, 0, 0, 40, 110, 0]);
    expect(violations).toMatchObject([{ kind: 'maxStock', period: 1, amount: 30 }]);
  });

  it('gives way to a minimum lot, and warns', async () => {
    const result = planned(await solve({ ...item, shelfLife: 2, minLot: 50 }));
    expect([result.production[0], codesOf(result)]).toEqual([50, ['lot-expires']]);
    expect(result.warnings[0]).toContain('the minimum lot');
  });

  it('warns of stock on hand that would expire', async () => {
    expect(codesOf(await solve({ ...item, shelfLife: 2, initialInventory: 100 }))).toEqual(['stock-expires']);
  });

  it('lets demand wait rather than build what would expire', async () => {
    const costs = { holding: 0.1, backorder: 5 };
    const result = planned(await solve({ demand: [0, 0, 0, 30, 0], costs, capacity: 10, shelfLife: 2 }));
    expect(result.production).toEqual([0, 0, 10, 10, 10]);
  });

  it('never leaves an item with no plan', async () => {
    for (const seed of seeds(120)) {
      const instance = drawWithRules(seed, 6, seed % 3 ? undefined : 3);
      const [free, limited] = [await solve(instance), await solve({ ...instance, shelfLife: 1 + (seed % 3) })];
      expect(limited.status === 'infeasible', `seed ${seed}`).toBe(free.status === 'infeasible');
    }
  });
});
