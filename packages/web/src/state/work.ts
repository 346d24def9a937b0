import type { Amount, InputFile, Reading, ReadOptions } from '@lotwise/io';
import { batch, signal } from '@preact/signals';
import { clerk } from '../solving/helper.js';
import type { Refusal } from '../solving/tasks.js';

export type CostField =
  'setup' | 'holding' | 'backorder' | 'unitCost' | 'price' | 'capacity' | 'minLot' | 'initialInventory';

/** How far demand may miss: errors that add up from period to period, or a share of each period's forecast. */
export interface Spread {
  kind: 'forecastError' | 'deviation';
  percent: number;
}

/** What the user has set in place of the file's values. Null takes a value away. */
export type Changes = Partial<Record<CostField, number | null>> & { spread?: Spread; budget?: Amount };

export interface Edit {
  changes?: Changes;
  demand?: number[];
  /** A plan of the user's own. */
  lots?: number[];
}

export interface Source {
  file: InputFile;
  options: ReadOptions;
}

/** All that a reload keeps. */
export interface Work extends Source {
  changes: Changes;
  edits: Record<number, Edit>;
}

export type OpenWork = Work & { reading: Reading };

export const work = signal<OpenWork | undefined>(undefined);
/** A file that is being read, or that could not be. The work stays as it is until another file has been read. */
export const opening = signal<(Source & { refusal?: Refusal }) | undefined>(undefined);

export async function open(
  source: Source,
  kept: Pick<Work, 'changes' | 'edits'> = { changes: {}, edits: {} },
): Promise<boolean> {
  opening.value = source;
  const answer = await clerk
    .run('read', [source.file, source.options])
    .catch(({ message }: Error) => ({ message, choices: [] }));
  if (opening.value !== source) return false;
  batch(() => {
    opening.value = 'items' in answer ? undefined : { ...source, refusal: answer };
    if ('items' in answer) work.value = { ...source, ...kept, reading: answer };
  });
  return 'items' in answer;
}

export function edit(index: number, part: Edit): void {
  const now = work.value;
  if (now) work.value = { ...now, edits: { ...now.edits, [index]: { ...now.edits[index], ...part } } };
}

/** Changes one item, or with no `index` all of them. */
export function change(index: number | undefined, part: Changes): void {
  const now = work.value;
  if (!now) return;
  if (index === undefined) work.value = { ...now, changes: { ...now.changes, ...part } };
  else edit(index, { changes: { ...now.edits[index]?.changes, ...part } });
}

export function undoChanges(index: number | undefined): void {
  const now = work.value;
  if (!now) return;
  const others = Object.entries(now.edits).filter(([key]) => Number(key) !== index);
  work.value = index === undefined ? { ...now, changes: {}, edits: {} } : { ...now, edits: Object.fromEntries(others) };
}
