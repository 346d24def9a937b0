import { isFault } from '@lotwise/io';
import { Card, format, Segmented } from '@lotwise/io/charts';
import type { KeptOrder, Snapshot, Work } from '@lotwise/io/project';
import { useMemo, useState } from 'preact/hooks';
import { Grid } from '../grid/grid.js';
import type { Cell, Column } from '../grid/model.js';
import { matcher, Search } from '../plan/search.js';
import type { Plans } from '../solving/lines.js';
import { linkTo } from '../state/route.js';
import { editItems, type ItemChange, work } from '../state/work.js';
import { type ChangeKind, type OrderChange, orderChanges } from './order-changes.js';

const KINDS: Record<ChangeKind, string> = {
  new: 'New',
  moved: 'Moved',
  resized: 'Resized',
  gone: 'Gone',
  past: 'Past',
};

const COLUMNS: Column[] = [
  { heading: 'Item', grow: 3, isText: true },
  { heading: 'Change', isText: true },
  { heading: 'Release before', isText: true },
  { heading: 'Quantity before' },
  { heading: 'Release', isText: true },
  { heading: 'Quantity' },
];

function inWords({ kind, shift, before, after }: OrderChange): string {
  if (kind === 'moved') return `Moved ${format.count(Math.abs(shift), 'period')} ${shift < 0 ? 'earlier' : 'later'}`;
  if (kind === 'resized') return (after?.[2] ?? 0) > (before?.[2] ?? 0) ? 'Larger' : 'Smaller';
  return kind === 'past' ? 'Its period has passed' : KINDS[kind];
}

const cellsOf = (order: KeptOrder | undefined): Cell[] =>
  order ? [{ text: order[0] }, { text: format.quantity(order[2]), value: order[2] }] : [{ text: '' }, { text: '' }];

/** Orders that were due for release in a period now past, and would still be on their way, but are no open order. */
function onTheirWay(changes: readonly OrderChange[], { lines }: Plans): ItemChange[] {
  const byKey = new Map(lines.map((line) => [line.entry.key, line]));
  const { edits } = (work.value as Work).choices;
  return changes.flatMap(({ kind, item, before }): ItemChange[] => {
    const line = byKey.get(item);
    if (kind !== 'past' || !before || !line || isFault(line.entry.item)) return [];
    const [, due, quantity] = before;
    const t = line.placeOf(due);
    const isListed = t === undefined || line.entry.item.receipts?.[t] || edits.get(item)?.receipts?.[due] !== undefined;
    return isListed ? [] : [{ item, part: 'receipts', values: { [due]: quantity } }];
  });
}

interface ChangesCardProps {
  earlier: Snapshot;
  later: Snapshot;
  plans: Plans;
  /** Whether `later` is the plan as it stands. */
  isCurrent: boolean;
}

export function ChangesCard({ earlier, later, plans, isCurrent }: ChangesCardProps) {
  const [kind, setKind] = useState<ChangeKind | 'all'>('all');
  const [search, setSearch] = useState('');
  const changes = useMemo(() => orderChanges(earlier, later), [earlier, later]);
  const matches = matcher(search);
  const listed = changes.filter((change) => (kind === 'all' || change.kind === kind) && matches(change.item));
  const { entries } = plans.catalogue;
  const places = useMemo(() => new Map(entries.map(({ key }, index) => [key, index])), [entries]);
  const counts = Object.entries(KINDS).flatMap(([one, label]) => {
    const { length } = changes.filter((change) => change.kind === one);
    return length > 0 || one === kind ? [[one as ChangeKind, `${label} ${format.quantity(length)}`] as const] : [];
  });
  function cell(row: number, column: number): Cell {
    const change = listed[row];
    const index = places.get(change.item);
    const name = { text: change.item, href: index === undefined ? undefined : linkTo(index) };
    return [
      name,
      { text: inWords(change), class: `change-${change.kind}` },
      ...cellsOf(change.before),
      ...cellsOf(change.after),
    ][column];
  }
  const open = useMemo(() => (isCurrent ? onTheirWay(changes, plans) : []), [changes, plans, isCurrent]);
  return (
    <Card
      title="What changed"
      caption={changes.length > 0 ? `${format.count(changes.length, 'order')}, the soonest first.` : 'No order did.'}
      actions={
        changes.length > 0 && (
          <>
            <Search value={search} onChange={setSearch} />
            <Segmented
              label="Changes listed"
              options={[['all', 'All'], ...counts]}
              value={kind}
              onChange={(value) => setKind(value)}
            />
          </>
        )
      }
    >
      {open.length > 0 && (
        <div class="activity">
          <span>
            {format.count(open.length, 'order')} of the earlier plan would be on the way by now, and the files list no
            such open order. Did you release {open.length === 1 ? 'it' : 'them'}?
          </span>
          <button type="button" class="button" onClick={() => editItems(open)}>
            Add as open orders
          </button>
        </div>
      )}
      {changes.length > 0 && (
        <Grid
          label="Orders that changed"
          columns={COLUMNS}
          rowCount={listed.length}
          rowKey={(row) => JSON.stringify(listed[row])}
          cell={cell}
          isReadOnly
        />
      )}
    </Card>
  );
}
