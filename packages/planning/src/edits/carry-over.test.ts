import { expect, it } from 'vitest';
import { horizonMove } from '../changes/horizon-move.js';
import { carryOver } from './carry-over.js';

const weeks = (first: number, count: number, width = 2) =>
  Array.from({ length: count }, (_, t) => `W${String(((first + t - 1) % 52) + 1).padStart(width, '0')}`);
const outline = (periods: string[], receipts: object) => ({ periods, receipts: new Map(Object.entries(receipts)) });

it.each([
  ['a year of weeks that moves on', weeks(1, 52), weeks(2, 52), { W01: 'passed', W02: 'W02', W52: 'W52' }],
  ['the same, a week back', weeks(2, 52), weeks(1, 52), { W02: 'W02', W01: undefined }],
  ['weeks without their zeros', weeks(1, 4), weeks(2, 4, 1), { W01: 'passed', W02: 'W2' }],
  ['weeks that gain a year', weeks(1, 2), ['2027-W02', '2027-W03'], { W01: 'passed', W02: '2027-W02' }],
  ['weeks as their Mondays', ['2027-W01', '2027-W02'], ['2027-01-11', '2027-01-18'], { '2027-W02': '2027-01-11' }],
  ['a gap longer than the horizon', weeks(1, 4), weeks(20, 40), { W01: 'passed', W04: 'passed' }],
  ['a second January', ['Jan', 'Feb', 'Dec', 'Jan (2)'], ['Feb', 'Dec', 'Jan'], { Jan: 'passed', 'Jan (2)': 'Jan' }],
  ['a shorter horizon', weeks(1, 4), weeks(1, 2), { W02: 'W02', W03: undefined }],
])('follows the periods through %s', (_, earlier, later, expected) => {
  const { labels, passed } = horizonMove(earlier, later);
  expect(Object.keys(expected).map((label) => (passed.has(label) ? 'passed' : labels.get(label)))).toEqual(
    Object.values(expected),
  );
});

it('moves edits to the new spellings, keeps those of a missing item, and reports what has passed', () => {
  const edits = new Map([
    [
      'Impeller',
      { firmLots: { W01: 5, W02: 6 }, firmRoutes: { W01: { A: 5 }, W02: { B: 6 } }, settings: { setup: 1 } },
    ],
    ['Gone', { demand: { W03: 7 } }],
  ]);
  expect(carryOver(edits, outline(weeks(1, 52), {}), outline(weeks(2, 52, 1), { IMPELLER: {} }), false)).toEqual({
    edits: new Map([
      ['IMPELLER', { firmLots: { W2: 6 }, firmRoutes: { W2: { B: 6 } }, settings: { setup: 1 } }],
      ['Gone', { demand: { W3: 7 } }],
    ]),
    removed: [{ item: 'IMPELLER', part: 'firmLots', period: 'W01', quantity: 5, reason: 'passed' }],
  });
});

it.each([
  ['in another week', { W02: 9, W04: 50 }, undefined],
  ['in the same week, in part', { W02: 9, W03: 30 }, undefined],
  ['not at all, though they move an older one', { W04: 9 }, { receipts: { W03: 50 } }],
])('counts a typed open order once where the files list it %s', (_, filed, expected) => {
  const edits = new Map([['Bolt', { receipts: { W03: 50 } }]]);
  const [before, after] = [outline(weeks(1, 4), { Bolt: { W02: 9, W03: 50 } }), outline(weeks(2, 4), { Bolt: filed })];
  expect(carryOver(edits, before, after, true).edits.get('Bolt')).toEqual(expected);
});
