// The catalogue as a page holds it: plain data, which can pass between threads.
import type { Diagnostic, FieldKey, Instance, Plant, PlantItem } from '@lotwise/core';
import type { Fit } from '@lotwise/forecast';
import type { Item, Reading } from '@lotwise/io';
import { isFailed } from '../run/tasks.js';
import type { Spread } from './shares.js';

/** An item with all the planner's settings and edits in it. */
export interface Entry {
  /** Its name, made unique. Edits are kept under it, so they follow the item into the next export. */
  key: string;
  item: Item;
  ownPlan?: number[];
  /** What was made of its history, and the edits that could not apply. */
  notes?: string[];
  /** What the task `policy` needs beside the item, where the policy is not robust. */
  fit?: Fit;
  /** Where the item has a service level. */
  aim?: Pick<Fit, 'serviceLevel' | 'lost'>;
  /** Stands for `item`, and for the policy that plans it. Plans are kept under it, so no plan can be shown for another question. */
  fingerprint: string;
}

/** Why there is no catalogue, and what would settle it. */
export interface Refusal {
  /** Whether the files could not be read, or a setting does not suit them. */
  cause: 'files' | 'settings';
  diagnostics: Diagnostic[];
}

export type Varying = 'by item' | 'by period';

/** What the items agree on. A field that none of them has is absent. */
export interface Given {
  fields: Partial<Record<FieldKey, number | boolean | Varying>>;
  /** The fields that some of the items have, and others lack. */
  partial?: FieldKey[];
  spread?: Spread;
  budgetPercent?: number;
}

/** What an item has only in a plant: its uses, components and routes. */
export type Links = Omit<PlantItem, keyof Instance>;

export interface Sharing extends Omit<Plant, 'items'> {
  /** One for each entry that is not a fault. */
  links: Links[];
  /** The items that stand for suppliers and families. They follow the others in the plant, and are no entries. */
  sharedSetups: PlantItem[];
  fingerprint: string;
}

export interface Catalogue {
  entries: Entry[];
  /** Of all the items together, in order. */
  periods: string[];
  /** Present where the items are one plant. */
  sharing?: Sharing;
  /** The files give resources, sound or not. */
  hasResources?: boolean;
  /** Absent where the files were refused. */
  reading?: Pick<Reading, 'summary' | 'understood'> & {
    /** Of several files, those that hold demand. */
    files?: (string | undefined)[];
  };
  /** What the files give, before any setting. */
  given: Given;
  /** No item has a cost yet. */
  needsCosts?: boolean;
  /** What was understood of the files, the history and the plant. */
  summaries: string[];
  /** The warnings and notes that hold for the whole catalogue. */
  diagnostics: Diagnostic[];
  refusal?: Refusal;
}

export const instancesIn = (items: readonly Item[]): Instance[] =>
  items.filter((item): item is Instance => !isFailed(item));

/** Edits are kept by label, so a second January must have its own. */
export function labelsOf({ periods, demand }: Pick<Instance, 'periods' | 'demand'>): string[] {
  const counts = new Map<string, number>();
  return demand.map((_, t) => {
    const label = String(periods?.[t] ?? t + 1);
    const count = (counts.get(label) ?? 0) + 1;
    counts.set(label, count);
    return count > 1 ? `${label} (${count})` : label;
  });
}

/** The periods of items that start or end at different times, in one order. */
export function periodsOf(instances: readonly Instance[]): string[] {
  const all: string[] = [];
  const known = new Set<string>();
  for (const { periods, demand } of instances) {
    if (demand.every((_, t) => String(periods?.[t] ?? t + 1) === all[t])) continue;
    const labels = labelsOf({ periods, demand });
    const firstKnown = labels.find((label) => known.has(label));
    let at = firstKnown === undefined ? all.length : all.indexOf(firstKnown);
    for (const label of labels) {
      if (!known.has(label)) all.splice(at++, 0, label);
      else at = all[at] === label ? at + 1 : all.indexOf(label) + 1;
      known.add(label);
    }
  }
  return all;
}

export function plantOf({ entries, sharing }: Pick<Catalogue, 'entries' | 'sharing'>): Plant | undefined {
  if (!sharing) return undefined;
  const { name, resources, links, sharedSetups } = sharing;
  const items = instancesIn(entries.map(({ item }) => item)).map((item, at) => ({ ...item, ...links[at] }));
  return { ...(name && { name }), items: [...items, ...sharedSetups], resources };
}

/** A plant's item, as an instance and the rest. */
export function splitLinks({ uses, components, routes, role, ...instance }: PlantItem): [Instance, Links] {
  return [
    instance,
    { ...(uses && { uses }), ...(components && { components }), ...(routes && { routes }), ...(role && { role }) },
  ];
}

export function keysOf(items: readonly { name?: string }[]): string[] {
  const taken = new Set<string>();
  return items.map(({ name }, index) => {
    let key = name || `item ${index + 1}`;
    while (taken.has(key)) key = `${key} (${index + 1})`;
    taken.add(key);
    return key;
  });
}

/** Whether a lot released in period `t` arrives in time to be of use. */
export const canRelease = ({ demand, leadTime = 0, ending }: Instance, t: number): boolean =>
  ending === 'continue' || t + leadTime < demand.length;
