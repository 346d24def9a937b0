import { Card, format } from '@lotwise/io/charts';
import type { FileRole, SourceFile, Work } from '@lotwise/io/project';
import { FileButton } from '../controls/file-button.js';
import { Menu } from '../controls/menu.js';
import { DemandKind } from '../sidebar/history.js';
import { tell } from '../state/messages.js';
import { addFilesAs } from '../state/opening.js';
import type { Prepared } from '../state/prepared.js';
import { change, choose, work } from '../state/work.js';

const ROLES: Record<FileRole, [label: string, note: string]> = {
  items: ['Costs per item', 'Costs, lead times, stock and limits'],
  receipts: ['Open orders', 'What is already on its way'],
  orders: ['Customers’ orders', 'They consume the forecast'],
  resources: ['Resources', 'Routings, capacities and calendars'],
  past: ['Sales history', 'To fit the band around your own forecast'],
  previous: ['Previous plan', 'used on the command line'],
  plans: ['Your own plan', 'Lots to check against the robust plan'],
};

export function FilesCard({ catalogue: { hasResources, refusal } }: { catalogue: Prepared }) {
  const { source, choices } = work.value as Work;
  const setFiles = (files: SourceFile[]) => change({ source: { ...source, files } });
  function remove(at: number): void {
    setFiles(source.files.toSpliced(at, 1));
    tell({ text: `Removed ${source.files[at].name}.`, canUndo: true });
  }
  const add = (
    <Menu label="Add a file">
      {Object.entries(ROLES).map(([role, [label, note]]) => (
        <FileButton
          key={role}
          class="menu-item"
          isMultiple={role === 'resources'}
          onFiles={(files) => addFilesAs(role as FileRole, files)}
        >
          {label} <span class="caption">{note}</span>
        </FileButton>
      ))}
    </Menu>
  );
  return (
    <Card title="Files" caption="They stay in your browser, unless you plan on a server." actions={add}>
      <ul class="files">
        {source.files.map(({ name, role, bytes, superseded }, at) => (
          <li key={at}>
            <b>{name}</b>
            <span class="caption">
              {role && ROLES[role] && `${ROLES[role][0]}, `}
              {format.quantity(Math.ceil(bytes.length / 1024))} kB
              {superseded && '. A newer file has replaced a part of it.'}
            </span>
            {superseded && (
              <button type="button" class="link" onClick={() => setFiles(source.files.with(at, { name, role, bytes }))}>
                Read all of it again
              </button>
            )}
            {(role || source.files.filter((other) => !other.role).length > 1) && (
              <button type="button" class="link" aria-label={`Remove ${name}`} onClick={() => remove(at)}>
                Remove
              </button>
            )}
          </li>
        ))}
      </ul>
      {refusal?.cause === 'files' && (
        <div class="actions">
          The demand is <DemandKind />
        </div>
      )}
      {hasResources && (
        <label class="check">
          <input
            type="checkbox"
            checked={choices.ignoreResources === true}
            onChange={({ currentTarget }) => choose({ ignoreResources: currentTarget.checked || undefined })}
          />
          Ignore the files’ resources, and plan each item alone
        </label>
      )}
    </Card>
  );
}
