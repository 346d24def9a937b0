import { ledgerOf } from '../../write/ledger.js';
import { format } from '../format.js';
import { isCertain, type Plan, periodLabels, type Situation } from '../model.js';
import { Chart } from '../plot/chart.js';
import type { Series } from '../plot/series.js';

export type Measure = 'totals' | 'stock';

function totalSeries(situation: Situation, plan: Plan): Series[] {
  const ledger = ledgerOf(situation, plan);
  const series: Series[] = [
    { label: 'Supply', tone: plan.kind, mark: 'steps', values: ledger.map(({ supply }) => supply) },
    { label: 'Forecast', tone: 'neutral', mark: 'dashed', values: ledger.map((line) => line.supply - line.stock) },
    { label: 'Worst case', tone: 'worst', mark: 'line', values: ledger.map((line) => line.supply - line.worstStock) },
    { label: 'Possible demand', tone: 'neutral', mark: 'band', values: situation.high, floor: situation.low },
  ];
  return series.map((one) => ({ ...one, isTotal: true }));
}

function stockSeries(situation: Situation, plan: Plan): Series[] {
  const ledger = ledgerOf(situation, plan);
  const left = (demand: number[]) => ledger.map(({ supply }, t) => supply - demand[t]);
  return [
    { label: 'If the forecast holds', tone: plan.kind, mark: 'dots', values: ledger.map(({ stock }) => stock) },
    { label: 'Worst case', tone: 'worst', mark: 'line', values: ledger.map(({ worstStock }) => worstStock) },
    {
      label: 'Possible stock',
      tone: 'neutral',
      mark: 'band',
      values: left(situation.low),
      floor: left(situation.high),
    },
  ];
}

/** Supply against the demand band and the worst case: as running totals, or as the stock that is left. */
export function SupplyChart({ situation, plan, measure }: { situation: Situation; plan: Plan; measure: Measure }) {
  const series = (measure === 'totals' ? totalSeries : stockSeries)(situation, plan);
  return (
    <Chart
      label={measure === 'totals' ? 'Supply and demand to date, by period' : 'Stock at the end of each period'}
      height={320}
      x={{ title: 'Period', labels: periodLabels(situation) }}
      y={{ title: measure === 'totals' ? 'Units to date' : 'Units in stock', format: format.quantity }}
      series={isCertain(situation) ? series.slice(0, -2) : series}
    />
  );
}
