// Work that earlier releases kept in this browser. It is read where there is none of today's format, and never changed.
import type { Choices, Snapshot, Source, Work } from '@lotwise/io/project';
import { getMany } from 'idb-keyval';
import { editsFromFirst, FIRST_EXAMPLE, type FirstChanges, type FirstFile, workFromFirst } from './first-format.js';
import { isPrepared, prepared } from './prepared.js';
import { loadPlans } from './stored-plans.js';
import { until } from './until.js';
import { work } from './work.js';

/** Those releases let demand stop with the horizon, which is no longer the default for past sales. */
const stopping = (choices: Choices): Choices =>
  choices.history ? { ...choices, fallbacks: { ...choices.fallbacks, ending: 'stop' } } : choices;
const stopped = (snapshot: Snapshot): Snapshot => ({ ...snapshot, choices: stopping(snapshot.choices) });

/** Format 2 had today's shape, in one place that all tabs shared. */
async function openSecondFormat(): Promise<boolean> {
  const [source, rest] = (await getMany(['lotwise/2/source', 'lotwise/2/work'])) as [Source?, Omit<Work, 'source'>?];
  if (!source || !rest) return false;
  await loadPlans('lotwise/2/plans').catch(() => {});
  const { choices, scenarios, previous } = rest;
  work.value = {
    source,
    choices: stopping(choices),
    scenarios: scenarios.map(stopped),
    previous: previous && stopped(previous),
  };
  return true;
}

async function openFirstFormat(): Promise<boolean> {
  const [kept, changes] = (await getMany(['lotwise/1/file', 'lotwise/1/changes'])) as [FirstFile?, FirstChanges?];
  if (!kept && Object.keys({ ...changes?.changes, ...changes?.edits }).length === 0) return false;
  const first = workFromFirst(kept ?? FIRST_EXAMPLE, changes?.changes);
  work.value = first;
  if (Object.keys(changes?.edits ?? {}).length === 0) return true;
  // The planner may have a question to answer before the file can be read.
  await until(() => isPrepared.value && !prepared.value?.refusal);
  const now = work.value;
  if (now.source.files[0] !== first.source.files[0]) return true;
  const edits = editsFromFirst(changes?.edits ?? {}, prepared.value?.entries ?? []);
  work.value = { ...now, choices: { ...now.choices, edits } };
  return true;
}

/** False where there is no such work. */
export const openEarlierFormat = async (): Promise<boolean> => (await openSecondFormat()) || openFirstFormat();
