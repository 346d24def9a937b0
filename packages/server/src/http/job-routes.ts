import { pipeline } from 'node:stream/promises';
import type { FastifyInstance, FastifyReply } from 'fastify';
import { refuse } from '../intake/bodies.js';
import { follow } from '../jobs/follow.js';
import { JOB_ID, type JobStatus, logName, newJobId } from '../jobs/store.js';
import type { Context } from './context.js';
import { Problem } from './problem.js';

export const JSONL_TYPE = 'application/x-ndjson';

interface OfJob {
  Params: { id: string };
  Querystring: { from?: unknown };
}

function parseFrom(from: unknown = '0'): number {
  return typeof from === 'string' && /^\d{1,9}$/.test(from) ? Number(from) : refuse('from', 'a whole number', from);
}

/** The headers leave at once, however far off the first line is. A failure cuts the connection, so that it shows. */
async function sendLines(reply: FastifyReply, lines: AsyncIterable<string>): Promise<void> {
  reply.type(JSONL_TYPE).header('x-accel-buffering', 'no').hijack();
  for (const [name, value = ''] of Object.entries(reply.getHeaders())) reply.raw.setHeader(name, value);
  reply.raw.flushHeaders();
  await pipeline(reply.request.method === 'HEAD' ? [] : lines, reply.raw).catch(() => {});
}

export function addJobRoutes(app: FastifyInstance, { intake, limits, log, store, traffic }: Context): void {
  async function find(id: string): Promise<JobStatus> {
    const status = JOB_ID.test(id) ? await store.status(id) : undefined;
    if (!status) throw new Problem(404, 'There is no job with this id. A finished job expires.');
    return status;
  }

  app.post<{ Body?: Buffer }>('/v1/jobs', async (request, reply) => {
    const { instances, options } = await intake.read('jobs', request.body);
    // Nobody would learn the id.
    traffic.signalOf(request).throwIfAborted();
    const id = newJobId();
    await store.submit({ id, items: instances, terms: { ...options, maxTime: limits.maxTimeLimit } });
    log.info({ job: logName(id), items: instances.length }, 'job accepted');
    return reply.code(202).header('location', `/v1/jobs/${id}`).send({ id });
  });

  app.get<OfJob>('/v1/jobs/:id', ({ params }) => find(params.id));

  app.get<OfJob>('/v1/jobs/:id/results', async (request, reply) => {
    const from = parseFrom(request.query.from);
    const { id } = await find(request.params.id);
    await sendLines(reply, follow(store, id, from, traffic.signalOf(request)));
  });

  app.delete<OfJob>('/v1/jobs/:id', async ({ params }) => {
    const { id } = await find(params.id);
    await store.cancel(id);
    return find(id);
  });
}
