// The parts that only a bill names. The reader makes them, and the planner's settings and edits apply to them too.
import { InputError, type Instance, type PlantItem } from '@lotwise/core';
import { itemKey } from '@lotwise/core/internal';
import type { Item } from '@lotwise/io';
import type { Choices, Settings } from '@lotwise/io/project';
import { splitLinks } from '../catalogue/catalogue.js';
import { historyWith, orFault, settingsFor, withForecast, withOrders } from '../edits/adjust.js';
import { type LoadedFiles, settingsLeft } from '../files/load.js';
import { isFailed } from '../run/tasks.js';
import { ownPlanOf, type PreparedItem } from './finish.js';

/** The parts as the tables give them, with the settings for all items. */
export function draftedParts(loaded: LoadedFiles, choices: Choices): Item[] | undefined {
  const settings = settingsLeft(loaded, choices.settings);
  const adjusted = (part: Instance): Instance =>
    loaded.isFitted ? historyWith(part, settings) : withForecast(part, settings, undefined);
  return loaded.reading.resources?.parts?.map((part) => (isFailed(part) ? part : orFault(part, () => adjusted(part))));
}

/** A part is not sold, so no fallback gives it a price, a shortage cost or a band. */
function forParts({
  backorder,
  price,
  deviation,
  deviationBelow,
  deviationAbove,
  forecastError,
  budget,
  ...others
}: Settings): Settings {
  return others;
}

/** A part of the assembled plant, with the fallbacks and its own edits. */
export function finishedPart(
  loaded: LoadedFiles,
  part: PlantItem,
  choices: Choices,
): PreparedItem & { item: PlantItem } {
  const [instance, links] = splitLinks(part);
  const key = part.name as string;
  const edit = choices.edits.get(key);
  // Beside past sales, what is dated had to wait for the periods ahead.
  const { closed, firmLots } =
    loaded.isFitted && loaded.parts.has(itemKey(key)) ? settingsLeft(loaded, choices.settings) : ({} as Settings);
  const isTakenAway = ([name]: [string, unknown]): boolean => choices.settings[name as keyof Settings] === null;
  const fallbacks = Object.fromEntries(
    Object.entries(forParts(choices.fallbacks)).filter((entry) => !isTakenAway(entry)),
  );
  const settings = settingsFor(
    instance,
    { settings: { ...(closed && { closed }), ...(firmLots && { firmLots }) }, fallbacks },
    edit,
  );
  const ordered = orFault(part, () => withOrders(withForecast(instance, settings, edit?.demand), edit));
  // The plant cannot do without a part, so its fault is the plant's.
  if (isFailed(ordered)) throw new InputError({ field: key, code: 'part-unplannable', message: ordered.message });
  const { item, notes } = ordered;
  return { key, item: { ...item, ...links }, ownPlan: ownPlanOf(loaded, item, edit, notes), notes };
}
