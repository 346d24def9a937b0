// The reader's entry: files of any format to a reading. The reader of tables is loaded only when a table is met.
import { type Diagnostic, type Instance, isPlant, parseInstance } from '@lotwise/core';
import { completed, historyOf } from './dataset/completion.js';
import { checkOverrides, flagsOf, withValues } from './dataset/overrides.js';
import { codePageWarning, decode } from './decode/text/decode.js';
import { inFile, isFault, note, refusal, warning } from './diagnostics.js';
import { parseDzn, parsePsp } from './formats/csplib.js';
import { formatOf, isTable } from './formats/format.js';
import { type Adjuster, allJsonLines, asItem, itemOrPlantOf, jsonEntries, nameIn } from './formats/json.js';
import { paperInstance } from './formats/paper-instance.js';
import { checkFileSize, checkIsFile, checkItemCount } from './limits.js';
import { type Contents, joinedReading, type Reading, readingOf, warningTexts } from './reading.js';
import type { Survey } from './survey.js';
import type { TableContents } from './table-contents.js';
import { checkTableOptions } from './table-options.js';
import type { Format, InputFile, Item, JsonEntry, ReadOptions } from './types.js';
import { baseName } from './words.js';

const SIDE_FILES = ['items', 'receipts', 'orders'] as const;

/** A file that gives its items whole, before they are checked. */
interface Listing extends Pick<Contents, 'name' | 'format' | 'diagnostics'> {
  entries: JsonEntry[];
}

/** Files that are decoded, and whose tables are classified. */
export interface Opened {
  /** In the place of each main file: its listing, or the place of its tables among the survey's files. */
  inputs: (Listing | number)[];
  survey?: Survey;
}

export function checkOptions(options: ReadOptions): void {
  checkOverrides(options);
  checkTableOptions(options);
  for (const key of SIDE_FILES) if (options[key] !== undefined) checkIsFile(options[key], key);
  const { resources = [] } = options;
  if (!Array.isArray(resources)) throw refusal('invalid-option', 'resources', 'expected a list of files');
  for (const file of resources) checkIsFile(file, 'resources');
}

export const hasSideFiles = (options: ReadOptions): boolean => SIDE_FILES.some((key) => options[key]);

/** How instances that a file gave whole take the options and the tables' values. */
export function adjustmentOf(
  options: ReadOptions,
  tables?: TableContents,
): Pick<Reading, 'ahead'> & { adjust: Adjuster } {
  const { history, keepsShares } = options;
  const flags = flagsOf(options);
  const { closed, firmLots, ...timeless } = flags;
  const ahead = history
    ? (forecast: Instance) => tables?.maker.ahead(forecast) ?? completed(forecast, { closed, firmLots })
    : undefined;
  if (tables?.maker.dataset.sources.length) return { adjust: (input) => tables.maker.adjusted(input), ahead };
  if (history || keepsShares) return { adjust: (input) => historyOf(input, history ? timeless : flags), ahead };
  return { adjust: Object.keys(flags).length > 0 ? (input) => withValues(input, flags) : parseInstance };
}

async function listingOf({ name, bytes }: InputFile, format: Format, options: ReadOptions): Promise<Listing> {
  const { text, inferred } = await decode(bytes, options.encoding);
  if (format === 'dzn' || format === 'psp') {
    const instance = paperInstance(format === 'dzn' ? parseDzn(text) : parsePsp(text), options);
    const value = name ? { name: baseName(name).replace(/\.\w+$/, ''), ...instance } : instance;
    const diagnostics = [note('drawn-costs', '', `the paper's instance for seed ${options.seed ?? 1}`)];
    return { name, format, entries: [{ place: '', value }], diagnostics };
  }
  const entries = await (format === 'jsonl' ? allJsonLines(text) : jsonEntries(text));
  checkItemCount(entries.length, options.maxItems);
  return { name, format, entries, diagnostics: inferred ? [codePageWarning(inferred)] : [] };
}

function contentsOf({ entries, ...listing }: Listing, adjust: Adjuster): Contents {
  const diagnostics = [...listing.diagnostics];
  const all = entries.map((entry) => itemOrPlantOf(entry, adjust, (slip) => diagnostics.push(slip)));
  return { ...listing, items: all.map(asItem), diagnostics, entries: all.some(isPlant) ? all : undefined };
}

