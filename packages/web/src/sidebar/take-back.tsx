import type { Work } from '@lotwise/io/project';
import { useState } from 'preact/hooks';
import { Dialog } from '../controls/dialog.js';
import { tell } from '../state/messages.js';
import { type ChangeGroup, changeGroupsOf } from '../state/own-changes.js';
import { change, work } from '../state/work.js';

function TakeBackDialog({ groups, onClose }: { groups: ChangeGroup[]; onClose(): void }) {
  function onSubmit(event: SubmitEvent): void {
    event.preventDefault();
    const ticked = new FormData(event.currentTarget as HTMLFormElement).getAll('group');
    const chosen = groups.filter(({ label }) => ticked.includes(label));
    onClose();
    if (chosen.length === 0) return;
    change({ choices: chosen.reduce((choices, { takeBack }) => takeBack(choices), (work.value as Work).choices) });
    tell({ text: `Taken back. ${chosen.map(({ label }) => label).join('. ')}.`, canUndo: true });
  }
  return (
    <Dialog title="Which changes do you take back?" onClose={onClose}>
      <form class="stack" onSubmit={onSubmit}>
        {groups.map(({ label, isSetting }) => (
          <label key={label} class="check">
            <input type="checkbox" name="group" value={label} defaultChecked={isSetting} />
            {label}
          </label>
        ))}
        <div class="actions">
          <button type="submit" class="button button-primary">
            Take back
          </button>
          <button type="button" class="button" onClick={onClose}>
            Cancel
          </button>
        </div>
      </form>
    </Dialog>
  );
}

/** For one item, or with no `item` for the whole catalogue. */
export function TakeBack({ item }: { item?: string }) {
  const [isOpen, setOpen] = useState(false);
  const groups = changeGroupsOf((work.value as Work).choices, item);
  if (groups.length === 0) return null;
  return (
    <>
      <button type="button" class="button" onClick={() => setOpen(true)}>
        {item === undefined ? 'Take back my changes' : 'Take back this item’s changes'}
      </button>
      {isOpen && <TakeBackDialog groups={groups} onClose={() => setOpen(false)} />}
    </>
  );
}
