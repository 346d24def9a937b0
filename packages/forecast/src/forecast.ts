import { type Diagnostic, InputError, type Instance } from '@lotwise/core';
import { shareInside } from './band/coverage.js';
import { bandNotes, type Oddity, odditiesOf, oddityNotes, unlabelledNote } from './fit/catalogue-notes.js';
import { type FitSetting, type FittedItem, fitItem, type Past } from './fit/fit-item.js';
import { notesOf } from './fit/notes.js';
import { type Preparation, prepareFit } from './fit/prepare.js';
import { draftFromHistory, draftFromOwn, type Subject, withoutSales } from './fit/subjects.js';
import { varianceShape } from './forecaster/blend.js';
import { forecasterOf } from './forecaster/forecaster.js';
import { TUNING } from './forecaster/tuning.js';
import { errorsToDate } from './forecaster/variance.js';
import { type Failed, type History, isFailed, orFailed, type Series, soundOf } from './history.js';
import { evenSample, meanOf, medianOf } from './lists.js';
import { type ForecastOptions, parseForecastOptions } from './options.js';
import { type Controls, runTrials, runTrialsHere } from './replay/spread.js';
import type { Calibration } from './service/calibrate.js';
import type { ClassService } from './service/classes.js';
import { classNotes } from './service/notes.js';
import type { ServiceLevel } from './service/shortage-cost.js';

export interface FittedCatalogue {
  /** In the order given. */
  items: (FittedItem | Failed)[];
  /** The share of past windows in which demand stayed inside bands drawn as these are. Null if there is no window. */
  stayedInside: number | null;
  serviceLevel?: ServiceLevel;
  /** What holds for the whole catalogue, in sentences. */
  notes: string[];
  /** The same, with their codes. */
  diagnostics: Diagnostic[];
  /** What the replay that fitted the service levels gave each class. Empty with no service level. */
  classes: ClassService[];
}

function pastOf(series: Series, { pools }: Preparation): Past {
  const forecaster = forecasterOf(series, pools);
  return { series, forecaster, model: forecaster.fit(series.sales.length) };
}

/** The median error of the items that have a history, as a share of their forecast. */
function usualErrorShare(preparation: Preparation): number {
  const shares = evenSample(soundOf<Subject>(preparation.subjects), 500).flatMap(({ series }) => {
    const forecast = series && pastOf(series, preparation).model.predict(1);
    return forecast && forecast.demand[0] > 0 ? forecast.errors[0] / forecast.demand[0] : [];
  });
  return medianOf(shares) ?? TUNING.assumedError;
}

function fitAll(preparation: Preparation, calibration: Calibration): FittedCatalogue {
  const { subjects, options, width, isOpen } = preparation;
  const { pricing, serviceLevel, classes } = calibration;
  const setting: FitSetting = { ...width, pricing, policy: options.policy ?? 'robust' };
  const oddities: Oddity[] = [];
  let errorShare: number | undefined;

  function usualErrors(demand: readonly number[]): number[] {
    errorShare ??= usualErrorShare(preparation);
    const level = meanOf(demand);
    return errorsToDate(demand, (errorShare * level) ** 2 / varianceShape(level) || 0);
  }

  function fit({ series, own }: Subject, index: number): FittedItem {
    const past = series && pastOf(series, preparation);
    const until = (series?.sales.length ?? 0) - Number(isOpen);
    const notes = past ? notesOf(past.series, past.model, until) : [];
    if (!own) {
      const { model } = past as Past;
      const item = fitItem(
        draftFromHistory(series, model, options.horizon as number, options.ending),
        series,
        past,
        notes,
        setting,
      );
      oddities.push(...odditiesOf(series, model, until, index));
      return item;
    }
    if (past && past.model.life.selling > 0 && past.model.life.end === undefined) {
      return fitItem(draftFromOwn(own, past.model.errorsOf, options), past.series, past, notes, setting);
    }
    const assumed = ["no recent sales to go by, so its error is the catalogue's usual share"];
    return fitItem(draftFromOwn(own, usualErrors, options), series ?? withoutSales(own), undefined, assumed, setting);
  }

  const items = subjects.map((subject, index) =>
    isFailed(subject) ? subject : orFailed((subject.own ?? subject.series).history, () => fit(subject, index)),
  );
  const fitted = soundOf(items);
  const stayedInside = shareInside(fitted.map((item) => item.fit));
  const isUnlabelled = ({ series, own }: Subject) => !own && !series.calendar.isUnderstood;
  const diagnostics = [
    ...preparation.diagnostics,
    ...(soundOf<Subject>(subjects).some(isUnlabelled) ? [unlabelledNote()] : []),
    ...oddityNotes(oddities),
    ...calibration.diagnostics,
    ...classNotes(classes),
    ...bandNotes(fitted, setting, stayedInside),
  ];
  const notes = diagnostics.map(({ message }) => message);
  return { items, stayedInside, ...(serviceLevel && { serviceLevel }), notes, diagnostics, classes };
}

/** As `forecast`, with all that was found on the way. A faulty item fails alone, and replays can be spread. */
export async function fitHistories(
  histories: readonly (History | Failed)[],
  { spread, signal, onProgress, ...options }: ForecastOptions & Controls = {},
): Promise<FittedCatalogue> {
  const preparation = prepareFit(histories, parseForecastOptions(options));
  return fitAll(preparation, await runTrials(preparation.trials, { spread, signal, onProgress }));
}

/** Instances for the periods that follow the histories, each with its forecast and band. Throws an `InputError` on any fault. */
export function forecast(histories: readonly History[], options: ForecastOptions): Instance[] {
  const preparation = prepareFit(histories, parseForecastOptions(options ?? {}));
  const { items } = fitAll(preparation, runTrialsHere(preparation.trials));
  return items.map((item, index) => {
    if (isFailed(item)) throw new InputError({ field: `histories[${index}]`, message: item.message });
    return item.instance;
  });
}
