import { nameOf } from '@lotwise/io/write';
import type { Command } from 'commander';
import { SOME_ITEMS_FAILED } from '../exit-status.js';
import { addInputFlags, FILES_HELP, type InputFlags } from '../flags/input.js';
import { announce } from '../input/announce.js';
import { readInput } from '../input/read-input.js';
import { formatOf } from '../output/extension.js';
import { printJson } from '../output/stdout.js';
import { WholeFile } from '../output/whole-file.js';
import { tell } from '../terminal/messages.js';

async function run(files: string[], flags: InputFlags & { out?: string; json?: boolean }): Promise<void> {
  const { out, items, json } = flags;
  if (out !== undefined) formatOf(out, ['jsonl']);
  const input = await readInput(files, flags);
  const file = out === undefined ? undefined : new WholeFile(out, [...files, items]);
  await announce(input, true);

  let index = 0;
  for await (const outcome of input.outcomes) {
    const { instance, result } = outcome;
    if (result?.status === 'error') {
      tell(`error: ${nameOf(outcome, index)}: ${result.message}`);
      process.exitCode = SOME_ITEMS_FAILED;
    } else {
      file?.write(`${JSON.stringify(instance)}\n`);
      if (json || !file) await printJson(instance);
    }
    index++;
  }
  file?.commit();
}

export function define(command: Command): void {
  command
    .description('Print the instances that the files and the flags give, one JSON object a line.')
    .argument('<file...>', FILES_HELP)
    .optionsGroup('Output:')
    .option('--out <file>', 'write a .jsonl file instead')
    .option('--json', 'print them even with --out');
  addInputFlags(command);
  command.action(run);
}
