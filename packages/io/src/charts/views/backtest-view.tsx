import { useState } from 'preact/hooks';
import {
  type BacktestItem,
  type BacktestSummary,
  cheapestOf,
  ofPolicy,
  POLICIES,
  type PolicyTotals,
} from '../backtest-model.js';
import { ServiceChart, type ServiceMeasure } from '../figures/service-chart.js';
import { format } from '../format.js';
import { Card } from '../parts/card.js';
import { Notice } from '../parts/notice.js';
import { PagedTable } from '../parts/paged-table.js';
import { Segmented } from '../parts/segmented.js';
import { type Tile, Tiles } from '../parts/tiles.js';
import { BacktestItems } from './backtest-items.js';
import { headings } from './list-parts.js';

const MEASURES = [
  ['meanStock', 'Stock'],
  ['operatingCost', 'Cost'],
] as const;

function change(value: number, base: number): string {
  if (base === 0 || value === base) return '–';
  return `${value > base ? '+' : '−'}${format.percent(Math.abs((value - base) / base))}`;
}

function tilesOf({ policies }: BacktestSummary): Tile[] {
  const [robust, textbook, best] = [
    ofPolicy(policies, 'robust'),
    ofPolicy(policies, 'safety-stock'),
    cheapestOf(policies),
  ];
  const beside = (figure: string) => `safety stock: ${figure}`;
  return [
    {
      label: 'Robust against safety stock',
      value: change(robust.cost, textbook.cost),
      note: 'in cost, on what was really sold',
    },
    { label: 'Cheapest policy', value: POLICIES[best.policy].title, note: `at ${format.money(best.cost)}` },
    {
      label: 'Fill rate, robust',
      value: format.percent(robust.fillRate),
      note: beside(format.percent(textbook.fillRate)),
    },
    {
      label: 'Mean stock, robust',
      value: format.quantity(robust.meanStock),
      note: beside(format.quantity(textbook.meanStock)),
    },
  ];
}

function Totals({ policies }: BacktestSummary) {
  const textbook = ofPolicy(policies, 'safety-stock');
  const line = ({ policy, cost, fillRate, meanStock, setups, wins, orderChange }: PolicyTotals) => (
    <tr key={policy}>
      <th scope="row">
        <b>{POLICIES[policy].title}</b>
      </th>
      <td>{format.money(cost)}</td>
      <td>{change(cost, textbook.cost)}</td>
      <td>{format.percent(fillRate)}</td>
      <td>{format.quantity(meanStock)}</td>
      <td>{format.quantity(setups)}</td>
      <td>{format.count(wins, 'item')}</td>
      <td>{typeof orderChange === 'number' ? format.percent(orderChange) : '–'}</td>
      <td class="text quiet sentence">{POLICIES[policy].does}</td>
    </tr>
  );
  return (
    <Card
      title="What each policy would have cost"
      caption="All had the same forecast, and none saw a sale before it was made. Orders changed is the share of the next four periods' orders that moves from one plan to the next."
    >
      <PagedTable
        label="Totals by policy"
        head={[
          ...headings(
            ['Policy'],
            ['Cost', 'Change', 'Fill rate', 'Mean stock', 'Lots', 'Cheapest on', 'Orders changed'],
          ),
          ...headings(['What it does'], []),
        ]}
        count={policies.length}
        row={(at) => line(policies[at])}
      />
    </Card>
  );
}

function EqualService({ policies, items, curveItems }: BacktestSummary) {
  const [measure, setMeasure] = useState<ServiceMeasure>('meanStock');
  const sample = curveItems < items ? ` From a sample of ${format.count(curveItems, 'item')}.` : '';
  return (
    <Card
      title="At equal service"
      caption={`Each policy, replayed at several costs of running short. Lower is better.${sample}`}
      actions={
        <Segmented
          label="Measure"
          options={MEASURES}
          value={measure}
          onChange={(value: ServiceMeasure) => setMeasure(value)}
        />
      }
    >
      <ServiceChart policies={policies} measure={measure} />
    </Card>
  );
}

/** The policies side by side, their stock at equal service, and each item's replay. */
export function BacktestView({ summary, replays }: { summary: BacktestSummary; replays: readonly BacktestItem[] }) {
  if (summary.items === 0) return <BacktestItems items={replays} />;
  return (
    <>
      <Tiles tiles={tilesOf(summary)} />
      <Totals {...summary} />
      {summary.notes.map((note) => (
        <Notice key={note} tone="info">
          {note}
        </Notice>
      ))}
      {summary.policies.some(({ levels }) => levels.length > 1) && <EqualService {...summary} />}
      <BacktestItems items={replays} />
    </>
  );
}
