// Seasonal indices: each position's sales over the mean of the season-long windows centred on them. They are shrunk
// towards what is otherwise expected by the share of their spread that noise explains, and dropped where noise could
// explain it all (an F test). Position 0 is the place in time 0, so that items of any length line up.
import { modulo } from '@lotwise/core/internal';
import { TUNING } from './tuning.js';

/** A stretch of sales, in which a blank is NaN. `offset` is the place in time of `sales[0]`. */
export interface Stretch {
  sales: Float64Array;
  offset: number;
  start: number;
  end: number;
}

/** What is known of the noise of one period's ratio to its window, besides what the seasons themselves show. */
interface KnownNoise {
  variance: number;
  degrees: number;
}

/** The mean of the season-long window centred on each period, slid to lie inside the stretch. */
function windowMeans({ sales, start, end }: Stretch, season: number): number[] {
  const means: number[] = [];
  let [sum, count, reached] = [0, 0, start];
  for (let t = start; t < end; t++) {
    const until = Math.min(Math.max(t + Math.ceil(season / 2), start + season), end);
    for (; reached < until; reached++) {
      const [entering, leaving] = [sales[reached], reached - season >= start ? sales[reached - season] : Number.NaN];
      if (entering >= 0) [sum, count] = [sum + entering, count + 1];
      if (leaving >= 0) [sum, count] = [sum - leaving, count - 1];
    }
    means.push(count > 0 ? sum / count : 0);
  }
  return means;
}

/** The ratio of two variances that chance passes rarely, by Paulson's approximation. */
function isSignificant(ratio: number, between: number, within: number): boolean {
  const [a, b, root] = [2 / (9 * between), 2 / (9 * within), Math.cbrt(Math.min(ratio, 1e12))];
  return ((1 - b) * root - (1 - a)) / Math.sqrt(a + b * root * root) > TUNING.significance;
}

/** The indices of a stretch of at least one season, or nothing if it gives no reason to leave the `expected` ones. */
export function indicesOf(
  stretch: Stretch,
  season: number,
  expected?: readonly number[],
  known: KnownNoise = { variance: 0, degrees: 0 },
): number[] | undefined {
  const { sales, offset, start, end } = stretch;
  const means = windowMeans(stretch, season);
  const [sold, usual] = [new Array<number>(season).fill(0), new Array<number>(season).fill(0)];
  let [count, squares, allUsual] = [0, 0, 0];
  for (let t = start, position = modulo(offset + start, season); t < end; t++, position = (position + 1) % season) {
    const mean = means[t - start];
    if (!(sales[t] >= 0 && mean > 1e-9)) continue;
    sold[position] += sales[t];
    usual[position] += mean;
    allUsual += mean;
    squares += (sales[t] * sales[t]) / mean;
    count++;
  }

  let [between, positions] = [0, 0];
  for (let position = 0; position < season; position++) {
    if (usual[position] === 0) continue;
    const index = sold[position] / usual[position];
    squares -= index * sold[position];
    between += usual[position] * (index - (expected?.[position] ?? 1)) ** 2;
    positions++;
  }
  const degrees = count - positions + known.degrees;
  if (positions < 2 || degrees < 2) return undefined;
  const noise = (Math.max(squares, 0) + (known.degrees * known.variance * allUsual) / count) / degrees;
  const ratio = between / (positions - 1) / Math.max(noise, 1e-12 * allUsual);
  if (!isSignificant(ratio, positions - 1, degrees)) return undefined;

  return sold.map((sum, position) => {
    const otherwise = expected?.[position] ?? 1;
    const own = usual[position] > 0 ? sum / usual[position] : otherwise;
    return Math.max(own + (otherwise - own) / ratio, TUNING.leastIndex);
  });
}
