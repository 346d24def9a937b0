import { describeEngine } from '@lotwise/core';
import type { Entry, Subject } from '@lotwise/io/write';
import { CutShort, optionsIn, reportsOf, type Work } from '@lotwise/planning';
import { onThreads } from '@lotwise/server';
import type { Command } from 'commander';
import { SOME_ITEMS_FAILED } from '../exit-status.js';
import type { BatchFlags } from '../flags/batch.js';
import { announce } from '../input/announce.js';
import { type Input, readInput } from '../input/read-input.js';
import { contextOf, inputPathsOf } from '../output/assumptions.js';
import { filesSink } from '../output/file-sink.js';
import { jsonSink } from '../output/json-sink.js';
import { projectSink } from '../output/project-sink.js';
import type { Sink } from '../output/sink.js';
import { TerminalSink } from '../output/terminal-sink.js';
import { tell, warn } from '../terminal/messages.js';
import { counted } from '../terminal/numbers.js';
import { ProgressLine } from '../terminal/progress.js';
import { UsageError } from '../usage-error.js';
import { changesSummary } from '../views/changes-view.js';
import type { View } from '../views/view.js';
import { interruption } from './interrupt.js';
import { hasFailed } from './results.js';

/** What sets `solve`, `evaluate` and `sweep` apart. */
export interface Batch {
  command: Command;
  subject: Subject;
  view: View;
  work(input: Input): Work;
}

async function requireEngine(wanted: 'native' | 'wasm'): Promise<void> {
  const { name, reason } = await describeEngine(wanted);
  if (name !== wanted) throw new UsageError(`--engine ${wanted} is not available: ${reason}`);
}

async function deliver(entries: AsyncIterable<Entry>, sinks: Sink[], progress?: ProgressLine): Promise<void> {
  let done = 0;
  async function addAll(): Promise<void> {
    for await (const entry of entries) {
      if (hasFailed(entry)) process.exitCode = SOME_ITEMS_FAILED;
      for (const sink of sinks) await sink.add(entry, done);
      done++;
      progress?.advance();
    }
  }
  try {
    await Promise.race([addAll(), ...sinks.flatMap(({ failed }) => failed ?? [])]);
  } catch (error) {
    if (!(error instanceof CutShort)) throw error;
    progress?.stop();
    warn(`interrupted: the output holds only the first ${counted(done, 'item')}`);
    process.exitCode = SOME_ITEMS_FAILED;
  } finally {
    progress?.stop();
  }
  for (const sink of sinks) await sink.finish();
}

/** Reads the files, works through their items and plants, and gives the outcomes to the screen and to `--out`. */
export async function runBatch(files: string[], flags: BatchFlags, batch: Batch): Promise<void> {
  const { out = [], json = false, jobs, saveProject } = flags;
  if (flags.engine === 'native' || flags.engine === 'wasm') await requireEngine(flags.engine);
  const input = await readInput(files, flags);
  const changeLog = batch.subject === 'plan' ? input.changeLog : undefined;
  const lastSheets = [...(changeLog ? [changeLog.sheet()] : []), ...(input.context?.lastSheets ?? [])];
  const context = { ...contextOf(batch.command, input), lastSheets };
  // The files come first, so that they are safe before anything is said of them.
  const sinks: Sink[] = [
    ...(changeLog
      ? [
          {
            add: (entry: Entry) => changeLog.add(entry),
            finish: () => (json ? tell(changesSummary(changeLog)) : undefined),
          },
        ]
      : []),
    filesSink(out, batch.subject, inputPathsOf(batch.command), context),
    ...(saveProject === undefined ? [] : [projectSink(saveProject, input.request, batch.command)]),
    json
      ? jsonSink(out.length > 0)
      : new TerminalSink(batch.view, out.concat(saveProject ?? []), input.context?.remarks, changeLog),
  ];
  const signal = interruption();
  await announce(input, json);

  // Lines of JSON on the same terminal are their own sign of progress.
  const showsProgress = ProgressLine.isWanted && !(json && process.stdout.isTTY);
  const progress = showsProgress ? new ProgressLine(await input.count()) : undefined;
  const work = batch.work(input);
  const reports = reportsOf(work.kind === 'sweep' ? input.outcomes : input.entries, work, {
    ...optionsIn(flags, 'solver'),
    executor: onThreads(jobs),
    signal,
    onProgress: progress?.onProgress,
    onPlant: () => progress?.beginPlant(),
  });
  await deliver(reports, sinks, progress);
}
