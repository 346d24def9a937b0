import type { ItemBill, LinkedItem, PegLine } from '../bill-model.js';
import { format } from '../format.js';
import { periodLabels, type Situation } from '../model.js';
import { Card } from '../parts/card.js';
import { PagedTable } from '../parts/paged-table.js';
import { headings, ItemLink, LIST_PAGE } from './list-parts.js';
import { figureCell } from './period-table.js';

function RecordCard({ bill: { record, onHand }, situation }: { bill: ItemBill; situation: Situation }) {
  if (!record) return null;
  const periods = periodLabels(situation);
  const lead = format.count(situation.leadTime ?? 0, 'period');
  return (
    <Card
      title="MRP record"
      caption={`If the forecast holds. ${format.quantity(onHand)} on hand, and a lead time of ${lead}.`}
    >
      <PagedTable
        label="Needs, stock and releases by period"
        head={headings(['Period'], periods)}
        count={record.length}
        row={(at) => (
          <tr key={at}>
            <th scope="row">{record[at].heading}</th>
            {periods.map((_, t) =>
              figureCell({ ...record[at], tone: at === record.length - 1 ? 'robust' : undefined }, t),
            )}
          </tr>
        )}
      />
    </Card>
  );
}

function LinksCard({ title, caption, links }: { title: string; caption: string; links: LinkedItem[] }) {
  if (links.length === 0) return null;
  const hasRoutes = links.some(({ route }) => route !== undefined);
  const row = (at: number) => (
    <tr key={at}>
      <ItemLink index={links[at].index} name={links[at].name} />
      {hasRoutes && <td class="text">{links[at].route ?? 'every route'}</td>}
      <td>{format.ratio(links[at].quantity)}</td>
    </tr>
  );
  const head = headings(hasRoutes ? ['Item', 'On route'] : ['Item'], ['Quantity']);
  return (
    <Card title={title} caption={caption}>
      <PagedTable label={`${title}, as a list`} head={head} count={links.length} pageSize={LIST_PAGE} row={row} />
    </Card>
  );
}

function PeggingCard({ pegs }: { pegs: PegLine[] }) {
  if (pegs.length === 0) return null;
  const row = (at: number) => {
    const { release, ordered, parent, parentRelease, quantity } = pegs[at];
    return (
      <tr key={at}>
        <th scope="row">{`${format.quantity(ordered)} in ${release}`}</th>
        <td class="text">{parent ? <a href={`#item/${parent.index + 1}`}>{parent.name}</a> : 'stock or spares'}</td>
        <td class="text">{parentRelease ?? '–'}</td>
        <td>{format.quantity(quantity)}</td>
      </tr>
    );
  };
  const head = headings(['Order', 'For', 'Whose lot starts'], ['And draws']);
  return (
    <Card
      title="Pegging"
      caption="What each order is for. Stock and open orders are used first, and then the oldest order."
    >
      <PagedTable label="What each order is for" head={head} count={pegs.length} pageSize={2 * LIST_PAGE} row={row} />
    </Card>
  );
}

/** An item's MRP record, where it is used, what it is made of, and what its orders are for. */
export function BillCards({ bill, situation }: { bill: ItemBill; situation: Situation }) {
  return (
    <>
      <RecordCard bill={bill} situation={situation} />
      <div class="pair">
        <LinksCard title="Where it is used" caption="How many go into one of each parent." links={bill.usedIn} />
        <LinksCard title="Components" caption="What one unit draws when its lot starts." links={bill.components} />
      </div>
      <PeggingCard pegs={bill.pegs} />
    </>
  );
}
