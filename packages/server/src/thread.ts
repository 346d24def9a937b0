// What piscina's threads run.
import { workerData } from 'node:worker_threads';
import { describeEngine } from '@lotwise/core';
import { type Batch, perform } from './pool/tasks.js';

/** After this long a thread hands back the rest of its batch, so that slow items spread over all threads. */
const TURN_MS = 40;

export interface ThreadBatch extends Batch {
  /** This batch's place among the shared interrupt flags. */
  slot: number;
}

export async function warmUp(): Promise<void> {
  await describeEngine();
}

export default async function runBatch({ task, inputs, slot }: ThreadBatch): Promise<unknown[]> {
  const interrupts: Int32Array = workerData;
  const signal = {
    get aborted(): boolean {
      return Atomics.load(interrupts, slot) !== 0;
    },
  };
  const turnEnds = performance.now() + TURN_MS;
  const answers: unknown[] = [];
  for (const input of inputs) {
    answers.push(await perform(task, input, signal));
    if (performance.now() > turnEnds) break;
  }
  return answers;
}
