import { columnsOf, type Sheet } from './sheet.js';

/** As `@lotwise/forecast` gives it. */
interface ClassService {
  class: string | null;
  target: number | null;
  items: number;
  fillRate: number;
  itemsNearTarget: number | null;
  meanStock: number;
  stockValue: number | null;
  costPerPoint: number | null;
  stockPerPoint: number | null;
}

/** What a replay gave each class. There is no sheet where no item has a class or a service level. */
export function classSheets(classes: readonly ClassService[]): Sheet[] {
  if (classes.length === 0) return [];
  const columns = [
    ...columnsOf('text', 'class'),
    ...columnsOf('quantity', 'items'),
    ...columnsOf('share', 'service level', 'replayed fill rate', 'items within 5 points'),
    ...columnsOf('quantity', 'mean stock'),
    ...columnsOf('money', 'stock value', 'cost a period of one more point'),
    ...columnsOf('quantity', 'stock for one more point'),
  ];
  const rows = classes.map((one) => [
    ...[one.class, one.items, one.target, one.fillRate, one.itemsNearTarget],
    ...[one.meanStock, one.stockValue, one.costPerPoint, one.stockPerPoint],
  ]);
  return [{ name: 'classes', columns, rows }];
}
