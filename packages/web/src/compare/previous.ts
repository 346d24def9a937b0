// Last week's plan is kept when the first of this week's files comes, and stays while the others follow one by one.
import type { Snapshot, SourceFile, Work } from '@lotwise/io/project';
import { fingerprintOf, horizonMove } from '@lotwise/planning/catalogue';
import type { Plans } from '../solving/lines.js';
import { withScenario } from './scenarios.js';
import { snapshotOf } from './snapshot.js';

/** Files that come later than this belong to another round of planning. */
const SAME_ROUND_MS = 12 * 3600_000;
const EARLIER = 'The plan from ';

/** The contents of the files that have come since each snapshot was taken. */
const arrivals = new WeakMap<Snapshot, Uint8Array[]>();

const decisionsOf = ({ choices: { settings, history, edits } }: Snapshot): string =>
  fingerprintOf([settings, history, [...edits]]);

/** What `previous` and `scenarios` become when the files `added` replace `replaced`, wholly or in part. */
export function keptBefore(
  { previous, scenarios }: Work,
  plans: Plans,
  added: readonly SourceFile[],
  replaced: readonly SourceFile[],
): Pick<Work, 'previous' | 'scenarios'> {
  const latest = snapshotOf(`Before ${added.map(({ name }) => name).join(', ')}`, plans);
  const since = previous && arrivals.get(previous);
  const hasMoved = previous !== undefined && horizonMove(previous.periods, latest.periods).passed.size > 0;
  const isSameRound =
    since !== undefined &&
    previous !== undefined &&
    latest.time - previous.time < SAME_ROUND_MS &&
    !replaced.some(({ bytes }) => since.includes(bytes)) &&
    (hasMoved || decisionsOf(previous) === decisionsOf(latest));
  if (isSameRound || replaced.length === 0 || latest.plans.length === 0) {
    since?.push(...added.map(({ bytes }) => bytes));
    return { previous, scenarios };
  }
  arrivals.set(
    latest,
    added.map(({ bytes }) => bytes),
  );
  if (!hasMoved) return { previous: latest, scenarios };
  // The new file may only correct one of this week's, so the plan of the week before stays within reach.
  const own = scenarios.filter(({ name }) => !name.startsWith(EARLIER));
  return { previous: latest, scenarios: withScenario(own, { ...previous, name: EARLIER + previous.periods[0] }) };
}
