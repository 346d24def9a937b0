import { expect, it } from 'vitest';
import { amountOrPercentage, listOf, share, wholeNumber } from './parsers.js';

it('reads units and percentages', () => {
  expect(listOf(amountOrPercentage)('0, 1e3,.5,12.5 %')).toEqual([0, 1000, 0.5, '12.5%']);
});

it.each(['', ' ', '%', '-1', '0x10', 'Infinity', '1e13', '12abc', '5%%', '1,5'])('refuses the amount "%s"', (text) => {
  expect(() => amountOrPercentage(text)).toThrow('Expected');
});

it('keeps to ranges', () => {
  expect(() => share('1.01')).toThrow('from 0 to 1');
  expect(() => wholeNumber(1, 8)('1.5')).toThrow('a whole number from 1 to 8');
  expect(wholeNumber(1, 8)('8')).toBe(8);
});
