import type { Instance } from '@lotwise/core';
import { type Failed, type Fit, isFailed } from '@lotwise/forecast';
import { nameOf, sheetCsv, writeSheets } from '@lotwise/io/write';
import type { Command } from 'commander';
import { SOME_ITEMS_FAILED } from '../exit-status.js';
import { addInputFlags, FILES_HELP, type InputFlags } from '../flags/input.js';
import { repeated } from '../flags/parsers.js';
import { jobsOption } from '../flags/solver.js';
import { announce } from '../input/announce.js';
import { readInput } from '../input/read-input.js';
import { AnswerFiles, jsonContents } from '../output/answer-files.js';
import { inputPathsOf } from '../output/assumptions.js';
import { print, printJson } from '../output/stdout.js';
import { printable } from '../terminal/printable.js';
import { type Forecasted, forecastView } from '../views/forecast-view.js';

type Flags = InputFlags & { out?: string[]; json?: boolean };

async function run(paths: string[], flags: Flags, command: Command): Promise<void> {
  const { out = [], json = false } = flags;
  const files = new AnswerFiles(out, ['xlsx', 'csv', 'json', 'jsonl'], inputPathsOf(command));
  const input = await readInput(paths, { ...flags, history: flags.past === undefined }, { costsOptional: true });
  await announce(input, json);

  const answers: (Forecasted | Failed)[] = [];
  for await (const outcome of input.outcomes) {
    const { instance, result, history } = outcome;
    const name = nameOf(outcome, answers.length);
    answers.push(
      history
        ? { name, instance: instance as Instance, fit: history.fit as Fit, sales: history.sales }
        : (result as Failed),
    );
  }
  if (answers.some(isFailed)) process.exitCode = SOME_ITEMS_FAILED;

  const { sheets = [], lastSheets = [], remarks = [] } = input.context ?? {};
  const records = answers.map((item) => (isFailed(item) ? item : { ...item.instance, fit: item.fit }));
  await files.write({
    ...jsonContents(records),
    csv: () => sheetCsv(sheets[0]),
    xlsx: () => writeSheets([...sheets, ...lastSheets]),
  });
  if (json) {
    for (const record of records) await printJson(record);
    return;
  }
  const last =
    out.length > 0 ? `Wrote ${out.join(', ')}` : 'For a table of every forecast, add --out with an .xlsx or .csv file.';
  await print(
    [...forecastView(answers), remarks.map(printable).join('\n'), printable(last)].filter(Boolean).join('\n\n'),
  );
}

export function define(command: Command): void {
  command
    .description("Forecast past sales: each item's forecast, its band, the model chosen and its accuracy.")
    .argument('<file...>', FILES_HELP)
    .optionsGroup('Output:')
    .option('--out <file>', 'write .xlsx, .csv, .json or .jsonl; repeatable', repeated)
    .option('--json', 'print one item a line, and nothing else');
  command.addOption(jobsOption());
  addInputFlags(command, 'forecast');
  command.action(run);
}
