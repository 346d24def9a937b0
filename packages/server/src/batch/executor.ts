import type { Executor } from '@lotwise/planning/tasks';
import { solvePlantOnThreads } from '../plant/on-threads.js';
import { inOrder } from './in-order.js';

/** Runs the tasks of `@lotwise/planning` on up to `jobs` threads. The default is one for each core. */
export function onThreads(jobs?: number): Executor {
  return {
    each: (task, inputs, signal) => inOrder(task, inputs, { jobs, signal }),
    solvePlant: (plant, options) => solvePlantOnThreads(plant, { ...options, jobs }),
  };
}
