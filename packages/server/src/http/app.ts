import { type FastifyInstance, type FastifyReply, type FastifyRequest, fastify } from 'fastify';
import { STANDARD_HEADERS } from './headers.js';
import { addHistoryRoutes } from './history-routes.js';
import { addInfoRoutes } from './info-routes.js';
import { addJobRoutes } from './job-routes.js';
import { Problem, problemOf, sendProblem } from './problem.js';
import { receiveBody } from './receive.js';
import type { Services } from './services.js';
import { addSite } from './site.js';
import { addSolveRoutes } from './solve-routes.js';

/** To send a request, not to answer it. */
const REQUEST_MS = 120_000;
const QUIET_ROUTES = ['/healthz', '/metrics'];

/** Logs the route and never the URL or a header, which may hold a job's id or the token. */
function observe({ method, routeOptions }: FastifyRequest, { raw }: FastifyReply, { log, metrics }: Services): void {
  const start = performance.now();
  raw.once('close', () => {
    const ms = performance.now() - start;
    // 499 is the custom of proxies for a response that did not get out whole.
    const labels = { method, route: routeOptions.url ?? 'none', status: raw.writableFinished ? raw.statusCode : 499 };
    metrics.countRequest(labels, ms);
    if (labels.status === 200 && QUIET_ROUTES.includes(labels.route)) return;
    log.info({ ...labels, ms: Math.round(ms * 10) / 10 }, 'request');
  });
}

function noRoute(app: FastifyInstance, { url, method }: FastifyRequest, reply: FastifyReply): Problem {
  const [path] = url.split('?');
  const isApi = (verb: string): boolean => {
    const route = app.findRoute({ method: verb, url: path });
    return route !== null && !('*' in route.params);
  };
  const allowed = ['GET', 'POST', 'DELETE'].filter(isApi).join(', ');
  if (!allowed) return new Problem(404, 'There is nothing at this path. /openapi.json lists the routes.');
  reply.header('allow', allowed);
  return new Problem(405, `This path takes ${allowed}, not ${method}.`);
}

export function createApp(services: Services): FastifyInstance {
  const { access, log, site, requests } = services;

  function fail(error: unknown, _: FastifyRequest, reply: FastifyReply): void {
    const problem = problemOf(error);
    // Closed under a client that is still sending, the connection would lose this answer.
    if (problem?.status === 413 || problem?.status === 429) reply.removeHeader('connection');
    if (!problem) log.error({ err: error }, 'a request failed');
    sendProblem(reply, problem ?? new Problem(500, 'The server failed. Its log has the cause.'));
  }

  const app = fastify({
    requestTimeout: REQUEST_MS,
    return503OnClosing: false,
    frameworkErrors: fail,
  });
  app.setErrorHandler(fail);
  app.setNotFoundHandler((request, reply) => sendProblem(reply, noRoute(app, request, reply)));

  // JSON alone, which another site's page cannot post without the consent of CORS.
  app.removeAllContentTypeParsers();
  app.addContentTypeParser('application/json', (request: FastifyRequest) => receiveBody(request, services));

  app.addHook('onRequest', async (request, reply) => {
    reply.headers(STANDARD_HEADERS);
    observe(request, reply, services);
    access.check(request.headers, request.routeOptions.config.isPublic ?? false);
    requests.admit(request, reply);
  });
  app.addHook('onSend', async (_, reply) => {
    if (requests.isDraining) reply.header('connection', 'close');
  });

  addSolveRoutes(app, services);
  addHistoryRoutes(app, services);
  addJobRoutes(app, services);
  addInfoRoutes(app, services);
  if (site !== undefined) addSite(app, site);
  return app;
}
