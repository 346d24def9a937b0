import { expect, it } from 'vitest';
import { file, read } from '../testing/run.js';

const WEEKS = Array.from({ length: 12 }, (_, t) => `W${t + 1}`);
const HISTORY = { history: true, horizon: 3, setup: 20, holding: 1, backorder: 5 };
const sales = (each: number) => WEEKS.map((_, t) => each * (3 + (t % 4)));

it('orders from a history are whole, unless the sales have fractions or the planner allows them', async () => {
  const files = [file('sales.csv', `Item,${WEEKS} / Pump,${sales(1)} / Oil,${sales(0.3)}`)];
  expect((await read(files, HISTORY)).items.map(({ lotMultiple }) => lotMultiple)).toEqual([1, undefined]);
  expect((await read(files, { ...HISTORY, lotMultiple: 0 })).items[0].lotMultiple).toBe(0);
});
