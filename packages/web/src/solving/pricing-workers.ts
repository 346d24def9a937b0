import type { Plant, PlantOptions, PlantResult } from '@lotwise/core';
import { type Helper, solvePlantWith } from '@lotwise/core/internal';
import { WorkerClient } from './worker-client.js';

type Options = PlantOptions & { signal: AbortSignal };

/** Runs in a worker, which starts more of its own kind once the plant has work for them. */
export async function solvePlantOnCores(plant: Plant, cores: number, options: Options): Promise<PlantResult> {
  const { signal } = options;
  const workers = Array.from(
    { length: cores - 1 },
    () => new WorkerClient(() => new Worker(location.href, { type: 'module' })),
  );
  const starters = workers.map((worker) => async (): Promise<Helper> => {
    await worker.run('solveEach', [[{ demand: [1], costs: { setup: 1 } }]]);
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
