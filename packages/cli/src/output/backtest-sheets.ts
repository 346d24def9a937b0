import { type Backtest, type Failed, type ItemReplay, isFailed } from '@lotwise/forecast';
import { type Cell, columnsOf, type Sheet } from '@lotwise/io/write';

function itemRows(replay: ItemReplay | Failed, index: number): Cell[][] {
  const name = replay.name || `item ${index + 1}`;
  if (isFailed(replay)) return [[name, null, null, null, null, null, replay.message]];
  return replay.rows.map(({ policy, cost, fillRate, meanStock, production }) => {
    return [name, policy, cost, fillRate, meanStock, production.filter((lot) => lot > 0).length, null];
  });
}

const FIGURES = [
  ...columnsOf('money', 'cost'),
  ...columnsOf('share', 'fill rate'),
  ...columnsOf('quantity', 'mean stock', 'lots'),
];

export function backtestSheets(
  { policies }: Backtest,
  replays: readonly (ItemReplay | Failed)[],
): Record<'policies' | 'curves' | 'items', Sheet> {
  return {
    policies: {
      name: 'policies',
      columns: [
        ...columnsOf('text', 'policy'),
        ...FIGURES,
        ...columnsOf('quantity', 'cheapest on items'),
        ...columnsOf('share', 'orders changed'),
      ],
      rows: policies.map((one) => [
        one.policy,
        one.cost,
        one.fillRate,
        one.meanStock,
        one.setups,
        one.wins,
        one.orderChange,
      ]),
    },
    curves: {
      name: 'equal service',
      columns: [
        ...columnsOf('text', 'policy'),
        ...columnsOf('share', 'fill rate'),
        ...columnsOf('quantity', 'mean stock'),
        ...columnsOf('money', 'cost before shortages'),
      ],
      rows: policies.flatMap(({ policy, levels }) =>
        levels.map((at) => [policy, at.fillRate, at.meanStock, at.operatingCost]),
      ),
    },
    items: {
      name: 'items',
      columns: [...columnsOf('text', 'item', 'policy'), ...FIGURES, ...columnsOf('paragraph', 'error')],
      rows: replays.flatMap(itemRows),
    },
  };
}
