import { nameOf, type Outcome, robustPlanOf } from '@lotwise/io/write';
import { quantity } from '../terminal/numbers.js';
import { table } from '../terminal/table.js';

const MOST_ITEMS = 12;
const MOST_PERIODS = 13;

/** A row for the item, or for each of its routes that is used. */
function rowsOf(item: Outcome, index: number): string[][] {
  const [name, plan] = [nameOf(item, index), robustPlanOf(item)];
  const used = plan?.routes?.filter(({ production }) => production.some((lot) => lot > 0)) ?? [];
  const rows =
    used.length > 0
      ? used.map((route) => ({ ...route, name: `${name}, ${route.name}` }))
      : [{ name, production: plan?.production ?? [] }];
  return rows.map((row) => [row.name, ...row.production.map((lot) => (lot > 0 ? quantity(lot) : '-'))]);
}

/** The lots of a few items with the same periods, by period of release. Nothing where that would not fit a terminal. */
export function lotGrid(all: Outcome[], periods: readonly (string | number)[]): string {
  const items = all.filter(({ inPlant }) => !inPlant?.role);
  if (items.length > MOST_ITEMS || periods.length > MOST_PERIODS) return '';
  return table(
    [{ heading: 'Lots', align: 'left' }, ...periods.map((period) => ({ heading: String(period) }))],
    items.flatMap(rowsOf),
  );
}
