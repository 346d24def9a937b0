import type { Remedy } from '../diagnostics/diagnostic.js';
import type { Period } from './words.js';

/** What each kind is called in a list. */
export const EXCEPTION_LABELS = {
  error: 'faulty',
  infeasible: 'no plan',
  overload: 'overload',
  unfinished: 'unfinished',
  'broken-rule': 'broken rule',
  shortage: 'shortage',
  'late-order': 'open order too late',
  'needless-order': 'open order not needed',
  'over-limit': 'over the stock limit',
  'under-safety-stock': 'under the safety stock',
  warning: 'warning',
  'release-now': 'release now',
} as const;

/** Something that a planner must act on. */
export interface Exception {
  kind: keyof typeof EXCEPTION_LABELS;
  message: string;
  /** When it starts, how many periods it lasts, and the most units concerned. */
  period?: Period;
  periods?: number;
  quantity?: number;
  /** What it costs if the forecast holds. Absent where it has no price. */
  cost?: number;
  /** What would settle a warning. Each front end words it. */
  remedy?: Remedy[];
}

/** Without a sound plan nothing else matters, and releasing an order is the week's ordinary work. */
const RANKS: Partial<Record<Exception['kind'], number>> = {
  error: -4,
  infeasible: -3,
  overload: -2,
  unfinished: -1.5,
  'broken-rule': -1,
  'release-now': 1,
};

/** Sorts what stops a plan first, then the dearest, then the orders to release. */
export function byUrgency(a: Omit<Exception, 'message'>, b: Omit<Exception, 'message'>): number {
  return (
    (RANKS[a.kind] ?? 0) - (RANKS[b.kind] ?? 0) ||
    (b.cost ?? 0) - (a.cost ?? 0) ||
    (b.quantity ?? 0) - (a.quantity ?? 0)
  );
}
