import { Scheduler } from './scheduler.js';
import { threadCount } from './thread-count.js';
import { Threads } from './threads.js';

/** Threads that stay for the life of a service. Nothing runs in the calling thread. */
export interface StandingPool {
  size: number;
  scheduler: Scheduler;
  close(): Promise<void>;
}

export async function startPool(jobs?: number, filename?: string): Promise<StandingPool> {
  const size = threadCount(jobs);
  const scheduler = new Scheduler();
  const threads = new Threads(size, (runner) => scheduler.add(runner), filename);
  const close = async (): Promise<void> => {
    await scheduler.close();
    await threads.close();
  };
  try {
    await threads.ready;
  } catch (cause) {
    await close();
    throw cause;
  }
  return { size, scheduler, close };
}
