// How each kind of list goes on past the horizon, where nobody has said.
import { sum } from '../model/sum.js';

/** A month of days is the longest pattern that is looked for. */
const LONGEST_PATTERN = 31;

function listOf<Value>(count: number, value: (k: number) => Value): Value[] {
  const list: Value[] = [];
  for (let k = 0; k < count; k++) list.push(value(k));
  return list;
}

/** The last quarter of the horizon, and at least four periods. */
function recent<Value>(list: readonly Value[]): Value[] {
  return list.slice(-Math.max(4, Math.round(list.length / 4)));
}

/** The continuation of a list whose end repeats exactly, such as a week with a closed Sunday. */
function repeated<Value>(list: readonly Value[], count: number): Value[] | undefined {
  const end = list.length;
  for (let length = 1; length <= Math.min(LONGEST_PATTERN, end / 2); length++) {
    const compared = Math.min(Math.max(2 * length, 14), end - length);
    let same = 0;
    while (same < compared && list[end - 1 - same] === list[end - 1 - same - length]) same++;
    if (same === compared) return listOf(count, (k) => list[end - length + (k % length)]);
  }
  return undefined;
}

function median(values: readonly (number | null)[]): number | null {
  return values.toSorted((a, b) => (a ?? Number.MAX_VALUE) - (b ?? Number.MAX_VALUE))[values.length >> 1];
}

/** The recent level of demand. Whole units stay whole, so that orders do too. */
export function demandAfter(demand: readonly number[], count: number): number[] {
  const last = recent(demand);
  const level = sum(last) / last.length;
  const toDate = (k: number): number => Math.round(k * level);
  const isWhole = last.every(Number.isInteger);
  return repeated(demand, count) ?? listOf(count, (k) => (isWhole ? toDate(k + 1) - toDate(k) : level));
}

/** A cost or a stock limit goes on at its recent usual value. */
export function rateAfter<Value extends number | null>(list: readonly Value[], count: number): Value[] {
  return repeated(list, count) ?? new Array(count).fill(median(recent(list)));
}

/** A capacity goes on at that of a usual open period: a holiday at the end of the horizon does not last. */
export function capacityAfter<Value extends number | null>(list: readonly Value[], count: number): Value[] {
  const open = list.filter((capacity) => capacity !== 0);
  const pattern = repeated(list, count);
  return pattern ?? new Array(count).fill(open.length > 0 ? median(open) : 0);
}

/** A band that is a share of the forecast stays that share, and one that widens goes on widening as errors add up. */
export function deviationAfter(deviation: readonly number[], demand: readonly number[], after: number[]): number[] {
  const [widths, forecasts] = [recent(deviation), recent(demand)];
  const share = sum(widths) / sum(forecasts);
  if (widths.every((width, t) => Math.abs(width - share * forecasts[t]) <= 1e-9 * width)) {
    return after.map((forecast) => share * forecast);
  }
  if (deviation.some((width, t) => t > 0 && width < deviation[t - 1])) return rateAfter(deviation, after.length);
  const last = widths[widths.length - 1] ** 2;
  const growth = widths.length > 1 ? (last - widths[0] ** 2) / (widths.length - 1) : last;
  return after.map((_, k) => Math.sqrt(last + (k + 1) * growth));
}
