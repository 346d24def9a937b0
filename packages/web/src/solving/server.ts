// The page can hand its planning to the `lotwise serve` that serves it. The static build's server.json says there is none.
import type { Instance, Plant, PlantProgress } from '@lotwise/core';
import { signal } from '@preact/signals';

interface Server {
  api: boolean;
  engine: string;
  needsToken: boolean;
}

/** How often a running job is asked for its progress, which also shows that the server is alive. */
const POLL_MS = 500;
/** A server that is silent for this long has hung. Sending a large job may take longer than any other request. */
const SILENCE_MS = 15_000;
const UPLOAD_MS = 120_000;
/** After Stop, the server has this long to hand over its best plan. */
const STOP_MS = 5000;

const GONE = 'The server cannot be reached.';
const SILENT = 'The server does not answer.';
const CUT_SHORT = 'The server stopped before it had planned every item.';

/** The reason for aborting a run whose best plans so far are wanted. */
export const STOPPED = 'stopped';

export const server = signal<Server | undefined>(undefined);

export const place = signal<'browser' | 'server'>('browser');
export const token = signal('');

/** Its message is fit for the planner to read. */
class ServerFailure extends Error {}

export async function findServer(): Promise<void> {
  const found: Server | undefined = await fetch('server.json', { signal: AbortSignal.timeout(SILENCE_MS) })
    .then((response) => response.json())
    .catch(() => undefined);
  if (found?.api) server.value = found;
}

/** Puts the page's own parts in the browser's cache, so that it can still plan and write files once its host has gone. */
export async function cachePageParts(): Promise<void> {
  try {
    const paths: string[] = await (await fetch('parts.json')).json();
    for (const path of paths) await (await fetch(path, { priority: 'low' })).arrayBuffer();
    document.documentElement.dataset.cached = '';
  } catch {
    // Each part is still fetched when it is first needed.
  }
}

async function* linesOf({ body }: Response): AsyncGenerator<string> {
  const reader = (body as ReadableStream<Uint8Array<ArrayBuffer>>).pipeThrough(new TextDecoderStream()).getReader();
  let rest = '';
  for (let piece = await reader.read(); !piece.done; piece = await reader.read()) {
    const lines = (rest + piece.value).split('\n');
    rest = lines.pop() ?? '';
    yield* lines;
  }
}

function failureOf(error: unknown): ServerFailure {
  if (error instanceof ServerFailure) return error;
  return new ServerFailure((error as Error).name === 'TimeoutError' ? SILENT : GONE);
}

async function call(method: string, path: string, signal: AbortSignal, body?: object): Promise<Response> {
  if (server.value?.needsToken && !token.value) throw new ServerFailure('Enter the server’s token to plan there.');
  const headers: Record<string, string> = {
    ...(token.value && { authorization: `Bearer ${token.value}` }),
    ...(body && { 'content-type': 'application/json' }),
  };
  const response = await fetch(`v1/${path}`, { method, signal, headers, body: body && JSON.stringify(body) });
  if (response.ok) return response;
  const { detail } = await response.json().catch(() => ({}));
  if (!detail) throw new ServerFailure(`${GONE} Its address answers with status ${response.status}.`);
  throw new ServerFailure(`The server ${response.status === 503 ? 'takes no work now' : 'refused'}: ${detail}`);
}

const pause = (ms: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, ms));

/** Asks for a job's progress until `signal` aborts. Rejects where the server does not answer. */
async function watch(id: string, signal: AbortSignal, onProgress?: (progress: PlantProgress) => void): Promise<void> {
  for (await pause(POLL_MS); !signal.aborted; await pause(POLL_MS)) {
    // Any answer shows that the server is alive. One that is shutting down refuses, and still ends the open stream.
    const response = await call('GET', `jobs/${id}`, AbortSignal.timeout(SILENCE_MS)).catch((error: Error) => {
      if (error.name === 'TimeoutError') throw error;
    });
    const status = await response?.json().catch(() => undefined);
    if (status?.progress && !signal.aborted) onProgress?.(status.progress);
  }
}

/** Never resolves. It rejects where a request takes long and the server does not answer a small one, or on `signal`. */
function whileAlive(signal: AbortSignal, request: Promise<unknown>): Promise<never> {
  return new Promise((_, reject) => {
    const probe = () => fetch('healthz', { signal: AbortSignal.timeout(SILENCE_MS) }).catch(reject);
    const timer = setTimeout(probe, POLL_MS);
    request.finally(() => clearTimeout(timer)).catch(() => {});
    signal.addEventListener('abort', () => reject(signal.reason));
  });
}

export type Job = ({ instances: Instance[] } | { plant: Plant }) & { options?: object };

/**
 * The results of one job, in order, as they come. Aborting cancels the job. Where the reason is `STOPPED`, the best
 * plan so far may still follow.
 */
export async function* runOnServer<Result>(
  job: Job,
  signal: AbortSignal,
  onProgress?: (progress: PlantProgress) => void,
): AsyncGenerator<Result> {
  signal.throwIfAborted();
  const connection = new AbortController();
  const total = 'plant' in job ? 1 : job.instances.length;
  let count = 0;
  let isCancelled = false;
  const submitted = call('POST', 'jobs', AbortSignal.timeout(UPLOAD_MS), job).then(
    async (response): Promise<string> => (await response.json()).id,
  );
  // The job is cancelled even where its id comes only after the planner has moved on.
  function cancel(): void {
    if (!isCancelled)
      submitted.then((id) => call('DELETE', `jobs/${id}`, AbortSignal.timeout(SILENCE_MS))).catch(() => {});
    isCancelled = true;
  }
  function onAbort(): void {
    cancel();
    setTimeout(() => connection.abort(), signal.reason === STOPPED ? STOP_MS : 0);
  }
  signal.addEventListener('abort', onAbort);
  try {
    const id = await Promise.race([submitted, whileAlive(connection.signal, submitted)]);
    watch(id, connection.signal, onProgress).catch((error) => connection.abort(error));
    for await (const line of linesOf(await call('GET', `jobs/${id}/results`, connection.signal))) {
      count++;
      yield JSON.parse(line);
    }
    if (count < total) throw new ServerFailure(CUT_SHORT);
  } catch (error) {
    if (!signal.aborted) throw failureOf(connection.signal.aborted ? connection.signal.reason : error);
  } finally {
    signal.removeEventListener('abort', onAbort);
    connection.abort();
    if (count < total) cancel();
  }
}
