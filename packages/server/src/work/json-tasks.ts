// The service's tasks. They answer in JSON text, so that its event loop has only to pass the text on.
import {
  evaluate,
  InputError,
  type InputIssue,
  type Instance,
  type ItemResult,
  type Plant,
  type PlantOptions,
  type PlantResult,
  type Result,
  type SolveOptions,
  solve,
  sweep,
} from '@lotwise/core';
import type { BacktestSetting, FittedItem, History } from '@lotwise/forecast';
import { failed, isFailed } from '../batch/items.js';
import { type Assignment, deadline, type SolverSettings } from './assignment.js';
import { type SharedProgress, writerTo } from './progress.js';

export type Signal = Pick<SolveOptions, 'signal'>;
type Options = SolverSettings & Signal & Pick<PlantOptions, 'onProgress'>;

export type LineOptions = Assignment & { plantThreads?: number; progress?: SharedProgress };

export type Budget = number | `${number}%`;

export type Question =
  | { kind: 'solve'; instance: Instance }
  | { kind: 'evaluate'; instance: Instance; production: number[] }
  | { kind: 'sweep'; instance: Instance; budgets?: Budget[] }
  | { kind: 'plant'; plant: string; threads: number };

export type Answer =
  | { json: string; statuses: Line['status'][] }
  | { issues: readonly InputIssue[] }
  /** The machine's fault, which the client can work around. */
  | { lack: string };

/** One item's result in a job. */
export interface Line {
  status: (ItemResult | PlantResult)['status'] | 'replayed';
  json: string;
}

export function notingCap<Solved extends Result | PlantResult>(
  result: Solved,
  { timeLimit = 0, maxTime = Infinity }: SolverSettings,
): Solved {
  if (timeLimit <= maxTime || result.status !== 'feasible' || result.stopReason !== 'time-limit') return result;
  return { ...result, warnings: [...result.warnings, `This server caps the time limit at ${maxTime} s.`] };
}

export function failedLine(item: string, cause: unknown): Line {
  return { status: 'error', json: JSON.stringify(failed(JSON.parse(item), cause)) };
}

async function solvePlantOn(threads: number, plant: Plant, options: Options): Promise<PlantResult> {
  const { solvePlantOnThreads } = await import('../plant/on-threads.js');
  return notingCap(await solvePlantOnThreads(plant, { ...options, jobs: threads }), options);
}

async function replayLine(history: History, setting: BacktestSetting, { maxTime, signal }: Options): Promise<Line> {
  const { replayItem } = await import('@lotwise/forecast');
  const replay = replayItem(history, setting, deadline(maxTime, signal));
  return { status: isFailed(replay) ? 'error' : 'replayed', json: JSON.stringify(replay) };
}

/** A result that was made from past sales says how they were fitted. */
async function plan(input: unknown, assignment: LineOptions, options: Options): Promise<Result | PlantResult> {
  if (assignment.kind === 'plant') {
    const { plantThreads = 1, fits } = assignment;
    const result = await solvePlantOn(plantThreads, input as Plant, options);
    return fits ? { ...result, items: result.items.map((item, at) => ({ ...item, fit: fits[at] })) } : result;
  }
  if (assignment.kind !== 'fitted') return notingCap(await solve(input as Instance, options), options);
  const { planWithPolicy } = await import('@lotwise/forecast');
  const item = input as FittedItem;
  return Object.assign(notingCap(await planWithPolicy(item, options), options), { fit: item.fit });
}

export async function solveLine(item: string, { signal, ...assignment }: LineOptions & Signal): Promise<Line> {
  try {
    const input = JSON.parse(item);
    // An item that could not be read keeps its place.
    if (isFailed(input)) return failedLine(item, input.message);
    const options = { ...assignment.terms, signal, onProgress: assignment.progress && writerTo(assignment.progress) };
    if (assignment.kind === 'backtest') return await replayLine(input, assignment.setting, options);
    const result = await plan(input, assignment, options);
    return { status: result.status, json: JSON.stringify(result) };
  } catch (cause) {
    return failedLine(item, cause);
  }
}

async function answerOrThrow(question: Question, options: Options): Promise<Answer> {
  switch (question.kind) {
    case 'solve': {
      const result = notingCap(await solve(question.instance, options), options);
      return { json: JSON.stringify(result), statuses: [result.status] };
    }
    case 'plant': {
      const result = await solvePlantOn(question.threads, JSON.parse(question.plant), options);
      return { json: JSON.stringify(result), statuses: [result.status] };
    }
    case 'sweep': {
      const points = await sweep(question.instance, { ...options, budgets: question.budgets });
      const json = JSON.stringify(points.map((point) => notingCap(point, options)));
      return { json, statuses: points.map(({ status }) => status) };
    }
    case 'evaluate': {
      const { engine, signal, maxTime = Infinity, timeLimit = maxTime } = options;
      const limits = { engine, signal, timeLimit: Math.min(timeLimit, maxTime) };
      return { json: JSON.stringify(await evaluate(question.instance, question.production, limits)), statuses: [] };
    }
  }
}

/** An error loses its class and its issues on the way out of a thread, so the issues are returned. */
export async function answer(question: Question, options: Options): Promise<Answer> {
  try {
    return await answerOrThrow(question, options);
  } catch (cause) {
    if (cause instanceof InputError) return { issues: cause.issues };
    if ((cause as NodeJS.ErrnoException).code === 'ERR_HIGHS_MEMORY') return { lack: (cause as Error).message };
    throw cause;
  }
}
