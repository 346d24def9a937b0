import * as z from 'zod/mini';
import { selectEngine } from './backend/select.js';
import { allowedToRunShort, continuedInstance, followingOn } from './ending/continued-instance.js';
import { evaluationWithinHorizon } from './ending/within-horizon.js';
import { perPeriod } from './model/demand-set.js';
import { InputError } from './model/input-error.js';
import { type Instance, type InstanceInput, parseInstance, plainList } from './model/instance.js';
import { type ResolvedOptions, resolveOptions, type SolveOptions } from './model/options.js';
import { resultOrders } from './model/orders.js';
import { forecastRevenue, problemOfPlan } from './model/problem.js';
import type { Evaluation } from './model/result.js';
import { riskOf } from './model/risk.js';
import { limitedByShelfLife } from './model/shelf-life.js';
import { validate } from './model/validate.js';
import { violationsOf } from './model/violations.js';
import { labelsOf } from './model/wording.js';
import { Clock } from './run/clock.js';
import { solvePeriods } from './solve-periods.js';

const TOLERANCE = 1e-6;

// A lot may pass the limit on numbers: it can cover many periods.
const planSchema = z.object({ production: z.array(z.number().check(z.gte(0), z.lte(1e17))) });

export function parsePlan(production: ArrayLike<number>, periods: number): Float64Array {
  const lots = plainList(production);
  validate(planSchema, { production: lots }, 'production');
  if (lots.length === periods) return Float64Array.from(lots);
  const message = `expected ${periods} lots, one per period of demand, got ${lots.length}`;
  throw new InputError({ field: 'production', message });
}

type EvaluateOptions = Pick<SolveOptions, 'engine' | 'timeLimit' | 'signal'>;

async function evaluatePeriods(
  given: Instance,
  plan: Float64Array,
  { engine, timeLimit, signal }: ResolvedOptions,
  input: InstanceInput,
): Promise<Evaluation> {
  const { instance } = limitedByShelfLife(given);
  const { problem, lots } = problemOfPlan(instance, plan);
  const clock = new Clock(timeLimit, signal);
  const planner = (await selectEngine(engine)).openPlanner(problem, () => clock.stopReason !== undefined);
  try {
    const { cost, scenario } = planner.worstCase(lots, TOLERANCE);
    const objective = cost - forecastRevenue(problem);
    const { diagnostics, ...risk } = riskOf(instance, problem, { lots, production: plan, objective, scenario }, input);
    return {
      ...labelsOf(instance),
      ...risk,
      violations: violationsOf(instance, plan),
      orders: resultOrders<string | number | null>(instance, plan),
      diagnostics,
    };
  } finally {
    planner.close();
  }
}

/** The worst case of a given plan, and the rules that it breaks. With `continue`, the best lots follow it. */
export async function evaluate(
  input: InstanceInput,
  production: ArrayLike<number>,
  evaluateOptions: EvaluateOptions = {},
): Promise<Evaluation> {
  const instance = parseInstance(input);
  const plan = parsePlan(production, instance.demand.length);
  const options = resolveOptions(evaluateOptions);
  if (instance.ending !== 'continue') return evaluatePeriods(instance, plan, options, input);
  const continued = continuedInstance(instance);
  const following = followingOn(continued, plan);
  let completed = await solvePeriods(following, options);
  if (completed.status === 'infeasible') completed = await solvePeriods(allowedToRunShort(following), options);
  const lots = perPeriod('production' in completed ? completed.production : [...plan], continued.demand.length);
  const evaluation = await evaluatePeriods(continued, lots, options, input);
  return evaluationWithinHorizon(instance, continued, evaluation, Array.from(lots));
}
