import { useMemo, useState } from 'preact/hooks';
import { sum } from '../../write/sum.js';
import { format } from '../format.js';
import { Card } from '../parts/card.js';
import { Segmented } from '../parts/segmented.js';
import { type Tile, Tiles } from '../parts/tiles.js';
import { ItemList } from './item-list.js';
import { type Row, type Selection, type SortKey, selectRows } from './rows.js';

const FILTERS = [
  ['all', 'All'],
  ['attention', 'Needs attention'],
] as const;

export function totalsOf(all: readonly Row[]): Tile[] {
  const rows = all.filter(({ role }) => !role);
  const total = (key: 'guaranteed' | 'nominal') =>
    rows.some((row) => row[key] !== undefined) ? format.money(sum(all.map((row) => row[key] ?? 0))) : '–';
  const count = (test: (row: Row) => boolean) => format.quantity(rows.filter(test).length);
  const planned = format.count(rows.filter((row) => row.guaranteed !== undefined).length, 'planned item');
  const unknown = rows.filter(
    ({ status, note }) => note === undefined && (status === 'unsolved' || status === 'overloaded'),
  ).length;
  const isUnknown = unknown === rows.length;
  const lacking = unknown > 0 ? `, and ${format.quantity(unknown)} with no plan` : '';
  return [
    { label: 'Worst case within the band', value: total('guaranteed'), note: `Summed over ${planned}` },
    { label: 'If the forecast holds', value: total('nominal'), note: 'The same plans, with no surprises' },
    {
      label: 'Release now',
      value: isUnknown ? '–' : count(({ now }) => now !== undefined),
      note: isUnknown
        ? 'No item has a plan'
        : `Orders, for ${format.count(sum(rows.map(({ now = 0 }) => now)), 'unit')}`,
    },
    {
      label: 'Need attention',
      value: isUnknown ? '–' : count(({ note }) => note !== undefined),
      note: isUnknown ? 'No item has a plan' : `Of ${format.count(rows.length - unknown, 'item')}${lacking}`,
    },
  ];
}

/** The items, to search and sort. */
export function ItemsCard({ rows }: { rows: readonly Row[] }) {
  const [selection, setSelection] = useState<Selection>({
    search: '',
    onlyAttention: false,
    sortBy: 'index',
    descending: false,
  });
  const change = (changes: Partial<Selection>) => setSelection({ ...selection, ...changes });
  const selected = useMemo(() => selectRows(rows, selection), [rows, selection]);

  function sort(sortBy: SortKey) {
    const isText = sortBy === 'name' || sortBy === 'note';
    change({ sortBy, descending: sortBy === selection.sortBy ? !selection.descending : !isText });
  }

  return (
    <Card
      title="Items"
      caption="Choose an item to see its plan."
      actions={
        <>
          <input
            type="search"
            aria-label="Search items"
            placeholder="Search items"
            value={selection.search}
            onInput={({ currentTarget }) => change({ search: currentTarget.value })}
          />
          <Segmented
            label="Items listed"
            options={FILTERS}
            value={selection.onlyAttention ? 'attention' : 'all'}
            onChange={(filter) => change({ onlyAttention: filter === 'attention' })}
          />
        </>
      }
    >
      <ItemList rows={selected} selection={selection} onSort={sort} />
      {selected.length === 0 && <p class="empty">No item matches.</p>}
    </Card>
  );
}

export function Catalogue({ rows }: { rows: readonly Row[] }) {
  return (
    <>
      <Tiles tiles={useMemo(() => totalsOf(rows), [rows])} />
      <ItemsCard rows={rows} />
    </>
  );
}
