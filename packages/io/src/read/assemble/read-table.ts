// A table is read in three steps: bytes to cells (cells/), cells to a layout (layout/), and the layout to instances.
import type { Instance, InstanceInput } from '@lotwise/core';
import { ChoiceError } from '../choice-error.js';
import { hasDemand, type Layout } from '../extract/layout.js';
import { hasFigures, itemsOf } from '../extract/sheet-tables.js';
import type { Workbook } from '../extract/sheets.js';
import { partsBelow } from '../factory/read-facts.js';
import { isFault, itemOrFault, refusal } from '../fault.js';
import { FIELD_NAMES } from '../field-names.js';
import { GIVEN_NAMES, type Given, suspicion } from '../lexicon/headings.js';
import { checkFilledSize, checkItemCount } from '../limits.js';
import type { Findings } from '../reading.js';
import { groupBy } from '../segment/grid.js';
import type { Item, Reading, ReadOptions } from '../types.js';
import { counted, quote, some } from '../words.js';
import type { Book } from './books.js';
import { instancesOf, NO_COSTS } from './instances.js';
import { Lookup } from './lookup.js';
import { NumberReader } from './number-reader.js';
import { QuantityReader } from './quantities.js';
import { Source } from './sources.js';

/** A file that adds item data or orders to the demand of another. */
export interface Side {
  name: string;
  source: Source;
  layouts: Layout[];
  ignored: string[];
  remarks: string[];
  resources?: Reading['resources'];
}

const MOST_SUSPECTS = 200;
/** Among more, a name that looks like a cost's is a product's. */
const FEW_ITEMS = 12;

const NO_DEMAND =
  'found no demand; fill in a column called "Demand", or a row for each item under headings such as W1, W2, or say where it is, as in --range B4:N60 --layout rows, or --column "Heading=demand"';

function checkCosts(items: Item[]): string[] {
  const hasNoCosts = (item: Item): boolean => isFault(item) && item.message === NO_COSTS;
  if (items.every(isFault) && items.some(hasNoCosts)) {
    const question = 'no cost is given, so any plan would be optimal';
    throw new ChoiceError('', question, { option: 'setup', values: [] }, { option: 'holding', values: [] });
  }
  return (['setup', 'holding'] as const).flatMap((cost) => {
    const count = items.filter((item) => !isFault(item) && item.costs?.[cost] === undefined).length;
    return count > 0
      ? `no ${FIELD_NAMES[cost]} is given for ${counted(count, 'item')}, so it is 0; --${cost} sets it`
      : [];
  });
}

function lookAlikes(items: Item[]): string[] {
  const names = new Map<string, string>();
  const pairs = items.flatMap(({ name = '' }) => {
    const key = name
      .normalize('NFKC')
      .toLowerCase()
      .replace(/\s+|\.$/g, '');
    const other = names.get(key) ?? name;
    names.set(key, other);
    return other === name ? [] : `${quote(other)} and ${quote(name)}`;
  });
  return pairs.length > 0 ? [`names that look alike were read as different items: ${some(pairs, 3)}`] : [];
}

/** Lines beside the demand that have no item or no date, such as an open order that is not yet confirmed. */
function faultyLines({ faults }: Layout, file = ''): string[] {
  return [...groupBy(faults, ({ message }) => message)].map(
    ([message, lines]) =>
      `${counted(lines.length, 'line')} could not be used, the first at ${file}${lines[0].place}: ${message}`,
  );
}

/** What the sources say once every item has been looked up. */
function sourceNotes(
  sides: Side[],
  others: Source[],
  lookup: Lookup,
  items: number,
): Required<Pick<Findings, 'fields' | 'ignored' | 'remarks' | 'warnings'>> {
  const sources = [...sides.map(({ source }) => source), ...others];
  const nameless = sides.find(({ source }) => source.hasNamelessOrders);
  if (nameless && items > 1)
    throw refusal(nameless.name, 'its orders name no item; head that column "Item", or give --column "Heading=item"');
  const layouts = sides.flatMap((side) => side.layouts);
  const replaced = [...new Set(sources.flatMap(({ overridden }) => [...overridden]))].map((role) => GIVEN_NAMES[role]);
  const strays = sources.flatMap((source) => source.strays);
  return {
    fields: (Object.keys(GIVEN_NAMES) as Given[])
      .filter((role) => sources.some(({ fields }) => fields.has(role)))
      .map((role) => GIVEN_NAMES[role]),
    ignored: [...layouts, ...sides].flatMap(({ ignored }) => ignored),
    remarks: [
      ...[...sides, ...layouts].flatMap(({ remarks }) => remarks),
      ...(replaced.length > 0 ? [`flags replace the file's ${replaced.join(', ')}`] : []),
    ],
    warnings: [
      ...layouts.flatMap(({ warnings }) => warnings),
      ...sides.flatMap((side) => side.layouts.flatMap((layout) => faultyLines(layout, `${side.name}, `))),
      ...(lookup.unlisted.length > 0 ? [`the table of item data has no line for ${some(lookup.unlisted)}`] : []),
      ...(strays.length > 0 ? [`orders for ${some(strays)} were left out, since the demand has no such item`] : []),
      ...sources.flatMap(({ warnings }) => warnings),
    ],
  };
}

