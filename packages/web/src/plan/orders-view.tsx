import { byUrgency, EXCEPTION_LABELS, OpenGaps } from '@lotwise/core';
import { AttentionList, format, Notice, type Tile, Tiles, totalsOf } from '@lotwise/io/charts';
import { planOf, RunNotes } from '@lotwise/io/write';
import { useMemo } from 'preact/hooks';
import { Diagnostics } from '../data/diagnostics.js';
import { listedOf, type Plans } from '../solving/lines.js';
import { shortfallOf } from '../solving/shortfall.js';
import { Notes } from '../views/notes.js';
import { CapacityAdvice } from './capacity-advice.js';
import { OrdersCard } from './orders-card.js';
import { linkedPlantModel } from './plant-links.js';

function ownPlansNote({ lines }: Plans): string | undefined {
  const checked = lines.flatMap(({ row }) => (row.given === undefined ? [] : row));
  if (checked.length === 0) return undefined;
  const total = (key: 'given' | 'guaranteed') => format.money(checked.reduce((sum, row) => sum + (row[key] ?? 0), 0));
  return `The orders of ${format.count(checked.length, 'item')} are your own. At worst they cost ${total('given')}, against ${total('guaranteed')} for the robust plans.`;
}

const NO_STOCK =
  'No stock is given, so every item starts with none. Drop a table of stock or open orders on this page.';

const lacksStock = ({ lines }: Plans): boolean =>
  lines.some(({ plan }) => plan) &&
  lines.every(({ instance }) => instance?.initialInventory === undefined && !instance?.receipts);

function summaryOf(plans: Plans) {
  const { lines, shown, plant } = plans;
  const gaps = new OpenGaps();
  const runNotes = new RunNotes();
  for (const { outcome, entry } of lines) {
    runNotes.add(outcome, entry.aim);
    const plan = planOf(outcome.result);
    if (plan && !outcome.policy) gaps.add(plan);
  }
  const model = plant && (plant.result || plant.given) ? linkedPlantModel(plans) : undefined;
  const totals = totalsOf(shown.map(({ row }) => row));
  const tiles: Tile[] = model ? [...model.tiles.filter((_, at) => at % 2 === 0), ...totals.slice(2)] : totals;
  const exceptions = listedOf(shown)
    .flatMap(({ index, exceptions }) => exceptions.map((one) => ({ ...one, index, label: EXCEPTION_LABELS[one.kind] })))
    .sort(byUrgency);
  return {
    tiles,
    exceptions,
    plantNotes: model?.notes ?? [],
    gap: gaps.message,
    own: ownPlansNote(plans),
    runNotes: runNotes.diagnostics(),
  };
}

/** What to release now, and what needs attention. */
export function OrdersView({ plans }: { plans: Plans }) {
  const { tiles, exceptions, plantNotes, gap, own, runNotes } = useMemo(() => summaryOf(plans), [plans]);
  const { entries, diagnostics } = plans.catalogue;
  const names = useMemo(() => entries.map(({ key }) => key), [entries]);
  return (
    <>
      <div aria-busy={plans.shown.some((line, at) => line !== plans.lines[at])}>
        <Tiles tiles={tiles} />
      </div>
      <Notes notes={plantNotes.filter(({ tone }) => tone !== 'info')} />
      <CapacityAdvice plans={plans} />
      {own && <Notice tone="info">{own}</Notice>}
      <div class="pair first-screen orders-pair">
        <OrdersCard plans={plans} />
        <AttentionList exceptions={exceptions} names={names} shortfall={shortfallOf(plans)} />
      </div>
      <Notes notes={plantNotes.filter(({ tone }) => tone === 'info')} />
      <Diagnostics
        diagnostics={[
          ...diagnostics.filter(({ severity, code }) => severity === 'note' && code !== 'no-stock'),
          ...runNotes,
        ]}
      />
      {[...(lacksStock(plans) ? [NO_STOCK] : []), ...(gap ? [gap] : [])].map((note) => (
        <Notice key={note} tone="info">
          {note}
        </Notice>
      ))}
    </>
  );
}
