import type { SalesHistory } from '../../write/outcome.js';
import { format } from '../format.js';
import { periodLabels, type Situation } from '../model.js';
import { Chart } from '../plot/chart.js';
import type { Series } from '../plot/series.js';

interface HistoryChartProps {
  history: SalesHistory;
  /** The instance that was fitted to it. */
  ahead: Pick<Situation, 'demand' | 'periods'>;
}

/** Past sales, and the forecast that continues them. */
export function HistoryChart({ history: { periods, sales, fit }, ahead }: HistoryChartProps) {
  const after = (values: readonly number[]) => [...sales.map(() => null), ...values];
  const forecast = ahead.demand.map((units, t) => units + (fit.lost?.[t] ?? 0));
  const strayed = (by: number) => after(forecast.map((units) => Math.max(units + by, 0)));
  const series: Series[] = [
    { label: 'Sales', tone: 'ink', mark: 'thin', values: [...sales, ...ahead.demand.map(() => null)] },
    { label: 'Forecast', tone: 'robust', mark: 'line', values: after(forecast) },
    { label: 'Usual error', tone: 'robust', mark: 'band', values: strayed(fit.error), floor: strayed(-fit.error) },
  ];
  if (fit.level?.some((level, t) => Math.abs(level - forecast[t]) > 0.01 * level))
    series.push({ label: 'Level, with no season or lift', tone: 'neutral', mark: 'dashed', values: after(fit.level) });
  const top = Math.max(...sales.map(Number), ...forecast);
  const marked = (label: string, tone: Series['tone'], places: number[] = []): void => {
    const values = [...sales, ...forecast].map((_, t) => (places.includes(t) ? top : null));
    if (places.length > 0) series.push({ label, tone, mark: 'shade', values });
  };
  marked('Promotion', 'production', fit.promoted);
  marked('Out of stock', 'worst', fit.outOfStock);
  return (
    <Chart
      label="Past sales and the forecast, by period"
      x={{ title: 'Period', labels: [...sales.map((_, t) => String(periods?.[t] ?? t + 1)), ...periodLabels(ahead)] }}
      y={{ title: 'Units', format: format.quantity }}
      series={series}
      marker={{ position: sales.length - 0.5, label: 'Now' }}
    />
  );
}
