// For one run: files and choices in, and out the items and plants that `reportsOf` takes.
import { type Diagnostic, instanceOf, isPlant, type Plant, type PlantItem } from '@lotwise/core';
import { type InputStream, type Item, streamItems } from '@lotwise/io';
import type { Choices, Source, SourceFile } from '@lotwise/io/project';
import { classSheets, type Entry, forecastSheets, type Outcome, partSheets, type Sheet } from '@lotwise/io/write';
import type { ChangeLog } from '../changes/change-log.js';
import { withPrevious } from '../changes/previous.js';
import { costRuleOf } from '../costs/cost-rules.js';
import { costed } from '../costs/costing.js';
import { noCostsRefusal, unlikelySettings } from '../costs/missing-costs.js';
import { orFault } from '../edits/adjust.js';
import {
  filesFor,
  type LoadedFiles,
  type LoadOptions,
  loadedOf,
  loadFiles,
  oneRunOf,
  readOptionsOf,
} from '../files/load.js';
import { isFailed } from '../run/tasks.js';
import type { PreparedItem } from './finish.js';
import { Preparation, type PrepareControls, type Prepared } from './preparation.js';

export interface PlanningInput<Entries = Entry[]> {
  /** Each holds an instance, a plant, or the error that reading it gave. */
  entries: Entries;
  /** What was understood of the files, the history and the plant. */
  summaries: string[];
  diagnostics: Diagnostic[];
  /** More sheets for a workbook: the forecasts, where there was a history. */
  sheets: Sheet[];
  /** Those that follow the assumptions: the forecasts' parts, and the classes. */
  lastSheets?: Sheet[];
  /** Where there is a previous plan. Give it each report. */
  changeLog?: ChangeLog;
}

export interface InputControls extends PrepareControls, Pick<LoadOptions, 'maxItems'> {
  /** Hears how many items the files hold, before any is fitted. It may refuse them by throwing. */
  onItems?(count: number): void;
}

function outcomeOf({ item, fitted, notes }: Pick<PreparedItem, 'item' | 'fitted'> & { notes?: string[] }): Outcome {
  if (isFailed(item)) return { result: item };
  const remarks = [...(fitted?.remarks ?? []), ...(notes ?? [])];
  return { instance: item, ...(remarks.length > 0 && { remarks }), ...(fitted && { history: fitted.history }) };
}

function entriesOf({ items, plant }: Prepared, { reading, plant: lone }: LoadedFiles, choices: Choices): Entry[] {
  const outcomes = items.map(outcomeOf);
  if (plant) {
    const sound = outcomes.filter(({ instance }) => instance);
    const own = plant.items.map((_, at): Outcome => sound[at] ?? {});
    const remarks = own.some((outcome) => outcome.remarks) && { remarks: own.map((outcome) => outcome.remarks) };
    const histories = own.some(({ history }) => history) && { histories: own.map(({ history }) => history) };
    return [...outcomes.filter(({ instance }) => !instance), { plant, ...remarks, ...histories }];
  }
  if (lone || !reading.entries || choices.history) return outcomes;
  return reading.entries.flatMap((entry, at) => (isPlant(entry) ? givenEntries(entry, choices) : outcomes[at]));
}

/** For what JSON gave among other things, and so is planned as it stands, but for the settings that no reader applies. */
function givenEntries(given: Item | Plant, choices: Choices): Entry[] {
  if (isFailed(given)) return [{ result: given }];
  const { ending, holding, holdingRate, unitCost, periodLength } = choices.settings;
  const adjusted = (items: PlantItem[]): PlantItem[] => {
    if ((ending ?? holding ?? holdingRate ?? unitCost) === undefined) return items;
    const rules = items.map((item) => costRuleOf({ item, isJson: true }, choices));
    return costed(ending ? items.map((item) => ({ ...item, ending })) : items, rules, periodLength ?? undefined).items;
  };
  const entries = orFault(given, (): Entry[] => {
    if (isPlant(given) && !choices.ignoreResources) return [{ plant: { ...given, items: adjusted(given.items) } }];
    return adjusted(isPlant(given) ? given.items.map(instanceOf) : [given]).map((instance) => ({ instance }));
  });
  return isFailed(entries) ? [{ result: entries }] : entries;
}

