import { evaluate, type Instance, solve, sweep } from '@lotwise/core';
import type { Amount } from '@lotwise/io';
import { isCertain, type Outcome, planOf } from '@lotwise/io/write';
import type { RunOptions } from './answer-all.js';

const CURVE_BUDGETS: Amount[] = [0, '10%', '20%', '30%', '50%', '75%', '100%'];
const POINT_SECONDS = 0.25;
/** A curve takes several solves, so in a catalogue only the first items get one, until this is spent. */
const ALLOWANCE_MS = 3000;
const MOST_CURVES = 50;

async function extrasOf(instance: Instance, { engine, signal }: RunOptions): Promise<Outcome> {
  const options = { engine, signal, maxTime: POINT_SECONDS };
  const production = planOf(await solve({ ...instance, budget: 0 }, options))?.production;
  return {
    sweep: await sweep(instance, { ...options, budgets: CURVE_BUDGETS }),
    forecastPlan: production && { production, evaluation: await evaluate(instance, production, { engine, signal }) },
  };
}

/** Adds what only the HTML report shows: the price of protection, and the plan that trusts the forecast. */
export async function* withReportExtras(
  outcomes: AsyncIterable<Outcome>,
  options: RunOptions,
): AsyncGenerator<Outcome> {
  let curves = 0;
  let spentMs = 0;
  for await (const outcome of outcomes) {
    const { instance, result } = outcome;
    const canAfford = curves < MOST_CURVES && spentMs < ALLOWANCE_MS && !options.signal?.aborted;
    if (canAfford && instance && planOf(result) && !isCertain(instance)) {
      const start = performance.now();
      const extras = await extrasOf(instance, options);
      spentMs += performance.now() - start;
      curves++;
      yield { ...outcome, ...extras };
    } else {
      yield outcome;
    }
  }
}
