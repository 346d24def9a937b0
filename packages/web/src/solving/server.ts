// The page can hand a catalogue to the `lotwise serve` that serves it. The static build's server.json says there is none.
import type { Instance, ItemResult } from '@lotwise/core';
import { signal } from '@preact/signals';

interface Server {
  api: boolean;
  engine: string;
  needsToken: boolean;
}

export const server = signal<Server | undefined>(undefined);

export async function findServer(): Promise<void> {
  const found: Server | undefined = await fetch('server.json')
    .then((response) => response.json())
    .catch(() => undefined);
  if (found?.api) server.value = found;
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

/** The results of one job, in order, as they come. Aborting cancels the job. */
export async function* solveOnServer(
  instances: Instance[],
  token: string,
  signal: AbortSignal,
): AsyncGenerator<ItemResult> {
  const authorization: HeadersInit = token ? { authorization: `Bearer ${token}` } : {};
  async function call(path: string, init: RequestInit): Promise<Response> {
    const response = await fetch(`v1/jobs${path}`, { ...init, headers: { ...authorization, ...init.headers } });
    if (response.ok) return response;
    throw new Error(
      `The server refused: ${await response.json().then(
        ({ detail }) => detail,
        () => response.statusText,
      )}`,
    );
  }
  const body = JSON.stringify({ instances });
  const { id } = await (
    await call('', { method: 'POST', body, headers: { 'content-type': 'application/json' } })
  ).json();
  let count = 0;
  try {
    for await (const line of linesOf(await call(`/${id}/results`, { signal }))) {
      count++;
      yield JSON.parse(line);
    }
    if (count < instances.length) throw new Error('The server ended the job before every item was solved.');
  } finally {
    if (count < instances.length) await call(`/${id}`, { method: 'DELETE' }).catch(() => {});
  }
}
