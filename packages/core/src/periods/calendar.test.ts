import { expect, test } from 'vitest';
import { calendarOf } from './calendar.js';

// biome-ignore format: a table reads best by the row
test.each([
  ['2026-10 2026-11 2026-12', '2027-01 2027-02', 12],
  ['202610 202611 202612', '202701 202702', 12],
  ['Oct-99 Nov-99 Dec-99', 'Jan-00 Feb-00', 12],
  ['10/2026 11/2026 12/2026', '01/2027 02/2027', 12],
  ['Oktober November Dezember', 'Januar Februar', 12],
  ['2026-W50 2026-W51 2026-W52', '2026-W53 2027-W01', 52],
  ['2027-W50 2027-W51 2027-W52', '2028-W01 2028-W02', 52],
  ['2027-W51 2027-W52 2027-W53', '2028-W01 2028-W02', 53],
  ['2027-W52 2027-W53 2028-W01 2028-W02', '2028-W03 2028-W04', 53],
  ['2026-W51 2026-W52 2027-W01 2027-W02', '2027-W03 2027-W04', 52],
  ['KW49 KW50 KW51', 'KW52 KW01', 52],
  ['KW51 KW52 KW53', 'KW01 KW02', 52],
  ['KW52 KW53 KW01', 'KW02 KW03', 52],
  ['W58 W59 W60', 'W61 W62', 52],
  [Array.from({ length: 52 }, (_, week) => `W${week}`).join(' '), 'W52 W53', 52],
  ['2026-Q2 2026-Q3 2026-Q4', '2027-Q1 2027-Q2', 4],
  ['2028-02-26 2028-02-27 2028-02-28', '2028-02-29 2028-03-01', 7],
  ['2026-12-14 2026-12-21 2026-12-28', '2027-01-04 2027-01-11', 52],
  ['2026-10-31 2026-11-30 2026-12-31', '2027-01-31 2027-02-28', 12],
  ['01.10.2026 01.11.2026 01.12.2026', '01.01.2027 01.02.2027', 12],
  ['2027-01-08 2027-01-11 2027-01-12 2027-01-13 2027-01-14', '2027-01-15 2027-01-18', 5],
  ['Mon Tue Wed Thu Fri Mon Tue', 'Wed Thu', 5],
  ['2024 2025 2026', '2027 2028', 0],
  ['spring fair launch', '+1 +2', 0],
])('%s goes on as %s', (past, ahead, season) => {
  const labels = past.split(' ');
  const calendar = calendarOf(labels, labels.length);
  expect([calendar.next(2).join(' '), calendar.season]).toEqual([ahead, season]);
});

test('periods with no labels count on', () => {
  expect(calendarOf(undefined, 5).next(2)).toEqual([6, 7]);
});
