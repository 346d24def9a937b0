// Months and weeks with no year come round again: Nov, Dec, Jan is in order, and so is W52, W1.
import { modulo } from './clocks.js';

/** Each step goes a little way forward, round the cycle. */
function runsForward(values: number[], length: number): boolean {
  return values.every((value, at) => at === 0 || modulo(value - values[at - 1], length) <= length / 2);
}

/** The value after the widest gap in those used, and that gap. */
function afterWidestGap(values: number[], length: number): { start: number; gap: number } {
  const used = [...new Set(values)].sort((a, b) => a - b);
  let widest = { start: used[0], gap: used[0] + length - used[used.length - 1] };
  for (let at = 1; at < used.length; at++) {
    if (used[at] - used[at - 1] > widest.gap) widest = { start: used[at], gap: used[at] - used[at - 1] };
  }
  return widest;
}

/** Makes the values of each sequence (an item's, in the file's order) rise with time, from `origin` on. */
export function unwound(sequences: number[][], length: number): number[][] {
  const widest = afterWidestGap(sequences.flat(), length);
  const from = (start: number, value: number): number => start + modulo(value - start, length);
  for (const isReversed of [false, true]) {
    const ordered = isReversed ? sequences.map((values) => values.toReversed()) : sequences;
    if (ordered.every((values) => values.every((value, at) => at === 0 || value >= values[at - 1]))) {
      if (!isReversed || widest.gap <= length / 2) return sequences;
    }
    if (!ordered.every((values) => runsForward(values, length))) continue;
    const longest = ordered.reduce((a, b) => (b.length > a.length ? b : a));
    const start = widest.gap > 2 && longest.length < length ? widest.start : longest[0];
    return ordered.map((values) => {
      let now = start;
      const rising = values.map((value) => {
        now = from(now, value);
        return now;
      });
      return isReversed ? rising.reverse() : rising;
    });
  }
  return widest.gap > length / 2
    ? sequences.map((values) => values.map((value) => from(widest.start, value)))
    : sequences;
}
