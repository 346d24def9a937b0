import { describe, expect, it } from 'vitest';
import { drawInstance, seeds } from '../testing/draw-instance.js';
import { worstOnGrid } from '../testing/reference.js';
import { type BudgetGraph, budgetGraph } from './budget-graph.js';

const drawn = (seed: number) => ({ ...drawInstance(seed, 5, true), monotone: false, budget: 1 + (seed % 24) });
const arcsOf = ({ subgraph }: BudgetGraph) => subgraph.map(({ period, from, to }) => `${period} ${from} ${to}`);

describe('the budget graph', () => {
  it('has the worst case as its longest path, by the dense program and by the window', () => {
    for (const seed of seeds(400)) {
      const instance = drawn(seed);
      const plan = instance.demand.map((demand, t) => (t % 2 ? 0 : 1.5 * demand));
      const { longest, exact } = budgetGraph(instance, plan, { maxSteps: 30 });
      expect([exact, longest], instance.name).toEqual([true, expect.closeTo(worstOnGrid(instance, plan, 1), 8)]);
    }
  });

  it('keeps the worst path at every τ, more arcs at a lower one, and more with all paths than with tight arcs', () => {
    for (const seed of seeds(200)) {
      const instance = drawn(seed);
      const graphAt = (tau: number, subgraph: 'tight' | 'all') =>
        budgetGraph(instance, instance.demand, { tau, subgraph, maxSteps: 30 });
      const { worstPath } = graphAt(1, 'tight');
      const nested = [
        worstPath.slice(1).map((to, t) => `${t} ${worstPath[t]} ${to}`),
        ...[graphAt(1, 'tight'), graphAt(0.7, 'tight'), graphAt(0.7, 'all'), graphAt(0, 'all')].map(arcsOf),
      ];
      for (let at = 1; at < nested.length; at++)
        expect(nested[at], instance.name).toEqual(expect.arrayContaining(nested[at - 1]));
    }
  });

  it('sets the threshold under a negative longest path', () => {
    const { longest, threshold } = budgetGraph({ demand: [10], deviation: 2, costs: { price: 5 } }, [12], { tau: 0.5 });
    expect([longest, threshold]).toEqual([-40, -60]);
  });
});
