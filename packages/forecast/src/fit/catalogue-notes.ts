// What a planner is told of a whole catalogue's fit.

import type { Diagnostic } from '@lotwise/core';
import { note, quantity } from '@lotwise/core/internal';
import { DEFAULT_FACTOR, type Width } from '../band/band.js';
import type { Model } from '../forecaster/forecaster.js';
import type { Series } from '../history.js';
import { groupedBy } from '../lists.js';
import type { PolicyName } from '../options.js';
import { percent } from '../share.js';
import { counted, someOf } from '../words.js';
import type { FittedItem } from './fit-item.js';
import { jumpOf, labelAt } from './notes.js';

/** What is so untidy in one history that it changes the item's orders, and the planner must be given the item's name. */
export interface Oddity {
  code: keyof typeof ODDITIES;
  name: string;
  detail: string;
}

const ODDITIES = {
  'items-ended': { severity: 'warning', says: 'Taken to have ended, with a forecast of 0' },
  'no-recent-figures': { severity: 'note', says: 'Still forecast, though the latest periods have no figure' },
  'sales-jumped': { severity: 'warning', says: 'Sales jumped far above all before, and the forecast follows them' },
  'recurring-peaks': {
    severity: 'warning',
    says: 'A sale far above all others came twice, and is expected each season',
  },
  'one-off-sales': {
    severity: 'note',
    says: 'Sales far above all others are taken as one-offs, and not forecast again',
  },
} as const;

const BLANKS_TO_TELL = 3;

export function odditiesOf(series: Series, model: Model, until: number, index: number): Oddity[] {
  const { sales, outOfStock, history } = series;
  const name = history.name ?? `item ${index + 1}`;
  const { life, hugeOrders } = model;
  if (life.selling === 0) return [];
  if (life.end !== undefined) {
    const detail = `no ${Number.isNaN(sales[life.end]) ? 'figure' : 'sale'} since ${labelAt(series, life.end - 1)}`;
    return [{ code: 'items-ended', name, detail }];
  }
  const found: Oddity[] = [];
  const saleIn = (period: number): string => `${quantity(sales[period])} in ${labelAt(series, period)}`;
  const lastKnown = sales.findLastIndex((sold, t) => t < until && (sold >= 0 || outOfStock?.[t]));
  if (until - 1 - lastKnown >= BLANKS_TO_TELL) {
    found.push({ code: 'no-recent-figures', name, detail: `none since ${labelAt(series, lastKnown)}` });
  }
  const jump = jumpOf(series, model);
  if (jump !== undefined) found.push({ code: 'sales-jumped', name, detail: saleIn(jump) });
  const huge = hugeOrders.findLast(({ recurring }) => recurring) ?? hugeOrders.at(-1);
  if (huge)
    found.push({ code: huge.recurring ? 'recurring-peaks' : 'one-off-sales', name, detail: saleIn(huge.period) });
  return found;
}

export function oddityNotes(oddities: readonly Oddity[]): Diagnostic[] {
  return [...groupedBy(oddities, ({ code }) => code)].map(([code, items]) => ({
    code,
    severity: ODDITIES[code].severity,
    message: `${ODDITIES[code].says}: ${someOf(items.map(({ name, detail }) => `${name} (${detail})`))}.`,
    args: { items: items.map(({ name }) => name) },
  }));
}

export function openPeriodNote(series: Series, share: number | undefined): Diagnostic {
  const why =
    share === undefined ? 'is not over' : `has only ${percent(share)} of the sales expected, and seems not to be over`;
  const message = `The last period, ${labelAt(series, series.sales.length - 1)}, ${why}. It is left out of the fit, and the plan starts after it.`;
  const remedy = [{ option: 'lastPeriod', value: 'closed', purpose: 'if it is over' }];
  return note('open-period', message, share === undefined ? {} : { remedy });
}

export const unlabelledNote = (): Diagnostic =>
  note('unknown-labels', "The periods' labels follow no known pattern, so those ahead are +1, +2 and so on.");

/** What the band promises. */
export function stayedInsideNote(share: number | null): Diagnostic {
  const message =
    share === null
      ? 'The history is too short to tell how often demand stays inside the band.'
      : `Real demand stayed inside the band in ${percent(share)} of past windows. A worst case holds only within the band.`;
  return note('stayed-inside', message);
}

export function bandNotes(
  fitted: readonly FittedItem[],
  width: Width & { policy: PolicyName },
  stayedInside: number | null,
): Diagnostic[] {
  const isUnpriced = ({ instance, fit }: FittedItem) => fit.factor !== null && instance.costs?.backorder === undefined;
  const unguarded = fitted.filter(({ fit }) => fit.factor === 0 && fit.error > 0).length;
  const lost = fitted.filter(({ fit }) => fit.lostSale !== undefined).length;
  const whose = lost < fitted.length ? `For ${counted(lost, 'item')}, customers` : 'Customers';
  const said: Record<string, string | false> = {
    'lost-sales':
      lost > 0 &&
      `${whose} who are not served go away. The plan's cost and worst case price that as a backorder, at a cost chosen by replay.`,
    'default-band':
      width.coverageFactor === undefined &&
      fitted.some(isUnpriced) &&
      `With no backorder cost or service level, the band is z = ${DEFAULT_FACTOR} standard errors wide on each side.`,
    'dynamic-revises':
      width.policy === 'dynamic' &&
      'The policy dynamic counts on the plan being made again as sales come in. Its worst case is that of never doing so.',
    'dynamic-as-robust':
      width.policy === 'dynamic' &&
      fitted.some(({ instance }) => instance.costs?.backorder === undefined) &&
      'The policy dynamic weighs a cost of running short. Items that have none get the robust plan, which never runs short within the band.',
    'no-band':
      unguarded > 0 &&
      `For ${counted(unguarded, 'item')} the band has no width: running short costs less than holding spare units through a cycle of lots.`,
  };
  const notes = Object.entries(said).flatMap(([code, message]) => (message ? note(code, message) : []));
  return fitted.length > 0 ? [...notes, stayedInsideNote(stayedInside)] : [];
}
