import type { Tasks } from './tasks.js';
import { WorkerClient } from './worker-client.js';

export type PageWorker = WorkerClient<Tasks>;

export const newWorker = (): PageWorker =>
  new WorkerClient<Tasks>(() => new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' }));

/** Reads and writes files, and keeps the parsed files between one change and the next. */
export const fileWorker = newWorker();

/** For what only one view shows, so that it never delays the plans. */
export const extrasWorker = newWorker();
