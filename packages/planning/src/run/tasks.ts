// The one table of tasks: what any thread, process or web worker can be asked to do with one item.
import {
  type Evaluation,
  evaluate,
  type Instance,
  type ItemResult,
  type Plant,
  type PlantOptions,
  type PlantResult,
  type SolveOptions,
  type SweepOptions,
  type SweepPoint,
  solve,
  solvePlant,
  sweep,
} from '@lotwise/core';
import type { History, ItemReplay, PolicyItem, PolicyOptions, ReplaySetting } from '@lotwise/forecast';

/** An item that has no answer. As input it passes through, so that a reader's faults keep their place. */
export type FailedItem = Extract<ItemResult, { status: 'error' }>;

/** The answer for an item that has no plan. */
export type Unplanned = Extract<ItemResult, { message: string }>;

export type EvaluateOptions = NonNullable<Parameters<typeof evaluate>[2]>;

/** An item with the lots to evaluate. */
export interface PlannedItem {
  instance: Instance;
  production: number[];
}

/** An item with its result from an earlier run. */
export interface SolvedBefore extends Pick<SolveOptions, 'previous'> {
  instance: Instance;
}

const isSolvedBefore = (item: Instance | SolvedBefore): item is SolvedBefore =>
  Object.hasOwn(Object(item), 'previous') && Object.hasOwn(item, 'instance');

export interface TaskSignatures {
  solve: { input: Instance | SolvedBefore; options: SolveOptions; output: ItemResult };
  /** A result that has a plan comes as JSON text, which spares the calling thread copying and printing it. */
  solveToJson: { input: Instance | SolvedBefore; options: SolveOptions; output: string | Unplanned };
  sweep: { input: Instance; options: SweepOptions; output: SweepPoint[] | FailedItem };
  evaluate: { input: PlannedItem; options: EvaluateOptions; output: Evaluation | FailedItem };
  policy: { input: PolicyItem; options: PolicyOptions; output: ItemResult };
  replay: { input: History; options: { setting: ReplaySetting }; output: ItemReplay | FailedItem };
}

export type TaskName = keyof TaskSignatures;
export type TaskInput<Name extends TaskName> = TaskSignatures[Name]['input'];
export type TaskOutput<Name extends TaskName> = TaskSignatures[Name]['output'];

export interface Task<Name extends TaskName = TaskName> {
  name: Name;
  options: TaskSignatures[Name]['options'];
}

export type Inputs<Input> = Iterable<Input | FailedItem> | AsyncIterable<Input | FailedItem>;

/** Where tasks run: in this thread, on a pool of threads, or on web workers. */
export interface Executor {
  /**
   * Yields one answer for each input, in order. After an abort, the items already begun still yield their best plan so
   * far, and later ones yield nothing.
   */
  each<Name extends TaskName>(
    task: Task<Name>,
    inputs: Inputs<TaskInput<Name>>,
    signal?: AbortSignal,
  ): AsyncIterable<TaskOutput<Name> | FailedItem>;
  solvePlant(plant: Plant, options: PlantOptions): Promise<PlantResult>;
}

/** Items come from outside, so any of them may be null or of the wrong shape. */
type Unchecked = { status?: unknown; message?: unknown; name?: unknown; instance?: Unchecked } | null;

export function isFailed(item: unknown): item is FailedItem {
  return (item as Unchecked)?.status === 'error' && typeof (item as Unchecked)?.message === 'string';
}

export function failed(item: unknown, cause: unknown): FailedItem {
  const name = ((item as Unchecked)?.instance ?? (item as Unchecked))?.name;
  const message = cause instanceof Error ? cause.message : String(cause);
  return { ...(typeof name === 'string' && { name }), status: 'error', message };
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

/** An item that fails does so alone: no task rejects. */
export const TASKS: {
  [Name in TaskName]: (
    input: TaskInput<Name>,
    options: Task<Name>['options'] & Pick<SolveOptions, 'signal'>,
  ) => Promise<TaskOutput<Name>>;
} = {
  solve: (item, options) =>
    orFailed(item, () =>
      isSolvedBefore(item) ? solve(item.instance, { ...options, previous: item.previous }) : solve(item, options),
    ),
  solveToJson: async (item, options) => {
    const result = await TASKS.solve(item, options);
    return 'message' in result ? result : JSON.stringify(result);
  },
  sweep: (item, options) => orFailed(item, () => sweep(item, options)),
  evaluate: (item, { engine, timeLimit, signal }) =>
    orFailed(item, () => evaluate(item.instance, item.production, { engine, timeLimit, signal })),
  policy: (item, options) => orFailed(item, async () => (await forecasting()).planWithPolicy(item, options)),
  replay: (item, { setting, signal }) =>
    orFailed(item, async () => (await forecasting()).replayItem(item, setting, signal)),
};

/** A timer can fire, and so abort a signal, only when the thread is handed back to its event loop. */
const PAUSE_EVERY_MS = 50;

/** Runs every task in the calling thread. */
export const inThisThread: Executor = {
  async *each({ name, options }, inputs, signal) {
    let pausedAt = performance.now();
    for await (const input of inputs) {
      if (signal && performance.now() - pausedAt > PAUSE_EVERY_MS) {
        await new Promise((resolve) => setTimeout(resolve));
        pausedAt = performance.now();
      }
      if (signal?.aborted) return;
      yield isFailed(input) ? input : await TASKS[name](input, { ...options, signal });
    }
  },
  solvePlant,
};
