import type { Command } from 'commander';
import { addInputFlags, type InputFlags } from './input.js';
import { repeated } from './parsers.js';
import { jobsOption } from './solver.js';

/** The flags that `solve`, `evaluate` and `sweep` share. */
export interface BatchFlags extends InputFlags {
  json?: boolean;
  out?: string[];
}

export function addBatchFlags(command: Command): void {
  command
    .optionsGroup('Output:')
    .option('--out <file>', 'write .xlsx, .csv, .json, .jsonl or an .html report; repeatable', repeated)
    .option('--json', 'print one result a line, and nothing else');
  addInputFlags(command, 'plan');
  command.addOption(jobsOption());
}
