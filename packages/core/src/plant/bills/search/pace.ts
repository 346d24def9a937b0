import type { Clock } from '../../../run/clock.js';

/** A call of a kernel is about this much work, so that the clock and the signal are soon looked at again. */
const CALL_WORK = 3e7;
const LEAST_CALLS = 12;

/**
 * Cuts a job into calls of a kernel. Yields the work of each, and how far the job has come: by its work, or by the
 * clock if that is running out first. `startWork` is what a call costs before it does anything.
 */
export async function* pace(
  work: number,
  startWork: number,
  clock: Clock,
): AsyncGenerator<{ work: number; progress: number }> {
  const each = Math.max(Math.min(work / LEAST_CALLS, CALL_WORK), 8 * startWork);
  const calls = Math.ceil(work / each);
  for (let call = 0, progress = 0, callMs = 0; call < calls && !clock.stopReason && progress < 1; call++) {
    const started = clock.elapsedMs;
    // The clock leaves a job with time to spare alone, so that its course does not depend on the machine.
    const callsLeft = Math.min(calls - call, Math.max(Math.floor(clock.remainingMs / callMs), 1));
    progress += (1 - progress) / callsLeft;
    yield { work: each, progress };
    await clock.yieldIfDue();
    callMs = call === 0 ? clock.elapsedMs - started : 0.7 * callMs + 0.3 * (clock.elapsedMs - started);
  }
}
