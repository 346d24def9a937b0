import { type Instance, parseSettings, solve } from '@lotwise/core';
import { type Line, notingCap, type Signal } from './json-tasks.js';

/** Requests travel in batches here, so no item may hold the others up for longer than this. */
const QUICK_MS = 30;

/**
 * Answers the body of a `POST /v1/solve` that is sound and quickly solved. Any other gives `undefined`, and is left to the
 * route's ordinary way, which names faults and lets a client's hang-up end the search.
 */
export async function quickSolve(
  body: string,
  { maxTime, signal }: { maxTime: number } & Signal,
): Promise<Line | undefined> {
  const end = performance.now() + QUICK_MS;
  let isCut = false;
  const limit = {
    get aborted(): boolean {
      isCut ||= performance.now() > end || Boolean(signal?.aborted);
      return isCut;
    },
  };
  try {
    const { instance, options, ...others } = JSON.parse(body) as { instance: Instance; options?: unknown };
    if (Object.keys(others).length > 0) return undefined;
    const terms = { ...(options === undefined ? {} : parseSettings(options)), maxTime };
    const result = await solve(instance, { ...terms, signal: limit });
    return isCut ? undefined : { status: result.status, json: JSON.stringify(notingCap(result, terms)) };
  } catch {
    return undefined;
  }
}
