import { describeEngine } from '@lotwise/core';
import type { Outcome, Subject } from '@lotwise/io/write';
import { SOME_ITEMS_FAILED } from '../exit-status.js';
import type { BatchFlags } from '../flags/batch.js';
import { settingsOf } from '../flags/solver.js';
import { announce } from '../input/announce.js';
import { readInput } from '../input/read-input.js';
import { fileSink } from '../output/file-sink.js';
import { jsonSink } from '../output/json-sink.js';
import type { Sink } from '../output/sink.js';
import { TerminalSink } from '../output/terminal-sink.js';
import { warn } from '../terminal/messages.js';
import { counted } from '../terminal/numbers.js';
import { ProgressLine } from '../terminal/progress.js';
import { UsageError } from '../usage-error.js';
import type { View } from '../views/view.js';
import { CutShort, type RunOptions } from './answer-all.js';
import { interruption } from './interrupt.js';
import { hasFailed } from './results.js';

/** What sets `solve`, `evaluate` and `sweep` apart. */
export interface Batch {
  subject: Subject;
  view: View;
  work(outcomes: AsyncIterable<Outcome>, options: RunOptions): AsyncIterable<Outcome>;
}

async function requireNativeEngine(): Promise<void> {
  const { name, reason } = await describeEngine();
  if (name !== 'native') throw new UsageError(`--engine native is not available: ${reason}`);
}

/** The file comes first, so that it is safe before anything is said of it. */
function openSinks(files: string[], flags: BatchFlags & { plan?: string }, { subject, view }: Batch): Sink[] {
  const { out, json, items, plan } = flags;
  const shown = json ? jsonSink(out !== undefined) : new TerminalSink(view, out);
  return out === undefined ? [shown] : [fileSink(out, subject, [...files, items, plan]), shown];
}

async function deliver(outcomes: AsyncIterable<Outcome>, sinks: Sink[], progress?: ProgressLine): Promise<void> {
  let done = 0;
  try {
    for await (const outcome of outcomes) {
      if (hasFailed(outcome)) process.exitCode = SOME_ITEMS_FAILED;
      for (const sink of sinks) await sink.add(outcome, done);
      done++;
      progress?.advance();
    }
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

/** Reads the files, works through their items, and gives the outcomes to the screen and to `--out`. */
export async function runBatch(files: string[], flags: BatchFlags, batch: Batch): Promise<void> {
  if (flags.engine === 'native') await requireNativeEngine();
  const input = await readInput(files, flags);
  const sinks = openSinks(files, flags, batch);
  const signal = interruption();
  await announce(input, Boolean(flags.json));

  // Lines of JSON on the same terminal are their own sign of progress.
  const showsProgress = ProgressLine.isWanted && !(flags.json && process.stdout.isTTY);
  const progress = showsProgress ? new ProgressLine(await input.count()) : undefined;
  const options = { ...settingsOf(flags), jobs: flags.jobs, signal, onProgress: progress?.onProgress };
  await deliver(batch.work(input.outcomes, options), sinks, progress);
}
