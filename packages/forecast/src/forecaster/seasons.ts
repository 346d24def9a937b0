// Seasonal indices: each position's sales over the mean of the season-long windows centred on them. They are shrunk
// towards what is otherwise expected by the share of their spread that noise explains. Position 0 is the place in
// time 0, so that items of any length line up.
import { modulo } from '@lotwise/core/internal';
import { TUNING } from './tuning.js';

/** A stretch of sales, in which a blank is NaN. `offset` is the place in time of `sales[0]`. */
export interface Stretch {
  sales: ArrayLike<number>;
  offset: number;
  start: number;
  end: number;
}

interface Prior {
  /** The indices to keep where the stretch gives no reason to leave them. Default: 1. */
  expected?: readonly number[];
  /** What is known of the noise of one period's ratio to its window, besides what the seasons themselves show. */
  noise?: { variance: number; degrees: number };
  /** Whether the indices must pass an F test. */
  isTested?: boolean;
}

/** The ratio of two variances that chance passes rarely, by Paulson's approximation. */
function isSignificant(ratio: number, between: number, within: number): boolean {
  const [a, b, root] = [2 / (9 * between), 2 / (9 * within), Math.cbrt(Math.min(ratio, 1e12))];
  return ((1 - b) * root - (1 - a)) / Math.sqrt(a + b * root * root) > TUNING.significance;
}

/** Each position's sales, and the sum of the means of their windows, which are slid to lie inside the stretch. */
function totalsOf({ sales, offset, start, end }: Stretch, season: number) {
  const sold = new Array<number>(season).fill(0);
  const usual = new Array<number>(season).fill(0);
  const half = Math.ceil(season / 2);
  let inWindow = 0;
  let known = 0;
  let count = 0;
  let squares = 0;
  for (let t = start, reached = start, position = modulo(offset + start, season); t < end; t++, position++) {
    for (const until = Math.min(Math.max(t + half, start + season), end); reached < until; reached++) {
      if (sales[reached] >= 0) {
        inWindow += sales[reached];
        known++;
      }
      if (reached - season >= start && sales[reached - season] >= 0) {
        inWindow -= sales[reached - season];
        known--;
      }
    }
    if (position === season) position = 0;
    const mean = inWindow / known;
    if (!(sales[t] >= 0 && mean > 1e-9)) continue;
    sold[position] += sales[t];
    usual[position] += mean;
    squares += (sales[t] * sales[t]) / mean;
    count++;
  }
  return { sold, usual, count, squares };
}

/** The indices of a stretch of at least one season, or nothing if it gives no reason to leave the expected ones. */
export function indicesOf(stretch: Stretch, season: number, prior: Prior): number[] | undefined {
  const { expected, noise: known = { variance: 0, degrees: 0 }, isTested } = prior;
  const { sold, usual, count, squares } = totalsOf(stretch, season);
  let within = squares;
  let between = 0;
  let positions = 0;
  let allUsual = 0;
  for (let position = 0; position < season; position++) {
    if (usual[position] === 0) continue;
    const index = sold[position] / usual[position];
    const apart = index - (expected ? expected[position] : 1);
    within -= index * sold[position];
    between += usual[position] * apart * apart;
    allUsual += usual[position];
    positions++;
  }
  const degrees = count - positions + known.degrees;
  if (positions < 2 || degrees < 2) return undefined;
  const noise = (Math.max(within, 0) + (known.degrees * known.variance * allUsual) / count) / degrees;
  const ratio = between / (positions - 1) / Math.max(noise, 1e-12 * allUsual);
  if (!(ratio > 1) || (isTested && !isSignificant(ratio, positions - 1, degrees))) return undefined;

  for (let position = 0; position < season; position++) {
    const otherwise = expected ? expected[position] : 1;
    const own = usual[position] > 0 ? sold[position] / usual[position] : otherwise;
    sold[position] = Math.max(own + (otherwise - own) / ratio, TUNING.leastIndex);
  }
  return sold;
}
