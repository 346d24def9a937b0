import { ItemsCard } from '@lotwise/io/charts';
import { plantOf } from '@lotwise/planning/catalogue';
import type { ComponentType } from 'preact';
import { useMemo } from 'preact/hooks';
import { CompareView } from '../compare/compare-view.js';
import { SourceView } from '../data/source-view.js';
import { ItemPage } from '../item/item-page.js';
import { GridView } from '../plan/grid-view.js';
import { OrdersView } from '../plan/orders-view.js';
import { BillView, LoadView, PaperworkView } from '../plan/plant-views.js';
import type { Plans } from '../solving/lines.js';
import { ruleOf } from '../solving/policy.js';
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

const hasResources = ({ sharing }: Prepared) => Boolean(sharing?.resources.length);
const hasPaperwork = ({ sharing, entries }: Prepared) =>
  sharing !== undefined || entries.some(({ item }) => 'demand' in item && item.details?.supplier);

/** Suppliers and families are components too, but make no bill. */
function hasBill(catalogue: Prepared): boolean {
  const items = plantOf(catalogue)?.items ?? [];
  const parts = new Set(items.flatMap(({ name, role }) => (role ? [] : name)));
  const draws = ({ components = {} }: { components?: object }) =>
    Object.keys(components).some((name) => parts.has(name));
  return items.some((item) => draws(item) || item.routes?.some(draws));
}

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
  { address: 'paperwork', label: 'Paperwork', Body: PaperworkView, suits: hasPaperwork },
  { address: 'bill', label: 'Bill', Body: BillView, suits: hasBill },
  { address: 'load', label: 'Load', Body: LoadView, suits: hasResources },
  { address: 'compare', label: 'Compare', Body: CompareView },
  { address: 'protection', label: 'Protection', Body: SweepView, suits: (one) => isMany(one) && !ruleOf(one.choices) },
  {
    address: 'backtest',
    label: 'Backtest',
    Body: BacktestStudy,
    suits: ({ choices }) => choices.history !== undefined,
  },
  { address: 'data', label: 'Data', Body: ({ plans }) => <SourceView catalogue={plans.catalogue} /> },
];

const known = new WeakMap<Prepared, View[]>();

/** The first is the one to open on. */
export function viewsOf(catalogue: Prepared): View[] {
  if (!isPlannable(catalogue)) return VIEWS.slice(-1);
  const views = known.get(catalogue) ?? VIEWS.filter(({ suits }) => suits?.(catalogue) ?? true);
  known.set(catalogue, views);
  return views;
}
