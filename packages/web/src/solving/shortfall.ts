// What keeps the plans from being complete. Views and downloads say it, so that no gap reads as an all-clear.
import { format } from '@lotwise/io/charts';
import { otherReleases, wasStopped } from './answers.js';
import type { Plans } from './lines.js';

const known = new WeakMap<Plans, string | undefined>();

function find({ lines, plant }: Plans): string | undefined {
  if (plant && !plant.given) {
    if (!plant.result) return 'The plant has no plan yet.';
    if ('message' in plant.result) return 'The plant has no plan that fits, so there is nothing to release.';
  }
  const lacking = lines.filter((line) => !line.isReleasable).length;
  if (lacking === lines.length) return lines.length === 1 ? 'The item has no plan.' : 'No item has a plan.';
  if (lacking > 0) {
    return `${format.quantity(lacking)} of ${format.count(lines.length, 'item')} ${lacking === 1 ? 'has' : 'have'} no plan.`;
  }
  const isStopped = wasStopped(plant?.result) || lines.some(({ outcome }) => wasStopped(outcome.result));
  return isStopped ? 'The search was stopped, so cheaper plans may exist.' : undefined;
}

/** One sentence, or nothing where every item has a finished plan. */
export function shortfallOf(plans: Plans): string | undefined {
  if (!known.has(plans)) known.set(plans, find(plans));
  return known.get(plans);
}

/** Whether planning would go on if it could: some item has no answer yet, or only that of a stopped search. */
export const isUnfinished = ({ lines, plant }: Plans): boolean =>
  wasStopped(plant?.result) || lines.some((line) => !line.isPlanned || wasStopped(line.outcome.result));

/** The release that made some of these plans, if it is not this one. */
export function otherReleaseOf({ lines, plant }: Plans): string | undefined {
  const answers = plant ? [plant.result] : lines.map(({ outcome }) => outcome.result);
  const found = answers.find((answer) => answer && otherReleases.has(answer));
  return found && otherReleases.get(found);
}
