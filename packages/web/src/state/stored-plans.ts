// Plans in IndexedDB. Storing copies them on the page's thread, so they go in chunks, and only the chunks that changed.
import type { ItemResult, PlantResult } from '@lotwise/core';
import type { Catalogue } from '@lotwise/planning/catalogue';
import { delMany, get, getMany, set } from 'idb-keyval';
import { otherReleases, plants, remember, results } from '../solving/answers.js';
import { RELEASE } from './release.js';

const CHUNK_ITEMS = 200;

/** Format 2 did not name the release. */
type Chunk = [fingerprint: string, answer: ItemResult | PlantResult, release?: string][];

const keysOf = (key: string, from: number, to: number): string[] =>
  Array.from({ length: Math.max(to - from, 0) }, (_, at) => `${key}/${from + at}`);

let stored: { key: string; chunks: (Chunk | undefined)[] } = { key: '', chunks: [] };
let underway = Promise.resolve();

/** `key` holds the number of chunks. A plan is kept under its question's fingerprint, so a stale chunk does no harm. */
export async function loadPlans(key: string): Promise<void> {
  const chunks = await getMany<Chunk | undefined>(keysOf(key, 0, (await get<number>(key)) ?? 0));
  stored = { key, chunks };
  for (const plan of chunks.flatMap((chunk) => chunk ?? [])) remember(...plan);
}

export async function deletePlans(key: string): Promise<void> {
  if (stored.key === key) stored = { key, chunks: [] };
  await delMany([key, ...keysOf(key, 0, (await get<number>(key)) ?? 0)]);
}

async function store(key: string, { entries, sharing }: Catalogue): Promise<void> {
  if (stored.key !== key) stored = { key, chunks: [] };
  const { chunks } = stored;
  const questions = sharing ? [sharing] : entries;
  const count = Math.ceil(questions.length / CHUNK_ITEMS);
  if (count !== chunks.length) await Promise.all([set(key, count), delMany(keysOf(key, count, chunks.length))]);
  chunks.length = count;
  for (const [at, chunkKey] of keysOf(key, 0, count).entries()) {
    const chunk = questions.slice(at * CHUNK_ITEMS, (at + 1) * CHUNK_ITEMS).flatMap(({ fingerprint }): Chunk => {
      const answer = (sharing ? plants : results).get(fingerprint);
      return answer ? [[fingerprint, answer, otherReleases.get(answer) ?? RELEASE]] : [];
    });
    const before = chunks[at] ?? [];
    if (chunk.length === before.length && chunk.every(([, answer], n) => answer === before[n][1])) continue;
    await set(chunkKey, chunk);
    chunks[at] = chunk;
  }
}

/** Plans that cannot be stored are only sought again. */
export function storePlans(key: string, catalogue: Catalogue): void {
  underway = underway.then(() => store(key, catalogue)).catch(() => {});
}
