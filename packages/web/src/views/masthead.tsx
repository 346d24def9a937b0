import type { ComponentChildren } from 'preact';
import { useState } from 'preact/hooks';
import { Dialog } from '../controls/dialog.js';
import { FileButton } from '../controls/file-button.js';
import { Menu, MenuItem } from '../controls/menu.js';
import { showSettings } from '../sidebar/jumps.js';
import { EXAMPLES } from '../state/examples.js';
import { openFiles, openPasted, openProjectFile, openWork } from '../state/opening.js';
import { downloadTemplate, saveProject } from '../state/saving.js';
import { redo, redoable, undo, undoable } from '../state/work.js';
import { DownloadMenu } from './download-menu.js';
import { OtherWork } from './other-work.js';

const STEPS = [
  { label: 'Undo', keys: 'Ctrl+Z', take: undo, left: undoable, icon: 'M6 3 2.5 6.5 6 10M3 6.5h7a3.5 3.5 0 0 1 0 7H7' },
  {
    label: 'Redo',
    keys: 'Ctrl+Y',
    take: redo,
    left: redoable,
    icon: 'M10 3l3.5 3.5L10 10M13 6.5H6a3.5 3.5 0 0 0 0 7h3',
  },
];

function PasteDialog({ onClose }: { onClose(): void }) {
  function onSubmit(event: SubmitEvent): void {
    event.preventDefault();
    onClose();
    void openPasted(String(new FormData(event.currentTarget as HTMLFormElement).get('cells')));
  }
  return (
    <Dialog title="Paste cells" onClose={onClose}>
      <form class="stack" onSubmit={onSubmit}>
        <label class="stack">
          Copy the cells in your spreadsheet, with their headings, and paste them here.
          <textarea name="cells" rows={10} required placeholder={'Week\tDemand\n1\t120\n2\t80'} />
        </label>
        <div class="actions">
          <button type="submit" class="button button-primary">
            Plan
          </button>
          <button type="button" class="button" onClick={onClose}>
            Cancel
          </button>
        </div>
      </form>
    </Dialog>
  );
}

/** `children` are the tabs. Without `hasPlans` there is nothing to download. */
export function Masthead({ children, hasPlans }: { children: ComponentChildren; hasPlans: boolean }) {
  const [dialog, setDialog] = useState<'paste' | 'other work'>();
  const close = () => setDialog(undefined);
  return (
    <header class="masthead">
      <b>lotwise</b>
      {children}
      {hasPlans && (
        <button type="button" class="link to-settings" onClick={showSettings}>
          Settings
        </button>
      )}
      <div class="actions">
        {STEPS.map(({ label, keys, take, left, icon }) => (
          <button
            key={label}
            type="button"
            class="button icon"
            aria-label={label}
            title={`${label} (${keys})`}
            disabled={left.value.length === 0}
            onClick={take}
          >
            <svg viewBox="0 0 16 16" aria-hidden="true">
              <path d={icon} />
            </svg>
          </button>
        ))}
        <FileButton isMultiple onFiles={openFiles}>
          Open a file
        </FileButton>
        <Menu label="Project">
          <MenuItem
            label="Save project"
            note="One file with the data, settings, firm lots and plans"
            onClick={saveProject}
          />
          <FileButton class="menu-item" onFiles={openProjectFile}>
            Open project
          </FileButton>
          <MenuItem label="Work of other tabs" onClick={() => setDialog('other work')} />
          <hr />
          <MenuItem
            label="Paste cells"
            note="From a spreadsheet, with their headings"
            onClick={() => setDialog('paste')}
          />
          <MenuItem label="Get the template" note="A workbook to fill in" onClick={downloadTemplate} />
          <hr />
          {EXAMPLES.map(({ name, work }) => (
            <MenuItem key={name} label={`Example: ${name}`} onClick={() => openWork(work, 'the example')} />
          ))}
        </Menu>
        {hasPlans && <DownloadMenu label="Download" />}
      </div>
      {dialog === 'paste' && <PasteDialog onClose={close} />}
      {dialog === 'other work' && <OtherWork onClose={close} />}
    </header>
  );
}
