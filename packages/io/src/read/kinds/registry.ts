import { demand } from './demand.js';
import { itemData, stock, titledData } from './item-data.js';
import type { TableKind } from './kind.js';
import { inStock, promotions, stockOuts } from './marks.js';
import { customerOrders, openOrders } from './orders.js';

/** In the order in which they are asked, after the factory's. The most particular come first. */
export const PLANNERS_KINDS: readonly TableKind[] = [
  stockOuts,
  inStock,
  promotions,
  openOrders,
  customerOrders,
  stock,
  titledData,
  demand,
  itemData,
];
