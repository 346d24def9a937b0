// The last steps of reading tables: assemble the dataset, make the items, and gather what there is to say of each file.
import type { Diagnostic, Instance } from '@lotwise/core';
import { assemble } from './assemble/assemble.js';
import type { Match } from './classify/match.js';
import { isUsed, suspicion, unusedIn, unusedWarnings } from './classify/unused.js';
import { distinct, groupBy } from './collections.js';
import { ItemMaker, NO_COSTS } from './dataset/items.js';
import { isFault, itemOrFault, question, refusal, warning } from './diagnostics.js';
import { partsBelow } from './factory/read-facts.js';
import type { Factory } from './factory/types.js';
import { GIVEN_NAMES, type Given, isOfHistory } from './lexicon/roles.js';
import type { Contents } from './reading.js';
import type { SourceFile } from './sources/source-file.js';
import type { Survey } from './survey.js';
import type { Item, ReadOptions } from './types.js';
import { counted, quote, some } from './words.js';

/** Among more, a name that looks like a cost's is a product's. */
const FEW_ITEMS = 12;

function costWarnings(items: Item[], file: string | undefined): Diagnostic[] {
  if (items.every(isFault) && items.some((item) => isFault(item) && item.message === NO_COSTS))
    throw question('no-costs', { file }, 'no cost is given, so any plan would be optimal', [
      { option: 'setup' },
      { option: 'holding' },
    ]);
  return (['setup', 'holding'] as const).flatMap((cost) => {
    const count = items.filter((item) => !isFault(item) && item.costs?.[cost] === undefined).length;
    const message = `no ${GIVEN_NAMES[cost]} is given for ${counted(count, 'item')}, so it is 0`;
    return count > 0 ? warning('missing-cost', '', message, [{ option: cost }]) : [];
  });
}

function lookAlikes(items: Item[]): Diagnostic[] {
  const keyOf = (name: string): string =>
    name
      .normalize('NFKC')
      .toLowerCase()
      .replace(/\s+|\.$/g, '');
  const alike = [...groupBy(distinct(items.map(({ name = '' }) => name)), keyOf).values()].filter(
    ({ length }) => length > 1,
  );
  const pairs = alike.map((names) => names.map(quote).join(' and '));
  return pairs.length > 0
    ? [warning('similar-names', '', `names that look alike were read as different items: ${some(pairs, 3)}`)]
    : [];
}

/** Only a history uses promotions, stock-outs and service levels. In any other reading they are named as unused. */
function withoutUnusable(match: Match, { history, keepsShares }: ReadOptions): Match {
  const { layout } = match;
  const isUsable = (role: Parameters<typeof isOfHistory>[0]): boolean =>
    !isOfHistory(role) || (role === 'serviceLevel' && keepsShares === true);
  if (history || !layout || [...layout.series, ...layout.settings].every(({ role }) => isUsable(role))) return match;
  const [series, settings] = [
    layout.series.filter(({ role }) => isUsable(role)),
    layout.settings.filter(({ role }) => isUsable(role)),
  ];
  if (series.length + settings.length === 0)
    return {
      ...match,
      kind: 'unknown',
      layout: undefined,
      doubt: { reason: 'only a forecast from past sales can use it', kinds: [] },
    };
  const rows = layout.series
    .filter(({ role, grid }) => !isUsable(role) && !grid.linesAreColumns)
    .map(({ heading }) => heading);
  const roles = new Map([...layout.roles].filter(([, role]) => isUsable(role)));
  return { ...match, layout: { ...layout, series, settings, roles, unused: [...layout.unused, ...rows] } };
}

/** The tables of one reading. Items that other formats give take their values from it too. */
export class TableContents {
  readonly maker: ItemMaker;
  readonly matches: Match[];
  private readonly diagnostics: Diagnostic[];

  constructor(
    private readonly survey: Survey,
    private readonly options: ReadOptions,
  ) {
    if (survey.refusal) throw survey.refusal;
    this.matches = survey.matches.map((match) => withoutUnusable(match, options));
    const { dataset, diagnostics } = assemble(this.matches, survey.pages, options);
    this.diagnostics = [...survey.diagnostics, ...diagnostics];
    this.maker = new ItemMaker(dataset, options);
  }

