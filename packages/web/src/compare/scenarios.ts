import type { Choices, Edit, Snapshot, Work } from '@lotwise/io/project';
import { fingerprintOf } from '@lotwise/planning/catalogue';
import { settledPlans } from '../solving/planning.js';
import { ask, tell } from '../state/messages.js';
import { change, type ItemChange, withChanges, withoutEdits, work } from '../state/work.js';
import { snapshotOf } from './snapshot.js';

/** `scenarios` with one more, under a name that none of them has. */
export function withScenario(scenarios: readonly Snapshot[], added: Snapshot): Snapshot[] {
  let { name } = added;
  for (let number = 2; scenarios.some((other) => other.name === name); number++) name = `${added.name} (${number})`;
  return [...scenarios, { ...added, name }];
}

export async function keepScenario(name: string): Promise<void> {
  const snapshot = snapshotOf(name, await settledPlans());
  change({ scenarios: withScenario((work.value as Work).scenarios, snapshot) });
}

export function deleteScenario(scenario: Snapshot): void {
  change({ scenarios: (work.value as Work).scenarios.filter((other) => other !== scenario) });
  tell({ text: `Deleted ${scenario.name}.`, canUndo: true });
}

const partOf = ({ edits }: Choices, part: keyof Edit): ItemChange[] =>
  [...edits].flatMap(([item, edit]) => (edit[part] ? [{ item, part, values: edit[part] } as ItemChange] : []));

const [SETTINGS, EVERYTHING] = ['Only the settings', 'Firm lots and forecasts too'] as const;
const WHAT_IFS = ['firmLots', 'firmRoutes', 'demand'] as const;

/** Open orders and the planner's own plans are facts of today, so no scenario changes them. */
export async function applyScenario(
  { name, choices: kept, periods }: Snapshot,
  today: readonly string[],
): Promise<void> {
  const differs = (part: keyof Edit) =>
    fingerprintOf(partOf(kept, part)) !== fingerprintOf(partOf((work.value as Work).choices, part));
  // The firm lots of another horizon are out of date.
  const isChoice = periods[0] === today[0] && WHAT_IFS.some(differs);
  const text = `${name} has other firm lots or forecasts than you have now. Your open orders stay as they are.`;
  const answer = isChoice ? await ask(`What do you take from ${name}?`, text, [SETTINGS, EVERYTHING]) : SETTINGS;
  if (!answer) return;
  const { choices } = work.value as Work;
  const parts = answer === SETTINGS ? (['settings'] as const) : (['settings', ...WHAT_IFS] as const);
  let { edits } = choices;
  for (const part of parts) edits = withChanges(withoutEdits(edits, undefined, part), partOf(kept, part));
  // Whether the files are a forecast or a history is no setting either.
  const history = choices.history && (kept.history ?? choices.history);
  const { settings, fallbacks, sharedCapacity, ignoreResources } = kept;
  change({ choices: { ...choices, settings, fallbacks, sharedCapacity, ignoreResources, history, edits } });
  const taken = answer === SETTINGS ? 'The settings' : 'The settings, firm lots and forecasts';
  tell({ text: `${taken} are those of ${name} again.`, canUndo: true });
}
