// The forms in which a job's results go out.
import { on } from 'node:events';
import { pipeline } from 'node:stream/promises';
import { MessageChannel } from 'node:worker_threads';
import type { FastifyReply } from 'fastify';
import { follow, untilFinished } from '../jobs/follow.js';
import { isFinished, type JobContext, JobGone, type JobStatus, type JobStore } from '../jobs/store.js';
import type { Page } from '../jobs/workbook.js';
import { Problem } from './problem.js';
import type { Services } from './services.js';

export const RESULT_TYPES = {
  jsonl: 'application/x-ndjson',
  xlsx: 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet',
  summary: 'application/json',
};

/** The headers leave at once, however far off the first line is. A failure cuts the connection, so that it shows. */
export async function sendLines(
  reply: FastifyReply,
  job: JobStatus,
  from: number,
  { store, requests }: Services,
): Promise<void> {
  const { raw, request } = reply;
  const count = Math.max((isFinished(job) ? job.done : job.total) - from, 0);
  reply.type(RESULT_TYPES.jsonl).headers({ 'x-accel-buffering': 'no', 'x-total-count': count }).hijack();
  for (const [name, value = ''] of Object.entries(reply.getHeaders())) raw.setHeader(name, value);
  raw.flushHeaders();
  async function* text(): AsyncGenerator<string> {
    try {
      for await (const lines of follow(store, job.id, from, requests.signalOf(request))) yield `${lines.join('\n')}\n`;
    } catch (cause) {
      // In HTTP/1.0, which proxies may speak, a plain close is how a whole body ends.
      if (request.raw.httpVersion === '1.0') raw.socket?.resetAndDestroy();
      throw cause;
    }
  }
  await pipeline(request.method === 'HEAD' ? [] : text(), raw).catch(() => {});
}

/** Waits for the job's end: a file of some of its results would pass for the whole. */
async function wholeJob(store: JobStore, id: string, signal: AbortSignal, isBacktest: boolean): Promise<JobContext> {
  const context = await store.context(id);
  if (!context)
    throw new Problem(406, 'An earlier release queued this job, and kept too little of it for this format.');
  if ((context.kind === 'backtest') !== isBacktest) {
    throw new Problem(406, `format: expected jsonl or ${isBacktest ? 'xlsx' : 'summary'} for this kind of job.`);
  }
  const { state, done, total } = await untilFinished(store, id, signal);
  // A plant's best plan so far covers all its items.
  if (state === 'done' || (context.kind === 'plant' && done === total)) return context;
  throw new Problem(409, `The job was cancelled with ${done} of its ${total} results. They can be read as JSONL.`);
}

async function* pagesOf(store: JobStore, id: string, signal: AbortSignal): AsyncGenerator<Page, Page> {
  let [from, items] = [0, [] as string[]];
  for await (const lines of follow(store, id, 0, signal)) {
    while (items.length < lines.length) {
      const more = await store.items(id, from + items.length);
      if (more.length === 0) throw new JobGone();
      items = items.concat(more);
    }
    yield items.splice(0, lines.length).map((item, place) => [item, lines[place]]);
    from += lines.length;
  }
  return [];
}

export async function sendWorkbook(
  reply: FastifyReply,
  id: string,
  { ioThreads, store, requests }: Services,
): Promise<FastifyReply> {
  const signal = requests.signalOf(reply.request);
  const context = await wholeJob(store, id, signal, false);
  const { port1: port, port2: writerPort } = new MessageChannel();
  const pages = pagesOf(store, id, signal);
  async function supply(): Promise<void> {
    for await (const _ of on(port, 'message', { signal })) port.postMessage((await pages.next()).value);
  }
  try {
    const written = ioThreads.run('writeJobWorkbook', { port: writerPort, context }, signal, [writerPort]);
    const bytes = await Promise.race([written, supply() as Promise<never>]).catch((cause) => {
      throw signal.aborted ? signal.reason : cause;
    });
    reply.type(RESULT_TYPES.xlsx).header('content-disposition', 'attachment; filename="plan.xlsx"');
    return reply.send(bytes);
  } finally {
    port.postMessage(null);
    port.close();
  }
}

export async function sendSummary(
  reply: FastifyReply,
  id: string,
  { ioThreads, store, requests }: Services,
): Promise<FastifyReply> {
  const signal = requests.signalOf(reply.request);
  const context = await wholeJob(store, id, signal, true);
  const lines = [];
  for await (const page of follow(store, id, 0, signal)) lines.push(...page);
  return reply.type(RESULT_TYPES.summary).send(await ioThreads.run('summarize', { lines, context }, signal));
}
