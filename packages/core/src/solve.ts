import { warningsOf } from './diagnostics/diagnostic.js';
import { continuedInstance, stoppedInstance } from './ending/continued-instance.js';
import { runDownNotes } from './ending/run-down.js';
import { cannotContinue, planWithinHorizon } from './ending/within-horizon.js';
import { type Instance, type InstanceInput, parseInstance } from './model/instance.js';
import { type ResolvedOptions, resolveOptions, type SolveOptions } from './model/options.js';
import type { Result } from './model/result.js';
import { solvePeriods } from './solve-periods.js';

async function solvePastHorizon(instance: Instance, options: ResolvedOptions, input: InstanceInput): Promise<Result> {
  const { onProgress } = options;
  const shown: ResolvedOptions = {
    ...options,
    onProgress:
      onProgress &&
      ((progress) => onProgress({ ...progress, production: progress.production.slice(0, instance.demand.length) })),
  };
  const continued = continuedInstance(instance);
  const result = await solvePeriods(continued, shown, input);
  if (result.status !== 'infeasible') return { ...result, ...planWithinHorizon(instance, continued, result) };

  // Demand that is only assumed must not cost the planner a plan.
  const stopped = await solvePeriods(stoppedInstance(instance), options, input);
  if (stopped.status === 'infeasible') return stopped;
  const diagnostics = [...stopped.diagnostics, cannotContinue(result.message)];
  return { ...stopped, warnings: warningsOf(diagnostics), diagnostics };
}

/** Finds the plan with the cheapest worst case. Rejects with an `InputError` if the instance or an option is faulty. */
export async function solve(input: InstanceInput, solveOptions: SolveOptions = {}): Promise<Result> {
  const instance = parseInstance(input);
  const options = resolveOptions(solveOptions);
  if (instance.ending === 'continue') return solvePastHorizon(instance, options, input);
  const result = await solvePeriods(instance, options, input);
  if (result.status !== 'infeasible') result.diagnostics.push(...runDownNotes(instance, result.production));
  return result;
}
