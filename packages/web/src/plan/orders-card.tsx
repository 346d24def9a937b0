import { Card, format, Segmented } from '@lotwise/io/charts';
import { useMemo, useState } from 'preact/hooks';
import { Grid } from '../grid/grid.js';
import type { Plans } from '../solving/lines.js';
import { shortfallOf } from '../solving/shortfall.js';
import { choose, editCells, merged } from '../state/work.js';
import { type Listing, listOrders, lotCellOf, ordersTable } from './orders-table.js';
import { Search } from './search.js';

const SCOPES = [
  ['now', 'Release now'],
  ['all', 'All'],
] as const;

function captionOf(plans: Plans, count: number, { scope }: Listing): string {
  const when = scope === 'now' ? `in ${plans.catalogue.periods[0] ?? 'the first period'}` : 'in all periods';
  const shortfall = shortfallOf(plans);
  if (!shortfall) return count > 0 ? `${format.count(count, 'order')} ${when}.` : `No order ${when}.`;
  return count > 0 ? `${format.count(count, 'order')} ${when} so far. ${shortfall}` : shortfall;
}

export function OrdersCard({ plans }: { plans: Plans }) {
  const [listing, setListing] = useState<Listing>({ scope: 'now', search: '', sortBy: 'Release', isDescending: false });
  const rows = useMemo(() => listOrders(plans, listing), [plans, listing]);
  const table = useMemo(() => ordersTable(plans, rows, listing, setListing), [rows]);
  const loose = rows.filter(
    ({ line, order }) => order && !order.isFirm && !line.entry.ownPlan && line === plans.lines[line.index],
  );
  const makeFirm = () =>
    editCells(loose.map(lotCellOf).flatMap(({ target, value }) => (target ? { target, value } : [])));
  const { fallbacks } = plans.catalogue.choices;
  const hasFractions =
    fallbacks.lotMultiple === undefined &&
    loose.some(({ line, order }) => !line.instance?.lotMultiple && !Number.isInteger(order?.quantity));
  const hasApart = plans.catalogue.entries.some(
    ({ key, ownPlan }) => ownPlan || plans.catalogue.choices.edits.get(key)?.settings,
  );
  return (
    <Card
      title="Orders"
      caption={captionOf(plans, rows.filter(({ order }) => order).length, listing)}
      actions={
        <>
          <Search value={listing.search} onChange={(search) => setListing({ ...listing, search })} />
          <Segmented
            label="Orders listed"
            options={SCOPES}
            value={listing.scope}
            onChange={(scope) => setListing({ ...listing, scope })}
          />
        </>
      }
    >
      <Grid label="Orders" {...table} />
      <div class="toolbar">
        <p class="caption">
          Type a quantity to make it firm.
          {hasApart && ' A blue corner marks an item with settings or a plan of its own.'}
        </p>
        {hasFractions && (
          <button
            type="button"
            class="link"
            title="Sets a lot multiple of 1 for the items that have none"
            onClick={() => choose({ fallbacks: merged(fallbacks, { lotMultiple: 1 }) })}
          >
            Plan whole units
          </button>
        )}
        {loose.length > 0 && (
          <button type="button" class="link" onClick={makeFirm}>
            Make {loose.length === 1 ? 'this order' : `these ${format.quantity(loose.length)}`} firm
          </button>
        )}
      </div>
    </Card>
  );
}
