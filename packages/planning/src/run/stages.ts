// Each stage adds one kind of answer to a stream of items.
import { InputError, type Instance, type Result, type SolveOptions } from '@lotwise/core';
import type { PolicyItem, PolicyOptions } from '@lotwise/forecast';
import type { Amount, Plans } from '@lotwise/io';
import type { Outcome } from '@lotwise/io/write';
import { answerAll, type RunOptions } from './answer-all.js';
import { type FailedItem, failed, type PlannedItem, type SolvedBefore } from './tasks.js';

/** An item whose result exists only as JSON, for a run that writes nothing else. */
export interface JsonOutcome extends Outcome {
  json: string;
}

type Outcomes = AsyncIterable<Outcome>;

const asItIs = (instance: Instance): Instance => instance;

const withEarlierResult = (instance: Instance, { previous }: Outcome): Instance | SolvedBefore =>
  previous ? { instance, previous } : instance;

const solverOptions = ({ executor, signal, ...options }: RunOptions): SolveOptions => options;

/** A hurried item runs with no time, but it was the abort that stopped it. */
function asCancelled<Answer extends Pick<Result, 'status'> | { status: 'error' }>(answer: Answer): Answer {
  return answer.status === 'feasible' ? { ...answer, stopReason: 'cancelled' } : answer;
}

/** Adds each item's robust plan. */
export async function* solved(outcomes: Outcomes, run: RunOptions): AsyncGenerator<Outcome> {
  const task = { name: 'solve', options: solverOptions(run) } as const;
  for await (const { outcome, answer, wasHurried } of answerAll(outcomes, withEarlierResult, task, run)) {
    yield { ...outcome, result: wasHurried ? asCancelled(answer) : answer };
  }
}

/** As `solved`, leaving results as JSON. That of an item with a history is read again, since its fit has yet to join it. */
export async function* solvedToJson(outcomes: Outcomes, run: RunOptions): AsyncGenerator<Outcome | JsonOutcome> {
  const task = { name: 'solveToJson', options: solverOptions(run) } as const;
  for await (const { outcome, answer, wasHurried } of answerAll(outcomes, withEarlierResult, task, run)) {
    if (typeof answer !== 'string') yield { ...outcome, result: answer };
    else if (wasHurried) yield { ...outcome, result: asCancelled<Result>(JSON.parse(answer)) };
    else if (outcome.history) yield { ...outcome, result: JSON.parse(answer) };
    else yield { ...outcome, json: answer };
  }
}

/** Adds the plan that a policy makes of each fitted item. */
export async function* plannedByPolicy(
  outcomes: Outcomes,
  { policy, replan }: Pick<PolicyOptions, 'policy' | 'replan'>,
  run: RunOptions,
): AsyncGenerator<Outcome> {
  const task = { name: 'policy', options: { ...solverOptions(run), policy, replan } } as const;
  const itemOf = (instance: Instance, { history }: Outcome) => ({ instance, fit: history?.fit }) as PolicyItem;
  for await (const { outcome, answer } of answerAll(outcomes, itemOf, task, run)) {
    yield { ...outcome, result: answer, policy };
  }
}

/** Adds each item's plans at several budgets. */
export async function* swept(
  outcomes: Outcomes,
  budgets: Amount[] | undefined,
  run: RunOptions,
): AsyncGenerator<Outcome> {
  const task = { name: 'sweep', options: { ...solverOptions(run), budgets } } as const;
  for await (const { outcome, answer, wasHurried } of answerAll(outcomes, asItIs, task, run)) {
    if (!Array.isArray(answer)) yield { ...outcome, result: answer };
    else yield { ...outcome, sweep: wasHurried ? answer.map(asCancelled) : answer };
  }
}

function withPlan(instance: Instance, plans: Plans): PlannedItem | FailedItem {
  try {
    return { instance, production: plans.productionFor(instance) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return failed(instance, error);
  }
}

/** Adds the user's own plan for each item, with its worst case. */
export async function* evaluated(outcomes: Outcomes, plans: Plans, run: RunOptions): AsyncGenerator<Outcome> {
  const task = { name: 'evaluate', options: { engine: run.engine, timeLimit: run.timeLimit } } as const;
  for await (const { outcome, item, answer } of answerAll(outcomes, (each) => withPlan(each, plans), task, run)) {
    if ('status' in answer) yield { ...outcome, result: answer };
    else yield { ...outcome, given: { production: (item as PlannedItem).production, evaluation: answer } };
  }
}
