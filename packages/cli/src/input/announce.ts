import { print } from '../output/stdout.js';
import { tell, warn } from '../terminal/messages.js';
import { printable } from '../terminal/printable.js';
import { dim } from '../terminal/style.js';
import type { Findings } from './read-input.js';

/** Says what was understood of the files, on standard error where standard output is for a program. */
export async function announce({ summaries, warnings, context }: Findings, isForProgram: boolean): Promise<void> {
  if (isForProgram) [...summaries, ...(context?.remarks ?? [])].forEach(tell);
  else if (summaries.length > 0) await print(`${dim(summaries.map(printable).join('\n'))}\n`);
  warnings.forEach(warn);
}
