// Options, as flags and parameters give them, turned into the source and the choices that a project stores.
import { InputError, type Remedy } from '@lotwise/core';
import type { Choices, FileRole, HistorySettings, Source } from '@lotwise/io/project';
import { OPTIONS, type Options, optionCalled, optionsIn } from './options.js';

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
