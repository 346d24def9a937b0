// Stratified draws of a gamma distribution with mean 1. They are fixed, so that a plan can be repeated.

/** One less than a prime, so that multiplying by any number shuffles the draws. */
export const DRAWS = 400;
const [LEAST_SHAPE, MOST_SHAPE] = [0.01, 400];
/** Shapes are rounded to this many steps of their logarithm, so that few tables serve all items. */
const STEPS_PER_E = 16;

const tables = new Map<number, Float64Array>();

/** ln Γ(x), by Stirling's series at x + 6. */
function logGamma(x: number): number {
  const y = x + 6;
  const series = (y - 0.5) * Math.log(y) - y + 0.5 * Math.log(2 * Math.PI) + 1 / (12 * y) - 1 / (360 * y ** 3);
  return series - Math.log(x * (x + 1) * (x + 2) * (x + 3) * (x + 4) * (x + 5));
}

/** The chance that a gamma variable of scale 1 is below x. */
function chanceBelow(shape: number, x: number, logGammaAbove: number): number {
  let sum = 1;
  for (let n = 1, term = 1; term > 1e-10 * sum; n++) {
    term *= x / (shape + n);
    sum += term;
  }
  return sum * Math.exp(shape * Math.log(x) - x - logGammaAbove);
}

function tableOf(shape: number): Float64Array {
  const logGammaAbove = logGamma(shape + 1);
  const top = Math.log(shape + 8 * Math.sqrt(shape) + 8);
  const draws = new Float64Array(DRAWS);
  let low = -40;
  for (let k = 0; k < DRAWS; k++) {
    for (let high = top; high - low > 1e-4; ) {
      const middle = (low + high) / 2;
      if (chanceBelow(shape, Math.exp(middle), logGammaAbove) < (k + 0.5) / DRAWS) low = middle;
      else high = middle;
    }
    draws[k] = Math.exp(low);
  }
  const mean = draws.reduce((sum, draw) => sum + draw) / DRAWS;
  return draws.map((draw) => draw / mean);
}

const CERTAIN = new Float64Array(DRAWS).fill(1);

/** Rising multiples of `mean` that have about this variance. */
export function gammaDraws(mean: number, variance: number): Float64Array {
  const shape = (mean * mean) / variance;
  if (!(shape < Infinity) || mean === 0) return CERTAIN;
  // A narrower distribution is as good as normal, so its draws are those of the narrowest table, drawn in.
  if (shape > MOST_SHAPE)
    return gammaDraws(1, 2 / MOST_SHAPE).map((draw) => 1 + (draw - 1) * Math.sqrt(MOST_SHAPE / 2 / shape));
  const key = Math.round(STEPS_PER_E * Math.log(Math.max(shape, LEAST_SHAPE)));
  if (!tables.has(key)) tables.set(key, tableOf(Math.exp(key / STEPS_PER_E)));
  return tables.get(key) as Float64Array;
}
