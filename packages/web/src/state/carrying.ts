// Moves the planner's edits onto newer files, and tells of each that does not come along.
import { type Catalogue, carryOver, outlineOf, type RemovedEdit } from '@lotwise/planning/catalogue';
import { batch } from '@preact/signals';
import { message, tell } from './messages.js';
import { describeEdits } from './own-changes.js';
import { type PageWork, work } from './work.js';

const REASONS: Record<RemovedEdit['reason'], string> = {
  passed: 'Removed with the periods that have passed',
  relabelled: 'Removed, because the period now stands for another year',
  listed: 'Removed, because the files now list the order',
};

/** It completes the step that brought the files, so one Undo takes back both. */
export function carryEdits(catalogue: Catalogue): void {
  const { editedOn, ...now } = work.value as PageWork;
  if (!editedOn) return;
  const { edits, removed } = carryOver(now.choices.edits, editedOn, outlineOf(catalogue), editedOn.hasNewerOrders);
  const sentences = Object.entries(REASONS).flatMap(([reason, opening]) => {
    const gone = removed.filter((edit) => edit.reason === reason);
    return gone.length > 0 ? `${opening}: ${describeEdits(gone)}.` : [];
  });
  batch(() => {
    work.value = { ...now, choices: { ...now.choices, edits } };
    if (sentences.length > 0) tell({ text: [message.value?.text ?? [], sentences].flat().join(' '), canUndo: true });
  });
}
