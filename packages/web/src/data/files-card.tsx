import { Card, format } from '@lotwise/io/charts';
import type { FileRole, Work } from '@lotwise/io/project';
import { FileButton } from '../controls/file-button.js';
import { Menu } from '../controls/menu.js';
import { DemandKind } from '../sidebar/history.js';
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
  const remove = (at: number) => change({ source: { ...source, files: source.files.toSpliced(at, 1) } });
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
        {source.files.map(({ name, role, bytes }, at) => (
          <li key={at}>
            <b>{name}</b>
            <span class="caption">
              {role
                ? `${ROLES[role][0]}, `
                : at === 0 && source.files.length === 1
                  ? `${choices.history ? 'Sales history' : 'Forecast'}, `
                  : ''}
              {format.quantity(Math.ceil(bytes.length / 1024))} kB
            </span>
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
