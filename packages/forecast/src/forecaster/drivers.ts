// Drivers are what moves sales and is known ahead, such as a price or a promotion.

export interface Driver {
  name: string;
  /** As it enters the regression: a price by its logarithm. Where it is unknown it is usual, or NaN before any value. */
  values: Float64Array;
  /** For each period, and the one after the last, the mean of the latest known values before it. */
  usual: Float64Array;
  /** The period after its last known value. */
  knownUntil: number;
}

/** A price that rose last year stays risen, so only the latest values say what is usual. */
const USUAL_PERIODS = 13;

export const isPrice = (name: string): boolean => name.trim().toLowerCase() === 'price';

export function driverOf(name: string, given: readonly (number | null)[]): Driver {
  const [values, usual] = [new Float64Array(given.length), new Float64Array(given.length + 1)];
  const known: number[] = [];
  let [sum, knownUntil] = [0, 0];
  usual[0] = Number.NaN;
  for (let t = 0; t < given.length; t++) {
    const value = isPrice(name) ? Math.log(given[t] ?? 0) : (given[t] ?? Number.NaN);
    values[t] = Number.isFinite(value) ? value : usual[t];
    if (Number.isFinite(value)) {
      known.push(value);
      sum += value - (known[known.length - 1 - USUAL_PERIODS] ?? 0);
      knownUntil = t + 1;
    }
    usual[t + 1] = sum / Math.min(known.length, USUAL_PERIODS);
  }
  return { name, values, usual, knownUntil };
}

/** A driver's value in a period, for someone who knows its values only before `knownUntil`. */
export function valueAt({ values, usual }: Driver, period: number, knownUntil: number): number {
  const until = Math.min(knownUntil, values.length);
  return period < until ? values[period] : usual[until];
}
