import { coverageFactorOf } from './band/coverage.js';
import { driverNotes } from './fit/driver-notes.js';
import { forecasterOf } from './forecaster/forecaster.js';
import { poolsOf } from './forecaster/pool.js';
import { catalogueOf, type Failed, type History, type Series, soundOf } from './history.js';
import { evenSample, sumOf } from './lists.js';
import { type BacktestOptions, parseBacktestOptions } from './options.js';
import { type ReplaySetting, seenUntil, warmUpOf } from './replay/setting.js';
import { type Controls, replayAll, runTrials } from './replay/spread.js';
import { type Backtest, type Findings, summarizeBacktest } from './replay/summary.js';
import { calibrate } from './service/calibrate.js';
import { targetsOf } from './service/targets.js';
import { shareOf } from './share.js';

/** Backorder cost over holding cost, at the points of a curve. */
const CURVE_RATIOS = [1, 3, 8, 20, 60, 300];
/** Curves take six times the work of the backtest itself, so past this many revisions they are drawn from a sample. */
const MOST_CURVE_REVISIONS = 6000;
/** Comparing plans needs their later lots, which a replay can otherwise skip, so it too is done on a sample. */
const MOST_COMPARED_REVISIONS = 3000;

export type BacktestSetting = ReplaySetting & Findings;

/** The step that needs the whole catalogue. Nothing in its answer that serves a period depends on later sales. */
export async function prepareBacktest(
  histories: readonly (History | Failed)[],
  { spread, signal, onProgress, ...given }: BacktestOptions & Controls,
): Promise<BacktestSetting> {
  const options = parseBacktestOptions(given);
  const { horizon, season, from, ending, lostSale, coverage, replan = 1, policy = 'robust', curve = true } = options;
  const catalogue = soundOf(catalogueOf(histories, season));
  const untilOf = (series: Series): number => seenUntil(series, options, 'warm-up');
  const [pools, targets] = [poolsOf(catalogue), targetsOf(catalogue, options, untilOf)];
  const setting: ReplaySetting = { horizon, replan, season, from, ending, lostSale, targets, pools };
  if (coverage !== undefined) {
    const samples = evenSample(catalogue).map((series) => {
      return { sales: series.sales, forecaster: forecasterOf(series, pools), horizon, until: untilOf(series) };
    });
    setting.coverageFactor = coverageFactorOf(samples, shareOf(coverage));
  }
  const trials = calibrate(catalogue, setting, { policy, within: 'warm-up' });
  const { pricing, serviceLevel, diagnostics } = await runTrials(trials, { spread, signal, onProgress });
  const revisions = sumOf(catalogue, (series) => (series.sales.length - warmUpOf(series, from)) / replan);
  const everyFor = (most: number): number => Math.max(Math.min(Math.ceil(revisions / most), catalogue.length >> 4), 1);
  return {
    ...setting,
    ...pricing,
    ...(serviceLevel && { serviceLevel }),
    ...(curve && { curve: { ratios: CURVE_RATIOS, every: everyFor(MOST_CURVE_REVISIONS) } }),
    comparedEvery: everyFor(MOST_COMPARED_REVISIONS),
    policy,
    diagnostics: [...driverNotes(catalogue, 0), ...diagnostics],
  };
}

/** Replays past sales under each policy. Rejects with an `InputError` if an option is faulty; a faulty item fails alone. */
export async function backtest(
  histories: readonly (History | Failed)[],
  options: BacktestOptions & Controls,
): Promise<Backtest> {
  const setting = await prepareBacktest(histories, options ?? {});
  return summarizeBacktest(await replayAll(histories, setting, options), setting);
}
