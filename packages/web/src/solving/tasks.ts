// What a worker can be asked to do. Nothing slow runs on the page's own thread.
import {
  evaluate,
  evaluatePlant,
  type Instance,
  type Plant,
  type PlantOptions,
  type PlantProgress,
  type PlantResult,
  type Progress,
  type SolveOptions,
  type SweepOptions,
  type SweepPoint,
  solve,
  sweep,
} from '@lotwise/core';
import type {
  Backtest,
  Failed,
  History,
  ItemReplay,
  PolicyItem,
  PolicyOptions,
  ReplaySetting,
} from '@lotwise/forecast';
import type { InputFile, ItemFault } from '@lotwise/io';
import type { Choices, Project, Source, SourceFile } from '@lotwise/io/project';
import { PRICING_TASKS, solvePlantOnCores } from './pricing-workers.js';
import type { TaskContext } from './worker-client.js';

// The workers that only solve never load these.
const catalogues = () => import('./file-tasks.js');
const writers = () => import('./write.js');
const projects = () => import('@lotwise/io/project');

/** An item that fails does so alone. Once cancelled, those that were not begun have no answer. */
async function each<Input, Answer>(
  { signal }: Pick<TaskContext, 'signal'>,
  inputs: Input[],
  work: (input: Input) => Promise<Answer>,
): Promise<(Answer | ItemFault)[]> {
  const answers: (Answer | ItemFault)[] = [];
  for (const input of inputs) {
    if (signal.aborted) break;
    answers.push(await work(input).catch(({ message }: Error) => ({ status: 'error' as const, message })));
  }
  return answers;
}

type Writing = Parameters<Awaited<ReturnType<typeof writers>>['write']>;

export const TASKS = {
  prepare: async (context: TaskContext<{ done: number; total: number }>, choices: Choices, source?: Source) =>
    (await catalogues()).prepare(context, choices, source),
  tryChoices: async ({ signal }: TaskContext, choices: Choices) => (await catalogues()).tryChoices({ signal }, choices),
  write: async (_: TaskContext, ...input: Writing) => (await writers()).write(...input),
  preview: async (_: TaskContext, source: Source, isHistory: boolean) =>
    (await catalogues()).preview(source, isHistory),
  inspect: async (_: TaskContext, source: Source, isHistory: boolean) =>
    (await catalogues()).inspect(source, isHistory),
  contentsOf: async (_: TaskContext, file: SourceFile, mapping: Source['mapping'], isHistory: boolean) =>
    (await catalogues()).contentsOf(file, mapping, isHistory),
  contentsOfAll: async (_: TaskContext, source: Source, isHistory: boolean) =>
    (await catalogues()).contentsOfAll(source, isHistory),
  historyOf: async (_: TaskContext, index: number) => (await catalogues()).cache().historyOf(index),
  prepareBacktest: async ({ signal }: TaskContext, choices: Choices) =>
    (await catalogues()).cache().backtest(choices, { signal }),
  async replayEach(context: TaskContext, histories: (History | Failed)[], setting: ReplaySetting) {
    const { replayItem } = await import('@lotwise/forecast');
    return each(context, histories, async (history) => replayItem(history, setting));
  },
  writeBacktest: async (_: TaskContext, summary: Backtest, replays: (ItemReplay | Failed)[]) =>
    new Blob([(await import('@lotwise/io/report')).writeBacktestReport(summary, replays)]),
  template: async (_: TaskContext) => (await writers()).blankTemplate(),
  readProject: async (_: TaskContext, file: InputFile) => (await projects()).readProject(file),
  writeProject: async (_: TaskContext, project: Project) => new Blob([(await projects()).writeProject(project)]),
  solve: (context: TaskContext<Progress>, instance: Instance, options: SolveOptions) =>
    solve(instance, { ...options, ...context }),
  solveEach: (context: TaskContext<Progress>, instances: Instance[]) =>
    each(context, instances, (instance) =>
      solve(instance, instances.length > 1 ? { signal: context.signal } : context),
    ),
  async planEach(context: TaskContext, items: PolicyItem[], options: PolicyOptions) {
    const { planWithPolicy } = await import('@lotwise/forecast');
    return each(context, items, (item) => planWithPolicy(item, { ...options, signal: context.signal }));
  },
  sweepEach: (context: TaskContext, instances: Instance[], options: SweepOptions) =>
    each(context, instances, (instance) => sweep(instance, { ...options, signal: context.signal })),
  /** Each item comes as one instance for each point of its sweep. */
  sweepVariants: (context: TaskContext, items: Instance[][]) =>
    each(context, items, async (variants) => {
      const points: SweepPoint[] = [];
      for (const one of variants)
        points.push(...(await sweep(one, { budgets: [one.budget ?? '100%'], signal: context.signal })));
      return points;
    }),
  evaluateEach: (context: TaskContext, plans: [Instance, number[]][]) =>
    each(context, plans, ([instance, lots]) => evaluate(instance, lots, { signal: context.signal })),
  solvePlant: (
    context: TaskContext<PlantProgress>,
    plant: Plant,
    cores: number,
    options?: PlantOptions,
  ): Promise<PlantResult> => solvePlantOnCores(plant, cores, { ...options, ...context }),
  ...PRICING_TASKS,
  evaluatePlant: ({ signal }: TaskContext, plant: Plant, plans: Parameters<typeof evaluatePlant>[1]) =>
    evaluatePlant(plant, plans, { signal }),
};

export type Tasks = typeof TASKS;
