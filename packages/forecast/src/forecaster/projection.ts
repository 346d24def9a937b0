// An item's forecast of one period, from its state at an origin.
import { modulo } from '@lotwise/core/internal';
import type { Series } from '../history.js';
import { FORECASTS, INDICES, SPEEDS, STATE } from './blend.js';
import { liftAt } from './lift.js';
import type { Track } from './track.js';

/** The correction's columns: each of the twelve forecasts less their blend, the blend, and 1 / (1 + blend). */
export const COLUMNS = FORECASTS + 2;
/** The correction leaves at least this share of the blend. */
const LEAST_SHARE = 0.2;

/** Holds the parts of the last period that it was pointed at, so that very many forecasts allocate nothing. */
export class Projection {
  lift = 0.5;
  /** The blend of the twelve forecasts. */
  base = 0.5;
  readonly columns = new Float64Array(COLUMNS);

  constructor(
    private readonly series: Series,
    private readonly track: Track,
  ) {}

  /** The drivers are taken to be known before the period `knownUntil`. */
  point(origin: number, period: number, knownUntil = Infinity): void {
    const { series, columns } = this;
    const { states, indexings } = this.track;
    const { revision, lift, own } = indexings[origin];
    const shared = revision?.indices;
    const position = shared || own ? modulo(series.offset + period, series.season) : 0;
    const plain = liftAt(series, lift, period, knownUntil);
    const withShared = shared ? plain * shared[position] : plain;
    const withOwn = own ? plain * own[position] : withShared;
    const at = origin * STATE.size;
    const blended = at + STATE.blended;
    const base = plain * states[blended] + withShared * states[blended + 1] + withOwn * states[blended + 2];
    for (let a = 0; a < SPEEDS; a++) {
      columns[a] = plain * states[at + a] - base;
      columns[SPEEDS + a] = withShared * states[at + SPEEDS + a] - base;
      columns[2 * SPEEDS + a] = withOwn * states[at + 2 * SPEEDS + a] - base;
    }
    columns[FORECASTS] = base;
    columns[FORECASTS + 1] = 1 / (1 + base);
    this.lift = plain;
    this.base = base;
  }

  /** The blend as the catalogue corrects it. Past the last period that was learnt, its weights hold. */
  corrected(correction: readonly number[][] | undefined, ahead: number): number {
    const { base, columns } = this;
    if (!correction) return base;
    const weights = correction[Math.min(ahead, correction.length - 1)];
    let forecast = base;
    for (let j = 0; j < COLUMNS; j++) forecast += weights[j] * columns[j];
    return Math.max(forecast, LEAST_SHARE * base);
  }
}

/** The blend with no seasons and no lift. */
export function levelAt({ states }: Track, origin: number): number {
  let level = 0;
  for (let k = 0; k < INDICES; k++) level += states[origin * STATE.size + STATE.blended + k];
  return level;
}

/** Whether the item had sold by an origin, and had not ended. */
export const isOnSale = ({ lives }: Track, origin: number): boolean =>
  lives[origin].end === undefined && lives[origin].selling > 0;
