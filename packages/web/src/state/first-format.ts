// Work as release 0.1.0 kept it: edits by the item's place in the file, and lots that were a plan to check.
import { FIELDS } from '@lotwise/core';
import { type InputFile, isFault, type ReadOptions } from '@lotwise/io';
import type { Choices, Edit, Settings, Source, Work } from '@lotwise/io/project';
import type { Spread } from '@lotwise/planning/catalogue';
import { type Entry, labelsOf } from '@lotwise/planning/catalogue';
import { textFile } from './examples.js';
import example from './first-example.csv?raw';
import { merged } from './work.js';

type Changes = Settings & { spread?: Spread };

export interface FirstFile {
  file: InputFile;
  options: ReadOptions;
}

export interface FirstChanges {
  changes: Changes;
  edits: Record<number, { changes?: Changes; demand?: number[]; lots?: number[] }>;
}

/** That release kept the changes to its example without the file, and today's example is another. */
export const FIRST_EXAMPLE: FirstFile = { file: textFile('pump.csv', example), options: {} };

const settingsOf = ({ spread, ...settings }: Changes = {}): Settings =>
  merged(settings, spread ? { [spread.kind]: `${spread.percent}%` } : {});

/** All but the edits of single items, which need the file to have been read. */
export function workFromFirst({ file, options }: FirstFile, changes: Changes | undefined): Work {
  const { items, setup, holding, ...rest } = options;
  const isField = ([key]: [string, unknown]) => FIELDS.some((field) => field.key === key);
  const flags: Settings = Object.fromEntries(Object.entries(rest).filter(isField));
  const mapping: Source['mapping'] = Object.fromEntries(Object.entries(rest).filter((entry) => !isField(entry)));
  if (changes?.spread) flags.deviation = flags.forecastError = undefined;
  const settings = merged(flags, settingsOf(changes));
  // These two answered the question for costs. Blanking one took the answer back, and not the files' value.
  const fallbacks: Settings = merged({}, { setup, holding });
  for (const key of ['setup', 'holding'] as const) {
    if (settings[key] !== null || !(key in fallbacks)) continue;
    delete settings[key];
    if (items) delete fallbacks[key];
    else fallbacks[key] = 0;
  }
  return {
    source: { files: [file, ...(items ? [{ ...items, role: 'items' as const }] : [])], mapping },
    choices: { settings, fallbacks, edits: new Map() },
    scenarios: [],
  };
}

export function editsFromFirst(edits: FirstChanges['edits'], entries: readonly Entry[]): Choices['edits'] {
  const kept: Choices['edits'] = new Map();
  for (const [index, { changes, demand, lots }] of Object.entries(edits)) {
    const entry = entries[Number(index)];
    if (!entry || isFault(entry.item)) continue;
    const [labels, filed] = [labelsOf(entry.item), entry.item.demand];
    const byPeriod = (values: number[] = [], isKept = (_: number) => true) =>
      Object.fromEntries(labels.flatMap((label, t) => (t in values && isKept(t) ? [[label, values[t]]] : [])));
    const edit = merged<Edit>(undefined, {
      settings: settingsOf(changes),
      demand: byPeriod(demand, (t) => demand?.[t] !== filed[t]),
      ownPlan: byPeriod(lots),
    });
    if (Object.keys(edit).length > 0) kept.set(entry.key, edit);
  }
  return kept;
}
