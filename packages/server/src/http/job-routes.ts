import { createHash } from 'node:crypto';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { asSwitch, refuse } from '../intake/bodies.js';
import type { JobRequest } from '../intake/job-request.js';
import { movable } from '../io-threads.js';
import { JOB_ID, JobGone, type JobStatus, logName } from '../jobs/store.js';
import { Problem } from './problem.js';
import { bytesOf, receiveBody } from './receive.js';
import { RESULT_TYPES, sendLines, sendSummary, sendWorkbook } from './results.js';
import type { Services } from './services.js';

export const MAX_KEY_LENGTH = 255;
export const FORM_TYPE = 'multipart/form-data';
/** The reader goes by the content, whichever of these a file claims to be. */
export const FILE_TYPES = [
  'application/octet-stream',
  'text/csv',
  'text/tab-separated-values',
  'application/vnd.ms-excel',
  'application/vnd.oasis.opendocument.spreadsheet',
  RESULT_TYPES.xlsx,
  RESULT_TYPES.jsonl,
];

interface OfJob {
  Params: { id: string };
  Querystring: { from?: unknown; format?: unknown; purge?: unknown };
}

function parseFrom(from: unknown = '0'): number {
  return typeof from === 'string' && /^\d{1,9}$/.test(from) ? Number(from) : refuse('from', 'a whole number', from);
}

function formatOf({ query, headers }: FastifyRequest<OfJob>): string {
  const { format = headers.accept?.startsWith(RESULT_TYPES.xlsx) ? 'xlsx' : 'jsonl' } = query;
  const formats = Object.keys(RESULT_TYPES);
  return formats.find((known) => known === format) ?? refuse('format', `one of ${formats.join(', ')}`, format);
}

/** The standard puts the key in quotes, and most clients do not. */
function keyName(header: unknown): string | undefined {
  if (header === undefined) return undefined;
  const key = String(header).replace(/^"(.*)"$/, '$1');
  if (!key || key.length > MAX_KEY_LENGTH) refuse('Idempotency-Key', `1 to ${MAX_KEY_LENGTH} characters`, key);
  return createHash('sha256').update(key).digest('hex');
}

async function readRequest(request: FastifyRequest, { ioThreads, limits, requests }: Services): Promise<JobRequest> {
  const [type = 'application/json', bytes] = [request.headers['content-type'], bytesOf(request)];
  const query = request.url.replace(/^[^?]*\??/, '');
  const [job, signal] = [{ bytes, maxTime: limits.maxTimeLimit }, requests.signalOf(request)];
  if (!/^\s*application\/json/i.test(type))
    return ioThreads.run('readUpload', { ...job, type, query }, signal, movable(bytes));
  const read = await ioThreads.run('readJob', job, signal, movable(bytes));
  if (!query) return read;
  return { ...read, reading: { summary: [], warnings: ['The query is ignored: its parameters apply to files.'] } };
}

function addSubmitRoute(app: FastifyInstance, services: Services): void {
  const { log, store, requests } = services;
  app.addContentTypeParser(FILE_TYPES, (request: FastifyRequest) => receiveBody(request, services));
  // Unlike the other types, any site's page can post a form without the consent of CORS.
  app.addContentTypeParser(FORM_TYPE, async (request: FastifyRequest) => {
    const { origin, 'sec-fetch-site': site } = request.headers;
    if (origin !== undefined && site !== 'same-origin')
      throw new Problem(403, 'Origin: another site may not post a form.');
    return receiveBody(request, services);
  });

  app.post('/v1/jobs', async (request, reply) => {
    const name = keyName(request.headers['idempotency-key']);
    const { fingerprint, reading, ...job } = await readRequest(request, services);
    // Nobody would learn the id.
    requests.signalOf(request).throwIfAborted();
    const { id, ...receipt } = await store.submit({ ...job, key: name ? { name, fingerprint } : undefined });
    if (name && receipt.fingerprint !== fingerprint) {
      throw new Problem(422, 'Idempotency-Key: this key was used for another request, whose job is still kept.');
    }
    log.info({ job: logName(id), items: job.items.length }, 'job accepted');
    return reply
      .code(202)
      .header('location', `/v1/jobs/${id}`)
      .send({ id, ...reading });
  });
}

export function addJobRoutes(app: FastifyInstance, services: Services): void {
  const { store } = services;
  const find = async (id: string): Promise<JobStatus> =>
    (JOB_ID.test(id) && (await store.status(id))) || Promise.reject(new JobGone());

  // In a scope of its own, so that no other route takes files.
  app.register(async (scope) => addSubmitRoute(scope, services));

  app.get<OfJob>('/v1/jobs/:id', ({ params }) => find(params.id));

  app.get<OfJob>('/v1/jobs/:id/results', async (request, reply) => {
    const [from, format] = [parseFrom(request.query.from), formatOf(request)];
    if (from > 0 && format !== 'jsonl') refuse('from', `0 with the format ${format}`, from);
    const job = await find(request.params.id);
    if (format === 'jsonl') return sendLines(reply, job, from, services);
    return (format === 'xlsx' ? sendWorkbook : sendSummary)(reply, job.id, services);
  });

  app.delete<OfJob>('/v1/jobs/:id', async ({ params, query }) => {
    const purges = asSwitch(query.purge ?? 'false', 'purge');
    const job = await find(params.id);
    if (!purges && job.state === 'running') await store.stop(job.id);
    await store.cancel(job.id);
    // On a full Redis it may have given way already.
    const status = (await store.status(job.id)) ?? { ...job, state: 'cancelled', done: 0 };
    if (purges) await store.purge(job.id);
    return status;
  });
}
