import { type Diagnostic, InputError, type Plant } from '@lotwise/core';
import { calendarOf } from '@lotwise/core/internal';
import { type Item, readPlant, sharesResources } from '@lotwise/io';
import type { Choices } from '@lotwise/io/project';
import { labelsOf, splitLinks } from '../catalogue/catalogue.js';
import type { LoadedFiles } from '../files/load.js';
import { isFailed } from '../run/tasks.js';
import { draftedParts } from './parts.js';

export interface Assembly {
  /** Its first items are those that are not faults, in their order. */
  plant?: Plant;
  summaries: string[];
  diagnostics: Diagnostic[];
}

/** A doubt about tables that nobody asked to plan by need not stop the items being planned. */
function withWayOut(error: unknown): unknown {
  if (!(error instanceof InputError)) return error;
  const wayOut = { option: 'ignoreResources', value: true, purpose: 'to plan each item alone' };
  return new InputError(error.issues.map((issue) => ({ ...issue, remedy: [...(issue.remedy ?? []), wayOut] })));
}

/** The one plant that the items make with the files' resources, if they make one. */
export async function assemblePlant(
  loaded: LoadedFiles,
  items: Item[],
  choices: Choices,
  costsOptional = false,
): Promise<Assembly> {
  const { reading, plant: given } = loaded;
  const { sharedCapacity, ignoreResources, settings, fallbacks } = choices;
  const options = {
    ...loaded.options,
    ...Object.fromEntries(Object.entries(settings).filter(([, value]) => value !== null)),
    sharedCapacity,
    history: false,
    // A part with no cost is refused as misspelt, unless a fallback will give it one.
    costsOptional: costsOptional || (fallbacks.setup ?? fallbacks.holding) !== undefined,
  };
  const isAsked = sharesResources(options);
  if (items.every(isFailed) || !(isAsked || given || reading.resources)) return { summaries: [], diagnostics: [] };
  const linked = given?.items.flatMap((own, at) => {
    const item = items[at];
    return isFailed(item) ? [] : { ...item, ...splitLinks(own)[1] };
  });
  const entries = given && linked ? [{ ...given, items: linked }] : reading.entries;
  const resources = reading.resources && { ...reading.resources, parts: draftedParts(loaded, choices) };
  const assembling = ignoreResources
    ? readPlant([{ items }], { sharedCapacity, closed: options.closed })
    : readPlant([{ items, resources, entries, ahead: reading.ahead }], options);
  const {
    plant,
    summary,
    diagnostics = [],
  } = await assembling.catch((error: unknown) => {
    throw isAsked ? error : withWayOut(error);
  });
  const isNews = summary !== undefined && (isAsked || !given);
  // The summary holds the notes.
  return {
    plant,
    summaries: isNews ? [summary] : [],
    diagnostics: diagnostics.filter(({ severity }) => severity !== 'note'),
  };
}

/**
 * The plant as it will be once its items have forecasts, for its bill and its routes. Each item has a demand of 1. Where
 * it cannot be made, there is none, and `assemblePlant` will say why.
 */
export async function outlinePlant(
  loaded: LoadedFiles,
  histories: readonly Item[],
  choices: Choices,
): Promise<Plant | undefined> {
  const { reading, plant, options } = loaded;
  if (choices.ignoreResources || !(plant || reading.resources || options.resources?.length)) return undefined;
  // What `ahead` has to say of open orders is for the real forecasts.
  const undated = { ...loaded, reading: { ...reading, ahead: undefined } };
  const items = histories.map((item): Item => {
    if (isFailed(item)) return item;
    const { name, demand, costs = {}, unitValue, details, leadTime } = item;
    const periods = choices.history
      ? calendarOf(item.periods, demand.length).next(choices.history.horizon)
      : labelsOf(item);
    const known = Object.entries(costs).filter(([key]) => key !== 'lostSale');
    const last = Object.fromEntries(known.map(([key, cost]) => [key, Array.isArray(cost) ? cost.at(-1) : cost]));
    return { name, periods, demand: periods.map(() => 1), costs: last, unitValue, details, leadTime };
  });
  try {
    return (await assemblePlant(undated, items, choices, true)).plant;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
