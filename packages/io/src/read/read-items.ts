import { type Instance, isPlant, parseInstance } from '@lotwise/core';
import type { Side } from './assemble/read-table.js';
import type { Watcher } from './assemble/read-tables.js';
import { completed, historyOf } from './dataset/completion.js';
import { checkOverrides, flagsOf, withValues } from './dataset/overrides.js';
import { codePageNote, decode } from './decode/text/decode.js';
import { inFile, inFileNow, refusal } from './fault.js';
import { parseDzn, parsePsp } from './formats/csplib.js';
import { formatOf, isTable } from './formats/format.js';
import { type Adjuster, allJsonLines, asItem, itemOf, itemOrPlantOf, jsonEntries } from './formats/json.js';
import { paperInstance } from './formats/paper-instance.js';
import { checkIsFile } from './input-file.js';
import { checkFileSize, checkItemCount } from './limits.js';
import { type Findings, joinedReading, readingOf } from './reading.js';
import { checkTableOptions } from './table-options.js';
import type { Format, InputFile, Reading, ReadOptions } from './types.js';

const SIDE_FILES = ['items', 'receipts', 'orders'] as const;

export function checkOptions(options: ReadOptions): void {
  checkOverrides(options);
  checkTableOptions(options);
  for (const key of SIDE_FILES) if (options[key] !== undefined) checkIsFile(options[key], key);
}

export const hasSideFiles = (options: ReadOptions): boolean => SIDE_FILES.some((key) => options[key]);

/** How instances that a file gave whole take the flags and the other files' values. */
interface Adjustment extends Pick<Reading, 'ahead'> {
  adjust: Adjuster;
  /** What there is to say, once so many items have been adjusted. */
  notes(items: number): Partial<Findings>;
}

export async function adjustmentOf(options: ReadOptions, sides: Side[]): Promise<Adjustment> {
  const { history, keepsShares } = options;
  if (sides.length > 0) return (await import('./assemble/read-table.js')).sidesAdjustment(sides, options);
  const notes = () => ({});
  const flags = flagsOf(options);
  const { closed, firmLots, ...timeless } = flags;
  const ahead = (forecast: Instance): Instance => completed(forecast, { closed, firmLots });
  if (history) return { adjust: (input) => historyOf(input, timeless), ahead, notes };
  if (keepsShares) return { adjust: (input) => historyOf(input, flags), notes };
  return { adjust: Object.keys(flags).length > 0 ? (input) => withValues(input, flags) : parseInstance, notes };
}

async function findItems(file: InputFile, format: Format, options: ReadOptions, sides: Side[]): Promise<Findings> {
  const { adjust, ahead, notes } = await adjustmentOf(options, sides);
  const { text, inferred } = await decode(file.bytes, options.encoding);
  if (format === 'dzn' || format === 'psp') {
    const instance = paperInstance(format === 'dzn' ? parseDzn(text) : parsePsp(text), options);
    const name = file.name
      ?.split(/[\\/]/)
      .at(-1)
      ?.replace(/\.\w+$/, '');
    const value = name ? { name, ...instance } : instance;
    const remarks = [`the paper's instance for seed ${options.seed ?? 1}`];
    return { format, items: [itemOf({ place: '', value }, adjust)], remarks, ahead };
  }
  const entries = await (format === 'jsonl' ? allJsonLines(text) : jsonEntries(text));
  checkItemCount(entries.length, options.maxItems);
  const slips = new Set(inferred ? [codePageNote(inferred)] : []);
  const all = entries.map((entry) => itemOrPlantOf(entry, adjust, (slip) => slips.add(slip)));
  const found = notes(all.length);
  const warnings = [...slips, ...(found.warnings ?? [])];
  return { ...found, format, items: all.map(asItem), warnings, entries: all.some(isPlant) ? all : undefined, ahead };
}

export async function readWatched(
  files: readonly InputFile[],
  options: ReadOptions,
  watch?: Watcher,
): Promise<Reading> {
  if (!Array.isArray(files) || files.length === 0) throw refusal('files', 'expected a list of at least one file');
  for (const file of files) checkIsFile(file);
  checkOptions(options);
  const formats = files.map((file) =>
    inFileNow(file.name, () => {
      checkFileSize(file.bytes.length);
      return formatOf(file);
    }),
  );
  const tables = files.filter((_, at) => isTable(formats[at]));
  const read =
    tables.length > 0 || hasSideFiles(options)
      ? await (await import('./assemble/read-tables.js')).readTables(
          tables,
          options,
          tables.length < files.length,
          watch,
        )
      : undefined;
  const parts: NonNullable<Reading['parts']> = [];
  for (const [at, file] of files.entries()) {
    await inFile(file.name, async () => {
      const findings = isTable(formats[at])
        ? read?.findings.get(file)
        : await findItems(file, formats[at], options, read?.sides ?? []);
      if (findings) parts.push({ ...readingOf(findings, options), ...(files.length > 1 && { name: file.name }) });
    });
  }
  return files.length > 1 ? joinedReading(parts) : parts[0];
}

/** Reads any supported file. Rejects with an `InputError`, which is a `ChoiceError` where an option would settle it. */
export function readItems(file: InputFile, options: ReadOptions = {}): Promise<Reading> {
  return readWatched([file], options);
}

/** Reads files together. Each that holds demand gives its items, and the others add item data, stock and open orders. */
export function readFiles(files: readonly InputFile[], options: ReadOptions = {}): Promise<Reading> {
  return readWatched(files, options);
}
