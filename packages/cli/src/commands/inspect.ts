import { inspect } from '@lotwise/planning';
import type { Command } from 'commander';
import { SOME_ITEMS_FAILED, UNUSABLE } from '../exit-status.js';
import { addInputFlags, FILES_HELP, type InputFlags } from '../flags/input.js';
import { withFlags } from '../flags/spelling.js';
import { wholeRequest } from '../input/request.js';
import { projectSink, saveProjectOption } from '../output/project-sink.js';
import { print, printJson } from '../output/stdout.js';
import { tell } from '../terminal/messages.js';
import { inspectionView } from '../views/inspection-view.js';

async function run(files: string[], flags: InputFlags & { json?: boolean }, command: Command): Promise<void> {
  const request = await wholeRequest(files, flags);
  const inspection = await inspect(request.source, request.choices.history !== undefined);
  const diagnostics = [...request.diagnostics, ...inspection.diagnostics];
  const isRefused = inspection.summary === undefined;

  if (flags.json) await printJson({ ...inspection, diagnostics });
  else await print(inspectionView(inspection));
  for (const diagnostic of flags.json && !isRefused ? [] : diagnostics) {
    if (diagnostic.severity !== 'note') tell(`${diagnostic.severity}: ${withFlags(diagnostic)}`);
  }
  if (isRefused) process.exitCode = UNUSABLE;
  else if (diagnostics.some(({ severity }) => severity === 'error')) process.exitCode = SOME_ITEMS_FAILED;
  if (!isRefused && flags.saveProject !== undefined) projectSink(flags.saveProject, request, command).finish();
}

export function define(command: Command): void {
  command
    .description(
      "Show each table's kind, each column's role, and totals to check against the source. Nothing is planned.",
    )
    .argument('<file...>', FILES_HELP)
    .optionsGroup('Output:')
    .option('--json', 'print the same as one line of JSON')
    .addOption(saveProjectOption());
  addInputFlags(command);
  command.action(run);
}
