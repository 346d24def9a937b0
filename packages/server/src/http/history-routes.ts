import type { FastifyInstance } from 'fastify';
import { movable } from '../io-threads.js';
import { JobSolver } from '../jobs/job-solver.js';
import { bytesOf } from './receive.js';
import type { Services } from './services.js';

export function addHistoryRoutes(app: FastifyInstance, { ioThreads, limits, metrics, pool, requests }: Services): void {
  const maxTime = limits.maxTimeLimit;

  app.post('/v1/forecast', async (request, reply) => {
    const [bytes, signal] = [bytesOf(request), requests.signalOf(request)];
    return reply
      .type('application/json')
      .send(await ioThreads.run('answerForecast', { bytes, maxTime }, signal, movable(bytes)));
  });

  app.post('/v1/backtest', async (request, reply) => {
    const [bytes, signal] = [bytesOf(request), requests.signalOf(request)];
    const { assignment, items, context } = await ioThreads.run(
      'readBacktest',
      { bytes, maxTime },
      signal,
      movable(bytes),
    );
    signal.throwIfAborted();
    const solver = new JobSolver(pool, assignment);
    signal.addEventListener('abort', () => solver.abandon());
    const lines = await Promise.all(items.map((item) => solver.solve(item, metrics.countItem)));
    // Totals over some of the items would mislead.
    signal.throwIfAborted();
    return reply
      .type('application/json')
      .send(await ioThreads.run('summarize', { lines: lines as string[], context }, signal));
  });
}
