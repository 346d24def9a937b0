import { describeMove, isUnfinished, type Move, type PlantPlan, type PlantReview, reviewPlant } from '@lotwise/core';
import { plantExceptionsOf } from '../write/exceptions.js';
import { nameOf } from '../write/outcome.js';
import { fittingPlanOf, outcomesOf, type PlantOutcome, plantName, plantStatusOf } from '../write/plant-outcome.js';
import { type BillNode, billNodesOf } from './bill-model.js';
import { format } from './format.js';
import type { Note } from './model.js';
import { notesOfExceptions } from './notes.js';
import type { Tile } from './parts/tiles.js';

interface MoveRow extends Pick<Move, 'from' | 'to'> {
  /** The item's place in the catalogue. */
  index: number;
  item: string;
  units: number;
  change: string;
}

/** What the views draw of a plant, as plain data. */
export interface PlantModel {
  name: string;
  status: string;
  tiles: Tile[];
  notes: Note[];
  review: PlantReview;
  moves: MoveRow[];
  /** Empty for a plant with no bill. */
  bill: BillNode[];
}

const UNFINISHED = 'This plan is unfinished: the search was stopped early. Plan again before you release its orders.';

const { count, money, percent } = format;

function tightestTile({ resources: [tightest], periods }: PlantReview): Tile[] {
  if (!tightest) return [];
  const note = `Full in ${tightest.fullPeriods} of ${count(periods.length, 'period')}`;
  return [{ label: tightest.bottleneck ? 'Bottleneck' : 'Tightest resource', value: tightest.name, note }];
}

function comparisonTile({ objective, aloneObjective, mrp }: PlantPlan): Tile {
  if (mrp?.fits === false)
    return { label: 'Level-by-level MRP', value: 'Does not fit', note: 'Its plan cannot be run' };
  if (mrp)
    return { label: 'Saved over MRP', value: money(Math.max(mrp.saving, 0)), note: 'By planning all levels together' };
  const sharing = Math.max(objective - aloneObjective, 0);
  const share = aloneObjective > 0 ? `${percent(sharing / aloneObjective)} over` : 'Over';
  return { label: 'Cost of sharing', value: money(sharing), note: `${share} planning each item alone` };
}

function planTiles(plan: PlantPlan, review: PlantReview): Tile[] {
  const { status, objective, gap, overtimeCost } = plan;
  return [
    {
      label: 'Worst case within the band',
      value: money(objective),
      note: overtimeCost > 0 ? `With ${money(overtimeCost)} of overtime` : 'All the items together',
    },
    comparisonTile(plan),
    ...tightestTile(review),
    status === 'optimal'
      ? { label: 'Proof', value: 'Optimal', note: `No plan that fits is cheaper${format.margin(gap)}` }
      : { label: 'Gap', value: percent(gap), note: 'The best plan is at most so much cheaper' },
  ];
}

function tilesOf({ result, given }: PlantOutcome, review: PlantReview): Tile[] {
  const robust = fittingPlanOf(result);
  if (!given) return robust ? planTiles(robust, review) : [];
  const { objective, overloads } = given.evaluation;
  const periods = new Set(overloads.flatMap((overload) => overload.periods)).size;
  return [
    { label: 'Your plans at worst', value: money(objective), note: 'Within the band, with overtime' },
    { label: 'Robust plan at worst', value: robust ? money(robust.objective) : 'None', note: 'Within the capacity' },
    ...tightestTile(review),
    { label: 'Overloaded', value: count(periods, 'period'), note: 'Past the capacity and all overtime' },
  ];
}

function notesOf(outcome: PlantOutcome, { savings = [] }: PlantReview): Note[] {
  const { given, result } = outcome;
  const notes = notesOfExceptions(plantExceptionsOf(outcome));
  const plan = given ? undefined : fittingPlanOf(result);
  if (plan && isUnfinished(plan)) notes.unshift({ tone: 'danger', text: UNFINISHED });
  notes.push(...savings.map(({ message }): Note => ({ tone: 'info', text: message })));
  const showsOverload = !given && result && 'message' in result && result.items.length > 0;
  return showsOverload
    ? [...notes, { tone: 'info', text: 'This is the least overload found. Do not release it.' }]
    : notes;
}

/** `index` is the plant's place in the input, and `firstItem` that of its first item in the catalogue. */
export function plantModelOf(outcome: PlantOutcome, index = 0, firstItem = 0): PlantModel {
  const answer = outcome.given?.evaluation ?? outcome.result;
  const review = answer ? reviewPlant(answer) : { periods: [], resources: [] };
  const items = outcomesOf(outcome);
  const names = items.map(nameOf);
  const moves = (review.sharing?.moved ?? []).flatMap(({ index: at }) =>
    (outcome.result?.items[at].moves ?? []).map((move) => ({
      index: firstItem + at,
      item: names[at],
      units: move.quantity,
      from: move.from,
      to: move.to,
      change: describeMove(move),
    })),
  );
  return {
    name: plantName(outcome, index),
    status: plantStatusOf(outcome),
    tiles: tilesOf(outcome, review),
    notes: notesOf(outcome, review),
    review,
    moves,
    bill: billNodesOf(items, firstItem),
  };
}
