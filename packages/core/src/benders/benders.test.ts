import { describe, expect, it } from 'vitest';
import { paperLookAlike, withPaperBudget } from '../bench/instances.js';
import { solve } from '../solve.js';
import { drawInstance, inOtherUnit, seeds } from '../testing/draw-instance.js';
import { expectAgreement, expectHonest, planned } from '../testing/promises.js';

describe('bae', () => {
  it.each([0, 0.2, 0.4, 0.6, 0.8, 1])('proves what ba does at τ = %f, with either subgraph', async (tau) => {
    for (const seed of seeds(15, 1000 * tau)) {
      const instance = drawInstance(seed, 5);
      const reference = await solve(instance, { method: 'ba' });
      for (const subgraph of reference.status === 'infeasible' ? [] : (['tight', 'all'] as const)) {
        const result = planned(await solve(instance, { method: 'bae', tau, subgraph, timeLimit: 60 }));
        expect(result.status, instance.name).toBe('optimal');
        expectAgreement(instance, result, planned(reference));
        await expectHonest(instance, result);
      }
    }
  });

  it('needs fewer iterations than ba where the plan has a real choice', async () => {
    const instance = { ...withPaperBudget(paperLookAlike(10, 1), 4), capacity: 3 };
    const [ba, bae] = [
      await solve(instance, { method: 'ba' }),
      await solve(instance, { method: 'bae', subgraph: 'all' }),
    ].map(planned);
    expectAgreement(instance, ba, bae);
    expect(bae.iterations).toBeLessThan(ba.iterations);
  });
});

describe.each(['ba', 'bae'] as const)('%s', (method) => {
  it('does not depend on the unit of measure', async () => {
    for (const seed of seeds(20)) {
      const instance = drawInstance(seed, 5);
      const reference = await solve(instance);
      if (reference.status === 'infeasible') continue;
      const result = planned(await solve(inOtherUnit(instance, 977.3), { method }));
      expect(result.status, instance.name).toBe('optimal');
      expectAgreement(instance, result, reference);
    }
  });
});
