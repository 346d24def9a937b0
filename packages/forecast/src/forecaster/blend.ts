// Twelve forecasts of one item, and their blend. Each is an index ahead times a level, for three indices and four
// speeds of smoothing: level = Σ (1 − α)^age · sales / Σ (1 − α)^age · index, over the known periods.
import { TUNING } from './tuning.js';

export const SPEEDS = TUNING.smoothing.length;
export const INDICES = TUNING.indexPrior.length;
export const FORECASTS = INDICES * SPEEDS;

const KEPT = Float64Array.from(TUNING.smoothing, (alpha) => 1 - alpha);
const PRIOR = Float64Array.from(TUNING.indexPrior.flatMap((share) => TUNING.smoothingPrior.map((of) => share * of)));
/** Until it has this many errors, the losses of an item's forecasts differ by chance. */
const ERRORS_TO_WEIGH = 2;

/** The variance of one period's demand is taken to be in proportion to this, so that a peak is less certain. */
export const varianceShape = (forecast: number): number => forecast * Math.sqrt(forecast + 4);

/** The places, within one origin's state, of the levels, of each index's share of the blend, and of the error sums. */
export const STATE = {
  levels: 0,
  blended: FORECASTS,
  squares: FORECASTS + INDICES,
  shapes: FORECASTS + INDICES + 1,
  errors: FORECASTS + INDICES + 2,
  known: FORECASTS + INDICES + 3,
  size: FORECASTS + INDICES + 4,
} as const;

/** One value of each index for every period of the history. */
export type IndexTable = readonly number[][];

export class Blend {
  private readonly sold = new Array<number>(SPEEDS).fill(0.5);
  private readonly indexed = new Array<number>(FORECASTS).fill(0.5);
  private readonly losses = new Array<number>(FORECASTS).fill(0.5);
  /** As `STATE` lays it out. The error sums are those of the blend's one-step forecasts, weighted by age. */
  readonly state = new Array<number>(STATE.size).fill(0.5);
  private lastKnown = 0;

  restart(): void {
    for (const list of [this.sold, this.indexed, this.losses, this.state]) list.fill(0);
  }

  /** Scores the forecasts of a period against its sale, and then takes the sale in. */
  observe(period: number, sale: number, index: IndexTable): void {
    const { sold, indexed, losses, state } = this;
    const memory = TUNING.errorMemory;
    if (state[STATE.known] > 0) {
      let blended = 0;
      for (let k = 0; k < INDICES; k++) {
        const ahead = index[k][period];
        blended += ahead * state[STATE.blended + k];
        for (let j = k * SPEEDS; j < (k + 1) * SPEEDS; j++) {
          const error = sale - ahead * state[j];
          losses[j] = memory * losses[j] + error * error;
        }
      }
      state[STATE.squares] = memory * state[STATE.squares] + (sale - blended) * (sale - blended);
      state[STATE.shapes] = memory * state[STATE.shapes] + varianceShape(blended);
      state[STATE.errors] = memory * state[STATE.errors] + 1;
    }
    const age = state[STATE.known]++ > 0 ? period - this.lastKnown : 1;
    this.lastKnown = period;
    for (let a = 0; a < SPEEDS; a++) {
      const kept = age === 1 ? KEPT[a] : KEPT[a] ** age;
      sold[a] = kept * sold[a] + sale;
      for (let k = 0; k < INDICES; k++) indexed[k * SPEEDS + a] = kept * indexed[k * SPEEDS + a] + index[k][period];
    }
    this.weigh();
  }

  /** Takes new indices for the past. The losses stay, since they were made out of sample. */
  reindex(sales: Float64Array, start: number, index: IndexTable): void {
    if (this.state[STATE.known] === 0) return;
    const [kept0, kept1, kept2, kept3] = KEPT;
    for (let k = 0; k < INDICES; k++) {
      const values = index[k];
      let sum0 = 0;
      let sum1 = 0;
      let sum2 = 0;
      let sum3 = 0;
      for (let t = start; t <= this.lastKnown; t++) {
        const value = sales[t] >= 0 ? values[t] : 0;
        sum0 = kept0 * sum0 + value;
        sum1 = kept1 * sum1 + value;
        sum2 = kept2 * sum2 + value;
        sum3 = kept3 * sum3 + value;
      }
      this.indexed[k * SPEEDS] = sum0;
      this.indexed[k * SPEEDS + 1] = sum1;
      this.indexed[k * SPEEDS + 2] = sum2;
      this.indexed[k * SPEEDS + 3] = sum3;
    }
    this.weigh();
  }

  /** A forecast's weight is its prior times (least loss / its loss)^6. */
  private weigh(): void {
    const { sold, indexed, losses, state } = this;
    let least = Infinity;
    for (let j = 0; j < FORECASTS; j++) if (PRIOR[j] > 0 && losses[j] < least) least = losses[j];
    const isWeighed = state[STATE.known] > ERRORS_TO_WEIGH;
    let weights = 0;
    for (let k = 0; k < INDICES; k++) {
      let blended = 0;
      for (let a = 0, j = k * SPEEDS; a < SPEEDS; a++, j++) {
        const ratio = isWeighed && losses[j] > least ? least / losses[j] : 1;
        const cubed = ratio * ratio * ratio;
        const weight = PRIOR[j] * cubed * cubed;
        state[j] = sold[a] / indexed[j];
        blended += weight * state[j];
        weights += weight;
      }
      state[STATE.blended + k] = blended;
    }
    for (let k = 0; k < INDICES; k++) state[STATE.blended + k] /= weights;
  }
}
