import type { Work } from '@lotwise/planning';
import type { Command } from 'commander';
import { runBatch } from '../batch/run-batch.js';
import { addBatchFlags, type BatchFlags } from '../flags/batch.js';
import { FILES_HELP } from '../flags/input.js';
import type { Input } from '../input/read-input.js';
import { outputFormatOf } from '../output/file-sink.js';
import { saveProjectOption } from '../output/project-sink.js';
import { planView } from '../views/plan-view.js';

/** What the outputs need of each item, and no more. */
function workFor({ out = [], json, saveProject }: BatchFlags, { request: { choices }, changeLog }: Input): Work {
  const { policy, replan } = choices.history ?? choices.past ?? {};
  const formats = out.map(outputFormatOf);
  const isAllJson = json && !changeLog && !saveProject && formats.every((format) => format.startsWith('json'));
  return {
    kind: 'solve',
    policy,
    replan,
    detail: formats.includes('html') ? 'extras' : isAllJson ? 'json' : undefined,
  };
}

function run(files: string[], flags: BatchFlags, command: Command): Promise<void> {
  return runBatch(files, flags, { command, subject: 'plan', view: planView, work: (input) => workFor(flags, input) });
}

export function define(command: Command): void {
  command.description('Plan every item: the lots whose worst case costs least.').argument('<file...>', FILES_HELP);
  command.optionsGroup('Output:').addOption(saveProjectOption());
  addBatchFlags(command);
  command.action(run);
}
