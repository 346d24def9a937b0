import { FIELDS, type Field, type FieldKey } from '@lotwise/core';
import { csvText } from './csv.js';
import type { Cell } from './sheet.js';
import { Book } from './xlsx/book.js';
import type { Style } from './xlsx/styles.js';
import type { Worksheet } from './xlsx/worksheet.js';

/** A row's cells, each with its look. */
type Row = [Cell, Style][];

const PERIODS = 12;
const BLANK_ROWS = 12;
const GROUPS: Field['group'][] = ['costs', 'lots', 'stock', 'uncertainty'];

/** What the help does not say to one who types into a cell. */
const HINTS: Partial<Record<FieldKey, string>> = {
  leadTime: 'In periods.',
  forecastError: 'Type the sign too. Give this or the deviations.',
  budget: '30% is a good start.',
};

const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);
const sentence = (text: string): string => `${capitalised(text)}.`;

/** A capacity often differs by period, since it is how a period is closed. */
const isColumn = ({ key, shape }: Field): boolean => shape === 'list' || key === 'capacity';

function setting(name: string, explanation: string): Row {
  return [
    [name, 'label'],
    [null, 'input'],
    [explanation, 'note'],
  ];
}

function settingOf({ key, label, help, shareOf, default: absent }: Field): Row {
  const share = shareOf && `Units, or a percentage of ${shareOf}.`;
  return setting(
    capitalised(label),
    [sentence(help), share, HINTS[key], `Blank: ${absent}.`].filter(Boolean).join(' '),
  );
}

/** Notes, headings, and rows to fill in. */
function form(notes: string[], headings: string[], firstCells: Cell[]): Row[] {
  return [
    ...notes.map((note): Row => [[note, 'note']]),
    headings.map((heading) => [heading, 'label']),
    ...firstCells.map(
      (first): Row => headings.map((_, at) => (at === 0 && first !== null ? [first, 'label'] : [null, 'input'])),
    ),
  ];
}

function planRows(): Row[] {
  const fields = GROUPS.flatMap((group) => FIELDS.filter((field) => field.group === group && field.kind !== 'switch'));
  const columns = fields.filter(isColumn);
  const explained = columns.map(({ label, help }) => `${capitalised(label)}: ${help}.`);
  return [
    setting('Item', 'What you are planning. For more items, copy this sheet and name each.'),
    ...fields.filter((field) => !isColumn(field)).map(settingOf),
    [],
    ...form(
      ['Demand is the forecast; the other columns may stay blank. Add or delete rows as you need.', ...explained],
      ['Period', 'Demand', ...columns.map(({ label }) => capitalised(label))],
      Array.from({ length: PERIODS }, (_, t) => t + 1),
    ),
  ];
}

/** For items that are planned together. Left empty, they are passed over. */
const PLANT_SHEETS = {
  Routing: {
    note: 'Only where items share machines: a row for each step of an item. Where it may choose among machines at a step, rank them 1, 2, 3 under Priority.',
    headings: ['Item', 'Step', 'Resource', 'Minutes per unit', 'Setup minutes', 'Priority'],
  },
  Resources: {
    note: 'Only where items share machines: a row for each resource.',
    headings: ['Resource', 'Hours per period', 'Overtime hours', 'Overtime cost per hour'],
  },
  Calendar: {
    note: 'Only the periods in which a resource differs from the sheet Resources.',
    headings: ['Resource', 'Period', 'Available hours', 'Overtime hours'],
  },
  Holidays: {
    note: 'Only where the periods are dates: the days on which no resource works.',
    headings: ['Date', 'Holiday'],
  },
  BOM: {
    note: 'Only where items are made of others: a row for each component of a parent. Type scrap with its % sign.',
    headings: ['Parent', 'Component', 'Quantity per unit', 'Scrap'],
  },
  Items: {
    note: 'A row for each part, and for any other item that has a supplier or a family. Cells may stay blank.',
    headings: [
      'Item',
      'Description',
      'Unit',
      'Supplier',
      'Family',
      'Unit cost',
      'Setup cost',
      'Holding cost',
      'Lead time',
      'Lot multiple',
      'On hand',
    ],
  },
  Suppliers: {
    note: 'Only where several items come in one order: a row for each supplier.',
    headings: ['Supplier', 'Order cost', 'Minimum order value', 'Lead time (periods)'],
  },
  Prices: {
    note: 'Only for price breaks and second suppliers: a row for each price.',
    headings: ['Item', 'Supplier', 'From quantity', 'Unit price'],
  },
  Families: {
    note: 'Only where several items share one changeover: a row for each family.',
    headings: ['Family', 'Resource', 'Changeover cost', 'Changeover minutes'],
  },
};

function tabOf(book: Book, name: string, rows: Row[]): Worksheet {
  const width = Math.max(...rows.map((row) => row.length));
  const sheet = book.newSheet({ name, widths: Array(width).fill(22), isActive: name === 'Plan' });
  for (const row of rows) {
    sheet.addRow(
      row.map(([cell]) => cell),
      (_, column) => row[column][1],
    );
  }
  return sheet;
}

/** A file to fill in, with each field explained. */
export async function template(format: 'xlsx' | 'csv'): Promise<Uint8Array<ArrayBuffer>> {
  if (format === 'csv') return new TextEncoder().encode(csvText(planRows().map((row) => row.map(([cell]) => cell))));
  const book = new Book();
  const plantTabs = Object.entries(PLANT_SHEETS).map(([name, { note, headings }]) =>
    tabOf(book, name, form([note], headings, Array(BLANK_ROWS).fill(null))),
  );
  return book.finish([tabOf(book, 'Plan', planRows()), ...plantTabs]);
}
