import { Card, format, Segmented } from '@lotwise/io/charts';
import type { KeptOrder, Snapshot } from '@lotwise/io/project';
import { type ChangeKind, type OrderChange, orderChanges } from '@lotwise/planning/catalogue';
import { useMemo, useState } from 'preact/hooks';
import { Grid } from '../grid/grid.js';
import type { Cell, Column } from '../grid/model.js';
import { matcher, Search } from '../plan/search.js';
import type { Plans } from '../solving/lines.js';
import { isPrepared } from '../state/prepared.js';
import { linkTo } from '../state/route.js';
import { editItems } from '../state/work.js';
import { onTheirWay } from './on-their-way.js';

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
  if (kind === 'moved' && shift === 0) return `Moved to ${after?.[3]}`;
  if (kind === 'moved') return `Moved ${format.count(Math.abs(shift), 'period')} ${shift < 0 ? 'earlier' : 'later'}`;
  if (kind === 'resized') return (after?.[2] ?? 0) > (before?.[2] ?? 0) ? 'Larger' : 'Smaller';
  return kind === 'past' ? 'Its period has passed' : KINDS[kind];
}

const cellsOf = (order: KeptOrder | undefined): Cell[] =>
  order ? [{ text: order[0] }, { text: format.quantity(order[2]), value: order[2] }] : [{ text: '' }, { text: '' }];

/** Items with no plan are left out of the comparison, so an empty list is then no all-clear. */
function captionOf(count: number, earlier: Snapshot, later: Snapshot): string {
  const empty = [later, earlier].find(({ plans }) => plans.length === 0);
  if (empty) return `Not known: “${empty.name}” has no planned item.`;
  const left = new Set([...earlier.unplanned, ...later.unplanned]).size;
  const gap = left > 0 ? ` Not compared: ${format.count(left, 'item')} with no plan.` : '';
  if (count > 0) return `${format.count(count, 'order')}, the soonest first.${gap}`;
  return left > 0 ? `No order of the planned items did.${gap}` : 'No order did.';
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
  const open = useMemo(() => (isCurrent ? onTheirWay(changes, earlier, plans) : []), [changes, plans, isCurrent]);
  return (
    <Card
      title="What changed"
      caption={captionOf(changes.length, earlier, later)}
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
          <button type="button" class="button" disabled={!isPrepared.value} onClick={() => editItems(open)}>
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
