// A job from a planner's files, which `@lotwise/planning` reads as it does for the command line and the page.
import { type Diagnostic, InputError, parseSettings } from '@lotwise/core';
import type { Fit } from '@lotwise/forecast';
import type { Choices, Source } from '@lotwise/io/project';
import { type Entry, isPlantOutcome, type Outcome } from '@lotwise/io/write';
import {
  checkOptions,
  choicesOf,
  mappingOf,
  OPTIONS,
  optionsFor,
  optionsIn,
  planBacktest,
  planInput,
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
  summaries: string[];
  diagnostics: Diagnostic[];
}

function refuse(field: string, message: string): never {
  throw new InputError({ field, message });
}

function sourceOf(files: Form['files'], options: Parameters): Source {
  const { file: main, ...others } = files;
  const withRoles = Object.entries(others).flatMap(([role, given]) => given.map((file) => ({ ...file, role })));
  return { files: [...main, ...(withRoles as Source['files'])], mapping: mappingOf(options) };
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

async function planningJob(source: Source, options: Parameters, maxTime: number): Promise<ReadJob> {
  if (options.curve !== undefined) refuse('curve', 'it needs backtest');
  checkOptions(options, source.files);
  const choices = choicesOf(options);
  const onItems = (count: number): void => checkForecastSize(count, options.horizon);
  const { entries, ...said } = await withinTime(maxTime, (signal) =>
    planInput(source, choices, { signal, maxItems: MAX_JOB_ITEMS, onItems }),
  );
  return { ...said, job: jobOf(entries, choices, options, maxTime) };
}

async function backtestJob(source: Source, { curve, ...given }: Parameters, maxTime: number): Promise<ReadJob> {
  const allowed = optionsFor('backtest');
  const isGiven = (key: string): boolean => key in given || source.files.some(({ role }) => role === key);
  const misplaced = OPTIONS.find(
    (option) => option.key !== 'history' && isGiven(option.key) && !allowed.includes(option),
  );
  if (misplaced) refuse(misplaced.name, 'it does not apply to a backtest');
  const options = { ...given, history: true };
  checkOptions(options, source.files);
  const choices = choicesOf(options);
  const { histories, setting, ...said } = await withinTime(maxTime, (signal) =>
    planBacktest(source, choices, { signal, curve, maxItems: MAX_JOB_ITEMS }),
  );
  return { ...said, job: replayRequest(histories, setting, { ...choices.history, curve }, maxTime) };
}

export async function readUpload({ bytes, type, query, maxTime }: RawUpload): Promise<JobRequest> {
  const { files, parameters } = await readForm(bytes, type, query);
  const options = parseParameters(parameters);
  const reading = (options.backtest ? backtestJob : planningJob)(sourceOf(files, options), options, maxTime);
  const { job, summaries, diagnostics } = await reading.catch((error: unknown) => {
    throw error instanceof InputError ? new InputError(wordIssues(error.issues, AS_PARAMETERS)) : error;
  });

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
