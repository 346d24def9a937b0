import type { Instance, SolveOptions } from '@lotwise/core';
import type { Outcome } from '@lotwise/io/write';
import type { Executor, FailedItem, Task, TaskInput, TaskName, TaskOutput } from './tasks.js';

/** How to solve, where, and until when. */
export type RunOptions = Omit<SolveOptions, 'signal'> & { executor: Executor; signal?: AbortSignal };

interface Question<Item> {
  outcome: Outcome;
  item: Item | FailedItem;
}

/** After an abort, the items not yet begun have this long to get their first plans. */
const GRACE_MS = 2000;

/** An abort left items with no answer at all. */
export class CutShort extends Error {}

/**
 * Pairs each outcome with its answer. After an abort, the items that were still waiting are answered with no
 * search (`wasHurried`), so that the output is complete if it can be.
 */
export async function* answerAll<Name extends TaskName>(
  outcomes: AsyncIterable<Outcome>,
  itemOf: (instance: Instance, outcome: Outcome) => TaskInput<Name> | FailedItem,
  task: Task<Name>,
  { executor, signal }: RunOptions,
): AsyncGenerator<Question<TaskInput<Name>> & { answer: TaskOutput<Name> | FailedItem; wasHurried: boolean }> {
  type Item = TaskInput<Name>;
  const source = outcomes[Symbol.asyncIterator]();
  /** Reads that were begun and not yet answered. They outlive a pass, so that the next one loses no item. */
  const reads: Promise<Question<Item> | undefined>[] = [];
  let answered = 0;
  let total = Number.POSITIVE_INFINITY;

  async function read(): Promise<Question<Item> | undefined> {
    const next = await source.next();
    if (next.done) return undefined;
    const { instance, result } = next.value;
    return {
      outcome: next.value,
      item: result?.status === 'error' ? result : itemOf(instance as Instance, next.value),
    };
  }

  async function* unanswered(): AsyncGenerator<Item | FailedItem> {
    for (let index = answered; index < total; index++) {
      reads[index - answered] ??= read();
      const question = await reads[index - answered];
      if (question) yield question.item;
      else total = index;
    }
  }

  for (const wasHurried of [false, true]) {
    const answers = wasHurried
      ? executor.each(
          { ...task, options: { ...task.options, timeLimit: 0 } },
          unanswered(),
          AbortSignal.timeout(GRACE_MS),
        )
      : executor.each(task, unanswered(), signal);
    for await (const answer of answers) {
      answered++;
      yield { ...((await reads.shift()) as Question<Item>), answer, wasHurried };
    }
    if (answered === total) return;
  }
  throw new CutShort();
}
