import { useMemo, useState } from 'preact/hooks';
import { format } from '../charts/format.js';
import type { ItemModel, PlanKind } from '../charts/model.js';
import { Notice } from '../charts/parts/notice.js';
import { Tiles } from '../charts/parts/tiles.js';
import type { PlantModel } from '../charts/plant-model.js';
import { BillTree } from '../charts/views/bill-tree.js';
import { ItemsCard, totalsOf } from '../charts/views/catalogue.js';
import { ItemDetails } from '../charts/views/item-details.js';
import { ItemHeading } from '../charts/views/item-heading.js';
import { ItemOverview } from '../charts/views/item-overview.js';
import { PaperworkCards } from '../charts/views/paperwork-cards.js';
import { PlantView } from '../charts/views/plant-view.js';
import type { Row } from '../charts/views/rows.js';
import { AttentionList, type ExceptionLine, type OrderLine, OrderList } from '../charts/views/run-lists.js';
import { useLinkedItem } from '../charts/views/use-linked-item.js';
import type { Paper } from '../write/papers.js';
import type { Cell } from '../write/sheet.js';

export interface ReportData {
  title: string;
  items: ItemModel[];
  rows: Row[];
  plants: PlantModel[];
  orders: OrderLine[];
  exceptions: ExceptionLine[];
  suppliers: Paper[];
  machines: Paper[];
  /** What there is to say of the run as a whole. */
  remarks: string[];
  assumptions: Cell[][];
}

function Item({ item, orders }: { item: ItemModel; orders: OrderLine[] }) {
  const [shown, setShown] = useState<PlanKind>('given');
  return (
    <>
      <ItemHeading item={item} />
      <ItemOverview item={item} shown={shown} onShow={setShown} />
      {orders.length > 0 && <OrderList orders={orders} />}
      <ItemDetails item={item} shown={shown} />
    </>
  );
}

function Plants({ plants }: Pick<ReportData, 'plants'>) {
  const [shown, setShown] = useState(0);
  return (
    <>
      {plants.length > 1 && (
        <select aria-label="Plant shown" onChange={({ currentTarget }) => setShown(currentTarget.selectedIndex)}>
          {plants.map(({ name, status }, at) => (
            <option key={at}>{`${name} (${status})`}</option>
          ))}
        </select>
      )}
      <PlantView key={shown} plant={plants[shown]} />
      <BillTree key={`bill ${shown}`} nodes={plants[shown].bill} />
    </>
  );
}

function Overview({ rows, plants, orders, exceptions, remarks, suppliers, machines }: ReportData) {
  const names = useMemo(() => rows.map(({ name }) => name), [rows]);
  const resources = plants.length === 1 ? plants[0].review.resources.length : 0;
  const scope =
    resources > 0
      ? ` on ${format.count(resources, 'resource')}`
      : plants.length > 1
        ? ` in ${plants.length} plants`
        : '';
  const hasPlans = rows.some(({ status }) => status !== 'overloaded' && status !== 'unsolved') || orders.length > 0;
  return (
    <>
      <h1 tabIndex={-1}>{format.count(rows.filter(({ role }) => !role).length, 'item') + scope}</h1>
      {plants.length > 0 ? <Plants plants={plants} /> : <Tiles tiles={totalsOf(rows)} />}
      {hasPlans && (
        <div class="pair pair-wide">
          <OrderList orders={orders} names={names} />
          <AttentionList exceptions={exceptions} names={names} />
        </div>
      )}
      <PaperworkCards suppliers={suppliers} machines={machines} />
      {remarks.map((remark) => (
        <Notice key={remark} tone="info">
          {remark}
        </Notice>
      ))}
      <ItemsCard rows={rows} />
    </>
  );
}

export function Assumptions({ assumptions }: Pick<ReportData, 'assumptions'>) {
  return (
    <details class="card">
      <summary>Assumptions</summary>
      <dl class="facts">
        {assumptions.flatMap(([name, value, meaning], at) => [
          <dt key={at}>{name}</dt>,
          <dd key={`${at} value`}>
            {value} {meaning && <span class="quiet">({meaning})</span>}
          </dd>,
        ])}
      </dl>
    </details>
  );
}

export function Report(data: ReportData) {
  const { title, items, plants, orders } = data;
  const isCatalogue = items.length !== 1 || plants.length > 0;
  const linked = useLinkedItem(items.length, isCatalogue);
  return (
    <>
      <header class="masthead">
        <b>lotwise</b>
        <span>{title}</span>
        {isCatalogue && linked !== undefined && <a href="#items">← All items</a>}
      </header>
      <main class="stack">
        {linked !== undefined && (
          <Item key={linked} item={items[linked]} orders={orders.filter(([index]) => index === linked)} />
        )}
        {isCatalogue && (
          <div class="stack" hidden={linked !== undefined}>
            <Overview {...data} />
          </div>
        )}
        <Assumptions assumptions={data.assumptions} />
      </main>
      <footer class="caption">
        The <b>band</b> is all the demand that a plan guards against, and the <b>protection</b> is the total by which
        demand to date may stray from the forecast within it. The <b>worst case within the band</b> is the most that a
        plan can then cost; real demand can leave the band. The <b>robust plan</b> makes that cost as low as it can be,
        and the <b>forecast-only plan</b> trusts the forecast. Costs are in the currency of the input.
      </footer>
    </>
  );
}
