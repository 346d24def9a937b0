// The planner's files, as read.
import { type Diagnostic, instanceOf, isPlant, type Plant } from '@lotwise/core';
import { itemKey } from '@lotwise/core/internal';
import {
  type InputFile,
  type Item,
  type Plans,
  type Reading,
  type ReadOptions,
  readFiles,
  readPlans,
} from '@lotwise/io';
import type { Choices, FileRole, Settings, Source } from '@lotwise/io/project';
import { keysOf } from '../catalogue/catalogue.js';

export interface LoadOptions {
  /** The figures are past sales. */
  isHistory?: boolean;
  /** For a run whose settings will not change: the reader applies them, which saves a pass over the items. */
  settings?: Settings;
  /** Refuses files of more items, before they have taken their time and memory. */
  maxItems?: number;
}

export interface LoadedFiles {
  reading: Reading;
  options: ReadOptions;
  /** Those of the files, or of their one plant. */
  items: Item[];
  /** For each item, the name under which its edits are kept. */
  keys: string[];
  /** The parts that stand in a bill and in a table of items, but have no demand, by their item key. */
  parts: Map<string, Item>;
  /** The items are past sales, or forecasts whose bands are yet to be fitted to those. */
  isFitted: boolean;
  /** The items that JSON gave, by their place. */
  areJson: boolean[];
  /** The settings that the items already hold. */
  applied: Settings;
  /** Where the files are one plant in JSON. */
  plant?: Plant;
  /** Past sales, beside a forecast. */
  past?: Item[];
  ownPlans?: Plans;
  /** What was understood of each file whose layout had to be worked out. */
  summaries: string[];
  diagnostics: Diagnostic[];
}

export const filesFor = ({ files }: Source, role: FileRole | undefined): InputFile[] =>
  files.filter((file) => file.role === role);

export function readOptionsOf(
  source: Source,
  { isHistory = false, settings = {}, maxItems }: LoadOptions,
): ReadOptions {
  const [items, receipts, orders, past] = (['items', 'receipts', 'orders', 'past'] as const).map((role) =>
    filesFor(source, role).at(-1),
  );
  const { pastSheet, ...mapping } = source.mapping;
  return {
    ...mapping,
    ...settings,
    items,
    receipts,
    orders,
    resources: filesFor(source, 'resources'),
    history: isHistory,
    keepsShares: !isHistory && past !== undefined,
    costsOptional: true,
    maxItems,
  } as ReadOptions;
}

/** The settings that can go to the reader. One that takes a file's value away cannot. */
export function oneRunOf({ history, settings, edits }: Choices): LoadOptions {
  const { ending, holdingRate, periodLength, closed, firmLots, ...undated } = settings;
  const isPlain = edits.size === 0 && !Object.values(settings).includes(null);
  // What is dated waits for a history's forecast. Which firm lots arrive in time depends on the ending.
  const dated = history ? {} : { closed, ...(!ending && { firmLots }) };
  return { isHistory: history !== undefined, ...(isPlain && { settings: { ...undated, ...dated } }) };
}

/** The settings that the reader has not applied. */
export function settingsLeft({ applied }: LoadedFiles, settings: Settings): Settings {
  return Object.fromEntries(Object.entries(settings).filter(([key]) => !(key in applied)));
}

/** A reading's notes are in its summary already. */
export const warningsIn = (diagnostics: readonly Diagnostic[] = []): Diagnostic[] =>
  diagnostics.filter(({ severity }) => severity === 'warning');

function findingsOf(reading: Reading, lone: string | undefined): Pick<LoadedFiles, 'summaries' | 'diagnostics'> {
  const parts = reading.parts ?? [{ ...reading, name: lone }];
  return {
    summaries: parts
      .filter(({ understood }) => !understood.format.startsWith('json'))
      .map(({ name, summary }) => (name === undefined ? summary : `${name}: ${summary}`)),
    diagnostics: warningsIn(reading.diagnostics),
  };
}

/** `name` is that of the file, where there was only one. */
export function loadedOf(
  reading: Reading,
  name: string | undefined,
  options: ReadOptions,
  applied: Settings = {},
): LoadedFiles {
  const plant = reading.entries?.length === 1 ? reading.entries.find(isPlant) : undefined;
  const items = plant?.items.map(instanceOf) ?? reading.items;
  const isJson = ({ understood }: Reading): boolean => ['json', 'jsonl', 'dzn', 'psp'].includes(understood.format);
  const areJson = plant
    ? items.map(() => true)
    : (reading.parts ?? [reading]).flatMap((part) => part.items.map(() => isJson(part)));
  return {
    reading,
    options,
    items,
    keys: keysOf(items),
    parts: new Map(reading.resources?.parts?.map((part) => [itemKey(part.name ?? ''), part])),
    areJson,
    isFitted: Boolean(options.history || options.keepsShares),
    applied,
    plant,
    ...findingsOf(reading, name),
  };
}

/** Rejects with an `InputError`, whose `diagnostics` say what would settle it. */
export async function loadFiles(source: Source, how: LoadOptions = {}): Promise<LoadedFiles> {
  const options = readOptionsOf(source, how);
  const [files, pastFiles] = [filesFor(source, undefined), how.isHistory ? [] : filesFor(source, 'past')];
  const loaded = loadedOf(await readFiles(files, options), files[0].name, options, how.settings);
  // The options that point into a table are those of the main files.
  const { decimal, dateOrder, bucket, encoding, pastSheet: sheet } = source.mapping;
  if (pastFiles.length > 0) {
    const past = await readFiles(pastFiles, { history: true, sheet, bucket, decimal, dateOrder, encoding });
    const { summaries, diagnostics } = findingsOf(past, pastFiles[0].name);
    loaded.past = past.items;
    loaded.summaries.push(...summaries);
    loaded.diagnostics.push(...diagnostics);
  }
  const plans = filesFor(source, 'plans').at(-1);
  return { ...loaded, ownPlans: plans && (await readPlans(plans, { decimal, dateOrder, encoding })) };
}