function idleBudget(items: Item[]): Diagnostic[] {
  const instances = items.filter((item): item is Instance => !isFault(item));
  const hasBand = instances.some(
    ({ deviation, deviationBelow, deviationAbove }) => deviation || deviationBelow || deviationAbove,
  );
  const remedy = [{ option: 'forecastError' }, { option: 'deviation' }];
  const isIdle = !hasBand && instances.some(({ budget }) => budget !== undefined);
  return isIdle ? [warning('idle-budget', '', 'the budget has no effect without a deviation', remedy)] : [];
}

export async function openFiles(files: readonly InputFile[], options: ReadOptions): Promise<Opened> {
  if (!Array.isArray(files) || files.length === 0)
    throw refusal('not-a-file', 'files', 'expected a list of at least one file');
  for (const file of files) checkIsFile(file);
  checkOptions(options);
  const tables: InputFile[] = [];
  const inputs: Opened['inputs'] = [];
  for (const file of files) {
    await inFile(file.name, async () => {
      checkFileSize(file.bytes.length);
      const format = formatOf(file);
      inputs.push(isTable(format) ? tables.push(file) - 1 : await listingOf(file, format, options));
    });
  }
  if (tables.length === 0 && !hasSideFiles(options) && !options.resources?.length) return { inputs };
  const listings = inputs.filter((input) => typeof input !== 'number');
  const sold = listings.flatMap(({ entries }) =>
    entries.flatMap((entry) => ('value' in entry && nameIn(entry.value)) || []),
  );
  const { surveyOf } = await import('./survey.js');
  return { inputs, survey: await surveyOf(tables, options, listings.length > 0 ? sold : undefined) };
}

export async function readOpened(
  { inputs, survey }: Opened,
  options: ReadOptions,
): Promise<{ reading: Reading; tables?: TableContents }> {
  const tables = survey && new (await import('./table-contents.js')).TableContents(survey, options);
  const { adjust, ahead } = adjustmentOf(options, tables);
  const found: Contents[] = [];
  const mains: unknown[] = [];
  for (const input of inputs) {
    const contents =
      typeof input === 'number' ? tables?.itemsOf(input) : await inFile(input.name, () => contentsOf(input, adjust));
    if (!contents) continue;
    found.push(contents);
    mains.push(typeof input === 'number' ? survey?.files[input] : undefined);
  }
  const items = found.flatMap((contents) => contents.items);
  const resources = tables?.factory(items);
  const isChecked = !(options.history || options.keepsShares || options.costsOptional);
  const all = found.map((contents, at) => {
    // What is said of the files beside the demand goes with the first that holds any.
    const findings = tables?.findings(
      (file) => file === mains[at] || (at === 0 && !mains.includes(file)),
      at === 0,
      items.length,
    );
    const diagnostics = [
      ...contents.diagnostics,
      ...(findings?.diagnostics ?? []),
      ...(isChecked ? idleBudget(contents.items) : []),
    ];
    return { ...contents, ...findings, diagnostics };
  });
  const reading = inputs.length > 1 ? joinedReading(all) : readingOf(all[0]);
  const said = new Set(reading.diagnostics.map(({ message }) => message));
  const diagnosticsAhead = (): Diagnostic[] =>
    tables?.maker.lookup.findings.diagnostics.filter(({ message }) => !said.has(message)) ?? [];
  const more = {
    ...(tables && { dataset: tables.maker.dataset }),
    ...(ahead && { ahead, diagnosticsAhead, warningsAhead: () => warningTexts(diagnosticsAhead(), all[0].name) }),
  };
  for (const [at, part] of reading.parts?.entries() ?? [])
    Object.assign(part, more, at === 0 && resources && { resources });
  return { reading: { ...reading, ...more, ...(resources && { resources }) }, tables };
}

/** Reads files together. Each that holds demand gives its items, and the others add item data, stock and open orders. */
export async function readFiles(files: readonly InputFile[], options: ReadOptions = {}): Promise<Reading> {
  return (await readOpened(await openFiles(files, options), options)).reading;
}

/** Reads any supported file. Rejects with an `InputError`, which is a `ChoiceError` where an option would settle it. */
export function readItems(file: InputFile, options: ReadOptions = {}): Promise<Reading> {
  return readFiles([file], options);
}
