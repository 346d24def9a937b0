// A job from a planner's files, which `@lotwise/planning` reads as it does for the command line and the page.
import { type Diagnostic, InputError, parseSettings } from '@lotwise/core';
import type { Fit } from '@lotwise/forecast';
import type { Choices, SourceFile } from '@lotwise/io/project';
import { type Entry, isPlantOutcome, type Outcome } from '@lotwise/io/write';
import {
  OPTIONS,
  optionsFor,
  optionsIn,
  planBacktest,
  planInput,
  requestOf as planningRequestOf,
  wordDiagnostic,
  wordIssues,
} from '@lotwise/planning';
import { MAX_JOB_ITEMS } from './bodies.js';
import { type Form, readForm } from './form.js';
import {
  checkForecastSize,
  type JobRequest,
  plantText,
  replayRequest,
  requestOf,
  textOf,
  withinTime,
} from './job-request.js';
import { AS_PARAMETERS, type Parameters, parseParameters } from './parameters.js';
import type { RawJob } from './read-body.js';

export interface RawUpload extends RawJob {
  /** The Content-Type. */
  type: string;
  query: string;
}

interface ReadJob {
  job: JobRequest;
  /** What each step had to say. */
  steps: { summaries: string[]; diagnostics: Diagnostic[] }[];
}

function refuse(field: string, message: string): never {
  throw new InputError({ field, message });
}

function sourceFiles({ file: main, ...others }: Form['files']): SourceFile[] {
  const withRoles = Object.entries(others).flatMap(([role, given]) => given.map((file) => ({ ...file, role })));
  return [...main, ...(withRoles as SourceFile[])];
}

const textOfOutcome = ({ instance, result, history }: Outcome) =>
  textOf(history ? { instance, fit: history.fit } : (instance ?? result));

function jobOf(entries: Entry[], choices: Choices, options: Parameters, maxTime: number): JobRequest {
  const solver = optionsIn(options, 'solver');
  const terms = { ...parseSettings(solver), maxTime };
  const items = entries.filter((entry): entry is Outcome => !isPlantOutcome(entry));
  const [plant, ...otherPlants] = entries.filter(isPlantOutcome);
  if (plant) {
    if (otherPlants.length > 0 || items.some(({ instance }) => instance))
      refuse('file', 'send each plant as a job of its own');
    const fits = plant.histories?.map((history) => history?.fit as Fit);
    return requestOf({ kind: 'plant', terms, fits }, [...items.map(textOfOutcome), plantText(plant.plant)], solver);
  }
  if (!items.some(({ history }) => history))
    return requestOf({ kind: 'solve', terms }, items.map(textOfOutcome), solver);
  const { policy = 'robust', replan } = choices.history ?? choices.past ?? {};
  return requestOf({ kind: 'fitted', terms: { ...terms, policy, replan } }, items.map(textOfOutcome), {
    ...solver,
    policy,
    replan,
  });
}

async function planningJob(files: SourceFile[], options: Parameters, maxTime: number): Promise<ReadJob> {
  if (options.curve !== undefined) refuse('curve', 'it needs backtest');
  const request = await planningRequestOf(files, options);
  const { source, choices } = request;
  const onItems = (count: number): void => checkForecastSize(count, choices.history?.horizon);
  const { entries, ...said } = await withinTime(maxTime, (signal) =>
    planInput(source, choices, { signal, maxItems: MAX_JOB_ITEMS, onItems }),
  );
  return { steps: [request, said], job: jobOf(entries, choices, options, maxTime) };
}

async function backtestJob(files: SourceFile[], { curve, ...given }: Parameters, maxTime: number): Promise<ReadJob> {
  const allowed = optionsFor('backtest');
  const isGiven = (key: string): boolean => key in given || files.some(({ role }) => role === key);
  const misplaced = OPTIONS.find(
    (option) => option.key !== 'history' && isGiven(option.key) && !allowed.includes(option),
  );
  if (misplaced) refuse(misplaced.name, 'it does not apply to a backtest');
  const request = await planningRequestOf(files, { ...given, history: true });
  const { source, choices } = request;
  const { histories, setting, ...said } = await withinTime(maxTime, (signal) =>
    planBacktest(source, choices, { signal, curve, maxItems: MAX_JOB_ITEMS }),
  );
  return { steps: [request, said], job: replayRequest(histories, setting, { ...choices.history, curve }, maxTime) };
}

export async function readUpload({ bytes, type, query, maxTime }: RawUpload): Promise<JobRequest> {
  const { files, parameters } = await readForm(bytes, type, query);
  const options = parseParameters(parameters);
  const reading = (options.backtest ? backtestJob : planningJob)(sourceFiles(files), options, maxTime);
  const { job, steps } = await reading.catch((error: unknown) => {
    throw error instanceof InputError ? new InputError(wordIssues(error.issues, AS_PARAMETERS)) : error;
  });

  const [summaries, diagnostics] = [steps.flatMap((step) => step.summaries), steps.flatMap((step) => step.diagnostics)];
  const worded = (severity: Diagnostic['severity']): string[] =>
    diagnostics.filter((each) => each.severity === severity).map((each) => wordDiagnostic(each, AS_PARAMETERS));
  const [summary, warnings] = [[...summaries, ...worded('note')], worded('warning')];
  const rows = (name: string, texts: (string | undefined)[]) =>
    texts.flatMap((text): [string, string][] => (text ? [[name, text]] : []));
  const assumptions = [
    ...Object.entries(files).flatMap(([part, given]) =>
      rows(
        part,
        given.map(({ name }) => name),
      ),
    ),
    ...rows('understood', summary),
    ...rows('warning', warnings),
    ...parameters,
  ];
  return { ...job, context: { ...job.context, assumptions }, reading: { summary, warnings, diagnostics } };
}
