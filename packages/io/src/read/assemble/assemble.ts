// From classified tables to a dataset: each item's demand, and the facts that the other tables give.
import { type Diagnostic, InputError } from '@lotwise/core';
import { itemsOf } from '../classify/demand-tables.js';
import type { Match } from '../classify/match.js';
import { groupBy, remembering } from '../collections.js';
import type { Dataset, DemandItem, Source } from '../dataset/dataset.js';
import type { Cell } from '../decode/sheet.js';
import { attempt, errorOf, note, placeText, warning } from '../diagnostics.js';
import { demandIn, type Layout, newLayout } from '../extract/layout.js';
import type { Periods } from '../extract/periods/timeline.js';
import { isDetail } from '../lexicon/roles.js';
import { checkFilledSize, checkItemCount } from '../limits.js';
import type { Page } from '../profile/tables.js';
import type { SettingCell } from '../segment/grid.js';
import { FILE_OPTIONS, type SourceFile } from '../sources/source-file.js';
import type { ReadOptions } from '../types.js';
import { counted } from '../words.js';
import { DemandReader } from './demand.js';
import { FactReader } from './facts.js';
import { NumberReader } from './number-reader.js';
import { spreadOf } from './spread.js';
import { ownSettings } from './stacked.js';

type Read = Match & { layout: Layout };

const asLayout = (settings: SettingCell[]): Layout => ({ ...newLayout('settings'), settings });
const isDemand = ({ kind }: Match): boolean => kind === 'demand';

/** The cells that show how a file writes numbers: those that are read, and the rivals of the demand. */
function* figuresIn(matches: Read[], pages: Page[]): Generator<Cell> {
  for (const { grid, line, position, text, role } of [...pages, ...matches.map(({ layout }) => layout)].flatMap(
    ({ settings }) => settings,
  ))
    if (!isDetail(role)) yield text ?? grid.at(line, position);
  for (const { layout, table } of matches) {
    for (const { grid, line, positions } of layout.series) for (const at of positions) yield grid.at(line, at);
    for (const { index } of table.columns.filter(({ score }) => score > 1))
      for (const row of table.rows) yield table.grid.at(row, index);
  }
}

/** A history may run on with lines that give only the promotions and prices that are planned. Those are no past. */
function pastOf(layout: Layout, periods: Periods): Periods {
  if (!layout.series.some(({ role }) => role === 'driver' || role === 'price')) return periods;
  let count = 1;
  for (const { grid, line, positions, slots } of demandIn(layout))
    for (const [at, slot] of slots.entries())
      if (slot >= count && grid.at(line, positions[at]) !== undefined) count = slot + 1;
  return count < periods.labels.length ? { ...periods, labels: periods.labels.slice(0, count) } : periods;
}

/** A fault fails its own item, and a question stops the file. */
function demandItems(
  { table, layout, name }: Read,
  sources: Source[],
  reader: DemandReader,
  options: ReadOptions,
  found: Diagnostic[],
): DemandItem[] {
  const { file } = table.page;
  const own = layout.periods ?? { labels: [] };
  const past = options.history ? pastOf(layout, own) : own;
  const spread = spreadOf(past, options.bucket, table.grid.place());
  if (spread)
    found.push(
      note('spread-periods', table.grid.place(), `${spread.from}s turned into ${options.bucket}s by their days`),
    );
  const periods = spread?.periods ?? past;
  const byItem = groupBy(demandIn(layout), ({ item }) => item);
  checkFilledSize(byItem.size, periods.labels.length);
  const faults = new Map(layout.faults.toReversed().map(({ item, diagnostic }) => [item, diagnostic]));
  return [...new Set([...byItem.keys(), ...faults.keys()])].map((item) => {
    const read = faults.has(item) ? [] : attempt(() => reader.demand(byItem.get(item) ?? [], own, table.header));
    const fault = read instanceof InputError ? read.diagnostics[0] : faults.get(item);
    if (fault?.severity === 'question') throw errorOf(fault);
    const all = read instanceof InputError ? [] : past === own ? read : read.slice(0, past.labels.length);
    return {
      name: item ?? name,
      file: file.name,
      input: file.input,
      table: table.key,
      periods,
      demand: fault ? [] : (spread?.apply(all) ?? all),
      fault,
      sources,
    };
  });
}

/** Lines beside the demand that have no item or no date, such as an open order that is not yet confirmed. */
function faultyLines({ faults }: Layout): Diagnostic[] {
  return [
    ...groupBy(
      faults.map(({ diagnostic }) => diagnostic),
      ({ message }) => message,
    ),
  ].map(([message, lines]) => {
    const [{ place = {} }] = lines;
    const text = `${counted(lines.length, 'line')} could not be used, the first at ${placeText(place, place.file)}: ${message}`;
    return warning('faulty-lines', { file: place.file }, text);
  });
}

