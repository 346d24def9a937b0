import { readPlans } from '@lotwise/io';
import type { Command } from 'commander';
import { runBatch } from '../batch/run-batch.js';
import { addBatchFlags, type BatchFlags } from '../flags/batch.js';
import { FILES_HELP, flaggedFiles } from '../flags/input.js';
import { readWhole, requireOneStandardInput } from '../input/files.js';
import { outputFormatOf } from '../output/file-sink.js';
import { evaluationView } from '../views/evaluation-view.js';

async function run(files: string[], flags: BatchFlags & { plan: string }, command: Command): Promise<void> {
  const { plan, json, out = [], decimal, dateOrder, encoding } = flags;
  requireOneStandardInput([...files, ...flaggedFiles(flags).map(({ path }) => path), plan]);
  const plans = await readPlans(await readWhole(plan), { decimal, dateOrder, encoding });

  // JSON holds the library's evaluation alone, so it need not wait for the robust plan.
  const isJsonOnly = json && out.every((path) => outputFormatOf(path).startsWith('json'));
  await runBatch(files, flags, {
    command,
    subject: 'evaluation',
    view: evaluationView,
    work: () => ({ kind: 'evaluate', plans, withPlan: !isJsonOnly }),
  });
}

export function define(command: Command): void {
  command
    .description('Find how badly your own plan can go, and what the robust plan would save.')
    .argument('<file...>', FILES_HELP)
    .requiredOption('--plan <file>', 'results of solve, or a table with the columns period, production and maybe item');
  addBatchFlags(command);
  command.action(run);
}
