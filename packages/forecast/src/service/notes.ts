// What a planner is told of the service levels. Every rate here is one that a replay gave.
import type { Diagnostic } from '@lotwise/core';
import { note, quantity, warning } from '@lotwise/core/internal';
import { percent } from '../share.js';
import { counted, someOf } from '../words.js';
import type { ClassService } from './classes.js';
import type { ServiceLevel } from './shortage-cost.js';

/** The middle item is worth a word if it falls this far under the target. */
const UNEVEN = 0.03;
const ITEMS_FOR_MEDIAN = 4;

export function serviceLevelNote(level: ServiceLevel, where: string, items: number): Diagnostic {
  const { target, fillRate, medianFillRate, ratio, backorder } = level;
  const cost = backorder === undefined ? `${ratio} times each item's holding cost` : quantity(backorder);
  const args = { target, fillRate, ratio };
  if (fillRate < target) {
    const message = `No backorder cost reaches a fill rate of ${percent(target)} ${where}: the best is ${percent(fillRate)}, at ${cost}.`;
    return warning('service-out-of-reach', message, { args });
  }
  const message = `For a service level of ${percent(target)}, the backorder cost is ${cost}. It gave a fill rate of ${percent(fillRate)} ${where}.`;
  if (items < ITEMS_FOR_MEDIAN || medianFillRate >= target - UNEVEN) return note('service-level', message, { args });
  return note(
    'service-level',
    `${message} That counts units: half of the items got ${percent(medianFillRate)} or less.`,
    {
      args,
      remedy: [{ option: 'evenService', value: true, purpose: 'to aim at the service level for each item' }],
    },
  );
}

export function ownTargetNotes(classes: readonly ClassService[], where: string): Diagnostic[] {
  const worded = ({ class: name, items, target, fillRate }: ClassService): string =>
    `${percent(fillRate)} for ${name === null ? counted(items, 'item') : `class ${name}`} with a target of ${percent(target ?? 0)}`;
  const isReached = ({ fillRate, target }: ClassService): boolean => fillRate >= (target ?? 0) - 1e-9;
  const [reached, missed] = [true, false].map((wanted) =>
    classes.filter((one) => isReached(one) === wanted).map(worded),
  );
  const own = `Each item's backorder cost follows from its own target, errors and lots. The fill rate ${where} was`;
  return [
    reached.length > 0 ? note('service-by-item', `${own} ${someOf(reached)}.`) : [],
    missed.length > 0 ? warning('service-out-of-reach', `The best fill rate ${where} was ${someOf(missed)}.`) : [],
  ].flat();
}

export function tooShortWarning(items: number, all: number, within: string): Diagnostic {
  const whose = items < all ? ` of ${counted(items, 'item')}` : '';
  const message = `The ${within}${whose} has too few sales to replay, so the service level is not checked: its backorder cost comes from a formula.`;
  return warning('service-not-replayed', message);
}

export function emptyClassWarning(name: string): Diagnostic {
  return warning('empty-class', `No item is of class "${name}", so its service level is not used.`, {
    args: { class: name },
  });
}

const MOST_CLASSES_TOLD = 6;

/** Each class's fill rate and stock in a replay, and what one more point of fill rate would cost. */
export function classNotes(classes: readonly ClassService[]): Diagnostic[] {
  const about = (value: number): string => Number(value.toPrecision(3)).toLocaleString('en');
  return classes.slice(0, MOST_CLASSES_TOLD).map((one) => {
    const { items, target, fillRate, meanStock, stockValue, costPerPoint, stockPerPoint } = one;
    const stockOf = (value: number) => (stockValue === null ? `${about(value)} units` : `${about(value)} in value`);
    const who = one.class === null ? counted(items, 'item') : `Class ${one.class}, ${counted(items, 'item')}`;
    const aim = target === null ? '' : ` with a target of ${percent(target)}`;
    const next =
      costPerPoint !== null && costPerPoint > 0 && stockPerPoint !== null && stockPerPoint > 0
        ? ` One more point costs about ${about(costPerPoint)} a period, and takes ${stockOf(stockPerPoint)} of stock.`
        : '';
    const held = `a fill rate of ${percent(fillRate)} in the replay, on a mean stock of ${stockOf(stockValue ?? meanStock)}`;
    return note('class-service', `${who}${aim}: ${held}.${next}`, { args: { class: one.class ?? '' } });
  });
}
