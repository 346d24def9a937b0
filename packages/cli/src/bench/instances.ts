import type { Instance } from '@lotwise/core';
import { seasonalItem } from '@lotwise/core/bench';
import type { InputFlags } from '../flags/input.js';
import { readInput } from '../input/read-input.js';
import { UsageError } from '../usage-error.js';

/** A benchmark of some of the items would mislead, so a faulty one refuses the file. */
export async function instancesIn(paths: string[], flags: InputFlags = {}): Promise<Instance[]> {
  const instances: Instance[] = [];
  for await (const { instance, result } of (await readInput(paths, flags)).outcomes) {
    if (instance) instances.push(instance);
    else if (result?.status === 'error') throw new UsageError(`${paths.join(', ')}: ${result.message}`);
  }
  if (instances.length === 0) throw new UsageError(`${paths.join(', ')}: there is no item`);
  return instances;
}

export function seasonalItems(count: number, periods: number, seed = 1): Instance[] {
  return Array.from({ length: count }, (_, index) => seasonalItem(periods, seed + index));
}
