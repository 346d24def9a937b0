import type { SolveOptions } from '@lotwise/core';
import { TASKS, type TaskSignatures } from '@lotwise/planning/tasks';
import type { SolverSettings } from '../work/assignment.js';
import { type Answer, answer, type Line, type LineOptions, type Question, solveLine } from '../work/json-tasks.js';
import { quickSolve } from '../work/quick-solve.js';

export type { SweepOptions } from '@lotwise/core';
export type { EvaluateOptions, Unplanned } from '@lotwise/planning/tasks';

type Signal = NonNullable<SolveOptions['signal']>;

/** What a runner can be asked to do with one item: the tasks of planning, and those that answer HTTP in JSON text. */
interface Signatures extends TaskSignatures {
  solveLine: { input: string; options: LineOptions; output: Line };
  quickSolve: { input: string; options: { maxTime: number }; output: Line | undefined };
  answer: { input: Question; options: SolverSettings; output: Answer };
}

export type TaskName = keyof Signatures;
export type Input<Name extends TaskName> = Signatures[Name]['input'];
export type Output<Name extends TaskName> = Signatures[Name]['output'];
type Options<Name extends TaskName> = Signatures[Name]['options'];

export interface Task<Name extends TaskName = TaskName> {
  name: Name;
  options: Options<Name>;
}

export interface Batch {
  task: Task;
  inputs: unknown[];
}

const HANDLERS: {
  [Name in TaskName]: (input: Input<Name>, options: Options<Name> & { signal: Signal }) => Promise<Output<Name>>;
} = { ...TASKS, solveLine, quickSolve, answer };

export function perform<Name extends TaskName>(task: Task<Name>, input: unknown, signal: Signal): Promise<unknown> {
  return HANDLERS[task.name](input as Input<Name>, { ...task.options, signal });
}
