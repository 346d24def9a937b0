import type { Plant, PlantOptions, PlantResult } from '@lotwise/core';
import { type Helper, solvePlantWith } from '@lotwise/core/internal';
import type { Piscina } from 'piscina';
import { BatchControls } from '../pool/controls.js';
import { threadCount } from '../pool/thread-count.js';
import type { PlantWork } from './plant-work.js';

/** A signal may be a getter that sends no event, so it is polled. */
const POLL_MS = 20;

type Thread = Piscina<PlantWork | undefined, unknown[]>;

/** As `solvePlant`, on up to `jobs` threads, the calling one included. The default is one for each core. */
export async function solvePlantOnThreads(
  plant: Plant,
  { jobs, ...options }: PlantOptions & { jobs?: number } = {},
): Promise<PlantResult> {
  const controls = new BatchControls();
  const threads: Promise<Thread>[] = [];
  const running = new Set<Promise<unknown>>();

  async function startThread(): Promise<Thread> {
    const { startPiscina } = await import('../pool/piscina.js');
    const thread: Thread = startPiscina(1);
    await thread.run(undefined, { name: 'warmUp' }).catch(async (error: unknown) => {
      await thread.destroy();
      throw error;
    });
    return thread;
  }

  async function startHelper(): Promise<Helper> {
    threads.push(startThread());
    const thread = await threads[threads.length - 1];
    const { cells } = controls;
    const run = <Answer>(work: PlantWork): Promise<Answer[]> => {
      const answers = thread.run(work, { name: 'helpWithPlant' });
      running.add(answers);
      return answers.finally(() => running.delete(answers)) as Promise<Answer[]>;
    };
    return { solveJobs: (items, settings) => run({ items, settings, cells }), explore: (job) => run({ job, cells }) };
  }

  const starters = Array.from({ length: threadCount(jobs) - 1 }, () => startHelper);
  const poll = setInterval(() => options.signal?.aborted && controls.interrupt(), POLL_MS);
  try {
    return await solvePlantWith(starters, plant, options);
  } finally {
    clearInterval(poll);
    controls.interrupt();
    // Ending a thread while it loads or runs the addon is not safe.
    await Promise.allSettled(running);
    await Promise.allSettled(threads.map(async (thread) => (await thread).destroy()));
  }
}
