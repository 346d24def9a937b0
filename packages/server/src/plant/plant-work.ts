import type { ExploreJob, ItemJob, JobSettings } from '@lotwise/core/internal';
import { BatchControls } from '../pool/controls.js';

/** A helper's work on a plant: some items at the prices on its resources, or a search for plans. */
export type PlantWork = ({ items: ItemJob[]; settings: JobSettings } | { job: ExploreJob }) & {
  cells: BatchControls['cells'];
};

export async function helpWithPlant(work: PlantWork): Promise<unknown[]> {
  const { explore, solveJobs } = await import('@lotwise/core/internal');
  const signal = new BatchControls(work.cells);
  return 'job' in work ? explore(work.job, signal) : solveJobs(work.items, work.settings, signal);
}
