import { type Failed, type ItemReplay, isFailed, summarizeBacktest } from '@lotwise/forecast';
import { classSheets, sheetCsv, writeSheets } from '@lotwise/io/write';
import { planBacktest } from '@lotwise/planning';
import type { Command } from 'commander';
import { interruption } from '../batch/interrupt.js';
import { onEveryCore } from '../batch/replays.js';
import { SOME_ITEMS_FAILED } from '../exit-status.js';
import { addInputFlags, FILES_HELP, type InputFlags } from '../flags/input.js';
import { repeated } from '../flags/parsers.js';
import { jobsOption } from '../flags/solver.js';
import { announce } from '../input/announce.js';
import { findingsOf } from '../input/read-input.js';
import { wholeRequest } from '../input/request.js';
import { AnswerFiles, jsonContents } from '../output/answer-files.js';
import { contextOf, inputPathsOf } from '../output/assumptions.js';
import { backtestSheets } from '../output/backtest-sheets.js';
import { print, printJson } from '../output/stdout.js';
import { tell, warn } from '../terminal/messages.js';
import { counted, duration } from '../terminal/numbers.js';
import { printable } from '../terminal/printable.js';
import { UsageError } from '../usage-error.js';
import { backtestView } from '../views/backtest-view.js';
import { faultList } from '../views/forecast-view.js';

type Flags = InputFlags & { item?: string; out?: string[]; json?: boolean };
type Answer = ItemReplay | Failed;

/** The item asked for, or the one that sold most. */
function shownOf(answers: readonly Answer[], name: string | undefined): ItemReplay | undefined {
  const replays = answers.filter((answer): answer is ItemReplay => !isFailed(answer));
  const named = name === undefined ? undefined : replays.find((replay) => replay.name === name);
  return (
    named ??
    replays.reduce<ItemReplay | undefined>(
      (most, replay) => (most && most.demand >= replay.demand ? most : replay),
      undefined,
    )
  );
}

async function run(paths: string[], flags: Flags, command: Command): Promise<void> {
  const { out = [], json = false, jobs, item } = flags;
  const files = new AnswerFiles(out, ['html', 'xlsx', 'csv', 'json', 'jsonl'], inputPathsOf(command));
  const request = await wholeRequest(paths, { ...flags, history: true });
  const start = performance.now();
  const curve = !json || files.has('html') || files.has('xlsx');
  const replays = await planBacktest(request.source, request.choices, { curve, spread: onEveryCore(jobs) });
  const { histories, setting } = replays;
  if (item !== undefined && !histories.some(({ name }) => name === item)) {
    throw new UsageError(`--item: no item is named "${item}"`);
  }
  const input = findingsOf(request, replays);
  await announce(input, json);

  const answers: Answer[] = [];
  for await (const answer of onEveryCore(jobs, interruption())(histories, setting)) answers.push(answer);
  const isCut = answers.length < histories.length;
  if (isCut) warn(`interrupted: the output holds only the first ${counted(answers.length, 'item')}`);
  if (isCut || answers.some(isFailed)) process.exitCode = SOME_ITEMS_FAILED;

  const summary = summarizeBacktest(answers, setting);
  const effort = `${counted(summary.items, 'item')} replayed in ${duration(performance.now() - start)}.`;
  const classes = summary.policies.find(({ policy }) => policy === summary.policy)?.classes ?? [];
  await files.write({
    ...jsonContents(summary.rows),
    csv: () => sheetCsv(backtestSheets(summary, answers).items),
    xlsx: () => writeSheets([...Object.values(backtestSheets(summary, answers)), ...classSheets(classes)]),
    html: async () =>
      (await import('@lotwise/io/report')).writeBacktestReport(summary, answers, contextOf(command, input)),
  });
  if (json) {
    summary.notes.forEach(tell);
    for (const row of summary.rows) await printJson(row);
    return;
  }
  const last =
    out.length > 0 ? `Wrote ${out.join(', ')}` : 'For the charts of every item, add --out with an .html file.';
  const paragraphs = [
    ...backtestView(summary, shownOf(answers, flags.item)),
    faultList(answers),
    `${effort}\n${printable(last)}`,
  ];
  await print(paragraphs.filter(Boolean).join('\n\n'));
}

export function define(command: Command): void {
  command
    .description('Replay past sales under six policies, and compare what they would have cost.')
    .argument('<file...>', FILES_HELP)
    .optionsGroup('Output:')
    .option('--out <file>', 'write an .html report, .xlsx, .csv, .json or .jsonl; repeatable', repeated)
    .option('--json', 'print one line for each item and policy, and nothing else')
    .option('--item <name>', 'the item whose replay the terminal shows (default: the one that sold most)');
  command.addOption(jobsOption());
  addInputFlags(command, 'backtest');
  command.action(run);
}
