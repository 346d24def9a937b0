import { type Plant, type PlantOptions, type PlantResult, solve } from '@lotwise/core';
import {
  type ExploreJob,
  explore,
  type Helper,
  type ItemJob,
  type JobSettings,
  solveJobs,
  solvePlantWith,
} from '@lotwise/core/internal';
import { type TaskContext, WorkerClient } from './worker-client.js';

type Options = PlantOptions & { signal: AbortSignal };

export const PRICING_TASKS = {
  loadSolver: (_: TaskContext) => solve({ demand: [1], costs: { setup: 1 } }),
  priceItems: ({ signal }: TaskContext, jobs: ItemJob[], settings: JobSettings) => solveJobs(jobs, settings, signal),
  explorePlant: ({ signal }: TaskContext, job: ExploreJob) => explore(job, signal),
};

/** Runs in a worker, which starts more of its own kind once the plant has work for them. */
export async function solvePlantOnCores(plant: Plant, cores: number, options: Options): Promise<PlantResult> {
  const { signal } = options;
  const workers = Array.from(
    { length: cores - 1 },
    () => new WorkerClient<typeof PRICING_TASKS>(() => new Worker(location.href, { type: 'module' })),
  );
  const starters = workers.map((worker) => async (): Promise<Helper> => {
    await worker.run('loadSolver', []);
    return {
      solveJobs: (jobs, settings) => worker.run('priceItems', [jobs, settings]),
      explore: (job) => worker.run('explorePlant', [job], { signal }),
    };
  });
  try {
    return await solvePlantWith(starters, plant, options);
  } finally {
    for (const worker of workers) worker.close();
  }
}
