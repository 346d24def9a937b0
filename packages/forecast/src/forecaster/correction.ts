// What the catalogue teaches about its blends: for each period ahead, one ridge regression of sales less the blend, over
// all items and past origins. It learns which level to trust how far ahead, a common trend, and that idle items may sell.
import type { Series } from '../history.js';
import { STATE } from './blend.js';
import { addObservation, productsOf, solveRidge } from './linear.js';
import { COLUMNS, isOnSale, levelAt, Projection } from './projection.js';
import type { Revision } from './revision.js';
import type { Track } from './track.js';
import { TUNING } from './tuning.js';

/** An item of the sample that the catalogue learns from. */
export interface Tracked {
  series: Series;
  track: Track;
  /** Each sale as it was counted just after it was made. */
  counted: Float64Array;
}

/** How much of its weight a past period keeps each period. */
const MEMORY = 0.98;
/** The ridge, in periods' worth of squared errors, for a catalogue of at least `MANY_ITEMS`. */
const [RIDGE_PERIODS, MANY_ITEMS] = [3, 80];
/** No item's errors count for more than this many times those of the mean item, nor a miss for more deviations. */
const [MOST_INFLUENCE, MOST_DEVIATIONS] = [10, 10];
/** A correction is trusted in full until its failures outweigh this many periods' squared errors. */
const TRUSTED_PERIODS = 80;
/** After the sums of one regression come those of its squared misses, its rows and its periods. */
const SQUARES = COLUMNS * (COLUMNS + 1);
const [ROWS, PERIODS, SUMS] = [SQUARES + 1, SQUARES + 2, SQUARES + 3];

/** The usual size of an item's error at an origin, or 0 where it has too few errors to teach anything. */
export function errorScaleAt(track: Track, origin: number): number {
  const at = origin * STATE.size;
  if (track.states[at + STATE.known] <= TUNING.fewErrors || !isOnSale(track, origin)) return 0;
  const error = Math.sqrt(track.states[at + STATE.squares] / track.states[at + STATE.errors]);
  return error + 0.02 * levelAt(track, origin) + 0.5;
}

/** For each place in time from `first` on, the largest error scale that counts in full. The largest item has no say. */
export function influenceLimits(items: readonly Tracked[], first: number, last: number): Float64Array {
  const [sums, counts, largest] = [0, 0, 0].map(() => new Float64Array(last - first + 1));
  for (const { series, track } of items) {
    for (let origin = 0; origin < series.sales.length; origin++) {
      const [scale, place] = [errorScaleAt(track, origin), series.offset + origin - first];
      sums[place] += scale;
      counts[place] += Math.sign(scale);
      largest[place] = Math.max(largest[place], scale);
    }
  }
  return sums.map((sum, place) => (MOST_INFLUENCE * (sum - largest[place])) / (counts[place] - 1) || Infinity);
}

/** For each place in time from `first` on, the first revision that knows its sales. */
export function revisionsAfter(revisions: readonly Revision[], first: number): number[] {
  return revisions.flatMap(({ at }, index) => new Array(at - (revisions[index - 1]?.at ?? first)).fill(index));
}

/** For each revision and period ahead, the regression's sums over the sales that it is the first to know. */
function sumsOf(items: readonly Tracked[], revisions: readonly Revision[], first: number, limits: Float64Array) {
  const { learntPeriods } = TUNING;
  const knownAt = revisionsAfter(revisions, first);
  const kept = knownAt.map((index, place) => MEMORY ** (revisions[index].at - 1 - first - place));
  const sums = new Float64Array(revisions.length * learntPeriods * SUMS);
  const rows = new Float64Array(knownAt.length * learntPeriods);
  for (const { series, track, counted } of items) {
    const projection = new Projection(series, track);
    const shift = series.offset - first;
    const until = Math.min(counted.length, knownAt.length - shift);
    for (let origin = 0; origin < until; origin++) {
      const scale = errorScaleAt(track, origin);
      if (scale === 0) continue;
      const weight = Math.min(1, limits[shift + origin] / scale) / scale;
      for (let ahead = 0, t = origin; ahead < learntPeriods && t < until; ahead++, t++) {
        if (!(counted[t] >= 0)) continue;
        projection.point(origin, t);
        const miss = Math.min(counted[t] - projection.base, MOST_DEVIATIONS * scale + projection.base);
        const at = (knownAt[shift + t] * learntPeriods + ahead) * SUMS;
        addObservation(sums, at, projection.columns, miss, weight * kept[shift + t]);
        sums[at + SQUARES] += weight * kept[shift + t] * miss * miss;
        sums[at + ROWS] += kept[shift + t];
        if (rows[(shift + t) * learntPeriods + ahead]++ === 0) sums[at + PERIODS] += kept[shift + t];
      }
    }
  }
  return (index: number, ahead: number) => sums.subarray((index * learntPeriods + ahead) * SUMS).subarray(0, SUMS);
}

/** Nothing where too few items have been on sale. */
function weightsOf(sums: Float64Array): number[] | undefined {
  const items = sums[ROWS] / sums[PERIODS];
  if (!(items > TUNING.itemsToCorrect - 0.5)) return undefined;
  const ridge = (RIDGE_PERIODS * Math.max(1, MANY_ITEMS / items) * sums[SQUARES]) / sums[PERIODS];
  return solveRidge(sums, new Array(COLUMNS).fill(ridge));
}

/** Gives each revision the correction that the sales before it teach, scaled by how well earlier ones held. */
export function learnCorrection(items: readonly Tracked[], revisions: Revision[], first: number, limits: Float64Array) {
  const sumsAt = sumsOf(items, revisions, first, limits);
  const knownAt = revisionsAfter(revisions, first);
  const totals = Array.from({ length: TUNING.learntPeriods }, () => new Float64Array(SUMS));
  const learnt: (number[] | undefined)[][] = [];
  // The regression of the misses on the corrections that had been made for them, out of sample.
  let [agreement, size] = [0, 0];
  revisions.forEach((revision, index) => {
    const from = revisions[index - 1]?.at ?? first;
    const decay = MEMORY ** (revision.at - from);
    agreement *= decay;
    size *= decay;
    totals.forEach((total, ahead) => {
      const sums = sumsAt(index, ahead);
      for (let k = 0; k < SUMS; k++) total[k] = decay * total[k] + sums[k];
      const used = learnt[knownAt[from - ahead - first] - 1]?.[ahead];
      if (!used) return;
      const { withTarget, withItself } = productsOf(sums, used);
      agreement += withTarget;
      size += withItself;
    });
    learnt.push(totals.map(weightsOf));
    const benefitOfDoubt = (TRUSTED_PERIODS * totals[0][SQUARES]) / totals[0][PERIODS];
    const trust = Math.min(Math.max((agreement + benefitOfDoubt) / (size + benefitOfDoubt), 0), 1) || 0;
    const lacking = [...learnt[index], undefined].indexOf(undefined);
    const correction = learnt[index].slice(0, lacking) as number[][];
    if (lacking > 0)
      revision.correction = correction.map((weights) => weights.map((weight) => shortened(trust * weight)));
  });
}

/** Pools travel as JSON, in which further digits are only weight. */
export const shortened = (value: number): number => Math.round(value * 1e5) / 1e5 + 0;
