import { ofPolicy, POLICIES, type Policy, type ReplayedItem } from '../backtest-model.js';
import { format } from '../format.js';
import { Chart } from '../plot/chart.js';
import type { Series } from '../plot/series.js';

/** One item's sales, and the lots and stock that a policy would have had, beside the textbook's stock. */
export function ReplayChart({ item, policy }: { item: ReplayedItem; policy: Policy }) {
  const { stock, production, lost } = ofPolicy(item.rows, policy);
  const rival = ofPolicy(item.rows, policy === 'safety-stock' ? 'robust' : 'safety-stock');
  const series: Series[] = [
    { label: 'Stock', tone: 'robust', mark: 'dots', values: stock },
    { label: `Stock under ${POLICIES[rival.policy].title}`, tone: 'neutral', mark: 'dashed', values: rival.stock },
    { label: 'Sales', tone: 'forecast', mark: 'line', values: item.sales },
    { label: 'Lots released', tone: 'load', mark: 'bars', values: production },
  ];
  if (lost) series.push({ label: 'Sales lost', tone: 'worst', mark: 'bars', values: lost });
  return (
    <Chart
      label="Sales, lots and stock in each replayed period"
      height={320}
      x={{ title: 'Period', labels: item.periods.map(String) }}
      y={{ title: 'Units', format: format.quantity }}
      series={series}
    />
  );
}
