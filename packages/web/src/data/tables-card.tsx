import { type Inspection, TABLE_KINDS, type TableInspection } from '@lotwise/io';
import { Card, format } from '@lotwise/io/charts';
import type { Work } from '@lotwise/io/project';
import { useMemo } from 'preact/hooks';
import { Select } from '../controls/select.js';
import { sentenceCase } from '../sidebar/field-text.js';
import { useAnswer } from '../solving/use-answer.js';
import { fileWorker } from '../solving/workers.js';
import { work } from '../state/work.js';
import { map } from './mapping.js';

const KINDS = TABLE_KINDS.map(({ name, label }): [string | undefined, string] => [name, sentenceCase(label)]);

function figuresOf({ rows, items, periods, totals, columns, isUsed }: TableInspection): string {
  const unused = isUsed ? columns.filter(({ role, heading }) => !role && heading).map(({ heading }) => heading) : [];
  const size = [
    format.count(rows, 'row'),
    items !== undefined && format.count(items, 'item'),
    periods && `${periods.first} to ${periods.last}`,
    ...totals.map(({ label, value }) => `${label} of ${format.quantity(value)} in all`),
  ];
  return `${size.filter(Boolean).join(', ')}.${unused.length > 0 ? ` Not used: ${unused.join(', ')}.` : ''}`;
}

function TableLine({ table, chosen }: { table: TableInspection; chosen: string | undefined }) {
  const { file, sheet, range, key, kind, isUsed } = table;
  const name = [file, sheet].filter(Boolean).join(': ');
  const automatic: [undefined, string][] = chosen
    ? [[undefined, 'Let lotwise tell']]
    : kind === 'unknown'
      ? [[undefined, 'Not known']]
      : [];
  return (
    <li>
      <div>
        <b>{name}</b> <span class="caption">{range}</span>{' '}
        {!isUsed && <span class="status status-feasible">not used</span>}
        <p class="caption">{figuresOf(table)}</p>
      </div>
      {range !== '' && (
        <Select
          label={`What ${name} ${range} holds`}
          isLabelHidden
          options={[...automatic, ...KINDS]}
          value={chosen ?? (kind === 'unknown' ? undefined : kind)}
          onChange={(next) => map({ kinds: { [key]: next as string } })}
        />
      )}
    </li>
  );
}

/** Each table's kind, with figures to check against the source. */
export function TablesCard() {
  const { source, choices } = work.value as Work;
  const isHistory = choices.history !== undefined;
  const question = useMemo(() => ({ source, isHistory }), [source, isHistory]);
  const answer = useAnswer<typeof question, Inspection>(question, async (_, __, give) =>
    give(await fileWorker.run('inspect', [source, isHistory])),
  );
  const tables = answer?.value?.tables ?? [];
  if (tables.length === 0) return null;
  const kinds = new Map(Object.entries(source.mapping.kinds ?? {}));
  return (
    <Card
      title="Tables"
      caption="Check the totals against your source, and correct any table that was taken for another kind."
    >
      <ul class="files tables">
        {tables.map((table) => (
          <TableLine key={`${table.file} ${table.key}`} table={table} chosen={kinds.get(table.key)} />
        ))}
      </ul>
    </Card>
  );
}