  /** The items of the main file in that place. Nothing, where it only adds to another's. */
  itemsOf(at: number): Contents | undefined {
    const file = this.survey.files[at];
    const tables = this.matches.filter(({ kind, table }) => kind === 'demand' && table.page.file === file);
    if (tables.length === 0) return undefined;
    const { history, keepsShares, costsOptional, layout } = this.options;
    const items = this.maker.dataset.items.filter(({ input }) => input === at).map((item) => this.maker.item(item));
    const few = items.length > FEW_ITEMS || layout ? [] : items.map(({ name = '' }) => name);
    const isSheetEach = distinct(tables.map(({ table }) => table.page)).length > 1;
    return {
      name: file.name,
      format: file.format,
      items,
      layout:
        tables.length > 1 && tables[0].name
          ? `one item a ${isSheetEach ? 'sheet' : 'table'}`
          : tables[0].layout?.arrangement,
      diagnostics: [
        ...(history || keepsShares || costsOptional ? [] : costWarnings(items, file.name)),
        ...lookAlikes(items),
        ...few.flatMap((name) => suspicion(name, {}, this.maker.lookup.fields, 'read as an item')),
      ],
    };
  }

  /** The factory's tables, with an item for each part that stands only in a bill. */
  factory(items: Item[]): Factory | undefined {
    const { factory } = this.survey;
    if (!factory || !(factory.tables.length > 0 || factory.hasDeclared)) return undefined;
    const like = items.find((item): item is Instance => !isFault(item));
    const names = like
      ? partsBelow(
          factory,
          items.map(({ name = '' }) => name),
          this.options,
        )
      : [];
    const partOf = (name: string): Instance =>
      this.maker.adjusted({ name, periods: like?.periods, demand: like?.demand.map(() => 0) ?? [] });
    return { ...factory, parts: names.map((name) => itemOrFault(name, '', () => partOf(name))) };
  }

  /** What there is to say of some of the files, once all the items are made. `isFirst` adds what is about none of them. */
  findings(
    isAbout: (file: SourceFile) => boolean,
    isFirst: boolean,
    items: number,
  ): Required<Pick<Contents, 'fields' | 'ignored' | 'diagnostics'>> {
    const { lookup, dataset } = this.maker;
    const files = this.survey.files.filter(isAbout);
    const matches = this.matches.filter(({ table }) => files.includes(table.page.file));
    const pages = this.survey.pages.filter(({ file }) => files.includes(file));
    const nameless = dataset.sources
      .flatMap(({ facts }) => facts.get('') ?? [])
      .find(({ role, course }) => /receipts|orders/.test(role) && course);
    if (
      nameless &&
      items > 1 &&
      this.matches.some(
        ({ kind, table }) => /orders$/.test(kind) && table.page.file.name === nameless.origin.sheet.file,
      )
    )
      throw refusal('nameless-orders', nameless.origin.sheet, 'its orders name no item; head that column "Item"');
    const read = new Set(
      [
        ...pages.filter(({ settings }) => settings.length > 0),
        ...matches.filter(isUsed).map(({ table }) => table.page),
      ].map(({ sheet }) => sheet),
    );
    const idle = files.flatMap(({ sheets }) =>
      sheets.filter((sheet) => sheet.name && !read.has(sheet) && sheet.rows.some(({ length }) => length > 0)),
    );
    const around = pages.filter(({ sheet }) => !idle.includes(sheet));
    const corrected = new Set(Object.keys(this.options.columns ?? {}));
    const isOwn = ({ place }: Diagnostic): boolean =>
      place?.file === undefined ? isFirst : files.some(({ name }) => name === place.file);
    return {
      fields: (Object.keys(GIVEN_NAMES) as Given[])
        .filter((role) => lookup.fields.has(role))
        .map((role) => GIVEN_NAMES[role]),
      ignored: distinct([
        ...matches.filter(({ table }) => !idle.includes(table.page.sheet)).flatMap(unusedIn),
        ...around.flatMap(({ unused }) => unused),
        ...idle.map(({ name }) => `sheet ${name}`),
      ]),
      diagnostics: [
        ...[...this.diagnostics, ...this.maker.diagnostics].filter(isOwn),
        ...matches.flatMap((match) => unusedWarnings(match, lookup.fields, corrected)),
        ...around
          .filter((page) => page.unused.length > 0 && page.settings.length === 0 && page.declared !== 'ignore')
          .filter((page) => page.file.format === 'csv' && !matches.some(({ table }) => table.page === page))
          .map(({ file, sheet }) =>
            warning('no-table', { file: file.name }, 'the file was left out, since no row of it reads as headings', [
              { option: 'kinds', value: `${sheet.title}=ignore`, purpose: 'if it holds nothing to plan by' },
            ]),
          ),
        ...around.flatMap(({ unused, file }) =>
          unused
            .filter((name) => !corrected.has(name))
            .flatMap((name) => suspicion(name, { file: file.name }, lookup.fields)),
        ),
      ],
    };
  }
}
