import type { Diagnostic } from '@lotwise/core';
import { type Context, type Entry, isPlantOutcome, type Outcome, outcomesOf } from '@lotwise/io/write';
import {
  type ChangeLog,
  type InputControls,
  type PlanningInput,
  type PlanningRequest,
  planInput,
  planStreams,
} from '@lotwise/planning';
import { onEveryCore } from '../batch/replays.js';
import type { InputFlags } from '../flags/input.js';
import { withFlags } from '../flags/spelling.js';
import { warn } from '../terminal/messages.js';
import { countLines, openStream } from './files.js';
import { leanRequest } from './request.js';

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
  request: PlanningRequest;
  changeLog?: ChangeLog;
  /** How many entries to expect. A pipe of JSONL cannot tell. */
  count(): Promise<number | undefined>;
}

type Step = Pick<PlanningInput, 'summaries' | 'diagnostics'> & Partial<Pick<PlanningInput, 'sheets' | 'lastSheets'>>;

export function findingsOf(...steps: Step[]): Findings {
  const diagnostics = steps.flatMap((step) => step.diagnostics);
  const worded = (severity: Diagnostic['severity']): string[] =>
    diagnostics.filter((diagnostic) => diagnostic.severity === severity).map(withFlags);
  return {
    summaries: steps.flatMap(({ summaries }) => summaries),
    warnings: worded('warning'),
    context: {
      remarks: worded('note'),
      sheets: steps.flatMap(({ sheets = [] }) => sheets),
      lastSheets: steps.flatMap(({ lastSheets = [] }) => lastSheets),
    },
  };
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
export async function readInput(paths: string[], flags: InputFlags, controls: InputControls = {}): Promise<Input> {
  const { streamed, ...request } = await leanRequest(paths, flags);
  const { source, choices } = request;
  const input =
    streamed.length > 0
      ? await planStreams(streamed.map(openStream), source, choices, (warning) => warn(withFlags(warning)))
      : await planInput(source, choices, { ...controls, spread: onEveryCore(flags.jobs) });
  const { entries, changeLog } = input;
  const count = () => countEntries(paths, entries);
  return { ...findingsOf(request, input), entries, outcomes: itemsAlone(entries), request, changeLog, count };
}
