// Every purchase order and every work order, as lists to filter or to load into another system.
import { UNFINISHED } from './outcome.js';
import {
  byRelease,
  type Paper,
  type PaperLine,
  packsOf,
  type SupplierPaper,
  valueOfLine,
  valueOfLines,
} from './papers.js';
import { type Cell, type Column, columnsOf, type Sheet } from './sheet.js';

/** The details that have a column of their own. */
const PLACED = ['description', 'unit', 'supplier', 'family'];

/** The headings of the planner's own columns, such as a buyer, in the order in which they first come. */
export function carriedHeadings(all: Iterable<{ details?: Record<string, string> }>): string[] {
  const headings = new Set<string>();
  for (const { details } of all) if (details) for (const heading of Object.keys(details)) headings.add(heading);
  return [...headings].filter((heading) => !PLACED.includes(heading));
}

export const detailOf = (details: Record<string, string> | undefined, heading: string): Cell =>
  details && Object.hasOwn(details, heading) ? details[heading] : null;

export const noteOf = ({ isUnfinished, isFirm }: Pick<PaperLine, 'isUnfinished' | 'isFirm'>): Cell =>
  isUnfinished ? UNFINISHED : isFirm ? 'firm' : null;

const LINE_COLUMNS = [
  ...columnsOf('text', 'release'),
  ...columnsOf('date', 'release date'),
  ...columnsOf('text', 'item', 'description'),
  ...columnsOf('quantity', 'quantity'),
  ...columnsOf('text', 'unit'),
  ...columnsOf('quantity', 'packs', 'pack size'),
  ...columnsOf('text', 'due'),
  ...columnsOf('date', 'due date'),
  ...columnsOf('price', 'unit price'),
  ...columnsOf('money', 'value'),
];

function lineCells(line: PaperLine): Cell[] {
  const { release, releaseDate = null, item, details, quantity, packSize = null, due, dueDate = null } = line;
  if (line.index === undefined) return [release, releaseDate, item, ...LINE_COLUMNS.slice(3).map(() => null)];
  const price = line.unitPrice ? [line.unitPrice, valueOfLine(line)] : [null, null];
  const what = [item, detailOf(details, 'description'), quantity, detailOf(details, 'unit'), packsOf(line), packSize];
  return [release, releaseDate, ...what, due, dueDate, ...price];
}

function listOf(
  name: string,
  whose: string,
  papers: readonly Paper[],
  more: Column[],
  cellsOf: (line: PaperLine) => Cell[],
): Sheet[] {
  if (papers.length === 0) return [];
  const carried = carriedHeadings(papers.flatMap(({ lines }) => lines));
  function* rows(): Generator<Cell[]> {
    for (const { name = null, lines } of papers) {
      for (const line of lines) {
        const own = carried.map((heading) => detailOf(line.details, heading));
        yield [name, ...lineCells(line), ...cellsOf(line), line.route ?? null, noteOf(line), ...own];
      }
    }
  }
  const columns = [
    ...columnsOf('text', whose),
    ...LINE_COLUMNS,
    ...more,
    ...columnsOf('text', 'route', 'note', ...carried),
  ];
  return [{ name, columns, rows: rows() }];
}

function supplierSheet(papers: readonly SupplierPaper[]): Sheet[] {
  if (papers.every(({ name }) => name === undefined)) return [];
  const columns = [
    ...columnsOf('text', 'supplier', 'next order'),
    ...columnsOf('money', 'its value', 'least order value'),
    ...columnsOf('quantity', 'orders', 'lines'),
    ...columnsOf('money', 'value', 'order costs'),
  ];
  const rows = papers.map(({ name = null, lines, leastValue = null, orderCosts }) => {
    const orders = byRelease(lines);
    const next = [orders[0][0].release, valueOfLines(orders[0]), leastValue];
    return [name, ...next, orders.length, lines.length, valueOfLines(lines), orderCosts];
  });
  return [{ name: 'suppliers', columns, rows }];
}

export function paperworkSheets(suppliers: readonly SupplierPaper[], machines: readonly Paper[]): Sheet[] {
  const loads = [...columnsOf('quantity', 'load'), ...columnsOf('text', 'family')];
  return [
    ...listOf('purchase orders', 'supplier', suppliers, [], () => []),
    ...listOf('work orders', 'machine', machines, loads, ({ load = null, family = null }) => [load, family]),
    ...supplierSheet(suppliers),
  ];
}
