// The factor by which drivers raise or lower sales. Log sales are regressed on the drivers, both less their centred
// means, so that a slow drift of either is not taken for an effect. The catalogue has one set of effects, and each item's
// own are pulled towards it.
import type { Series } from '../history.js';
import { valueAt } from './drivers.js';
import type { Life } from './life.js';
import { addObservation, solveRidge } from './linear.js';

/** A driver's effect on log sales in the whole catalogue, and the variance of its values about their centred means. */
export interface SharedEffect {
  name: string;
  effect: number;
  variance: number;
}

/** For each of an item's drivers, its effect on log sales and its past mean. */
export interface Lift {
  effects: number[];
  means: number[];
}

const HALF_WINDOW = 6;
/** The catalogue's effect counts for this many periods of an item's own, and no effect for this many of the catalogue's. */
const [SHARED_PERIODS, NO_EFFECT_PERIODS] = [10, 1];
const LEAST_PERIODS = 6;
const MOST_EXPONENT = 3;
/** Added to sales, as a share of their mean, so that a period with no sale has a logarithm. */
const FLOOR_SHARE = 0.1;

/** Takes off each known value the mean of those around it, and gives the mean of all. An unknown value becomes 0. */
function centre(values: Float64Array): number {
  const given = values.slice();
  let [sum, count, total, known] = [0, 0, 0, 0];
  for (let t = -HALF_WINDOW; t < given.length; t++) {
    const entering = t + HALF_WINDOW < given.length ? given[t + HALF_WINDOW] : Number.NaN;
    const leaving = t > HALF_WINDOW ? given[t - HALF_WINDOW - 1] : Number.NaN;
    if (!Number.isNaN(entering)) {
      sum += entering;
      count++;
      total += entering;
      known++;
    }
    if (!Number.isNaN(leaving)) {
      sum -= leaving;
      count--;
    }
    if (t < 0) continue;
    // A constant less its mean must be exactly 0.
    const apart = given[t] - sum / count;
    values[t] = Math.abs(apart) > 1e-9 * Math.abs(given[t]) ? apart : 0;
  }
  return total / known;
}

/** The sums of one item's regression, over its sales before an origin. */
export interface Evidence {
  names: string[];
  normal: Float64Array;
  periods: number;
  means: number[];
}

export function evidenceOf({ sales, drivers }: Series, life: Life, origin: number): Evidence {
  const sold = sales.subarray(life.start, life.end ?? origin);
  let [total, periods] = [0, 0];
  for (const sale of sold) {
    if (Number.isNaN(sale)) continue;
    total += sale;
    periods++;
  }
  const columns = drivers.map((driver) => sold.map((sale, t) => valueAt(driver, life.start + t, origin) + 0 * sale));
  const means = columns.map(centre);
  const normal = new Float64Array(drivers.length * (drivers.length + 1));
  const names = drivers.map(({ name }) => name);
  if (total === 0 || periods < LEAST_PERIODS) return { names, normal, periods: 0, means };

  const logs = sold.map((sale) => Math.log(sale + (FLOOR_SHARE * total) / periods));
  centre(logs);
  const row = new Float64Array(drivers.length);
  for (let t = 0; t < sold.length; t++) {
    for (let k = 0; k < row.length; k++) row[k] = columns[k][t];
    addObservation(normal, 0, row, logs[t], 1);
  }
  return { names, normal, periods, means };
}

/** Of the drivers that have varied in some item. */
export function sharedEffectsOf(items: readonly Evidence[]): SharedEffect[] {
  const names = [...new Set(items.flatMap((item) => item.names))];
  const size = names.length;
  const [normal, periods] = [new Float64Array(size * (size + 1)), new Float64Array(size)];
  for (const item of items) {
    const places = item.names.map((name) => names.indexOf(name));
    places.forEach((place, row) => {
      for (let column = 0; column <= row; column++) {
        const [high, low] = [Math.max(place, places[column]), Math.min(place, places[column])];
        normal[high * size + low] += item.normal[row * places.length + column];
      }
      normal[size * size + place] += item.normal[places.length ** 2 + row];
      if (item.normal[row * places.length + row] > 0) periods[place] += item.periods;
    });
  }
  const variances = names.map((_, k) => normal[k * size + k] / periods[k] || 0);
  const ridge = variances.map((variance) => NO_EFFECT_PERIODS * variance);
  const effects = solveRidge(normal, ridge);
  return names.flatMap((name, k) => (variances[k] > 0 ? { name, effect: effects[k], variance: variances[k] } : []));
}

export function liftOf({ names, normal, periods, means }: Evidence, shared: readonly SharedEffect[]): Lift {
  const size = names.length;
  const pulled = normal.slice();
  const ridge = names.map((name, k) => {
    // A driver that the catalogue's sample lacks is pulled towards no effect.
    const own = { effect: 0, variance: normal[k * size + k] / periods || 0 };
    const { effect, variance } = shared.find((driver) => driver.name === name) ?? own;
    pulled[size * size + k] += SHARED_PERIODS * variance * effect;
    return SHARED_PERIODS * variance;
  });
  return { effects: solveRidge(pulled, ridge), means };
}

export function liftAt({ drivers }: Series, lift: Lift | undefined, period: number, knownUntil = Infinity): number {
  if (!lift) return 1;
  let exponent = 0;
  for (let k = 0; k < drivers.length; k++) {
    exponent += lift.effects[k] * (valueAt(drivers[k], period, knownUntil) - lift.means[k]) || 0;
  }
  return Math.exp(Math.min(Math.max(exponent, -MOST_EXPONENT), MOST_EXPONENT));
}
