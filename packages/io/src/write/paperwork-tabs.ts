// A tab for each supplier and each machine, laid out to be printed or sent. A supplier's shows none of our own costs.
import type { ResourceLoad } from '@lotwise/core';
import { figure } from '@lotwise/core/internal';
import { byRelease, type Paper, type PaperLine, packsOf, valueOfLine, valueOfLines } from './papers.js';
import { detailOf } from './paperwork-sheets.js';
import type { Cell, Column } from './sheet.js';
import { sum } from './sum.js';
import type { Book } from './xlsx/book.js';
import { FormWriter } from './xlsx/form-writer.js';
import type { Worksheet } from './xlsx/worksheet.js';

/** Of each kind. With more, the lists serve better than a row of tabs. */
const MOST_TABS = 60;
const DO_NOT_USE = 'UNFINISHED: the search was stopped early. Plan again before you use this.';

interface LineColumn extends Column {
  cellOf(line: PaperLine): Cell;
}

const ofOrder = (cellOf: LineColumn['cellOf']) => (line: PaperLine) => (line.index === undefined ? null : cellOf(line));

const WHAT: LineColumn[] = [
  { heading: 'Item', kind: 'text', cellOf: ({ item }) => item },
  { heading: 'Description', kind: 'text', cellOf: ({ details }) => detailOf(details, 'description') },
  { heading: 'Quantity', kind: 'quantity', cellOf: ofOrder(({ quantity }) => quantity) },
  { heading: 'Unit', kind: 'text', cellOf: ({ details }) => detailOf(details, 'unit') },
  { heading: 'Packs', kind: 'quantity', cellOf: packsOf },
  { heading: 'Pack size', kind: 'quantity', cellOf: ({ packSize = null }) => packSize },
];

const dueOf = (heading: string): LineColumn => ({
  heading,
  kind: 'date',
  cellOf: ofOrder(({ due, dueDate }) => dueDate ?? (due === null ? 'after the horizon' : String(due))),
});

const PURCHASE: LineColumn[] = [
  ...WHAT,
  dueOf('Deliver by'),
  { heading: 'Unit price', kind: 'price', cellOf: ({ unitPrice }) => unitPrice || null },
  { heading: 'Value', kind: 'money', cellOf: (line) => valueOfLine(line) || null },
];

const WORK: LineColumn[] = [
  ...WHAT,
  dueOf('Due'),
  { heading: 'Family', kind: 'text', cellOf: ({ family = null }) => family },
  { heading: 'Load', kind: 'quantity', cellOf: ({ load = null }) => load },
];

function periodOf([{ release, releaseDate }]: readonly PaperLine[]): string {
  const label = typeof release === 'number' ? `period ${release}` : release;
  return releaseDate && releaseDate !== release ? `${label}, from ${releaseDate}` : label;
}

/** A form with only the columns that some line fills. */
function formOf(book: Book, name: string, title: string, all: LineColumn[], lines: readonly PaperLine[]) {
  const columns = all.filter(({ cellOf }) => lines.some((line) => cellOf(line) !== null));
  const rowsOf = (some: readonly PaperLine[]): Cell[][] =>
    some.map((line) => columns.map(({ cellOf }) => cellOf(line)));
  const form = new FormWriter(book, name, columns, rowsOf(lines)).title(title);
  if (lines.some(({ isUnfinished }) => isUnfinished)) form.label(DO_NOT_USE);
  return { form, rowsOf };
}

function purchaseOrder(book: Book, name: string, lines: readonly PaperLine[]): Worksheet {
  const { form, rowsOf } = formOf(book, `PO ${name}`, `Purchase order to ${name}`, PURCHASE, lines);
  const orders = byRelease(lines);
  const now = lines[0].releaseIndex === 0 ? orders.shift() : undefined;
  const add = (heading: string, order: PaperLine[]): void => {
    form.blank().label(heading).headings().rows(rowsOf(order));
    if (valueOfLines(order) > 0) form.total('Total', valueOfLines(order));
  };
  if (now) add(`Order of ${periodOf(now)}`, now);
  else form.blank().label('Nothing to order now.');
  if (orders.length > 0) form.blank().note('What follows is our outlook, and not yet an order.');
  for (const order of orders) add(`Expected in ${periodOf(order)}`, order);
  return form.sheet;
}

function schedule(book: Book, name: string, lines: readonly PaperLine[], resource?: ResourceLoad): Worksheet {
  const { form, rowsOf } = formOf(book, `Schedule ${name}`, `Schedule for ${name}`, WORK, lines);
  form.note('The order of work within a period is not planned.');
  for (const work of byRelease(lines)) {
    const t = work[0].releaseIndex;
    const overtime = resource?.overtime[t] ? `, with ${figure(resource.overtime[t])} of overtime` : '';
    const capacity = resource
      ? `: ${figure(resource.capacity[t])} ${resource.unit ?? 'units'} available${overtime}`
      : '';
    form
      .blank()
      .label(`Start in ${periodOf(work)}${capacity}`)
      .headings()
      .rows(rowsOf(work));
    form.total('Total load', sum(work.map(({ load = 0 }) => load)));
  }
  return form.sheet;
}

const named = (papers: readonly Paper[]): (Paper & { name: string })[] =>
  papers.length > MOST_TABS ? [] : papers.flatMap(({ name, lines }) => (name === undefined ? [] : { name, lines }));

/** `resources` are those of the run's one plant. Several plants get no schedules, since their machines' names may clash. */
export function paperworkTabs(
  book: Book,
  suppliers: readonly Paper[],
  machines: readonly Paper[],
  resources?: readonly ResourceLoad[],
): Worksheet[] {
  const resourceOf = (name: string) => resources?.find((resource) => resource.name === name);
  return [
    ...named(resources ? machines : []).map(({ name, lines }) => schedule(book, name, lines, resourceOf(name))),
    ...named(suppliers).map(({ name, lines }) => purchaseOrder(book, name, lines)),
  ];
}
