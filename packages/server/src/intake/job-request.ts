import { createHash } from 'node:crypto';
import { type Diagnostic, InputError, type Plant, type Settings } from '@lotwise/core';
import {
  type BacktestOptions,
  type BacktestSetting,
  type Failed,
  type FittedCatalogue,
  type ForecastOptions,
  fitHistories,
  type History,
  prepareBacktest,
} from '@lotwise/forecast';
import { periodsOf } from '../batch/items.js';
import type { JobContext, NewJob } from '../jobs/store.js';
import { type Assignment, deadline } from '../work/assignment.js';
import { featuresOf, featuresOfJob } from '../work/features.js';

/** A large value, as JSON text, which passes between threads at no cost to the event loop. */
export interface Text {
  json: string;
  /** Over all its items. */
  periods: number;
  features: string[];
}

export function textOf(item: unknown): Text {
  const instance = (item as { instance?: unknown } | null)?.instance ?? item;
  return { json: JSON.stringify(item), periods: periodsOf(item), features: featuresOf('item', instance) };
}

export function plantText(plant: Plant): Text {
  const periods = plant.items.length * periodsOf(plant.items[0]);
  return { json: JSON.stringify(plant), periods, features: featuresOf('plant', plant) };
}

export interface JobRequest extends Omit<NewJob, 'key'> {
  /** Of what was read, not of the bytes: a form's boundary differs each time that it is sent. */
  fingerprint: string;
  /** For the client: how its files were read. */
  reading?: { summary: string[]; warnings: string[]; diagnostics?: Diagnostic[] };
}

export function requestOf(assignment: Assignment, texts: Text[], options: object): JobRequest {
  const items = texts.map(({ json }) => json);
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  const assumptions = given.map(([name, value]): JobContext['assumptions'][number] => [name, String(value)]).sort();
  const digest = createHash('sha256').update(JSON.stringify([assignment.kind, assumptions]));
  for (const item of items) digest.update(`\n${item}`);
  return {
    items,
    periods: texts.reduce((sum, { periods }) => sum + periods, 0),
    assignment,
    features: featuresOfJob(assignment, texts),
    context: { kind: assignment.kind, assumptions },
    fingerprint: digest.digest('hex'),
  };
}

export function solveRequest(kind: 'solve' | 'plant', texts: Text[], options: Settings, maxTime: number): JobRequest {
  return requestOf({ kind, terms: { ...options, maxTime } }, texts, options);
}

/** For a step that needs all the histories, and so is done before a job is made. */
export async function withinTime<Value>(
  maxTime: number,
  step: (signal: { aborted: boolean }) => Promise<Value>,
): Promise<Value> {
  try {
    return await step(deadline(maxTime));
  } catch (cause) {
    if ((cause as Error).name !== 'AbortError') throw cause;
    const message = `finding its cost of running short takes more than this server's cap of ${maxTime} s`;
    throw new InputError({ field: 'serviceLevel', message });
  }
}

/** More than a body can hold as numbers, but a few bytes can ask for a forecast of any size. */
const MAX_FORECAST_PERIODS = 20_000_000;

export function checkForecastSize(items: number, horizon = 0): void {
  if (items * horizon <= MAX_FORECAST_PERIODS) return;
  const message = `${items} items of ${horizon} periods are more than 20,000,000 in all (the limit)`;
  throw new InputError({ field: 'horizon', message });
}

export async function fitWithin(
  maxTime: number,
  histories: (History | Failed)[],
  options: ForecastOptions,
): Promise<FittedCatalogue> {
  checkForecastSize(histories.length, options.horizon);
  return withinTime(maxTime, (signal) => fitHistories(histories, { ...options, signal }));
}

/** A replay holds the lots and stock of six policies, where a result holds a plan and a scenario. */
const REPLAY_SIZE = 3;

export async function backtestRequest(
  histories: (History | Failed)[],
  options: BacktestOptions,
  maxTime: number,
): Promise<JobRequest> {
  const setting = await withinTime(maxTime, (signal) => prepareBacktest(histories, { ...options, signal }));
  return replayRequest(histories, setting, options, maxTime);
}

export function replayRequest(
  histories: (History | Failed)[],
  setting: BacktestSetting,
  options: object,
  maxTime: number,
): JobRequest {
  const request = requestOf({ kind: 'backtest', terms: { maxTime }, setting }, histories.map(textOf), options);
  return {
    ...request,
    periods: REPLAY_SIZE * request.periods,
    context: { ...request.context, serviceLevel: setting.serviceLevel },
  };
}
