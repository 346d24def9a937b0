// What a planner is told of the way that a history was read.
import { quantity } from '@lotwise/core/internal';
import type { Model } from '../forecaster/forecaster.js';
import { TUNING } from '../forecaster/tuning.js';
import type { Series } from '../history.js';
import { percent } from '../share.js';
import { counted } from '../words.js';
import type { Fit } from './fit-item.js';

export const labelAt = ({ history }: Series, period: number): string => String(history.periods?.[period] ?? period + 1);

const periodsOf = (count: number): string => counted(count, 'period');
const rounded = (units: number): string => quantity(Number(units.toPrecision(3)));

/** The mean of the latest sales is a jump if it is this many times the largest sale before them. */
const JUMP = 5;
const [JUMP_PERIODS, LEAST_BEFORE] = [4, 6];

/** The first of the latest few periods, if each of them sold far more than any before. */
export function jumpOf({ sales }: Series, { life, hugeOrders }: Model): number | undefined {
  for (
    let first = sales.length - 2;
    first >= Math.max(sales.length - JUMP_PERIODS, life.start + LEAST_BEFORE);
    first--
  ) {
    const largest = sales.subarray(0, first).reduce((most, sold) => Math.max(most, sold || 0), 0);
    const isJump = largest > 0 && sales.subarray(first).every((sold) => sold >= JUMP * largest);
    if (isJump && hugeOrders.every(({ period }) => period < first)) return first;
  }
  return undefined;
}

export function notesOf(series: Series, model: Model, until: number): string[] {
  const { sales, outOfStock } = series;
  const { start, end } = model.life;
  if (!sales.some((sold) => sold > 0)) return ['no sales in the history, so the forecast is 0'];
  if (end !== undefined) {
    const what = Number.isNaN(sales[end]) ? 'no figure' : 'no sale';
    return [`${what} since ${labelAt(series, end - 1)}: taken to have ended, so the forecast is 0`];
  }
  const notes = model.hugeOrders.map(({ period, counted: size, recurring }, _, all) => {
    const sale = `the sale of ${quantity(sales[period])} in ${labelAt(series, period)}`;
    const isPeak =
      recurring || all.some((later) => later.recurring && Math.abs(later.period - series.season - period) <= 1);
    return isPeak
      ? `${sale} is taken as a peak that comes again each season`
      : `${sale} is taken as a one-off, and counts as ${rounded(size)}`;
  });
  const jump = jumpOf(series, model);
  if (jump !== undefined)
    notes.push(`sales since ${labelAt(series, jump)} are far above all before: taken as a new level`);
  const stockOuts = outOfStock?.slice(start, until).filter(Boolean).length ?? 0;
  const unknown = sales.subarray(start, until).filter(Number.isNaN).length;
  const known = until - start - unknown;
  if (start > 0) notes.push(`on sale since ${labelAt(series, start)}: the ${periodsOf(start)} before do not count`);
  if (stockOuts > 0)
    notes.push(`${periodsOf(stockOuts)} out of stock: skipped, so that they do not lower the forecast`);
  if (unknown > stockOuts) notes.push(`${periodsOf(unknown - stockOuts)} with no figure: skipped, not counted as 0`);
  if (known <= TUNING.fewErrors)
    notes.push(`only ${periodsOf(known)} of sales: the forecast's error is partly assumed`);
  return notes;
}

function effectsOf({ effects = [] }: Fit): string[] {
  const change = (factor: number): string =>
    `${factor < 1 ? 'lowers' : 'raises'} sales by ${percent(Math.abs(factor - 1), 0)}`;
  return effects.map(({ driver, effect }) => {
    if (driver === 'price') return `a price 10% lower ${change(0.9 ** effect)}`;
    // A driver such as advertising spend moves sales by a trifle for each unit.
    const units = 10 ** Math.max(Math.ceil(Math.log10(0.02 / Math.abs(effect))), 0);
    return `${driver}, ${units > 1 ? `for each ${quantity(units)} more` : 'at 1 against 0'}, ${change(Math.exp(units * effect))}`;
  });
}

/** How an item's forecast was made and how far its band can be trusted, and then its notes. */
export function remarksOf(fit: Fit): string[] {
  const { model, accuracy, windows, inside, notes } = fit;
  if (model === 'no sales' || model === 'ended') return notes;
  const error = accuracy ? `, off by ${percent(accuracy.meanError)} of sales one period ahead` : '';
  const held = windows > 0 ? `; demand stayed inside the band in ${inside} of ${windows} past windows` : '';
  const effects = effectsOf(fit);
  return [`${model} demand${error}${held}`, ...(effects.length > 0 ? [effects.join('; ')] : []), ...notes];
}
