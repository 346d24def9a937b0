import { describe, expect, it } from 'vitest';
import { applyOverrides } from '../../index.js';

const item = (labels: string) => ({ periods: labels.split(' '), demand: labels.split(' ').map(() => 1) });
const WEEKS = item('2027-W30 2027-W31 2027-W32');
const MONTHS = item('2027-01 2027-02 2027-03');
const DAYS = item('2027-03-05 2027-03-06 2027-03-07 2027-03-08');
const WORKING_DAYS = item('2027-03-01 2027-03-02 2027-03-03 2027-03-04 2027-03-05 2027-03-08');

describe('a lead time', () => {
  it.each([
    ['7d', WEEKS, 1],
    ['8d', WEEKS, 2],
    ['1m', WEEKS, 5],
    ['2m', MONTHS, 2],
    ['45 days', MONTHS, 2],
    ['1w', DAYS, 7],
    ['1w', WORKING_DAYS, 5],
    ['1w', item('2027-03-04 2027-03-05 2027-03-08'), 5],
    ['15d', item('2027-03-01 2027-03-15 2027-03-29'), 2],
    ['3d', item('d_1 d_2'), 3],
    ['0d', item('P1 P2'), 0],
  ])('of %s is rounded up to periods', (leadTime, instance, periods) => {
    expect(applyOverrides(instance, { leadTime }).leadTime).toBe(periods);
  });

  it('is refused where a period has no length', () => {
    expect(() => applyOverrides(item('P1 P2'), { leadTime: '3d' })).toThrow(/do not say how long a period is/);
  });
});

describe('closed periods', () => {
  it.each([
    [['2027-W31'], WEEKS, [null, 0, null]],
    [['2027-08-11'], WEEKS, [null, null, null]],
    [['2027-08-11', '2027-08-15'], { ...WEEKS, capacity: 100 }, [100, 100, 80]],
    [['2027-W06'], { ...MONTHS, capacity: 100 }, [100, 75, 100]],
    [['2027-08'], WEEKS, [null, 0, 0]],
    [['sat', 'Sunday'], DAYS, [null, 0, 0, null]],
    [['2030-01-01'], MONTHS, [null, null, null]],
  ])('are named by %j', (closed, instance, capacity) => {
    expect(applyOverrides(instance, { closed }).capacity).toEqual(capacity);
  });

  it.each([
    ['sat', WEEKS, /is a weekday/],

    ['summer', MONTHS, /none of the periods/],
  ])('cannot be %s', (name, instance, message) => {
    expect(() => applyOverrides(instance, { closed: [name] })).toThrow(message);
  });
});

describe('firm lots', () => {
  it('join those that the item has, one period each', () => {
    const instance = { ...WEEKS, firmLots: [3, null, null] };
    expect(applyOverrides(instance, { firmLots: { '2027-08-10': 0 } }).firmLots).toEqual([3, null, 0]);
    expect(() => applyOverrides(WEEKS, { firmLots: { '2027-08': 5 } })).toThrow(/names 3 of the periods/);
  });
});
