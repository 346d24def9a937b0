// The work is one value that never changes in place, so undoing is going back to an earlier one.

import type { ByPeriod, Choices, Edit, Settings, Work } from '@lotwise/io/project';
import type { DatedPart, Outline } from '@lotwise/planning/catalogue';
import { batch, signal } from '@preact/signals';
import type { CellEdit } from '../grid/model.js';
import { tell } from './messages.js';

const MOST_STEPS = 200;
/** Changes of one control that follow each other this closely, as a slider's do, are one step. */
const SAME_STEP_MS = 1500;

/** A factory does not close when its forecast ends, so new work plans past the horizon. */
export const NEW_CHOICES: Choices = { settings: {}, fallbacks: { ending: 'continue' }, edits: new Map() };

export interface PageWork extends Work {
  /** The items and periods that the edits refer to, from when newer files come until those have been read. */
  editedOn?: Outline & { hasNewerOrders: boolean };
}

export const work = signal<PageWork | undefined>(undefined);
export const undoable = signal<PageWork[]>([]);
export const redoable = signal<PageWork[]>([]);

let lastStep: { control?: string; time: number } = { time: 0 };

export function commit(next: PageWork, control?: string): void {
  const time = performance.now();
  const isSameStep = control !== undefined && control === lastStep.control && time - lastStep.time < SAME_STEP_MS;
  lastStep = { control, time };
  batch(() => {
    if (work.value && !isSameStep) undoable.value = [...undoable.value.slice(-MOST_STEPS), work.value];
    redoable.value = [];
    work.value = next;
    tell(undefined);
  });
}

function travel(from: typeof undoable, to: typeof undoable): void {
  const next = from.value.at(-1);
  if (!next) return;
  lastStep = { time: 0 };
  batch(() => {
    from.value = from.value.slice(0, -1);
    to.value = [...to.value, work.value as Work];
    work.value = next;
    tell(undefined);
  });
}

export const undo = (): void => travel(undoable, redoable);
export const redo = (): void => travel(redoable, undoable);

export function change(part: Partial<PageWork>, control?: string): void {
  commit({ ...(work.value as Work), ...part }, control);
}

export function choose(part: Partial<Choices>, control?: string): void {
  change({ choices: { ...(work.value as Work).choices, ...part } }, control);
}

/** `values` with `part` in it, less whatever is blank or empty. */
export function merged<Values extends object>(values: Values | undefined, part: Partial<Values>): Values {
  const isKept = (value: unknown) => (value instanceof Object ? Object.keys(value).length > 0 : value !== undefined);
  return Object.fromEntries(Object.entries({ ...values, ...part }).filter(([, value]) => isKept(value))) as Values;
}

/** A change to one item. A value that is undefined gives the file's back. */
export type ItemChange = { item: string } & (
  | { part: 'settings'; values: Settings }
  | { part: DatedPart; values: Partial<ByPeriod> }
  | { part: 'firmRoutes'; values: Partial<Edit['firmRoutes']> & object }
);

/** A firm lot's routes go when the lot does. */
function tidied(edit: Edit): Edit {
  if (!edit.firmRoutes) return edit;
  const kept = Object.entries(edit.firmRoutes).filter(([period]) => Object.hasOwn(edit.firmLots ?? {}, period));
  return merged(edit, { firmRoutes: Object.fromEntries(kept) });
}

export function withChanges(edits: Choices['edits'], changes: readonly ItemChange[]): Choices['edits'] {
  const next = new Map(edits);
  for (const { item, part, values } of changes) {
    const edit = tidied(merged(next.get(item), { [part]: merged<object>(next.get(item)?.[part], values) }));
    if (Object.keys(edit).length > 0) next.set(item, edit);
    else next.delete(item);
  }
  return next;
}

export function editItems(changes: readonly ItemChange[], control?: string): void {
  choose({ edits: withChanges((work.value as Work).choices.edits, changes) }, control);
}

/** A blank in the planner's own plan is a lot of 0, since that plan has no value to go back to. */
export function editCells(edits: readonly CellEdit[]): void {
  const before = (work.value as Work).choices.edits;
  const shared = new Map<string, Record<string, number>>();
  const changes = edits.flatMap(({ target: { item, part, period, route }, value }): ItemChange[] => {
    if (part !== 'firmLots')
      return [{ item, part, values: { [period]: value ?? (part === 'ownPlan' ? 0 : undefined) } }];
    const key = JSON.stringify([item, period]);
    const others = route?.others && (shared.get(key) ?? before.get(item)?.firmRoutes?.[period] ?? route.others);
    const lots = route && value !== undefined ? { ...others, [route.name]: value } : undefined;
    if (lots) shared.set(key, lots);
    const total = lots ? Object.values(lots).reduce((a, b) => a + b) : value;
    return [
      { item, part, values: { [period]: total } },
      { item, part: 'firmRoutes', values: { [period]: lots } },
    ];
  });
  editItems(changes);
}

/** Takes back one part of the planner's edits, or all of them: of one item, or of every item. */
export function withoutEdits(edits: Choices['edits'], item?: string, part?: keyof Edit): Choices['edits'] {
  const kept = [...edits].map(([key, edit]): [string, Edit] =>
    item === undefined || key === item ? [key, part ? tidied(merged(edit, { [part]: undefined })) : {}] : [key, edit],
  );
  return new Map(kept.filter(([, edit]) => Object.keys(edit).length > 0));
}
