// The part of a fit that needs the whole catalogue.
import type { Diagnostic } from '@lotwise/core';
import type { Width } from '../band/band.js';
import { coverageFactorOf } from '../band/coverage.js';
import { forecasterOf } from '../forecaster/forecaster.js';
import { poolsOf } from '../forecaster/pool.js';
import type { Pools } from '../forecaster/revision.js';
import { catalogueOf, type Failed, type History, isFailed, type Series, soundOf } from '../history.js';
import { evenSample } from '../lists.js';
import type { ForecastOptions } from '../options.js';
import { type Calibrating, calibrate } from '../service/calibrate.js';
import { targetsOf } from '../service/targets.js';
import { shareOf } from '../share.js';
import { openPeriodNote } from './catalogue-notes.js';
import { driverNotes } from './driver-notes.js';
import { openShareOf } from './open-period.js';
import { pairedWithPast, type Subject, withoutSales } from './subjects.js';

export interface Preparation {
  options: ForecastOptions;
  subjects: (Subject | Failed)[];
  pools: Pools;
  width: Width;
  /** Whether the last period is left out. */
  isOpen: boolean;
  diagnostics: Diagnostic[];
  /** The replays that service levels and lost sales need. */
  trials: Calibrating;
}

function withoutLastPeriod(series: Series): Series {
  const demand = Array.from(series.history.demand).with(-1, null);
  const [sales, recorded] = [series.sales, series.recorded].map((sold) => sold.with(-1, Number.NaN));
  return { ...series, history: { ...series.history, demand }, sales, recorded };
}

export function prepareFit(histories: readonly (History | Failed)[], options: ForecastOptions): Preparation {
  const { season, lastPeriod, coverage, ending, lostSale, replan = 1, policy = 'robust' } = options;
  const items = catalogueOf(histories, season);
  const past = options.past && catalogueOf(options.past, season, 'past');
  const subjects = past ? pairedWithPast(items, past) : items.map((series) => (isFailed(series) ? series : { series }));
  const pooled = soundOf(past ?? items);
  let pools = poolsOf(pooled);

  const share = lastPeriod === undefined ? openShareOf(pooled, pools) : undefined;
  const isOpen = pooled.length > 0 && (lastPeriod === 'open' || share !== undefined);
  if (isOpen) {
    pools = poolsOf(pooled.map(withoutLastPeriod));
    for (const subject of soundOf<Subject>(subjects)) subject.series &&= withoutLastPeriod(subject.series);
  }
  const catalogue = soundOf<Subject>(subjects).flatMap(({ series }) => series ?? []);
  const horizon = options.horizon ?? soundOf(items)[0]?.sales.length ?? 1;

  const width: Width = { replan };
  if (coverage !== undefined) {
    const sampleOf = (series: Series) => ({
      sales: series.sales,
      forecaster: forecasterOf(series, pools),
      horizon,
      until: series.sales.length,
    });
    width.coverageFactor = coverageFactorOf(evenSample(catalogue).map(sampleOf), shareOf(coverage));
  }
  // An item of the planner's forecast that has no past sales still needs its target priced.
  const priced = soundOf<Subject>(subjects).map(({ series, own }) => series ?? withoutSales(own as Series));
  const targets = targetsOf(priced, options, ({ sales }) => sales.length);
  const setting = { ...width, horizon, season, ending, lostSale, targets, pools };
  return {
    options,
    subjects,
    pools,
    width,
    isOpen,
    diagnostics: [...(isOpen ? [openPeriodNote(pooled[0], share)] : []), ...driverNotes(catalogue, past ? 0 : horizon)],
    trials: calibrate(priced, setting, { policy, within: 'history' }),
  };
}
