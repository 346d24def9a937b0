// Takes up an earlier result of the same problem, so that its search is not done again.

import { perPeriod } from './model/demand-set.js';
import { fingerprintOf } from './model/fingerprint.js';
import type { Instance } from './model/instance.js';
import type { ResolvedOptions } from './model/options.js';
import type { Problem } from './model/problem.js';
import { byArrival } from './model/rules.js';
import type { Method } from './run/run.js';

export interface Resumed {
  firstPlan: Float64Array;
  method: Method;
}

/** Nothing unless the fingerprint shows that the problem is the same, and that the result was not edited. */
export function resumed(
  instance: Instance,
  problem: Problem,
  options: ResolvedOptions,
  method: Method,
): Resumed | undefined {
  const { fingerprint, production: shown, continuation, lowerBound, stopReason } = options.previous ?? {};
  if (!fingerprint || !Array.isArray(shown) || typeof lowerBound !== 'number' || typeof stopReason !== 'string')
    return undefined;
  const production = shown.concat(continuation?.production ?? []);
  if (production.length !== problem.forecast.length || !production.every(Number.isFinite)) return undefined;
  if (fingerprint !== fingerprintOf(problem, { production, lowerBound, stopReason })) return undefined;
  const free = production.map((lot, t) => (typeof instance.firmLots?.[t] === 'number' ? 0 : lot));
  return {
    firstPlan: byArrival(perPeriod(free, free.length), instance.leadTime),
    async method(run) {
      run.evaluateIncumbent();
      run.offerBound(lowerBound - problem.fixedCost);
      if (!run.isOver && !(stopReason === 'stalled' && options.mayStall)) await method(run);
    },
  };
}
