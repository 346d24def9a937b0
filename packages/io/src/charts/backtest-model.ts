// What the views need of `@lotwise/forecast`'s answers, which fit these types as they are.
import type { Series } from './plot/series.js';

export const POLICIES = {
  'safety-stock': { title: 'Safety stock', tone: 'neutral', does: 'MRP: the cheapest lots that keep a safety stock' },
  forecast: { title: 'Forecast only', tone: 'forecast', does: 'trusts the forecast' },
  'reorder-point': { title: 'Reorder point', tone: 'production', does: 'at a reorder point, orders up to a level' },
  'expected-cost': { title: 'Expected cost', tone: 'given', does: 'the least expected cost, for normal errors' },
  robust: { title: 'Robust', tone: 'robust', does: 'the least worst case within the band' },
  dynamic: { title: 'Dynamic', tone: 'overtime', does: 'the first order allows for the plan being revised' },
} as const satisfies Record<string, { title: string; tone: Series['tone']; does: string }>;

export type Policy = keyof typeof POLICIES;

export interface ServicePoint {
  fillRate: number;
  meanStock: number;
  operatingCost: number;
}

export interface PolicyTotals extends ServicePoint {
  policy: Policy;
  cost: number;
  setups: number;
  wins: number;
  /** The share of the next four periods' orders that changes from one plan to the next. */
  orderChange?: number | null;
  levels: readonly ServicePoint[];
  atEqualService: ServicePoint | null;
}

export interface BacktestSummary {
  policies: readonly PolicyTotals[];
  items: number;
  curveItems: number;
  notes: readonly string[];
}

export interface PolicyReplay {
  policy: Policy;
  cost: number;
  fillRate: number;
  meanStock: number;
  production: readonly number[];
  stock: readonly number[];
  /** Where customers do not wait. */
  lost?: readonly number[];
}

/** A large report leaves the lists of most items empty. */
export interface ReplayedItem {
  name?: string;
  periods: readonly (string | number)[];
  sales: readonly (number | null)[];
  rows: readonly PolicyReplay[];
}

export type BacktestItem = ReplayedItem | { name?: string; message: string };

export function ofPolicy<Row extends { policy: Policy }>(rows: readonly Row[], wanted: Policy): Row {
  return rows.find(({ policy }) => policy === wanted) ?? rows[0];
}

export function cheapestOf<Row extends { cost: number }>(rows: readonly Row[]): Row {
  return rows.reduce((best, row) => (row.cost <= best.cost ? row : best));
}
