// What piscina's threads run.
import { describeEngine } from '@lotwise/core';
import { BatchControls } from './pool/controls.js';
import { type Batch, perform } from './pool/tasks.js';

export interface ThreadBatch extends Batch {
  cells: BatchControls['cells'];
  /** After this long the thread hands back the rest of its batch. */
  turnMs: number;
}

export { helpWithPlant } from './plant/plant-work.js';

export async function warmUp(): Promise<void> {
  await describeEngine();
}

export default async function runBatch({ task, inputs, cells, turnMs }: ThreadBatch): Promise<unknown[]> {
  const controls = new BatchControls(cells);
  const turnEnds = performance.now() + turnMs;
  const answers: unknown[] = [];
  do answers.push(await perform(task, inputs[answers.length], controls));
  while (performance.now() < turnEnds && controls.takeNext() < inputs.length);
  return answers;
}
