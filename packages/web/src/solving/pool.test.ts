import { expect, it, vi } from 'vitest';
import { startClock, timeLeft } from './time-left.js';

vi.stubGlobal('navigator', { hardwareConcurrency: 3 });
const { onEveryCore, Queue } = await import('./pool.js');

it('plans each item once, on every core, and turns to those that come into view', async () => {
  const order: number[] = [];
  const used = new Set();
  const queue = new Queue([...Array(200).keys()], () => (order.length < 3 ? [150, 151] : [199, 199, 150]));
  await onEveryCore(queue, new AbortController().signal, async (worker, indexes) => {
    used.add(worker);
    order.push(...indexes);
  });
  expect(order.slice(0, 4)).toEqual([150, 151, 0, 199]);
  expect([order.length, new Set(order).size, used.size]).toEqual([200, 200, 3]);
});

it('tells the time left from the items of this run alone', () => {
  vi.useFakeTimers({ toFake: ['performance'] });
  const completionAt = startClock(500, 811);
  expect(timeLeft(completionAt(510))).toBe('');
  vi.advanceTimersByTime(10_000);
  expect([timeLeft(completionAt(511)), timeLeft(completionAt(700))]).toEqual([
    ', about 5 min left',
    ', about 6 s left',
  ]);
  vi.useRealTimers();
});
