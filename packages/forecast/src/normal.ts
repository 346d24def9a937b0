// The standard normal distribution, over the few deviations that stock levels need.

/** No band or safety stock is wider than this many deviations. */
export const MOST_DEVIATIONS = 3;

export const density = (z: number): number => Math.exp(-0.5 * z * z) / Math.sqrt(2 * Math.PI);

/** Φ, by its Taylor series. */
export function probabilityBelow(z: number): number {
  let sum = z;
  for (let term = z, odd = 3; Math.abs(term) > 1e-12; odd += 2) {
    term *= (z * z) / odd;
    sum += term;
  }
  return 0.5 + sum * density(z);
}

const MOST_PROBABILITY = probabilityBelow(MOST_DEVIATIONS);

/** Φ⁻¹, kept between 0 and `MOST_DEVIATIONS`. */
export function safetyFactor(probability: number): number {
  if (!(probability > 0.5)) return 0;
  if (probability >= MOST_PROBABILITY) return MOST_DEVIATIONS;
  // Tukey's lambda distribution is within 0.02, and two steps of Newton's method do the rest.
  let z = 4.91 * (probability ** 0.14 - (1 - probability) ** 0.14);
  for (let step = 0; step < 2; step++) z += (probability - probabilityBelow(z)) / density(z);
  return z;
}

const [STEPS, REACH] = [64, 6];
let losses: Float64Array | undefined;

/** The expected excess of a standard normal variable over z, read from a table. */
export function lossAbove(z: number): number {
  const place = Math.abs(z) * STEPS;
  if (!(place < REACH * STEPS)) return Math.max(-z, 0);
  losses ??= Float64Array.from({ length: REACH * STEPS + 1 }, (_, k) => {
    const point = k / STEPS;
    return Math.max(density(point) - point * (1 - probabilityBelow(point)), 0);
  });
  const below = Math.floor(place);
  return losses[below] + (place - below) * (losses[below + 1] - losses[below]) + Math.max(-z, 0);
}

/** The expected shortage at the end of a period whose expected net stock is `stock`. */
export const expectedShortage = (stock: number, error: number): number =>
  error > 0 ? error * lossAbove(stock / error) : Math.max(-stock, 0);

/** Weights on evenly spaced points, with the normal distribution's expected shortage at each of them. */
export function discreteNormal(lowest: number, step: number, count: number): { points: number[]; weights: number[] } {
  const points = Array.from({ length: count }, (_, k) => lowest + k * step);
  const shortage = points.map((z) => density(z) - z * (1 - probabilityBelow(z)));
  const slopeAfter = (k: number): number => (k < 0 ? -1 : k + 1 < count ? (shortage[k + 1] - shortage[k]) / step : 0);
  return { points, weights: points.map((_, k) => slopeAfter(k) - slopeAfter(k - 1)) };
}
