import { useMemo, useState } from 'preact/hooks';
import { sum } from '../../write/ledger.js';
import { format } from '../format.js';
import { Card } from '../parts/card.js';
import { Segmented } from '../parts/segmented.js';
import { type Tile, Tiles } from '../parts/tiles.js';
import { ItemList } from './item-list.js';
import { needsAttention, type Row, type Selection, type SortKey, selectRows } from './rows.js';

const FILTERS = [
  ['all', 'All'],
  ['attention', 'Needs attention'],
] as const;

function totalsOf(rows: readonly Row[]): Tile[] {
  const total = (key: 'guaranteed' | 'nominal') => format.money(sum(rows.map((row) => row[key] ?? 0)));
  const count = (test: (row: Row) => boolean) => format.quantity(rows.filter(test).length);
  const planned = format.count(rows.filter((row) => row.guaranteed !== undefined).length, 'planned item');
  return [
    { label: 'Guaranteed cost', value: total('guaranteed'), note: `Summed over ${planned}` },
    { label: 'If the forecast holds', value: total('nominal'), note: 'The same plans, with no surprises' },
    {
      label: 'Proved optimal',
      value: count(({ status }) => status === 'optimal'),
      note: `Of ${format.count(rows.length, 'item')}`,
    },
    { label: 'Need attention', value: count(needsAttention), note: 'No plan, no proof, or a warning' },
  ];
}

/** Totals, and a list to search and sort. */
export function Catalogue({ rows }: { rows: readonly Row[] }) {
  const [selection, setSelection] = useState<Selection>({
    search: '',
    onlyAttention: false,
    sortBy: 'index',
    descending: false,
  });
  const change = (changes: Partial<Selection>) => setSelection({ ...selection, ...changes });
  const selected = useMemo(() => selectRows(rows, selection), [rows, selection]);
  const totals = useMemo(() => totalsOf(rows), [rows]);

  function sort(sortBy: SortKey) {
    const isText = sortBy === 'name' || sortBy === 'note';
    change({ sortBy, descending: sortBy === selection.sortBy ? !selection.descending : !isText });
  }

  return (
    <>
      <Tiles tiles={totals} />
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
    </>
  );
}
