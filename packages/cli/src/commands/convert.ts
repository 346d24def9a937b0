import { isPlantOutcome, nameOf } from '@lotwise/io/write';
import type { Command } from 'commander';
import { SOME_ITEMS_FAILED } from '../exit-status.js';
import { addInputFlags, FILES_HELP, type InputFlags } from '../flags/input.js';
import { announce } from '../input/announce.js';
import { readInput } from '../input/read-input.js';
import { inputPathsOf } from '../output/assumptions.js';
import { formatOf } from '../output/extension.js';
import { projectSink, saveProjectOption } from '../output/project-sink.js';
import { printJson } from '../output/stdout.js';
import { WholeFile } from '../output/whole-file.js';
import { tell } from '../terminal/messages.js';

async function run(
  files: string[],
  flags: InputFlags & { out?: string; json?: boolean },
  command: Command,
): Promise<void> {
  const { out, json } = flags;
  if (out !== undefined) formatOf(out, ['jsonl']);
  const input = await readInput(files, flags);
  const file = out === undefined ? undefined : new WholeFile(out, inputPathsOf(command));
  const project = flags.saveProject === undefined ? undefined : projectSink(flags.saveProject, input.request, command);
  await announce(input, true);

  let index = 0;
  for await (const entry of input.entries) {
    if (!isPlantOutcome(entry) && entry.result?.status === 'error') {
      tell(`error: ${nameOf(entry, index)}: ${entry.result.message}`);
      process.exitCode = SOME_ITEMS_FAILED;
    } else {
      const model = isPlantOutcome(entry) ? entry.plant : entry.instance;
      file?.write(`${JSON.stringify(model)}\n`);
      if (json || !file) await printJson(model);
    }
    project?.add(entry, index);
    index++;
  }
  file?.commit();
  project?.finish();
}

export function define(command: Command): void {
  command
    .description('Print the instances, or the plant, that the files and the flags give, one JSON object a line.')
    .argument('<file...>', FILES_HELP)
    .optionsGroup('Output:')
    .option('--out <file>', 'write a .jsonl file instead')
    .option('--json', 'print them even with --out')
    .addOption(saveProjectOption());
  addInputFlags(command);
  command.action(run);
}