/**
 * An item takes its values from the files beside its own, then from its table, its sheet and the other sheets of its
 * workbook. Lists of orders in several files add up.
 */
export function assemble(
  all: Match[],
  allPages: Page[],
  options: ReadOptions,
): { dataset: Dataset; diagnostics: Diagnostic[] } {
  const matches = all.filter((match): match is Read => match.layout !== undefined && match.kind !== 'unknown');
  const byFile = groupBy(matches, ({ table }) => table.page.file);
  const byPage = groupBy(matches, ({ table }) => table.page);
  // The settings around demand that is not planned, or over one item's bill, are not for all items.
  const idle = new Set(
    all
      .filter(({ doubt, table, factory }) =>
        doubt ? !byPage.has(table.page) : factory?.parts[0].shape.owner && !byPage.get(table.page)?.some(isDemand),
      )
      .map(({ table }) => table.page),
  );
  const pages = groupBy(
    allPages.filter((page) => !idle.has(page) && page.declared !== 'ignore' && page.sheet.role !== 'ignore'),
    ({ file }) => file,
  );
  const numbers = new Map(
    [...pages].map(([file, own]) => [
      file,
      new NumberReader(() => figuresIn(byFile.get(file) ?? [], own), options.decimal),
    ]),
  );
  const factsIn = remembering((file: SourceFile) => new FactReader(numbers.get(file) as NumberReader, options));
  const layoutsOn = (page: Page): Layout[] =>
    (byPage.get(page) ?? []).filter((match) => !isDemand(match)).map(({ layout }) => layout);
  const hasDemand = (page: Page): boolean => byPage.get(page)?.some(isDemand) ?? false;
  const sharedBy = (file: SourceFile, keeps = (_: Layout): boolean => true): Layout[] =>
    (pages.get(file) ?? [])
      .filter((page) => !hasDemand(page))
      .flatMap((page) => [asLayout(page.settings), ...layoutsOn(page).filter(keeps)]);
  const rank = ({ option }: SourceFile): number => (option ? FILE_OPTIONS.indexOf(option) : FILE_OPTIONS.length);
  const [mains, others] = [true, false].map((isMain) =>
    [...pages].filter(([, own]) => own.some(hasDemand) === isMain).map(([file]) => file),
  );

  const orderLists = matches.filter(
    ({ kind, table: { page } }) => /orders$/.test(kind) && others.includes(page.file) && !page.file.option,
  );
  const orders: Source = { facts: new Map(), listsItems: false };
  for (const { layout, table } of orderLists) factsIn(table.page.file).source([layout], undefined, orders);
  const isApart = (layout: Layout): boolean => !orderLists.some((list) => list.layout === layout);
  const beside = others
    .toSorted((a, b) => rank(a) - rank(b))
    .map((file) => factsIn(file).source(sharedBy(file, isApart), file.name));
  const sides = beside
    .toSpliced(others.filter(({ option }) => option).length, 0, orders)
    .filter(({ facts }) => facts.size > 0);

  const planned = matches.filter(isDemand);
  checkItemCount(
    planned.reduce((count, match) => count + itemsOf(match).length, 0),
    options.maxItems,
  );
  const diagnostics = matches.flatMap((match) => [
    ...match.layout.diagnostics,
    ...(isDemand(match) ? [] : faultyLines(match.layout)),
  ]);
  const shared = mains.map((file) => factsIn(file).source(sharedBy(file), file.name));
  const items = mains.flatMap((file, main) => {
    const [facts, reader] = [factsIn(file), new DemandReader(numbers.get(file) as NumberReader, options.history)];
    const found = (pages.get(file) ?? []).filter(hasDemand).flatMap((page) => {
      const tables = (byPage.get(page) ?? []).filter(isDemand);
      const own = ownSettings(tables, page.settings);
      const taken = new Set(own.flat());
      const ofSheet = facts.source(
        [asLayout(page.settings.filter((setting) => !taken.has(setting))), ...layoutsOn(page)],
        file.name,
      );
      // The settings on one item's sheet are not those of its parts.
      if (tables.length === 1 && itemsOf(tables[0]).length > 1) shared.push(ofSheet);
      return tables.flatMap((match, at) => {
        const sources = [...sides, facts.source([match.layout, asLayout(own[at])], file.name), ofSheet, shared[main]];
        return demandItems(
          match,
          sources.filter((source) => source.facts.size > 0),
          reader,
          options,
          diagnostics,
        );
      });
    });
    diagnostics.push(...reader.diagnostics.map((own) => ({ ...own, place: { file: file.name } })));
    return found;
  });
  diagnostics.push(...[...numbers.values()].flatMap((reader) => reader.diagnostics));
  const sources = [...sides, ...shared.filter(({ facts }) => facts.size > 0)];
  return {
    dataset: { items, sources, isHistory: options.history === true, periodUnit: items[0]?.periods.unit },
    diagnostics,
  };
}
