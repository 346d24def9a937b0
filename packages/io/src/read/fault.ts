import type { Item, ItemFault } from './types.js';

export function isFault(item: Item): item is ItemFault {
  return 'status' in item;
}