/** For instances that a file gave whole. */
export function sidesAdjustment(sides: Side[], options: ReadOptions) {
  const lookup = new Lookup(options);
  const sources = sides.map(({ source }) => source);
  return {
    adjust: (input: InstanceInput): Instance => lookup.adjusted(input, sources),
    ahead: options.history ? (forecast: Instance): Instance => lookup.ahead(forecast, sources) : undefined,
    notes: (items: number) => sourceNotes(sides, [], lookup, items),
  };
}

export function readTable(book: Book, workbook: Workbook, sides: Side[], factory?: Reading['resources']): Findings {
  const { options } = book;
  const tables = workbook.tables.filter(({ layout }) => hasFigures(layout));
  if (tables.length === 0) throw refusal('', NO_DEMAND);
  const names = tables.flatMap(itemsOf);
  checkItemCount(names.length, options.maxItems);
  checkFilledSize(
    names.length,
    tables.reduce((most, { layout }) => Math.max(most, layout.timeline?.labels.length ?? 0), 0),
  );
  const layouts = [...new Set([...tables.flatMap(({ layout, extras }) => [layout, ...extras]), ...workbook.shared])];
  const numbers = new NumberReader(layouts, options.decimal);
  const quantities = new QuantityReader(numbers, options.history);
  const lookup = new Lookup(options, new Set(names));
  const shared = new Source(workbook.shared, numbers);
  const extras = new Map(
    [...new Set(tables.map((table) => table.extras))].map((some) => [some, new Source(some, numbers)]),
  );
  const own = tables.map(({ layout }) => new Source([layout], numbers));
  const sourcesOf = new Map<string | undefined, Source[]>();
  const items = tables.flatMap((table, at) => {
    const sources = [...sides.map(({ source }) => source), own[at], extras.get(table.extras) as Source, shared];
    const found = instancesOf(table, { quantities, lookup, options, sources });
    if (options.history) for (const { name } of found) sourcesOf.set(name, sources);
    return found;
  });

  const like = items.find((item): item is Instance => !isFault(item));
  const sources = [...sides.map(({ source }) => source), shared];
  const parts = (
    factory && like
      ? partsBelow(
          factory,
          items.map(({ name = '' }) => name),
          options,
        )
      : []
  ).map((name) =>
    itemOrFault(name, '', () =>
      lookup.adjusted({ name, periods: like?.periods, demand: like?.demand.map(() => 0) ?? [] }, sources),
    ),
  );
  const notes = sourceNotes(sides, [...own, ...extras.values(), shared], lookup, items.length);
  const empty = workbook.tables.flatMap((table) =>
    tables.includes(table) || !table.name ? [] : `sheet ${table.name}`,
  );
  const ignored = [
    ...new Set([...layouts.flatMap((layout) => layout.ignored), ...notes.ignored, ...workbook.ignored, ...empty]),
  ];
  const remarks = [
    ...book.remarks,
    ...layouts.flatMap((layout) => [...layout.remarks, layout.timeline?.remark ?? '']),
    ...notes.remarks,
    numbers.remark ?? '',
  ];
  const isSheetEach = new Set(tables.map(({ layout }) => layout.block?.grid.sheet.name)).size > 1;
  const suspects = ignored.slice(0, MOST_SUSPECTS).filter((heading) => !/^sheet | \d+$/.test(heading));
  const few = items.length > FEW_ITEMS ? [] : items.map(({ name = '' }) => name);
  const warnings = [
    ...(options.history || options.keepsShares || options.costsOptional ? [] : checkCosts(items)),
    ...lookAlikes(items),
    ...quantities.warnings,
    ...layouts.flatMap((layout) => layout.warnings),
    ...layouts.filter((layout) => !hasDemand(layout)).flatMap((layout) => faultyLines(layout)),
    ...tables.flatMap(({ layout }) => layout.timeline?.warnings ?? []),
    ...workbook.warnings,
    ...notes.warnings,
    ...suspects.flatMap((heading) => suspicion(heading, 'ignored', notes.fields) ?? []),
    ...few.flatMap((name) => (options.layout ? [] : (suspicion(name, 'read as an item', notes.fields) ?? []))),
  ];
  const ignoredByChoice = new Set(Object.keys(options.columns ?? {}));
  return {
    format: book.format,
    items,
    layout:
      tables.length > 1 && tables[0].name
        ? `one item a ${isSheetEach ? 'sheet' : 'table'}`
        : tables[0].layout.arrangement,
    fields: notes.fields,
    ignored,
    resources: factory && { ...factory, parts },
    remarks: [...new Set(remarks.filter(Boolean))],
    warnings: [...new Set(warnings)].filter(
      (warning) => ![...ignoredByChoice].some((key) => warning.startsWith(`"${key}" was ignored`)),
    ),
    warningsAhead: options.history
      ? () =>
          [...sides.map(({ source }) => source), ...own, ...extras.values(), shared].flatMap(
            (source) => source.warnings,
          )
      : undefined,
    ahead: options.history
      ? (forecast) => lookup.ahead(forecast, sourcesOf.get(forecast.name) ?? sides.map(({ source }) => source))
      : undefined,
  };
}
