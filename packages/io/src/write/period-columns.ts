import type { Instance, ProjectedPeriod } from '@lotwise/core';

/** A plan's figures, a list for each, with one value a period. */
export type Projection = Record<
  'arrival' | 'supply' | 'stock' | 'lowestStock' | 'highestStock' | 'worstStock',
  number[]
> & {
  /** What parents draw. Absent where they draw nothing. */
  drawn?: number[];
};

export interface PeriodColumn {
  heading: string;
  /** A `lot` of 0 is shown as none, and a `stock` below 0 as a shortage. */
  kind: 'quantity' | 'lot' | 'stock';
  values: readonly (number | null)[];
}

export type Rules = Pick<Instance, 'demand' | 'leadTime' | 'receipts' | 'minStock' | 'maxStock'>;

export function projectionOf(ledger: readonly ProjectedPeriod[]): Projection {
  const list = (key: Exclude<keyof ProjectedPeriod, 'period'>): number[] => ledger.map((line) => line[key]);
  return {
    arrival: list('arrival'),
    supply: list('supply'),
    stock: list('stock'),
    lowestStock: list('lowestStock'),
    highestStock: list('highestStock'),
    worstStock: list('worstStock'),
    ...(ledger.some(({ dependentDemand }) => dependentDemand > 0) && { drawn: list('dependentDemand') }),
  };
}

/** A field that has one value or one per period, in period `t`. */
export function valueIn(field: number | readonly (number | null)[] | undefined, t: number): number | null {
  return typeof field === 'object' ? field[t] : (field ?? null);
}

/** The stock limits in each period, where the item has them. */
export function stockLimits({ demand, minStock, maxStock }: Rules): PeriodColumn[] {
  const limits: PeriodColumn[] = [
    { heading: 'Safety stock', kind: 'quantity', values: demand.map((_, t) => valueIn(minStock, t) || null) },
    { heading: 'Stock limit', kind: 'quantity', values: demand.map((_, t) => valueIn(maxStock, t)) },
  ];
  return limits.filter(({ values }) => values.some((value) => value !== null));
}

/** The columns that follow the lots in a table on screen. An item has only those that bear on it. */
export function periodColumns(rules: Rules, projection: Projection, isCertain: boolean): PeriodColumn[] {
  const { leadTime, receipts } = rules;
  const stock = (heading: string, values: number[]): PeriodColumn => ({ heading, kind: 'stock', values });
  const columns: (PeriodColumn | PeriodColumn[])[] = [
    leadTime ? { heading: 'Arrives', kind: 'lot', values: projection.arrival } : [],
    receipts?.some((receipt) => receipt > 0) ? { heading: 'Open orders', kind: 'lot', values: receipts } : [],
    stock('Stock', projection.stock),
    stockLimits(rules),
    isCertain
      ? []
      : [
          stock('Lowest stock', projection.lowestStock),
          stock('Highest stock', projection.highestStock),
          stock('Stock in the dearest scenario', projection.worstStock),
        ],
  ];
  return columns.flat();
}
