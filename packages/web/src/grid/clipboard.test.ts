import { expect, it } from 'vitest';
import { copied, pasted } from './clipboard.js';

const table = {
  columns: ['Period', 'Forecast', 'Lot', 'Stock'].map((heading) => ({ heading, width: 1 })),
  rowCount: 3,
  periodsRunDown: true,
  cell: (row, column) =>
    column === 0
      ? { text: ['=1+1', 'W2', 'W3'][row] }
      : { text: '1,000', value: 1000.5, target: column < 3 ? { row, column } : undefined },
};
const from = (row: number, column: number, far = { row, column }) => ({ active: { row, column }, far });
const edits = (...list: unknown[][]) =>
  list.map(([row, column, value]) => ({ place: { row, column }, target: { row, column }, value }));

it('pastes a block, with its blanks', () => {
  expect(pasted(table, from(1, 1, { row: 1, column: 2 }), '1\t2\r\n\t4\r\n')).toEqual(
    edits([1, 1, 1], [1, 2, 2], [2, 1, undefined], [2, 2, 4]),
  );
});

it('fills a selection with one value, and turns a row of periods down', () => {
  expect(pasted(table, from(1, 2, { row: 0, column: 2 }), '7')).toEqual(edits([0, 2, 7], [1, 2, 7]));
  expect(pasted(table, from(0, 1), '1\t2\t3')).toEqual(edits([0, 1, 1], [1, 1, 2], [2, 1, 3]));
});

it('pastes all or nothing', () => {
  expect(pasted(table, from(2, 1), '1\n2')).toMatch(/2 rows by 1 column do not fit/);
  expect(pasted(table, from(1, 2, { row: 1, column: 3 }), '1\t2\n3\t4')).toMatch(/W2, Stock: It cannot be edited/);
  expect(pasted(table, from(0, 1), '1\t2\n3\t4')).toMatch(/would also fill Lot/);
});

it('copies numbers in full, and names as text', () => {
  expect(copied(table, from(-1, 0, { row: 0, column: 1 }))).toBe("Period\tForecast\n'=1+1\t1000.5");
});
