import { useEffect, useState } from 'preact/hooks';
import { Dialog } from '../controls/dialog.js';
import { ask, tellFailure } from '../state/messages.js';
import { openWork } from '../state/opening.js';
import { deleteSlot, isOpenElsewhere, listSlots, readSlot, type Slot } from '../state/slots.js';
import { ownSlot } from '../state/storage.js';

const timeOf = ({ time }: Slot): string =>
  new Date(time).toLocaleString([], { dateStyle: 'medium', timeStyle: 'short' });

async function open(slot: Slot): Promise<void> {
  const found = await readSlot(slot.id);
  if (found) await openWork(found, `the work of ${timeOf(slot)}`);
}

async function remove(slot: Slot): Promise<void> {
  const inUse = isOpenElsewhere(slot.id) ? ' Another tab may still have it open.' : '';
  const text = `It has ${slot.fileNames}. This cannot be undone.${inUse}`;
  if (await ask(`Delete the work of ${timeOf(slot)}?`, text, ['Delete it'])) await deleteSlot(slot.id);
}

/** The work that other tabs, open or closed, have kept in this browser. */
export function OtherWork({ onClose }: { onClose(): void }) {
  const [others, setOthers] = useState<Slot[]>();
  useEffect(() => {
    void listSlots()
      .catch((): Slot[] => [])
      .then((all) => setOthers(all.filter(({ id }) => id !== ownSlot.value)));
  }, []);
  const action = (label: string, slot: Slot, act: (slot: Slot) => Promise<void>) => (
    <button
      type="button"
      class="link"
      aria-label={`${label} ${slot.fileNames}`}
      onClick={() => {
        onClose();
        act(slot).catch(tellFailure);
      }}
    >
      {label}
    </button>
  );
  return (
    <Dialog title="Work of other tabs" onClose={onClose}>
      <p>Each tab keeps its own work in this browser. {others?.length === 0 && 'No other tab has kept any.'}</p>
      <ul class="files">
        {others?.map((slot) => (
          <li key={slot.id}>
            <b>{slot.fileNames}</b>
            <span class="caption">{timeOf(slot)}</span>
            {action('Open', slot, open)}
            {action('Delete', slot, remove)}
          </li>
        ))}
      </ul>
      <div class="actions">
        <button type="button" class="button" onClick={onClose}>
          Close
        </button>
      </div>
    </Dialog>
  );
}
