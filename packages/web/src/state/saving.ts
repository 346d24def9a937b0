// Every way out. Each waits for the plans of the work as it stands, so no edit is left behind.
import type { Backtest, Failed, ItemReplay } from '@lotwise/forecast';
import { isFault } from '@lotwise/io';
import type { Project, Work } from '@lotwise/io/project';
import type { Entry, Outcome } from '@lotwise/io/write';
import { signal } from '@preact/signals';
import { extrasOf } from '../item/use-extras.js';
import { results, wasStopped } from '../solving/answers.js';
import type { Line, Plans } from '../solving/lines.js';
import { isSettled, plans, settledPlans } from '../solving/planning.js';
import { isUnfinished, otherReleaseOf, shortfallOf } from '../solving/shortfall.js';
import { fileWorker } from '../solving/workers.js';
import type { DownloadFormat } from '../solving/write.js';
import { ask, tellFailure } from './messages.js';
import { demandFilesOf, isPrepared, prepared } from './prepared.js';
import { RELEASE } from './release.js';
import { until } from './until.js';
import { type PageWork, work } from './work.js';

const KEEP_MS = 60_000;

/** How many files are on their way. */
export const saving = signal(0);

function stemOf(title: string): string {
  const words = title.replace(/\.\w{2,5}$/, '').replace(/[^\p{L}\d]+/gu, '-');
  return words.slice(0, 60).replace(/^-|-$/g, '') || 'lotwise';
}

async function save(make: () => Promise<[Blob, string] | undefined>): Promise<void> {
  saving.value++;
  try {
    const [blob, name] = (await make()) ?? [];
    if (!blob) return;
    const href = URL.createObjectURL(blob);
    Object.assign(document.createElement('a'), { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), KEEP_MS);
  } catch (error) {
    tellFailure(error as Error);
  } finally {
    saving.value--;
  }
}

function titleOf({ catalogue }: Plans): string {
  const { entries } = catalogue;
  return (entries.length === 1 && entries[0].item.name) || (demandFilesOf(catalogue)[0] ?? 'catalogue');
}

async function written(
  format: DownloadFormat,
  entries: Entry[],
  title: string,
  what: string,
  shortfall?: string,
): Promise<[Blob, string]> {
  const { source, choices } = work.value as Work;
  const assumptions = [
    ...(shortfall ? [['unfinished', shortfall] as const] : []),
    ['files', source.files.map(({ name }) => name).join(', ')] as const,
    ...Object.entries({ ...source.mapping, ...choices.history }).flatMap(([name, value]) =>
      value === undefined ? [] : [[name, typeof value === 'object' ? JSON.stringify(value) : String(value)] as const],
    ),
  ];
  const blob = await fileWorker.run('write', [format, entries, { title, assumptions }]);
  return [
    blob,
    `${stemOf(title)}${shortfall ? '-UNFINISHED' : ''}-${format === 'orders' ? 'orders.csv' : `${what}.${format}`}`,
  ];
}

function outcomeOf({ isPlanned, outcome, entry }: Line): Outcome {
  return isPlanned
    ? outcome
    : {
        ...outcome,
        result: {
          name: entry.item.name,
          status: 'error',
          message: 'not planned: planning was stopped before its turn',
        },
      };
}

/** Of the whole catalogue, or of one item. */
export const download = (format: DownloadFormat, index?: number): Promise<void> =>
  save(async () => {
    const isCurrent = () => isPrepared.value && plans.value?.catalogue === prepared.value;
    await until(() => isSettled.value || (isCurrent() && plans.value?.lines[index ?? -1]?.isPlanned));
    const now = plans.value as Plans;
    const { lines, plant } = now;
    const only = lines.length === 1 && !plant ? lines[0] : lines[index ?? -1];
    const isCut = only ? !only.isPlanned || wasStopped(only.outcome.result ?? plant?.result) : isUnfinished(now);
    const shortfall = isCut ? shortfallOf(now) : undefined;
    const text = `${shortfall} The file will have only the plans found so far, and its name will say so.`;
    if (shortfall && !(await ask('Planning is not finished', text, ['Download anyway']))) return undefined;
    if (only) {
      const outcome = { ...extrasOf(only.entry), ...outcomeOf(only) };
      return written(format, [outcome], lines.length === 1 ? titleOf(now) : only.entry.key, 'plan', shortfall);
    }
    const faults = lines.filter(({ entry }) => isFault(entry.item));
    const entries = plant?.result ? [plant, ...faults.map(outcomeOf)] : lines.map(outcomeOf);
    return written(format, entries, titleOf(now), 'plan', shortfall);
  });

export const downloadSweep = (outcomes: Outcome[]): Promise<void> =>
  save(() => written('xlsx', outcomes, titleOf(plans.value as Plans), 'sweep'));

export const downloadBacktest = (summary: Backtest, replays: (ItemReplay | Failed)[]): Promise<void> =>
  save(async () => [
    await fileWorker.run('writeBacktest', [summary, replays]),
    `${stemOf(titleOf(plans.value as Plans))}-backtest.html`,
  ]);

export const downloadTemplate = (): Promise<void> =>
  save(async () => [await fileWorker.run('template', []), 'lotwise-template.xlsx']);

export const saveProject = (): Promise<void> =>
  save(async () => {
    const now = await settledPlans();
    const { catalogue, plant } = now;
    const items = catalogue.entries.map(({ item }) => item);
    const outcome: Omit<Project, keyof Work> = plant
      ? {
          items: [...plant.plant.items, ...items.filter(isFault)],
          resources: plant.plant.resources,
          plantPlan: plant.result,
        }
      : { items, plans: catalogue.entries.map(({ fingerprint }) => results.get(fingerprint) ?? null) };
    const { editedOn, ...kept } = work.value as PageWork;
    const blob = await fileWorker.run('writeProject', [
      { ...kept, ...outcome, release: otherReleaseOf(now) ?? RELEASE },
    ]);
    return [blob, `${stemOf(titleOf(now))}.lotwise.json`];
  });
