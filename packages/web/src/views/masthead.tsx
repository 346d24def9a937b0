import { useRef } from 'preact/hooks';
import { EXAMPLES } from '../state/examples.js';
import { openAfresh, openFile, openPasted } from '../state/files.js';
import { FileButton } from './file-button.js';

function PasteButton() {
  const dialog = useRef<HTMLDialogElement>(null);
  function onSubmit(form: HTMLFormElement) {
    void openPasted(String(new FormData(form).get('cells')));
    form.reset();
  }
  return (
    <>
      <button type="button" class="button" onClick={() => dialog.current?.showModal()}>
        Paste cells
      </button>
      <dialog ref={dialog} aria-label="Paste cells">
        <form method="dialog" class="stack" onSubmit={({ currentTarget }) => onSubmit(currentTarget)}>
          <label class="stack">
            <b>Copy the cells in your spreadsheet, with their headings, and paste them here.</b>
            <textarea name="cells" rows={10} required placeholder={'Week\tDemand\n1\t120\n2\t80'} />
          </label>
          <div class="actions">
            <button type="submit" class="button button-primary">
              Plan
            </button>
            <button type="button" class="button" onClick={() => dialog.current?.close()}>
              Cancel
            </button>
          </div>
        </form>
      </dialog>
    </>
  );
}

export function Masthead() {
  return (
    <header class="masthead">
      <b>lotwise</b>
      <span class="caption">When to produce and how much, when the forecast will be wrong</span>
      <div class="actions">
        <span class="caption">Examples:</span>
        <button type="button" class="link" onClick={() => openAfresh(EXAMPLES.item)}>
          one item
        </button>
        <button type="button" class="link" onClick={() => openAfresh(EXAMPLES.catalogue)}>
          a catalogue
        </button>
        <PasteButton />
        <FileButton label="Open a file" isPrimary onFile={openFile} />
      </div>
    </header>
  );
}
