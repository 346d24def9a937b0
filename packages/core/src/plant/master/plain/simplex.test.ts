import { expect, it } from 'vitest';
import { seededDraws } from '../../../run/random.js';
import { fuzzSeeds } from '../../../testing/draw-instance.js';
import { Column } from '../../item/column.js';
import type { Workspace } from '../../workspace.js';
import { Simplex } from './simplex.js';

const PENALTY = 1e4;

/** Keys that fill every row exactly. A column shifts load between rows, and has a twin that differs by `near`. */
function fullMaster(seed: number, size: number, near: number) {
  const draw = seededDraws(seed);
  const whole = (most: number) => Math.floor(draw(0, most));
  const rows = Array.from({ length: size }, (_, row) => row);
  const capacity = new Float64Array(size);
  const banned = new Set<Column>();
  const groups = Array.from({ length: 24 }, () => {
    const loads = rows.map(() => 20 + whole(40));
    const key = new Column(1000, false, [], [], rows, loads);
    key.addLoadTo(capacity, 1);
    const others = Array.from({ length: 5 }, () => {
      const shifted = (from: number[], amount: number) => {
        const row = whole(size - 1);
        return from.with(row, from[row] + amount).with(row + 1, from[row + 1] - amount);
      };
      let moved = loads;
      for (let count = 1 + whole(12); count > 0; count--) moved = shifted(moved, draw(-9, 9));
      const [cost, twin] = [1000 - draw(-5, 20), shifted(moved, near)];
      return [new Column(cost, false, [], [], rows, moved), new Column(cost - near, false, [], [], rows, twin)];
    });
    return { key, columns: [key, ...others.flat()], admits: (column: Column) => !banned.has(column) };
  });
  const workspace = { work: 0, isStopped: false, draw } as Workspace;
  const simplex = new Simplex(groups, rows, capacity, new Float64Array(size).fill(40), 1000, workspace);
  simplex.setPenalty(PENALTY);
  /** No weights cost less than this, at prices between 0 and the penalty. */
  const bound = () => {
    const prices = simplex.prices.map((price) => Math.min(Math.max(price, 0), PENALTY / 40));
    const values = groups.map(({ columns }) => Math.min(...columns.map((column) => column.valueAt(prices))));
    return values.reduce((a, b) => a + b) - prices.reduce((sum, price, row) => sum + price * capacity[row], 0);
  };
  const ban = () => {
    const g = whole(groups.length);
    if (groups[g].columns.length > 1) banned.add(groups[g].key);
    groups[g].columns = groups[g].columns.filter(groups[g].admits);
    return g;
  };
  return { simplex, bound, ban };
}

it.each([1, 1e-6, 1e-7])('meets the dual bound from full rows and after bans, with twins %d apart', (near) => {
  for (const seed of fuzzSeeds(6)) {
    const { simplex, bound, ban } = fullMaster(seed, seed % 2 ? 52 : 16, near);
    for (let bans = 0; bans < 30; bans++) {
      simplex.optimise(bans > 0 ? [ban()] : []);
      expect(simplex.objective / bound(), `seed ${seed}, ${bans} bans`).toBeCloseTo(1, 5);
    }
  }
});
