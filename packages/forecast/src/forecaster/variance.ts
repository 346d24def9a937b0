// The variance of demand to date: V_n = g_n · φ · (s(μ_1) + … + s(μ_n)). The shape s follows the forecast, the
// dispersion φ is the item's, and the growth g is the catalogue's: it holds the errors that periods have in common.

import { medianOf } from '../lists.js';
import { STATE, varianceShape } from './blend.js';
import { errorScaleAt, revisionsAfter, shortened, type Tracked } from './correction.js';
import { levelAt, Projection } from './projection.js';
import type { Revision } from './revision.js';
import type { Track } from './track.js';
import { TUNING } from './tuning.js';

/** The catalogue's dispersion counts for this many periods of an item's own, which may be this many times as large. */
const [USUAL_PERIODS, MOST_DISPERSION] = [8, 3];
const ITEMS_FOR_USUAL = 8;
/** The assumed growth, n^0.3, counts for this many periods of the catalogue's. */
const [ASSUMED_POWER, ASSUMED_PERIODS] = [0.3, 15];
/** A miss counts for at most this many of the errors that were expected. */
const MOST_MISS = 10;

const ASSUMED_GROWTH = Array.from({ length: TUNING.learntPeriods }, (_, n) => (n + 1) ** ASSUMED_POWER);

export function dispersionAt(track: Track, origin: number): number {
  const { states } = track;
  const at = origin * STATE.size;
  const [squares, shapes, errors] = [states[at + STATE.squares], states[at + STATE.shapes], states[at + STATE.errors]];
  const level = levelAt(track, origin);
  const shape = varianceShape(level);
  if (shape === 0) return 0;
  const usual = track.indexings[origin].revision?.usual;
  if (usual) {
    // An item far larger than the middle one has errors in proportion to its sales, which the shape understates.
    const most = MOST_DISPERSION * usual.dispersion * Math.sqrt(Math.max((level + 4) / (usual.level + 4), 1));
    const own = errors > 0 && squares > 0 ? Math.min(squares / shapes, most) : 0;
    return (errors * own + USUAL_PERIODS * usual.dispersion) / (errors + USUAL_PERIODS);
  }
  const lacking = Math.max(TUNING.fewErrors + 1 - states[at + STATE.known], 0) / 2;
  const assumed = lacking * (TUNING.assumedError * level) ** 2;
  // An item that has only just begun to sell made its errors on forecasts of 0.
  return (squares + assumed) / (Math.max(shapes, (errors * shape) / 2) + lacking * shape);
}

/** The standard deviation of demand to date, for each period of a forecast. It never falls. */
export function errorsToDate(demand: readonly number[], dispersion: number, growth = ASSUMED_GROWTH): number[] {
  const errors: number[] = [];
  const last = growth.length;
  for (let n = 0, shapes = 0, variance = 0; n < demand.length; n++) {
    shapes += varianceShape(demand[n]);
    const grown = n < last ? growth[n] : growth[last - 1] * ((n + 1) / last) ** ASSUMED_POWER;
    variance = Math.max(variance, grown * dispersion * shapes);
    errors.push(Math.sqrt(variance));
  }
  return errors;
}

/** Gives each revision the dispersion and the level of its middle item. */
export function learnDispersion(items: readonly Tracked[], revisions: Revision[]): void {
  for (const revision of revisions) {
    const [dispersions, levels]: number[][] = [[], []];
    for (const { series, track } of items) {
      const origin = revision.at - series.offset;
      if (origin < 0 || origin > series.sales.length || errorScaleAt(track, origin) === 0) continue;
      const at = origin * STATE.size;
      if (track.states[at + STATE.shapes] === 0) continue;
      dispersions.push(track.states[at + STATE.squares] / track.states[at + STATE.shapes]);
      levels.push(levelAt(track, origin));
    }
    if (dispersions.length < ITEMS_FOR_USUAL) continue;
    const [dispersion = 0, level = 0] = [medianOf(dispersions), medianOf(levels)];
    if (dispersion > 1e-12) revision.usual = { dispersion, level };
  }
}

/** Gives each revision the growth that makes the errors to date of past windows as large as they were. */
export function learnGrowth(items: readonly Tracked[], revisions: Revision[], first: number, limits: Float64Array) {
  const { learntPeriods, errorMemory, itemsToCorrect } = TUNING;
  const places = revisionsAfter(revisions, first).length;
  const [missed, expected, windows] = [0, 0, 0].map(() => new Float64Array(places * learntPeriods));
  for (const { series, track, counted } of items) {
    const projection = new Projection(series, track);
    const shift = series.offset - first;
    const until = Math.min(counted.length, places - shift);
    for (let origin = 0; origin < until; origin++) {
      const scale = errorScaleAt(track, origin);
      if (scale === 0) continue;
      const [dispersion, weight] = [dispersionAt(track, origin), Math.min(1, limits[shift + origin] / scale)];
      const correction = track.indexings[origin].revision?.correction;
      for (let n = 0, t = origin, miss = 0, shapes = 0; n < learntPeriods && t < until; n++, t++) {
        if (!(counted[t] >= 0)) break;
        projection.point(origin, t);
        const forecast = projection.corrected(correction, n);
        miss += counted[t] - forecast;
        shapes += varianceShape(forecast);
        const [error, at] = [Math.sqrt(dispersion * shapes), (shift + t) * learntPeriods + n];
        missed[at] += weight * Math.min(Math.abs(miss), MOST_MISS * error * ASSUMED_GROWTH[n]);
        expected[at] += weight * error;
        windows[at]++;
      }
    }
  }

  const totals = ASSUMED_GROWTH.map(() => ({ missed: 0, expected: 0, periods: 0 }));
  let place = 0;
  for (const revision of revisions) {
    for (; place < revision.at - first; place++) {
      totals.forEach((total, n) => {
        const at = place * learntPeriods + n;
        total.missed = errorMemory * total.missed + missed[at];
        total.expected = errorMemory * total.expected + expected[at];
        // The windows of a few items say little.
        total.periods = errorMemory * total.periods + Math.min(windows[at] / itemsToCorrect, 1);
      });
    }
    revision.growth = totals.map(({ missed, expected, periods }, n) => {
      const seen = expected > 0 ? (Math.PI / 2) * (missed / expected) ** 2 : ASSUMED_GROWTH[n];
      return shortened((periods * seen + ASSUMED_PERIODS * ASSUMED_GROWTH[n]) / (periods + ASSUMED_PERIODS));
    });
  }
}
