import { type BacktestItem, type BacktestSummary, ofPolicy, type ReplayedItem } from '../charts/backtest-model.js';
import type { Context } from '../write/context.js';
import type { BacktestData } from './backtest-report.js';

/** Over all items. It keeps a report to a size that a browser opens at once, and that can be sent on. */
const MOST_PERIODS_DRAWN = 40_000;

/** Only what is shown, and the periods of the dearest items alone. */
export function backtestData(
  { policies, items, curveItems, notes }: BacktestSummary,
  all: readonly BacktestItem[],
  { title = 'Backtest', assumptions = [] }: Context & { title?: string },
): BacktestData {
  const costOf = ({ rows }: ReplayedItem): number => ofPolicy(rows, 'robust').cost;
  const dearestFirst = all.filter((item) => 'rows' in item).sort((a, b) => costOf(b) - costOf(a));
  let room = MOST_PERIODS_DRAWN;
  const drawn = new Set<ReplayedItem>();
  for (const item of dearestFirst) {
    room -= item.sales.length;
    if (room >= 0) drawn.add(item);
  }
  const replays = all.map((item): BacktestItem => {
    if (!('rows' in item)) return item;
    const kept = <Value>(list: readonly Value[]): readonly Value[] => (drawn.has(item) ? list : []);
    const rows = item.rows.map(({ policy, cost, fillRate, meanStock, production, stock, lost }) => ({
      policy,
      cost,
      fillRate,
      meanStock,
      production: kept(production),
      stock: kept(stock),
      lost: lost && kept(lost),
    }));
    return { name: item.name, periods: kept(item.periods), sales: kept(item.sales), rows };
  });
  return {
    title,
    summary: { policies, items, curveItems, notes },
    replays,
    assumptions: assumptions.map(([name, value, meaning]) => [name, value, meaning ?? null]),
  };
}
