import { useState } from 'preact/hooks';
import { format } from '../charts/format.js';
import type { ItemModel, PlanKind } from '../charts/model.js';
import { Catalogue } from '../charts/views/catalogue.js';
import { ItemDetails } from '../charts/views/item-details.js';
import { ItemHeading } from '../charts/views/item-heading.js';
import { ItemOverview } from '../charts/views/item-overview.js';
import type { Row } from '../charts/views/rows.js';
import { useLinkedItem } from '../charts/views/use-linked-item.js';

export interface ReportData {
  title: string;
  items: ItemModel[];
  rows: Row[];
}

function Item({ item }: { item: ItemModel }) {
  const [shown, setShown] = useState<PlanKind>('given');
  return (
    <>
      <ItemHeading item={item} />
      <ItemOverview item={item} shown={shown} onShow={setShown} />
      <ItemDetails item={item} shown={shown} />
    </>
  );
}

export function Report({ title, items, rows }: ReportData) {
  const index = useLinkedItem(items.length);
  const isCatalogue = items.length !== 1;
  return (
    <>
      <header class="masthead">
        <b>lotwise</b>
        <span>{title}</span>
        {isCatalogue && index !== undefined && <a href="#items">← All items</a>}
      </header>
      <main class="stack">
        {index !== undefined && <Item key={index} item={items[index]} />}
        {isCatalogue && (
          <div class="stack" hidden={index !== undefined}>
            <h1 tabIndex={-1}>{format.count(items.length, 'item')}</h1>
            <Catalogue rows={rows} />
          </div>
        )}
      </main>
      <footer class="caption">
        The <b>protection budget</b> is the total by which demand to date may stray from the forecast, summed over the
        periods. The <b>worst case</b> is the demand within it that costs a plan most. The <b>robust plan</b> makes that
        cost as low as it can be, and the <b>forecast-only plan</b> trusts the forecast. Costs are in the currency of
        the input.
      </footer>
    </>
  );
}
