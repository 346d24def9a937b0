import {
  type Evaluation,
  evaluate,
  type Instance,
  type ItemResult,
  type SolveOptions,
  type SweepPoint,
  solve,
  sweep,
} from '@lotwise/core';
import type { History, ItemReplay, PolicyItem, PolicyOptions, ReplaySetting } from '@lotwise/forecast';
import { type FailedItem, failed, type PlannedItem } from '../batch/items.js';
import type { SolverSettings } from '../work/assignment.js';
import { type Answer, answer, type Line, type LineOptions, type Question, solveLine } from '../work/json-tasks.js';

export type SweepOptions = NonNullable<Parameters<typeof sweep>[1]>;
export type EvaluateOptions = NonNullable<Parameters<typeof evaluate>[2]>;
/** The answer for an item that has no plan. */
export type Unplanned = Extract<ItemResult, { message: string }>;
type Signal = NonNullable<SolveOptions['signal']>;

/** What a runner can be asked to do with one item. */
interface Signatures {
  solve: { input: Instance; options: SolveOptions; output: ItemResult };
  solveToJson: { input: Instance; options: SolveOptions; output: string | Unplanned };
  sweep: { input: Instance; options: SweepOptions; output: SweepPoint[] | FailedItem };
  evaluate: { input: PlannedItem; options: EvaluateOptions; output: Evaluation | FailedItem };
  policy: { input: PolicyItem; options: PolicyOptions; output: ItemResult };
  replay: { input: History; options: { setting: ReplaySetting }; output: ItemReplay | FailedItem };
  solveLine: { input: string; options: LineOptions; output: Line };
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

async function orFailed<Value>(item: unknown, work: () => Promise<Value>): Promise<Value | FailedItem> {
  try {
    return await work();
  } catch (cause) {
    return failed(item, cause);
  }
}

/** A plain solve does not pay for loading it. */
const forecasting = () => import('@lotwise/forecast');

const HANDLERS: {
  [Name in TaskName]: (input: Input<Name>, options: Options<Name> & { signal: Signal }) => Promise<Output<Name>>;
} = {
  solve: (item, options) => orFailed(item, () => solve(item, options)),
  solveToJson: async (item, options) => {
    const result = await HANDLERS.solve(item, options);
    return 'message' in result ? result : JSON.stringify(result);
  },
  sweep: (item, options) => orFailed(item, () => sweep(item, options)),
  evaluate: (item, { engine, timeLimit, signal }) =>
    orFailed(item, () => evaluate(item.instance, item.production, { engine, timeLimit, signal })),
  policy: (item, options) => orFailed(item, async () => (await forecasting()).planWithPolicy(item, options)),
  replay: (item, { setting, signal }) =>
    orFailed(item, async () => (await forecasting()).replayItem(item, setting, signal)),
  solveLine,
  answer,
};

export function perform<Name extends TaskName>(task: Task<Name>, input: unknown, signal: Signal): Promise<unknown> {
  return HANDLERS[task.name](input as Input<Name>, { ...task.options, signal });
}
