import type { Backtest, ItemReplay, PolicyName, PolicySummary } from '@lotwise/forecast';
import { counted, money, percent, quantities, quantity } from '../terminal/numbers.js';
import { printable } from '../terminal/printable.js';
import { sparkline } from '../terminal/sparkline.js';
import { bold, dim } from '../terminal/style.js';
import { type Column, table } from '../terminal/table.js';

const MOST_LEVELS = 6;
const MOST_PERIODS = 52;
const LABEL_WIDTH = 15;

const columnsOf = (first: string, ...others: string[]): Column[] => [
  { heading: first, align: 'left' },
  ...others.map((heading) => ({ heading })),
];

const rate = (share: number): string => `${(100 * share).toFixed(share > 0.999 && share < 1 ? 2 : 1)}%`;

function ofPolicy<Row extends { policy: PolicyName }>(rows: readonly Row[], wanted: PolicyName): Row {
  return rows.find(({ policy }) => policy === wanted) as Row;
}

function change(value: number, base: number): string {
  return base === 0 || value === base ? '' : `${value > base ? '+' : '-'}${percent(Math.abs((value - base) / base))}`;
}

function totals({ policies }: Backtest): string {
  const textbook = ofPolicy(policies, 'safety-stock');
  const stocks = quantities(policies.map(({ meanStock }) => meanStock));
  return table(
    columnsOf(
      'Policy',
      'Cost',
      'Against\nsafety-stock',
      'Fill\nrate',
      'Mean\nstock',
      'Lots',
      'Cheapest\non items',
      'Orders\nchanged',
    ),
    policies.map(({ policy, cost, fillRate, setups, wins, orderChange }, at) => {
      return [
        policy,
        money(cost),
        change(cost, textbook.cost),
        rate(fillRate),
        stocks[at],
        quantity(setups),
        quantity(wins),
        orderChange === null ? '-' : rate(orderChange),
      ];
    }),
  );
}

/** The curves, at a few fill rates that most of them reach. */
function equalService({ policies, items, curveItems }: Backtest): string {
  const at = ({ levels }: PolicySummary, fill: number) => levels.find(({ fillRate }) => fillRate === fill);
  const reached = ofPolicy(policies, 'robust')
    .levels.map(({ fillRate }) => fillRate)
    .filter((fill) => policies.filter((policy) => at(policy, fill)).length > policies.length / 2);
  const every = Math.ceil(reached.length / MOST_LEVELS);
  const fills = reached.filter((_, index) => (reached.length - 1 - index) % every === 0);
  if (fills.length === 0) return '';
  const shown = (stock?: number): string => (stock === undefined ? '-' : quantity(Number(stock.toPrecision(3))));
  const sample = curveItems < items ? `, on a sample of ${counted(curveItems, 'item')}` : '';
  const rows = policies.map((policy) => [policy.policy, ...fills.map((fill) => shown(at(policy, fill)?.meanStock))]);
  return `${bold('Mean stock at equal service')}${sample} (lower is better)\n${table(columnsOf('Fill rate', ...fills.map(rate)), rows)}`;
}

function replayChart({ name, periods, sales, rows }: ItemReplay): string {
  const latest = <Value>(values: readonly Value[]): Value[] => values.slice(-MOST_PERIODS);
  const mostSold = Math.max(...latest(sales).map(Number));
  const mostHeld = Math.max(0, ...rows.flatMap(({ stock }) => latest(stock)));
  const costs = rows.map(({ cost }) => money(cost));
  const width = Math.max(...costs.map((cost) => cost.length));
  const span = printable(`${latest(periods)[0]} to ${periods.at(-1)}`);
  return [
    `${bold(`Replay of ${printable(name || 'the item')}`)}, ${span}: its sales, and each policy's stock and cost`,
    'sales'.padEnd(LABEL_WIDTH) + sparkline(latest(sales), mostSold),
    ...rows.map(
      ({ policy, stock, lost }, at) =>
        `${policy.padEnd(LABEL_WIDTH)}${sparkline(latest(stock.map((left, t) => left - (lost?.[t] ?? 0))), mostHeld)}  ${costs[at].padStart(width)}`,
    ),
    dim(
      `█ is sales of ${quantity(mostSold)}, or a stock of ${quantity(mostHeld)}. At ▼ ${rows[0].lost ? 'sales are lost' : 'customers wait'}.`,
    ),
  ].join('\n');
}

function verdict({ policies }: Backtest): string {
  const best = policies.reduce((least, policy) => (policy.cost <= least.cost ? policy : least));
  const robust = ofPolicy(policies, 'robust');
  const winner = `${bold(best.policy)} was the cheapest, at a fill rate of ${rate(best.fillRate)}.`;
  if (best === robust) return `${winner} It is the default of solve --history.`;
  return `${winner} robust cost ${change(robust.cost, best.cost).slice(1) || 'a little'} more, at ${rate(robust.fillRate)}.\nTo plan with it: solve --history --policy ${best.policy}`;
}

/** The comparison and one item's replay, as paragraphs. */
export function backtestView(summary: Backtest, shown: ItemReplay | undefined): string[] {
  if (!shown) return [];
  const steadiness = dim(
    "Orders changed: the share of the next four periods' orders that moves from one plan to the next.",
  );
  return [
    `${totals(summary)}\n${steadiness}`,
    equalService(summary),
    replayChart(shown),
    [verdict(summary), ...summary.notes].join('\n'),
  ];
}
