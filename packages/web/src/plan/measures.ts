// The figures of an item in a period, as cells. Both the item's table and the catalogue's grid are made of them.
import type { Instance, ProjectedPeriod } from '@lotwise/core';
import { format } from '@lotwise/io/charts';
import type { Edit } from '@lotwise/io/project';
import { robustPlanOf } from '@lotwise/io/write';
import { canRelease, type DatedPart } from '@lotwise/planning/catalogue';
import type { Cell, Target } from '../grid/model.js';
import type { Line } from '../solving/lines.js';
import { work } from '../state/work.js';

export interface Measure {
  label: string;
  /** What typing in its cells does, or how to read them. */
  hint: string;
  cell(line: Line, t: number): Cell;
}

/** From the work itself, so that a cell shows its edit before the plan has followed. */
function edited({ entry, labels }: Line, part: DatedPart, t: number): number | undefined {
  const values: Edit[DatedPart] = work.value?.choices.edits.get(entry.key)?.[part];
  return values && Object.hasOwn(values, labels[t]) ? values[labels[t]] : undefined;
}

const amount = (value: number | undefined): Cell => ({ text: value ? format.quantity(value) : '', value });

const targetOf = ({ entry, labels }: Line, part: DatedPart, t: number): Target => ({
  item: entry.key,
  part,
  period: labels[t],
});

function given(part: 'demand' | 'receipts'): Pick<Measure, 'cell'> {
  return {
    cell(line, t) {
      const own = edited(line, part, t);
      const value = own ?? line.instance?.[part]?.[t] ?? 0;
      const text = value > 0 || part === 'demand' || own === 0 ? format.quantity(value) : '';
      return {
        text,
        value,
        target: targetOf(line, part, t),
        ...(own !== undefined && { class: 'edited', meaning: 'Changed by you' }),
      };
    },
  };
}

function stock(key: 'stock' | 'lowestStock'): Measure['cell'] {
  return (line, t) => {
    const value = line.ledger[t]?.[key];
    return { text: value === undefined ? '' : format.quantity(value), value, class: value < 0 ? 'short' : undefined };
  };
}

/** A lot that is typed for the item as a whole stays on the route that has most of that period's lot. */
function mainRouteOf({ plan }: Line, t: number): string | undefined {
  return plan?.routes?.reduce((main, route) => (route.production[t] > main.production[t] ? route : main)).name;
}

export const ROBUST_LOT: Measure = {
  label: 'Lot',
  hint: 'Type a lot to make it firm, and the rest is planned around it. Delete frees it again.',
  cell(line, t) {
    const instance = line.instance as Instance;
    const firm = edited(line, 'firmLots', t) ?? instance.firmLots?.[t] ?? undefined;
    const route = mainRouteOf(line, t);
    const target = { ...targetOf(line, 'firmLots', t), route: route === undefined ? undefined : { name: route } };
    if (firm !== undefined) {
      return { text: format.quantity(firm), value: firm, class: 'firm', meaning: 'A firm lot', target };
    }
    if (!canRelease(instance, t))
      return { text: '', class: 'closed', meaning: 'A lot would arrive after the last period' };
    return { ...amount(robustPlanOf(line.outcome)?.production[t]), class: 'lot tone-robust', target };
  },
};

export const OWN_LOT: Measure = {
  label: 'Your plan',
  hint: 'Your own plan is checked as it stands. Downloads have it in place of the robust plan.',
  cell: (line, t) => ({
    ...amount(edited(line, 'ownPlan', t) ?? line.entry.ownPlan?.[t]),
    class: 'lot tone-given',
    meaning: 'From your own plan',
    target: targetOf(line, 'ownPlan', t),
  }),
};

/** The lot of one route, of an item that has several. Typing it makes that period's lots firm on them all. */
export function routeLotCell(line: Line, t: number, name: string): Cell {
  const planned = Object.fromEntries(line.plan?.routes?.map((route) => [route.name, route.production[t]]) ?? []);
  const firm = work.value?.choices.edits.get(line.entry.key)?.firmRoutes?.[line.labels[t]];
  const whole = ROBUST_LOT.cell(line, t);
  const value: number = (firm ?? planned)[name] ?? 0;
  const target = whole.target && { ...whole.target, route: { name, others: planned } };
  return { ...whole, text: format.quantity(value), value, target };
}

type Summed = Measure & { figure: keyof Omit<ProjectedPeriod, 'period'> };

/** `figure` is what their totals sum. */
export const MEASURES = {
  lots: {
    figure: 'lot',
    label: 'Lots',
    hint: ROBUST_LOT.hint,
    cell: (line, t) => (line.entry.ownPlan ? OWN_LOT : ROBUST_LOT).cell(line, t),
  },
  stock: {
    figure: 'stock',
    label: 'Stock',
    hint: 'At the period’s end, if the forecast holds. Below zero, customers wait.',
    cell: stock('stock'),
  },
  lowest: {
    figure: 'lowestStock',
    label: 'Lowest stock',
    hint: 'The lowest that it gets within the band.',
    cell: stock('lowestStock'),
  },
  demand: {
    figure: 'forecast',
    label: 'Forecast',
    hint: 'Type or paste to change it. Delete brings the original back.',
    ...given('demand'),
  },
  receipts: {
    figure: 'receipt',
    label: 'Open orders',
    hint: 'What is already on order, by period of arrival. Type or paste to change it.',
    ...given('receipts'),
  },
} satisfies Record<string, Summed>;
