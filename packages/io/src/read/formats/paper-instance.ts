import type { Instance } from '@lotwise/core';
import { refusal } from '../diagnostics.js';
import type { ReadOptions } from '../types.js';
import type { CsplibProblem } from './csplib.js';

const DEFAULT_BUDGET = 5;

/** Uniform on [0, 1): a Weyl sequence through MurmurHash3's finaliser. Changing it changes every seed's instance. */
function uniform(seed: number): () => number {
  let state = seed % 2 ** 32;
  return () => {
    state = (state + 0x9e3779b9) >>> 0;
    let bits = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
  };
}

/** The instance of the paper's experiment: costs and capacities drawn from the seed, and Δ_t = min(Γ, D̂_t). */
export function paperInstance({ demand, stockingCost }: CsplibProblem, options: ReadOptions): Instance {
  const { seed = 1 } = options;
  if (!Number.isSafeInteger(seed) || seed < 0)
    throw refusal('invalid-option', 'seed', `expected a whole number, got ${seed}`);
  const random = uniform(seed);
  const near = (value: number, spread: number) => Math.round(value * (1 + spread * (2 * random() - 1)) * 100) / 100;
  const [setup, backorder, price] = [0, 1, 2].map(() => near(stockingCost, 0.5));
  const budget = typeof options.budget === 'number' ? options.budget : DEFAULT_BUDGET;
  let soFar = 0;
  return {
    demand,
    deviation: demand.map((forecast) => {
      soFar += forecast;
      return Math.min(budget, soFar);
    }),
    budget,
    monotone: false,
    costs: { setup, holding: stockingCost, backorder, price },
    capacity: demand.map((forecast) => near(forecast, 0.2)),
  };
}