async function inputOf(loaded: LoadedFiles, choices: Choices, controls: PrepareControls): Promise<PlanningInput> {
  const preparation = new Preparation(loaded);
  if (!controls.costsOptional && preparation.needsCosts(choices)) throw noCostsRefusal();
  const prepared = await preparation.run(choices, controls);
  const { items, summaries, diagnostics } = prepared;
  const fitted = items.flatMap(({ item, fitted }) =>
    fitted && !isFailed(item) ? { instance: item, fit: fitted.fit } : [],
  );
  const isFitted = choices.history !== undefined || loaded.past !== undefined;
  return {
    entries: entriesOf(prepared, loaded, choices),
    summaries,
    diagnostics,
    sheets: isFitted ? forecastSheets(fitted) : [],
    lastSheets: [...partSheets(fitted), ...classSheets(prepared.classes ?? [])],
  };
}

/** Reads the files and applies the choices. Rejects with an `InputError`, whose `diagnostics` say what would settle it. */
export async function planInput(
  source: Source,
  choices: Choices,
  { maxItems, onItems, ...controls }: InputControls = {},
): Promise<PlanningInput> {
  const loaded = await loadFiles(source, { ...oneRunOf(choices), maxItems });
  onItems?.(loaded.items.length);
  const input = await inputOf(loaded, choices, controls);
  const previous = filesFor(source, 'previous').at(-1);
  if (!previous) return input;
  const { decimal, dateOrder, encoding } = source.mapping;
  const { summaries, diagnostics, ...beside } = await withPrevious(input.entries, previous, choices.freeze, {
    decimal,
    dateOrder,
    encoding,
  });
  return {
    ...input,
    ...beside,
    summaries: [...input.summaries, ...summaries],
    diagnostics: [...input.diagnostics, ...diagnostics],
  };
}

/** Whether the items must all be known before any can be planned. */
export function needsAllItems({ files }: Source, choices: Choices): boolean {
  const { history, sharedCapacity, freeze, settings } = choices;
  const isOfAll = ({ role }: SourceFile): boolean => role !== 'items' && role !== 'receipts';
  const isLeftToUs = !oneRunOf(choices).settings || Boolean(settings.ending && settings.firmLots);
  return (history ?? sharedCapacity ?? freeze) !== undefined || isLeftToUs || files.some(isOfAll);
}

/**
 * As `planInput`, where the main files come in pieces and `needsAllItems` is false. JSONL is read line by line, as the
 * entries are asked for, so its warnings go to `onWarning`. `source` holds the other files.
 */
export async function planStreams(
  streams: readonly InputStream[],
  source: Source,
  choices: Choices,
  onWarning: (warning: Diagnostic) => void,
): Promise<PlanningInput<AsyncIterable<Entry> | Entry[]>> {
  const { settings } = oneRunOf(choices);
  const options = readOptionsOf(source, { settings });
  async function* lines(entries: AsyncIterable<Item | Plant> | Iterable<Item | Plant>): AsyncGenerator<Entry> {
    for await (const entry of entries) yield* givenEntries(entry, choices);
  }
  const parts: PlanningInput<AsyncIterable<Entry> | Entry[]>[] = [];
  for (const stream of streams) {
    const { reading, entries } = await streamItems(stream, options, (_, found) =>
      onWarning({ ...found, place: { file: stream.name, ...found.place } }),
    );
    parts.push(
      reading
        ? await inputOf(loadedOf(reading, stream.name, options, settings), choices, {})
        : { entries: lines(entries), summaries: [], diagnostics: unlikelySettings(choices.settings), sheets: [] },
    );
  }
  async function* all(): AsyncGenerator<Entry> {
    for (const { entries } of parts) yield* entries;
  }
  return {
    entries: parts.length === 1 ? parts[0].entries : all(),
    summaries: parts.flatMap(({ summaries }) => summaries),
    diagnostics: parts.flatMap(({ diagnostics }) => diagnostics),
    sheets: [],
  };
}
