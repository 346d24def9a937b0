import type { Amount } from '@lotwise/io';
import { type Command, Option } from 'commander';
import { runBatch } from '../batch/run-batch.js';
import { addBatchFlags, type BatchFlags } from '../flags/batch.js';
import { FILES_HELP } from '../flags/input.js';
import { amountOrPercentage, listOf } from '../flags/parsers.js';
import { sweepView } from '../views/sweep-view.js';

const BUDGETS: Amount[] = [0, '25%', '50%', '100%'];

function run(
  files: string[],
  { budgets, ...flags }: BatchFlags & { budgets: Amount[] },
  command: Command,
): Promise<void> {
  return runBatch(files, flags, {
    command,
    subject: 'sweep',
    view: sweepView(budgets),
    work: () => ({ kind: 'sweep', budgets }),
  });
}

export function define(command: Command): void {
  command
    .description('Solve at several budgets, to see what protection costs and what it saves.')
    .argument('<file...>', FILES_HELP)
    .addOption(
      new Option('--budgets <list>', 'units, or percentages of all the deviations')
        .argParser(listOf(amountOrPercentage))
        .default(BUDGETS, BUDGETS.join()),
    );
  addBatchFlags(command);
  command.action(run);
}
