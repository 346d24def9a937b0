// Options, as flags and parameters give them, turned into the source and the choices that a project stores.
import { type Diagnostic, InputError, type Remedy } from '@lotwise/core';
import type { Choices, FileRole, HistorySettings, Source, Work } from '@lotwise/io/project';
import { OPTIONS, type Options, optionCalled, optionsIn } from './options.js';

export interface PlanningRequest {
  source: Source;
  choices: Choices;
  /** What else a project held, to be saved with it again. */
  kept?: Pick<Work, 'scenarios' | 'previous'>;
  /** What became of a project's files and edits. */
  summaries: string[];
  diagnostics: Diagnostic[];
}

function refuse(code: string, option: string, message: string, ...remedy: Remedy[]): never {
  throw new InputError({ field: option, code, message, ...(remedy.length > 0 && { remedy }) });
}

/** Refuses options that contradict each other or would do nothing. */
export function checkOptions(options: Options, files: readonly { role?: FileRole }[]): void {
  const isGiven = (key: string): boolean =>
    files.some(({ role }) => role === key) || (options[key as keyof Options] ?? false) !== false;
  for (const { key, conflicts = [] } of OPTIONS.filter(({ key }) => isGiven(key))) {
    const other = conflicts.find(isGiven);
    if (other)
      refuse('conflicting-options', key, `it cannot be used with "${optionCalled(other)?.name}"; give only one`);
  }
  if (options.freeze && !isGiven('previous'))
    refuse('needs-previous', 'freeze', 'it needs the plan to keep', { option: 'previous' });
  if (isGiven('past')) return;
  if (isGiven('pastSheet')) refuse('needs-past', 'pastSheet', 'it needs a file of past sales', { option: 'past' });
  if (options.history) {
    if (isGiven('horizon')) return;
    refuse('needs-horizon', '', 'nothing says how many periods to plan after the history', { option: 'horizon' });
  }
  const idle = OPTIONS.find(({ key, group }) => group === 'history' && isGiven(key));
  if (!idle) return;
  refuse(
    'needs-history',
    idle.key,
    'it needs past sales',
    { option: 'history', purpose: 'if the file holds them' },
    { option: 'past', purpose: 'if another file does' },
  );
}

/** How to read the files. */
export function mappingOf(options: Options): Source['mapping'] {
  const { sharedCapacity, ignoreResources, ...plant } = optionsIn(options, 'plant');
  return { ...optionsIn(options, 'files'), ...plant, ...(options.pastSheet && { pastSheet: options.pastSheet }) };
}

/** What the planner decided. */
export function choicesOf(options: Options): Choices {
  const { history: isHistory, pastSheet, ...fitting } = optionsIn(options, 'history');
  const { sharedCapacity, ignoreResources, freeze } = options;
  return {
    settings: optionsIn(options, 'costs', 'lots', 'stock', 'uncertainty'),
    fallbacks: {},
    ...(isHistory ? { history: fitting as HistorySettings } : Object.keys(fitting).length > 0 && { past: fitting }),
    ...(sharedCapacity !== undefined && { sharedCapacity }),
    ...(ignoreResources && { ignoreResources }),
    ...(freeze && { freeze }),
    edits: new Map(),
  };
}

/** The options that would give this work. */
export function optionsOf(
  { mapping }: Source,
  { settings, history, past, sharedCapacity, ignoreResources, freeze }: Choices,
): Options {
  return {
    ...mapping,
    ...settings,
    ...(history ? { ...history, history: true } : past),
    sharedCapacity,
    ignoreResources,
    freeze,
  } as Options;
}

/** The saved options with the new ones over them. A new option replaces those that it cannot stand beside. */
export function overlaidOptions(saved: Options, given: Options, files: readonly { role?: FileRole }[]): Options {
  const isNew = (key: string): boolean => key in given || files.some(({ role }) => role === key);
  const isOusted = (key: string): boolean =>
    OPTIONS.some(({ key: one, conflicts = [] }) =>
      one === key ? conflicts.some(isNew) : isNew(one) && conflicts.includes(key as never),
    );
  const options: Record<string, unknown> = Object.fromEntries(
    Object.entries(saved).filter(([key, value]) => value !== undefined && !isOusted(key)),
  );
  for (const [key, value] of Object.entries(given)) {
    const isByName = value instanceof Object && !Array.isArray(value);
    options[key] = isByName ? { ...(options[key] as object), ...value } : value;
  }
  return options;
}
