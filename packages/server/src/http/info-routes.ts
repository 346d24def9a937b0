import type { FastifyInstance } from 'fastify';
import { PUBLIC, type Services } from './services.js';

/** What the server says of itself. */
export function addInfoRoutes(
  app: FastifyInstance,
  { access, engine, metrics, pool, store, requests }: Services,
): void {
  // Liveness only: a restart would not bring Redis back.
  app.get('/healthz', PUBLIC, () => ({ status: 'ok' }));

  // How the web app learns that it can hand work to a server.
  app.get('/server.json', PUBLIC, () => ({ api: true, engine: engine.name, needsToken: access.needsToken }));

  let description: Promise<object> | undefined;
  app.get(
    '/openapi.json',
    () => (description ??= import('./openapi.js').then(({ openApi }) => openApi(access.needsToken))),
  );

  app.get('/metrics', async (_, reply) => {
    const { backlog, isUp, isFull } = await store.health();
    const text = await metrics.render({
      threads: pool.size,
      threads_busy: pool.scheduler.busy,
      requests_in_hand: requests.posts,
      backlog_items: backlog,
      store_up: Number(isUp),
      store_full: Number(isFull),
    });
    return reply.type(metrics.contentType).send(text);
  });
}
