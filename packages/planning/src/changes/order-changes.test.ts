import { expect, it } from 'vitest';
import { orderChanges } from './order-changes.js';

function snapshot(first: number, lots: Record<string, Record<number, number>>, unplanned: string[] = []) {
  const plans = Object.entries(lots).map(([item, byWeek]) => ({
    item,
    orders: Object.entries(byWeek).map(([week, quantity]) => [`W${week}`, `W${week}`, quantity]),
  }));
  return { periods: Array.from({ length: 20 }, (_, t) => `W${first + t}`), plans, unplanned };
}

it('tells the orders that are new, resized, gone and moved, the soonest first, and then the past ones', () => {
  const earlier = snapshot(1, { Bolt: { 1: 5, 3: 5, 6: 5, 8: 5 }, Nut: { 4: 9 }, Pin: { 5: 1 } });
  const later = snapshot(2, { Bolt: { 3: 6, 5: 5, 8: 5, 21: 5 }, Cap: { 2: 3 } }, ['Pin']);
  expect(
    orderChanges(earlier, later).map(({ item, kind, shift, before, after }) => [
      item,
      kind,
      shift,
      (after ?? before)[0],
    ]),
  ).toEqual([
    ['Cap', 'new', 0, 'W2'],
    ['Bolt', 'resized', 0, 'W3'],
    ['Nut', 'gone', 0, 'W4'],
    ['Bolt', 'moved', -1, 'W5'],
    ['Bolt', 'new', 0, 'W21'],
    ['Bolt', 'past', 0, 'W1'],
  ]);
});
