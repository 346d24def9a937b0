import { expect, it } from 'vitest';
import { duration, money, percent, quantities } from './numbers.js';

it.each([
  [1234567.891, '1,234,567.89'],
  [-1200, '-1,200.00'],
  [0.001234, '0.00123'],
  [-1e-12, '0.00'],
])('shows the cost %d as %s', (value, text) => expect(money(value)).toBe(text));

it('gives a column the decimals that its values need', () => {
  expect(quantities([1200, 80, 1e-13])).toEqual(['1,200', '80', '0']);
  expect(quantities([1200, 80.5])).toEqual(['1,200.0', '80.5']);
  expect(quantities([0.002, 0.00125])).toEqual(['0.00200', '0.00125']);
});

it('keeps a small gap visible', () => {
  expect([0.00012, 0.0345, 0.4286].map(percent)).toEqual(['0.012%', '3.5%', '42.9%']);
});

it('picks the unit of a duration', () => {
  expect([0.2, 999.7, 61_500, 600_000, 7_500_000].map(duration)).toEqual([
    '1 ms',
    '1 s',
    '61.5 s',
    '10 min',
    '2 h 5 min',
  ]);
});
