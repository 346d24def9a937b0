// Simple exponential smoothing on sales divided by seasonal indices, in one pass that keeps the state at every origin.
import { modulo } from '@lotwise/core/internal';
import type { Series } from '../history.js';
import type { Revision } from './pool.js';
import { indicesOf } from './seasons.js';
import { TUNING } from './tuning.js';

/** Older sales have no weight left in the level. */
const LEVEL_MEMORY = 40;

export interface Seasons {
  indices?: readonly number[];
  source: 'none' | 'catalogue' | 'own';
}

/** The state before each period, and after the last. Entry t depends on no sale from t on. */
export interface Track {
  level: number[];
  /** The standard deviation of a one-step error. */
  error: number[];
  seasons: Seasons[];
}

export function indexAt({ offset, season }: Series, { indices }: Pick<Seasons, 'indices'>, period: number): number {
  return indices ? indices[modulo(offset + period, season)] : 1;
}

/** The first few sales count equally. */
const weightOf = (count: number): number => Math.max(TUNING.smoothing, 1 / count);

function levelOf(series: Series, seasons: Seasons, start: number, origin: number): number {
  let [level, count] = [0, 0];
  for (let t = Math.max(start, origin - LEVEL_MEMORY); t < origin; t++) {
    if (series.sales[t] >= 0) level += weightOf(++count) * (series.sales[t] / indexAt(series, seasons, t) - level);
  }
  return level;
}

export function smooth(series: Series, start: number, revisions: readonly Revision[]): Track {
  const { sales, offset, season } = series;
  const track: Track = { level: [], error: [], seasons: [] };
  let seasons: Seasons = { source: 'none' };
  let [level, known, sold, squares, weights, revised] = [0, 0, 0, 0, 0, 0];
  for (let t = 0; t <= sales.length; t++) {
    const before = revised;
    while (revisions[revised]?.at <= offset + t) revised++;
    if (revised > before) {
      const shared = revisions[revised - 1].indices ?? undefined;
      const mayHaveOwn = known >= 2 * season && sold >= TUNING.regularShare * known;
      const own = mayHaveOwn ? indicesOf({ sales, offset, start, end: t }, season, shared) : undefined;
      const hadIndices = seasons.indices !== undefined;
      seasons = { indices: own ?? shared, source: own ? 'own' : shared ? 'catalogue' : 'none' };
      if (hadIndices || seasons.indices) level = levelOf(series, seasons, start, t);
    }
    const lacking = Math.max(TUNING.fewErrors + 1 - known, 0) / 2;
    track.level.push(level);
    track.error.push(Math.sqrt((squares + lacking * (TUNING.assumedError * level) ** 2) / (weights + lacking)));
    track.seasons.push(seasons);
    if (t < start || !(sales[t] >= 0)) continue;

    const index = indexAt(series, seasons, t);
    if (known > 0) {
      squares = TUNING.errorMemory * squares + (sales[t] - level * index) ** 2;
      weights = TUNING.errorMemory * weights + 1;
    }
    level += weightOf(++known) * (sales[t] / index - level);
    if (sales[t] > 0) sold++;
  }
  return track;
}
