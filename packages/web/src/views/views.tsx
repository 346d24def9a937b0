import { ItemsCard } from '@lotwise/io/charts';
import type { ComponentType } from 'preact';
import { useMemo } from 'preact/hooks';
import { CompareView } from '../compare/compare-view.js';
import { SourceView } from '../data/source-view.js';
import { ItemPage } from '../item/item-page.js';
import { GridView } from '../plan/grid-view.js';
import { LoadView } from '../plan/load-view.js';
import { OrdersView } from '../plan/orders-view.js';
import type { Plans } from '../solving/lines.js';
import { isPlannable, type Prepared } from '../state/prepared.js';
import { BacktestStudy } from '../studies/backtest-study.js';
import { SweepView } from '../studies/sweep-view.js';

export interface View {
  address: string;
  label: string;
  Body: ComponentType<{ plans: Plans }>;
  /** It has a heading of its own. */
  isItem?: boolean;
  /** Planners release orders from it, so the warnings about the files stand above it. */
  showsDoubts?: boolean;
}

function ItemsView({ plans }: { plans: Plans }) {
  return <ItemsCard rows={useMemo(() => plans.lines.map(({ row }) => row), [plans])} />;
}

const isMany = ({ entries }: Prepared) => entries.length > 1;

const VIEWS: (View & { suits?(catalogue: Prepared): boolean })[] = [
  {
    address: 'plan',
    label: 'Plan',
    Body: ({ plans }) => <ItemPage plans={plans} index={0} />,
    isItem: true,
    showsDoubts: true,
    suits: (one) => !isMany(one),
  },
  { address: 'orders', label: 'Orders', Body: OrdersView, showsDoubts: true, suits: isMany },
  { address: 'grid', label: 'Grid', Body: GridView, suits: isMany },
  { address: 'items', label: 'Items', Body: ItemsView, suits: isMany },
  { address: 'load', label: 'Load', Body: LoadView, suits: ({ sharing }) => sharing !== undefined },
  { address: 'compare', label: 'Compare', Body: CompareView },
  { address: 'protection', label: 'Protection', Body: SweepView, suits: isMany },
  {
    address: 'backtest',
    label: 'Backtest',
    Body: BacktestStudy,
    suits: ({ choices }) => choices.history !== undefined,
  },
  { address: 'data', label: 'Data', Body: ({ plans }) => <SourceView catalogue={plans.catalogue} /> },
];

/** The first is the one to open on. */
export function viewsOf(catalogue: Prepared): View[] {
  return isPlannable(catalogue) ? VIEWS.filter(({ suits }) => suits?.(catalogue) ?? true) : VIEWS.slice(-1);
}
