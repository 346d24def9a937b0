// What piscina's threads run.
import { describeEngine } from '@lotwise/core';
import type { ExploreJob, ItemJob, JobSettings } from '@lotwise/core/internal';
import { BatchControls } from './pool/controls.js';
import { type Batch, perform } from './pool/tasks.js';

export interface ThreadBatch extends Batch {
  cells: BatchControls['cells'];
  /** After this long the thread hands back the rest of its batch. */
  turnMs: number;
}

/** A helper's work on a plant: some items at the prices on its resources, or a search for plans. */
export type PlantWork = ({ items: ItemJob[]; settings: JobSettings } | { job: ExploreJob }) & {
  cells: BatchControls['cells'];
};

export async function helpWithPlant(work: PlantWork): Promise<unknown[]> {
  const { explore, solveJobs } = await import('@lotwise/core/internal');
  const signal = new BatchControls(work.cells);
  return 'job' in work ? explore(work.job, signal) : solveJobs(work.items, work.settings, signal);
}

export async function warmUp(): Promise<void> {
  await describeEngine();
}

export default async function runBatch({ task, inputs, cells, turnMs }: ThreadBatch): Promise<unknown[]> {
  const controls = new BatchControls(cells);
  const turnEnds = performance.now() + turnMs;
  const answers: unknown[] = [];
  do answers.push(await perform(task, inputs[answers.length], controls));
  while (performance.now() < turnEnds && controls.takeNext() < inputs.length);
  return answers;
}
