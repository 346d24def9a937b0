// What a worker can be asked to do. Nothing slow runs on the page's own thread.
import {
  evaluate,
  type Instance,
  type Progress,
  type SolveOptions,
  type SweepOptions,
  solve,
  sweep,
} from '@lotwise/core';
import { type Choice, ChoiceError, type InputFile, type Reading, type ReadOptions, readItems } from '@lotwise/io';
import { csvHeader, csvRows, type Outcome, writeWorkbook } from '@lotwise/io/write';

export interface TaskContext {
  signal: AbortSignal;
  onProgress(progress: Progress): void;
}

export interface Refusal {
  message: string;
  choices: readonly Choice[];
}

export type DownloadFormat = 'xlsx' | 'csv' | 'json' | 'html';

async function read(_: TaskContext, file: InputFile, options: ReadOptions): Promise<Reading | Refusal> {
  try {
    return await readItems(file, options);
  } catch (error) {
    if (!(error instanceof ChoiceError)) return { message: (error as Error).message, choices: [] };
    return { message: `${error.issues[0].field}: ${error.question}.`, choices: error.choices };
  }
}

async function write(_: TaskContext, format: DownloadFormat, outcomes: Outcome[], title: string): Promise<Blob> {
  if (format === 'xlsx') return new Blob([await writeWorkbook('plan', outcomes)]);
  if (format === 'csv') return new Blob([csvHeader('plan'), ...outcomes.map((one, at) => csvRows('plan', one, at))]);
  if (format === 'html') return new Blob([(await import('@lotwise/io/report')).writeReport(outcomes, { title })]);
  const results = outcomes.map(({ result }) => result);
  return new Blob([JSON.stringify(results.length === 1 ? results[0] : results)]);
}

export const TASKS = {
  read,
  write,
  solve: (context: TaskContext, instance: Instance, options: SolveOptions) =>
    solve(instance, { ...options, ...context }),
  sweep: ({ signal }: TaskContext, instance: Instance, options: SweepOptions) =>
    sweep(instance, { ...options, signal }),
  evaluate: ({ signal }: TaskContext, instance: Instance, production: number[]) =>
    evaluate(instance, production, { signal }),
};

export type Tasks = typeof TASKS;
export type Request = { id: number } & ({ task: keyof Tasks; input: unknown[]; reports: boolean } | { cancel: true });
export type Reply = { id: number } & ({ progress: Progress } | { answer: unknown } | { failure: string });
