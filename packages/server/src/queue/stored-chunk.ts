import type { PlantProgress } from '@lotwise/core';
import type { Assignment } from '../work/assignment.js';
import { type Chunk, checkChunk } from './format.js';
import { type Item, packFrame, unpackLines } from './packing.js';
import { NEXT_STEPS, type NextStep, type RunScript } from './scripts.js';

/** A worker's view of a chunk, in either format. */
export interface StoredChunk {
  assignment: Assignment;
  /** Those that still lack a result. */
  items: Item[];
  /** The number of items in the whole job, where the format tells. */
  total?: number;
  record(results: Item[], progress?: PlantProgress): Promise<NextStep>;
}

async function beginFormat1(
  run: RunScript,
  { job, indices }: Chunk & { version: 1 },
): Promise<StoredChunk | undefined> {
  const [terms, ...texts] = (await run<(Buffer | null)[] | null>('beginFormat1', job, ...indices)) ?? [];
  if (!terms) return undefined;
  return {
    assignment: { kind: 'solve', terms: JSON.parse(terms.toString()) },
    items: texts.flatMap((text, place) => (text ? { index: indices[place], json: text.toString() } : [])),
    record: async (results) =>
      NEXT_STEPS[await run<number>('recordFormat1', job, ...results.flatMap(({ index, json }) => [index, json]))],
  };
}

/** Returns `undefined` if the chunk's job is finished or gone. */
export async function beginChunk(run: RunScript, chunk: Chunk): Promise<StoredChunk | 'stopping' | undefined> {
  checkChunk(chunk);
  if (chunk.version === 1) return beginFormat1(run, chunk);
  const { job, block, indices } = chunk;
  const reply = await run<[size: number, total: number, ...Buffer[]] | 0 | null>('begin', job, block);
  if (!reply) return reply === 0 ? 'stopping' : undefined;
  const [size, total, assignment, packed, frameOf] = reply;
  const items = (await unpackLines(packed))
    .map((json, place) => ({ index: block * size + place, json }))
    .filter(({ index }, place) => !frameOf[place + 1] && (indices?.includes(index) ?? true));
  return {
    assignment: JSON.parse(assignment.toString()),
    items,
    total,
    async record(results, progress) {
      const places = Buffer.from(results.map(({ index }) => index % size));
      const frame = results.length > 0 ? await packFrame(results) : '';
      return NEXT_STEPS[
        await run<number>('record', job, block, places, frame, progress ? JSON.stringify(progress) : '')
      ];
    },
  };
}
