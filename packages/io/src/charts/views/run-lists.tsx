import type { Exception, Order } from '@lotwise/core';
import { useMemo, useState } from 'preact/hooks';
import { sum } from '../../write/sum.js';
import { format } from '../format.js';
import { toneOf } from '../model.js';
import { Card } from '../parts/card.js';
import { PagedTable } from '../parts/paged-table.js';
import { Segmented } from '../parts/segmented.js';
import { headings, ItemLink, LIST_PAGE } from './list-parts.js';

/** As a list, since a catalogue has very many. `index` is the item's place. */
export type OrderLine = [
  index: number,
  release: Order['release'],
  due: Order['due'],
  quantity: number,
  cost: number,
  isNow: boolean,
  /** Its supplier or its route, and whether its plan is unfinished. */
  note?: string,
];

export interface ExceptionLine extends Pick<Exception, 'kind' | 'message' | 'cost'> {
  index: number;
  label: string;
}

const SCOPES = [
  ['now', 'Release now'],
  ['all', 'All'],
] as const;

/** `names` are the items'. A lone item's orders need none. */
export function OrderList({ orders, names }: { orders: readonly OrderLine[]; names?: readonly string[] }) {
  const now = useMemo(() => orders.filter(([, , , , , isNow]) => isNow), [orders]);
  const hasNotes = useMemo(() => orders.some((order) => order[6] !== undefined), [orders]);
  const hasChoice = names !== undefined && now.length > 0;
  const [scope, setScope] = useState<'now' | 'all'>(hasChoice ? 'now' : 'all');
  const listed = scope === 'now' ? now : orders;
  const units = format.count(sum(listed.map(([, , , quantity]) => quantity)), 'unit');
  const row = (at: number) => {
    const [index, release, due, quantity, cost, , note] = listed[at];
    return (
      <tr key={at}>
        {names && <ItemLink index={index} name={names[index]} />}
        {names ? <td class="text">{release}</td> : <th scope="row">{release}</th>}
        <td class="text">{due ?? 'after the horizon'}</td>
        {hasNotes && <td class="text">{note}</td>}
        <td class="lot tone-robust">{format.quantity(quantity)}</td>
        <td>{format.money(cost)}</td>
      </tr>
    );
  };
  return (
    <Card
      title="Orders"
      caption={`${format.count(listed.length, 'order')} for ${units}, ${scope === 'now' ? 'in the first period' : 'in order of release'}.`}
      actions={
        hasChoice && (
          <Segmented label="Orders listed" options={SCOPES} value={scope} onChange={(value) => setScope(value)} />
        )
      }
    >
      {listed.length > 0 && (
        <PagedTable
          label="List of orders"
          order={scope}
          head={headings(
            [...(names ? ['Item'] : []), 'Release', 'Due', ...(hasNotes ? ['Source'] : [])],
            ['Quantity', 'Cost'],
          )}
          count={listed.length}
          pageSize={LIST_PAGE}
          row={row}
        />
      )}
    </Card>
  );
}

export function AttentionList({
  exceptions,
  names,
  shortfall,
}: {
  exceptions: readonly ExceptionLine[];
  names: readonly string[];
  /** Why the list may be incomplete. An empty list is then no all-clear. */
  shortfall?: string;
}) {
  const [picked, setPicked] = useState('');
  const labels = useMemo(() => [...new Set(exceptions.map((line) => line.label))], [exceptions]);
  // A new plan may have none of the kind that was picked.
  const label = labels.includes(picked) ? picked : '';
  const listed = useMemo(() => exceptions.filter((line) => !label || line.label === label), [exceptions, label]);
  const row = (at: number) => {
    const { index, kind, message, cost } = listed[at];
    return (
      <tr key={at}>
        <ItemLink index={index} name={names[index]} />
        <td class={`text sentence ${toneOf(kind) === 'danger' ? 'short' : ''}`}>{message}</td>
        <td>{cost === undefined ? '' : format.money(cost)}</td>
      </tr>
    );
  };
  return (
    <Card
      title="Needs attention"
      caption={
        exceptions.length > 0
          ? `The dearest first, with what each costs if the forecast holds. ${shortfall ?? ''}`
          : shortfall
            ? `Not known. ${shortfall}`
            : 'No item does.'
      }
      actions={
        labels.length > 1 && (
          <select
            aria-label="Kind of exception"
            value={label}
            onChange={({ currentTarget }) => setPicked(currentTarget.value)}
          >
            <option value="">Every kind</option>
            {labels.map((one) => (
              <option key={one}>{one}</option>
            ))}
          </select>
        )
      }
    >
      {listed.length > 0 && (
        <PagedTable
          label="List of exceptions"
          order={label}
          head={headings(['Item', 'What'], ['Cost'])}
          count={listed.length}
          pageSize={LIST_PAGE}
          row={row}
        />
      )}
    </Card>
  );
}
