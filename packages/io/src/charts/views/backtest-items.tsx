import { useMemo, useState } from 'preact/hooks';
import {
  type BacktestItem,
  cheapestOf,
  ofPolicy,
  POLICIES,
  type Policy,
  type ReplayedItem,
} from '../backtest-model.js';
import { ReplayChart } from '../figures/replay-chart.js';
import { format } from '../format.js';
import { Card } from '../parts/card.js';
import { PagedTable } from '../parts/paged-table.js';
import { headings, LIST_PAGE } from './list-parts.js';

const NAMES = Object.keys(POLICIES) as Policy[];

function Replay({ name, item }: { name: string; item: ReplayedItem }) {
  const [policy, setPolicy] = useState<Policy>('robust');
  const { cost, fillRate, meanStock, lost } = ofPolicy(item.rows, policy);
  const figures = `a cost of ${format.money(cost)}, a fill rate of ${format.percent(fillRate)} and a mean stock of ${format.quantity(meanStock)}`;
  return (
    <Card
      title={`Replay of ${name}`}
      caption={`${POLICIES[policy].title} had ${figures}.${lost ? '' : ' Below zero, customers wait.'}`}
      actions={
        <select
          aria-label="Policy shown"
          value={policy}
          onChange={(event) => setPolicy(event.currentTarget.value as Policy)}
        >
          {NAMES.map((option) => (
            <option key={option} value={option}>
              {POLICIES[option].title}
            </option>
          ))}
        </select>
      }
    >
      {item.sales.length > 0 ? (
        <ReplayChart item={item} policy={policy} />
      ) : (
        <p class="empty">
          This report has room only for the replays of the dearest items. The JSON output has them all.
        </p>
      )}
    </Card>
  );
}

/** One item's replay, and the list to pick it from: the dearest first, after any that could not be replayed. */
export function BacktestItems({ items }: { items: readonly BacktestItem[] }) {
  const [search, setSearch] = useState('');
  const [picked, setPicked] = useState<number>();
  const all = useMemo(() => {
    const costOf = (item: BacktestItem) => ('rows' in item ? ofPolicy(item.rows, 'robust').cost : Number.MAX_VALUE);
    const named = items.map((item, index) => ({ item, index, name: item.name || `item ${index + 1}` }));
    return named.sort((a, b) => costOf(b.item) - costOf(a.item));
  }, [items]);
  const found = all.filter(({ name }) => name.toLowerCase().includes(search.trim().toLowerCase()));
  const shown = all.find(({ index }) => index === picked) ?? all.find(({ item }) => 'rows' in item);

  function line({ item, index, name }: (typeof all)[number]) {
    if (!('rows' in item)) {
      return (
        <tr key={index}>
          <th scope="row">{name}</th>
          <td class="text short" colSpan={NAMES.length}>
            {item.message}
          </td>
        </tr>
      );
    }
    const least = cheapestOf(item.rows).cost;
    return (
      <tr key={index}>
        <th scope="row">
          <button
            type="button"
            class="link clipped"
            aria-pressed={index === shown?.index}
            onClick={() => setPicked(index)}
          >
            {index === shown?.index ? <b>{name}</b> : name}
          </button>
        </th>
        {item.rows.map(({ policy, cost }) => (
          <td key={policy}>{cost === least ? <b>{format.money(cost)}</b> : format.money(cost)}</td>
        ))}
      </tr>
    );
  }

  return (
    <>
      {shown && 'rows' in shown.item && <Replay name={shown.name} item={shown.item} />}
      <Card
        title="Cost by item"
        caption="The cheapest policy is in bold. Pick an item to see its replay."
        actions={
          <input
            type="search"
            aria-label="Find a replayed item"
            placeholder="Find an item"
            onInput={(event) => setSearch(event.currentTarget.value)}
          />
        }
      >
        <PagedTable
          label="Cost of each item under each policy"
          order={search}
          head={headings(
            ['Item'],
            NAMES.map((policy) => POLICIES[policy].title),
          )}
          count={found.length}
          pageSize={LIST_PAGE}
          row={(at) => line(found[at])}
        />
      </Card>
    </>
  );
}
