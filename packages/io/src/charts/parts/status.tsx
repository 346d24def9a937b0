import { format } from '../format.js';
import type { ItemModel } from '../model.js';

export function Status({ status, gap, isUnfinished }: Pick<ItemModel, 'status' | 'isUnfinished'> & { gap?: number }) {
  const text = status === 'feasible' && gap !== undefined ? `gap ${format.percent(gap)}` : status;
  return <span class={`status status-${status}`}>{isUnfinished ? 'unfinished' : text}</span>;
}
