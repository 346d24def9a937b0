// Load for a server that a benchmark has started itself, on loopback.
import { setTimeout as sleep } from 'node:timers/promises';
import type { Instance } from '@lotwise/core';

const CLIENTS = 32;
const JOB_ITEMS = 2000;
const PROBE_MS = 50;

async function post(url: string, body: object): Promise<Response> {
  const response = await fetch(url, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify(body),
  });
  if (!response.ok) throw new Error(`${url} answered ${response.status}: ${await response.text()}`);
  return response;
}

/** Submits the items as jobs, and reads every result. Returns the time that each took to solve. */
export async function asJobs(url: string, instances: Instance[]): Promise<number[]> {
  const ids: string[] = [];
  for (let from = 0; from < instances.length; from += JOB_ITEMS) {
    ids.push((await (await post(`${url}/v1/jobs`, { instances: instances.slice(from, from + JOB_ITEMS) })).json()).id);
  }
  const texts = await Promise.all(ids.map(async (id) => (await fetch(`${url}/v1/jobs/${id}/results`)).text()));
  const times = texts.flatMap((text) => [...text.matchAll(/"timeMs":([\d.e-]+)/g)].map(([, ms]) => Number(ms)));
  if (times.length !== instances.length) throw new Error(`${instances.length} items gave ${times.length} results`);
  return times;
}

/** Posts one item at a time from many clients. Returns the time that each request took. */
export async function asRequests(url: string, instances: Instance[]): Promise<number[]> {
  const waiting = instances.values();
  const times: number[] = [];
  const client = async (): Promise<void> => {
    for (const instance of waiting) {
      const start = performance.now();
      await (await post(`${url}/v1/solve`, { instance })).arrayBuffer();
      times.push(performance.now() - start);
    }
  };
  await Promise.all(Array.from({ length: CLIENTS }, client));
  return times;
}

/** The slowest answer of /healthz while `load` runs. */
export async function slowestHealth(url: string, load: Promise<unknown>): Promise<number> {
  const ended = load.then(
    () => true,
    () => true,
  );
  let slowest = 0;
  while (!(await Promise.race([ended, sleep(PROBE_MS, false)]))) {
    const start = performance.now();
    await (await fetch(`${url}/healthz`)).arrayBuffer();
    slowest = Math.max(slowest, performance.now() - start);
  }
  return slowest;
}
