import { expect, it } from 'vitest';
import { table } from './table.js';

const columns = [{ heading: 'Item', align: 'left' as const }, { heading: 'Lot' }];

it('aligns by the width on screen', () => {
  const rows = [
    ['部品箱', '5'],
    ['a\nb', '1,200'],
  ];
  expect(table(columns, rows).split('\n')).toEqual(['Item        Lot', '部品箱        5', 'a\\u000ab  1,200']);
});

it('shortens a long name', () => {
  expect(table(columns, [['x'.repeat(500), '5']]).split('\n')[1]).toBe(`${'x'.repeat(39)}…    5`);
});
