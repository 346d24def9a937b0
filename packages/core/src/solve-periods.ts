import { auto } from './auto/auto.js';
import { selectEngine } from './backend/select.js';
import { hasWideMagnitudes } from './benders/magnitudes.js';
import { type Diagnostic, note, warning, warningsOf } from './diagnostics/diagnostic.js';
import { justInTimePlan, whyInfeasible } from './model/feasibility.js';
import { fingerprintOf } from './model/fingerprint.js';
import type { Instance, InstanceInput } from './model/instance.js';
import { LEAST_GAP, type ResolvedOptions } from './model/options.js';
import { resultOrders } from './model/orders.js';
import { forecastRevenue, type Problem, toProblem, toProduction } from './model/problem.js';
import type { Result } from './model/result.js';
import { riskOf } from './model/risk.js';
import { limitedByShelfLife } from './model/shelf-life.js';
import { itemWarnings } from './model/warnings.js';
import { labelsOf } from './model/wording.js';
import { resumed } from './resume.js';
import { Clock } from './run/clock.js';
import type { Method } from './run/run.js';
import { loadMethod, solveProblem } from './solve-problem.js';
import { solveWithoutSunkCost } from './sunk-cost.js';

type Bounds = { objective: number; lowerBound: number };

/** A method's bounds, with the firm lots' cost put back. */
function withFixedCost(problem: Problem, { objective, lowerBound }: Bounds): Bounds & { gap: number } {
  const { fixedCost } = problem;
  const open = objective - lowerBound;
  const gap = open > 0 ? open / (objective + fixedCost + forecastRevenue(problem)) : 0;
  return { objective: objective + fixedCost, lowerBound: lowerBound + fixedCost, gap };
}

function inCallersTerms(
  instance: Instance,
  problem: Problem,
  { onProgress }: ResolvedOptions,
): ResolvedOptions['onProgress'] {
  return (
    onProgress &&
    ((progress) =>
      onProgress({
        ...progress,
        ...withFixedCost(problem, progress),
        production: toProduction(instance, progress.production),
      }))
  );
}

/** The paper's methods rest on HiGHS's tolerances. Where those leave a gap that they cannot close, `auto` goes on. */
function finishedByAuto(method: Method, name: string, warnings: Diagnostic[]): Method {
  return async (run) => {
    await method(run);
    if (method === auto || run.isOver) return;
    const unclosed = `${name} could not close the gap within HiGHS's tolerances, so auto went on from its plan and its bound`;
    const unchecked = `the item's numbers lie too far apart to trust a bound from HiGHS, so auto checked the plan of ${name}`;
    const isWide = hasWideMagnitudes(run.problem, run.incumbent.objective);
    warnings.push(isWide ? note('checked-by-auto', unchecked) : warning('finished-by-auto', unclosed));
    await auto(run);
  };
}

/** Plans a checked instance as if demand stopped with its periods. `input` is the instance as it was given. */
export async function solvePeriods(given: Instance, resolved: ResolvedOptions, input?: InstanceInput): Promise<Result> {
  const { instance, diagnostics: addedWarnings } = limitedByShelfLife(given);
  const options = { ...resolved };
  const engine = await selectEngine(options.engine);
  const method = finishedByAuto(await loadMethod(options.method), options.method, addedWarnings);
  const clock = new Clock(options.timeLimit, options.signal);
  const problem = toProblem(instance);
  const how = { method: options.method, engine: engine.name };

  const firstPlan = justInTimePlan(problem);
  if (!firstPlan) {
    const [message, diagnostics] = [whyInfeasible(instance, problem), itemWarnings(instance, problem, input)];
    return {
      ...labelsOf(instance),
      status: 'infeasible',
      message,
      warnings: warningsOf(diagnostics),
      ...how,
      iterations: 0,
      timeMs: clock.elapsedMs,
      diagnostics,
    };
  }

  options.onProgress = inCallersTerms(instance, problem, options);
  const earlier = resumed(instance, problem, options, method);
  const solution = await (earlier
    ? solveProblem(problem, earlier.firstPlan, { options, engine, clock, method: earlier.method })
    : solveWithoutSunkCost(problem, firstPlan, { options, engine, clock, method }));
  const production = toProduction(instance, solution.lots);
  const { objective, lowerBound, gap } = withFixedCost(problem, solution);
  const { worstCase, nominal, diagnostics } = riskOf(instance, problem, { ...solution, production }, input);
  diagnostics.push(...addedWarnings);
  const isProved = gap <= Math.max(options.gap, LEAST_GAP);
  const stopReason = isProved ? 'gap' : (clock.stopReason ?? 'stalled');
  // After a spread, V8 would add each of these properties by its slowest way.
  return Object.assign(labelsOf(instance), {
    status: isProved ? 'optimal' : 'feasible',
    stopReason,
    objective,
    lowerBound,
    gap,
    production,
    worstCase,
    nominal,
    warnings: warningsOf(diagnostics),
    method: how.method,
    engine: how.engine,
    iterations: solution.iterations,
    timeMs: clock.elapsedMs,
    orders: resultOrders(instance, production),
    diagnostics,
    fingerprint: fingerprintOf(problem, { production, lowerBound, stopReason }),
  } as const);
}
