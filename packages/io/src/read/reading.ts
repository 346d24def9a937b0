// What the reader gives: items, with what was understood of their files.
import { type Diagnostic, type Instance, type Plant, warningsOf } from '@lotwise/core';
import { distinct } from './collections.js';
import type { Dataset } from './dataset/dataset.js';
import { isFault, once, refusal, warning } from './diagnostics.js';
import type { Factory } from './factory/types.js';
import type { Format, Item } from './types.js';
import { counted, inRuns, quoted, some } from './words.js';

export interface Understood {
  format: Format;
  /** How a table is arranged, in words: "items as rows, periods across". */
  layout?: string;
  items: number;
  /** Absent where the items differ in their periods. */
  periods?: { count: number; first: string; last: string };
  /** What a table gave besides demand: "setup cost", "capacity". */
  fields: string[];
  /** The headings of the columns, rows and sheets that were not used. */
  ignored: string[];
}

export interface Reading {
  /** In the file's order; never empty. */
  items: Item[];
  /** "811 items, 52 periods, W0 to W51; ignored: MIN, MAX, …" */
  summary: string;
  understood: Understood;
  warnings: string[];
  /** The warnings, and the notes that the summary states, each with its code, its place and what would settle it. */
  diagnostics: Diagnostic[];
  /** What the tables say, before any option. Absent where no table was read. Its shape may change between releases. */
  dataset?: Dataset;
  /** Where JSON holds plants: its items and plants, in order. In `items`, a plant is a fault. */
  entries?: (Item | Plant)[];
  /** The factory's tables, for `readPlant`. */
  resources?: Factory;
  /** With `history`: gives the forecast of one of the items its open orders, firm orders, firm lots and closed periods. */
  ahead?(forecast: Instance): Instance;
  /** What `ahead` has had to say so far, such as of orders past the horizon. */
  warningsAhead?(): string[];
  diagnosticsAhead?(): Diagnostic[];
  /** From `readFiles`, of several files: the reading of each that holds demand. */
  parts?: (Reading & { name?: string })[];
}

export interface ItemStream {
  items: AsyncIterable<Item> | Iterable<Item>;
  /** As `items`, with the plants of JSON too. Read only one of the two. */
  entries: AsyncIterable<Item | Plant> | Iterable<Item | Plant>;
  /** Absent for JSONL, which is read line by line as `items` is consumed. */
  reading?: Reading;
  ahead?: Reading['ahead'];
}

/** What one file of items gave. */
export interface Contents
  extends Partial<Pick<Understood, 'layout' | 'fields' | 'ignored'>>,
    Pick<Reading, 'items' | 'diagnostics' | 'entries'> {
  name?: string;
  format: Format;
}

const MOST_IGNORED = 200;

function commonSpan(items: Item[]): Understood['periods'] {
  const spans = items.flatMap((item) => {
    if (isFault(item)) return [];
    const { demand, periods } = item;
    return { count: demand.length, first: String(periods?.[0] ?? 1), last: String(periods?.at(-1) ?? demand.length) };
  });
  const isSame = spans.every(
    ({ count, first, last }) => count === spans[0].count && first === spans[0].first && last === spans[0].last,
  );
  return isSame ? spans[0] : undefined;
}

/** The warnings as text. Each names its file, unless that is `known`. */
export const warningTexts = (diagnostics: Diagnostic[], known?: string): string[] =>
  warningsOf(
    diagnostics.map((own) =>
      own.place?.file && own.place.file !== known ? { ...own, message: `${own.place.file}: ${own.message}` } : own,
    ),
  );

export function readingOf({
  name,
  format,
  items,
  layout,
  fields = [],
  ignored = [],
  entries,
  ...contents
}: Contents): Reading {
  if (items.length === 0) throw refusal('no-items', { file: name }, 'the file holds no item');
  const diagnostics = once(contents.diagnostics).map((own) =>
    name && !own.place?.file ? { ...own, place: { ...own.place, file: name } } : own,
  );
  const periods = commonSpan(items);
  const span = periods ? `, ${counted(periods.count, 'period')}, ${periods.first} to ${periods.last}` : '';
  const summary = [
    counted(items.length, 'item') + span,
    ...diagnostics.filter(({ severity }) => severity === 'note').map(({ message }) => message),
    ...(fields.length > 0 ? [`with ${fields.join(', ')}`] : []),
    ...(ignored.length > 0 ? [`ignored: ${some(inRuns(ignored), MOST_IGNORED)}`] : []),
  ].join('; ');
  const understood = { format, layout, items: items.length, periods, fields, ignored };
  return {
    items,
    summary,
    understood,
    warnings: warningTexts(diagnostics, name),
    diagnostics,
    ...(entries && { entries }),
  };
}

/** The readings of several files as one. */
export function joinedReading(all: Contents[]): Reading {
  const seen = new Set<string | undefined>();
  const parts = all.map((contents) => {
    const twins = contents.items.flatMap(({ name }) => (name !== undefined && seen.has(name) ? name : []));
    for (const { name } of contents.items) seen.add(name);
    const remedy = ['customer-orders', 'open-orders'].map((kind) => ({
      option: 'kinds',
      value: `${contents.name}=${kind}`,
      purpose: `if it holds ${kind.replace('-', ' ')}`,
    }));
    const repeated = warning(
      'repeated-items',
      '',
      `another file has ${quoted(twins, 3)} too, and each is planned apart`,
      contents.layout ? remedy : [],
    );
    return {
      ...readingOf({ ...contents, diagnostics: [...contents.diagnostics, ...(twins.length > 0 ? [repeated] : [])] }),
      name: contents.name,
    };
  });
  const items = parts.flatMap((part) => part.items);
  const diagnostics = parts.flatMap((part) => part.diagnostics);
  const [fields, ignored] = (['fields', 'ignored'] as const).map((key) =>
    distinct(parts.flatMap(({ understood }) => understood[key])),
  );
  return {
    items,
    summary: parts.map(({ name, summary }) => (name ? `${name}: ${summary}` : summary)).join('\n'),
    understood: { ...parts[0].understood, items: items.length, periods: commonSpan(items), fields, ignored },
    warnings: warningTexts(diagnostics),
    diagnostics,
    ...(parts.some(({ entries }) => entries) && { entries: parts.flatMap((part) => part.entries ?? part.items) }),
    parts,
  };
}
