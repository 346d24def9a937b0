import { setTimeout as sleep } from 'node:timers/promises';
import { isFinished, type JobStore, StoreUnavailable } from './store.js';

const PAGE = 256;
const POLL_MS = { first: 5, longest: 250 };

/**
 * Yields a job's results as pieces of JSONL, as they become ready, until the job is finished. It waits for a store
 * that is down, and throws rather than end with results missing.
 */
export async function* follow(store: JobStore, id: string, from: number, signal: AbortSignal): AsyncGenerator<string> {
  const startedAt = performance.now();
  for (let next = from; ; ) {
    try {
      // The status comes first: if it says finished, a read after it sees every result.
      const status = await store.status(id);
      if (!status) throw new Error('The job expired while its results were being read.');
      const lines = await store.read(id, next, PAGE);
      next += lines.length;
      if (lines.length > 0) yield `${lines.join('\n')}\n`;
      if (next >= (isFinished(status) ? status.done : status.total)) return;
      if (lines.length === PAGE) continue;
    } catch (cause) {
      if (!(cause instanceof StoreUnavailable)) throw cause;
    }
    // The wait grows with the job's age, so it adds a fixed small share to any job's time.
    await sleep(Math.min(POLL_MS.first + (performance.now() - startedAt) / 40, POLL_MS.longest), null, { signal });
  }
}
