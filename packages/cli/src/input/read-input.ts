import type { Diagnostic } from '@lotwise/core';
import type { Choices } from '@lotwise/io/project';
import { type Context, type Entry, isPlantOutcome, type Outcome, outcomesOf } from '@lotwise/io/write';
import {
  type ChangeLog,
  type InputControls,
  needsAllItems,
  type PlanningInput,
  planInput,
  planStreams,
} from '@lotwise/planning';
import { onEveryCore } from '../batch/replays.js';
import type { InputFlags } from '../flags/input.js';
import { withFlags } from '../flags/spelling.js';
import { warn } from '../terminal/messages.js';
import { countLines, openStream } from './files.js';
import { requestOf, wholeSource } from './request.js';

/** What there is to say of the files, in the command line's words. */
export interface Findings {
  /** What was understood of each file whose layout had to be worked out. */
  summaries: string[];
  warnings: string[];
  /** More assumptions and sheets for the files that are written. */
  context?: Context;
}

export interface Input extends Findings {
  /** Each holds an instance, a plant, or the error that reading it gave. */
  entries: AsyncIterable<Entry> | Entry[];
  /** As `entries`, with each plant's items alone. Read only one of the two. */
  outcomes: AsyncIterable<Outcome>;
  choices: Choices;
  changeLog?: ChangeLog;
  /** How many entries to expect. A pipe of JSONL cannot tell. */
  count(): Promise<number | undefined>;
}

const TABLE_NAME = /\.(csv|tsv|txt|xls[xm]?|ods)$/i;

export function findingsOf({
  summaries,
  diagnostics,
  sheets,
}: Pick<PlanningInput, 'summaries' | 'diagnostics'> & Partial<PlanningInput<unknown>>): Findings {
  const worded = (severity: Diagnostic['severity']): string[] =>
    diagnostics.filter((diagnostic) => diagnostic.severity === severity).map(withFlags);
  return { summaries, warnings: worded('warning'), context: { remarks: worded('note'), sheets } };
}

/** For a command that knows no resources. */
async function* itemsAlone(entries: Input['entries']): AsyncGenerator<Outcome> {
  let plants = 0;
  for await (const entry of entries) {
    if (isPlantOutcome(entry) && plants++ === 0) warn('this command plans each item alone, with no shared resource');
    yield* outcomesOf(entry);
  }
}

async function countEntries(paths: string[], entries: Input['entries']): Promise<number | undefined> {
  if (Array.isArray(entries)) return entries.length;
  if (paths.some((path) => openStream(path).size === undefined || !/\.(jsonl|ndjson)$/i.test(path))) return undefined;
  return (await Promise.all(paths.map(countLines))).reduce((sum, lines) => sum + lines);
}

/** What is to be planned: the files' items, or those fitted to their sales, alone or as a plant. */
export async function readInput(given: string[], flags: InputFlags, controls: InputControls = {}): Promise<Input> {
  const request = await requestOf(given, flags);
  const { paths, source, choices } = request;
  // A table may hold the stock or the open orders of another file's items, so tables are read together.
  const isWhole = needsAllItems(source, choices) || paths.some((path) => TABLE_NAME.test(path));
  const input = isWhole
    ? await planInput(await wholeSource(request), choices, { ...controls, spread: onEveryCore(flags.jobs) })
    : await planStreams(paths.map(openStream), source, choices, (warning) => warn(withFlags(warning)));
  const { entries } = input;
  return {
    ...findingsOf(input),
    entries,
    outcomes: itemsAlone(entries),
    choices,
    changeLog: input.changeLog,
    count: () => countEntries(paths, entries),
  };
}
