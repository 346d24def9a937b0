// What is measured in a process of its own, so that its peak memory is its own too.
import { type Instance, type Settings, solve } from '@lotwise/core';
import { seasonalItem, solveBaseline } from '@lotwise/core/bench';
import { solveMany } from '@lotwise/server';

export type Contender = Required<Settings>['method'] | 'baseline';

export interface Solved {
  /** Absent where the item is infeasible. */
  objective?: number;
  /** Absent for the baseline, which has no bound. */
  gap?: number;
  isProved: boolean;
  ms: number;
}

const WARM_UP_MS = 1000;
const [REPEATS, QUICK_MS] = [3, 200];

async function solveOne(
  instance: Instance,
  method: Contender,
  engine: Settings['engine'],
  maxTime: number,
): Promise<Solved> {
  const start = performance.now();
  const result = await solve(instance, method === 'baseline' ? { engine, maxTime: 0 } : { method, engine, maxTime });
  if (result.status === 'infeasible') return { isProved: true, ms: performance.now() - start };
  const found =
    method === 'baseline'
      ? { objective: await solveBaseline(instance, maxTime, engine), isProved: false }
      : { objective: result.objective, gap: result.gap, isProved: result.status === 'optimal' };
  return { ...found, ms: performance.now() - start };
}

function* tinyItems(count: number): Generator<Instance> {
  for (let seed = 0; seed < count; seed++) yield seasonalItem(6, seed);
}

async function drain(
  results: AsyncIterable<{ status: string; timeMs?: number }>,
): Promise<{ seconds: number; latenciesMs: number[] }> {
  const start = performance.now();
  const latenciesMs: number[] = [];
  for await (const { status, timeMs = 0 } of results) {
    if (status === 'error') throw new Error('an item failed');
    latenciesMs.push(timeMs);
  }
  return { seconds: (performance.now() - start) / 1000, latenciesMs };
}

export const TRIALS = {
  async warmUp(method: Contender, engine: Settings['engine']): Promise<void> {
    const end = performance.now() + WARM_UP_MS;
    for (let seed = 0; performance.now() < end; seed++) await solveOne(seasonalItem(26, seed), method, engine, 0.1);
  },
  /** A quick solve is repeated, and the median kept. */
  async solve(...question: Parameters<typeof solveOne>): Promise<Solved> {
    const runs = [await solveOne(...question)];
    while (runs.length < REPEATS && runs[0].ms < QUICK_MS) runs.push(await solveOne(...question));
    return runs.sort((a, b) => a.ms - b.ms)[runs.length >> 1];
  },
  batch: (instances: Instance[], jobs: number | undefined) => drain(solveMany(instances, { jobs })),
  stream: async (count: number) => (await drain(solveMany(tinyItems(count)))).seconds,
  /** The server lives until the process is ended. */
  serve: async (redis: string | undefined) =>
    (await (await import('@lotwise/server/service')).startServer({ port: 0, redis, jobTtl: 5 })).url,
  memory: async () => ({ nowMb: process.memoryUsage.rss() / 2 ** 20, peakMb: process.resourceUsage().maxRSS / 1024 }),
};
