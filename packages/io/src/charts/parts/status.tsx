import { format } from '../format.js';
import type { ItemModel } from '../model.js';

export function Status({
  status,
  gap,
  isUnfinished,
  policy,
}: Pick<ItemModel, 'status' | 'isUnfinished' | 'policy'> & { gap?: number }) {
  // A policy does not seek the least worst case, so its gap is no fault.
  if (policy && gap !== undefined) return <span class="status">{policy}</span>;
  const text = status === 'feasible' && gap !== undefined ? `gap ${format.percent(gap)}` : status;
  return <span class={`status status-${status}`}>{isUnfinished ? 'unfinished' : text}</span>;
}
