import {
  hasBill,
  InputError,
  type Instance,
  isPlant,
  MAX_NUMBER,
  type Plant,
  type PlantItem,
  parsePlant,
  type Resource,
  warningsOf,
} from '@lotwise/core';
import { openShares } from '@lotwise/core/internal';
import { isFault } from '../diagnostics.js';
import { checkIsFile } from '../limits.js';
import type { Reading } from '../reading.js';
import type { Item, PlantOptions, ReadOptions } from '../types.js';
import { counted, quote, some } from '../words.js';
import { Notes } from './notes.js';
import type { Factory, PlantReading } from './types.js';

const SHARED = 'shared capacity';

const refusal = (code: string, field: string, message: string): InputError => new InputError({ code, field, message });

/** What `readPlant` needs of a reading. */
export type PlantSource = Pick<Reading, 'items' | 'entries' | 'resources' | 'ahead'>;

/** Whether the options make one plant of all the items. */
export function sharesResources({ resources = [], sharedCapacity }: PlantOptions): boolean {
  return resources.length > 0 || sharedCapacity !== undefined;
}

function checkPeriods([first, ...others]: Instance[]): void {
  const labelsOf = ({ periods, demand }: Instance): string[] => demand.map((_, t) => String(periods?.[t] ?? t + 1));
  const spanOf = (item: Instance): string =>
    `${quote(item.name ?? '')} has ${counted(item.demand.length, 'period')} from ${labelsOf(item)[0]}`;
  const labels = labelsOf(first).join('\n');
  const odd = others.find(
    (item) =>
      item.demand.length !== first.demand.length ||
      (item.periods && first.periods && labelsOf(item).join('\n') !== labels),
  );
  if (odd)
    throw refusal(
      'periods-differ',
      '',
      `items that share resources need the same periods, but ${spanOf(first)}, and ${spanOf(odd)}`,
    );
}

/** Every item takes one unit of one more resource. In a bill, only those that are sold do. */
function withSharedCapacity({ items, resources, ...rest }: Plant, capacity: number): Plant {
  const isLoad = ({ role, demand }: PlantItem): boolean => !role && (demand.some(Boolean) || !isBill);
  const isBill = hasBill({ items });
  return {
    ...rest,
    items: items.map((item) => (isLoad(item) ? { ...item, uses: { ...item.uses, [SHARED]: { perUnit: 1 } } } : item)),
    resources: [...resources.filter(({ name }) => name !== SHARED), { name: SHARED, capacity, unit: 'units' }],
  };
}

/** A period that is closed in part keeps its share of the working days. */
function withClosedDays(resource: Resource, shares: number[]): Resource {
  if (shares.every((share) => share === 0 || share === 1)) return resource;
  const scaled = (value: number | number[]): number[] =>
    shares.map((share, t) => Number(((share || 1) * (Array.isArray(value) ? value[t] : value)).toPrecision(14)));
  const { capacity, overtime } = resource;
  return {
    ...resource,
    capacity: scaled(capacity),
    ...(overtime && { overtime: { ...overtime, limit: scaled(overtime.limit) } }),
  };
}

function checkOptions({ sharedCapacity, resources = [], anyMachine, useAllMachines }: PlantOptions): void {
  if (anyMachine && useAllMachines)
    throw refusal(
      'invalid-option',
      'anyMachine',
      'an item needs either any one of its machines or all of them, not both',
    );
  if (!Array.isArray(resources)) throw refusal('invalid-option', 'resources', 'expected a list of files');
  for (const file of resources) checkIsFile(file, 'resources');
  if (
    sharedCapacity === undefined ||
    (typeof sharedCapacity === 'number' && sharedCapacity >= 0 && sharedCapacity <= MAX_NUMBER)
  )
    return;
  throw refusal('invalid-option', 'sharedCapacity', `expected a number from 0 to 1e12, got ${sharedCapacity}`);
}

function summaryOf({ items, resources }: Plant): string {
  const real = items.filter(({ role }) => !role);
  const count = (noun: string, amount: number): string[] => (amount > 0 ? [counted(amount, noun)] : []);
  const drawn = new Set(
    real.flatMap(({ components = {}, routes = [] }) =>
      [components, ...routes.map((route) => route.components ?? {})].flatMap(Object.keys),
    ),
  );
  const groups = (role: 'supplier' | 'family'): number =>
    new Set(items.filter((item) => item.role === role).map(({ name, details }) => details?.[role] ?? name)).size;
  const features = [
    ...count('component', real.filter(({ name = '' }) => drawn.has(name)).length),
    ...count('item', real.filter(({ routes }) => routes).length).map((text) => `${text} with several routes`),
    ...count('supplier', groups('supplier')),
    ...count('family', groups('family')).map((text) => text.replace('ys', 'ies')),
  ];
  const names = resources.map(({ name }) => name);
  const where = names.length > 0 ? ` on ${counted(names.length, 'resource')}: ${some(names)}` : '';
  return `a plant of ${counted(real.length, 'item')}${where}${features.length > 0 ? `; ${features.join(', ')}` : ''}`;
}

async function tablesPlant(
  items: Instance[],
  others: string[],
  readings: readonly PlantSource[],
  options: ReadOptions,
  notes: Notes,
): Promise<Plant | undefined> {
  const own = readings.flatMap(({ resources }) => resources ?? []);
  const factory: Factory = {
    tables: own.flatMap(({ tables }) => tables),
    parts: own.flatMap(({ parts = [] }) => parts),
    periodUnit: own.find(({ periodUnit }) => periodUnit)?.periodUnit,
  };
  if (options.resources?.length && !own.some(({ hasDeclared }) => hasDeclared)) {
    const { declaredTables } = await import('./declared.js');
    factory.tables.push(
      ...(await declaredTables(
        factory,
        items.map(({ name = '' }) => name),
        options,
        notes,
      )),
    );
  }
  const ahead = readings.find(({ resources }) => resources?.parts?.length)?.ahead;
  return (await import('./plant.js')).plantOf(items, factory, { others, ahead, options, notes });
}

/**
 * The one plant that some readings' items make, with the factory's tables among their files, `resources` and `sharedCapacity`;
 * or the one that a JSON file held. Rejects with an `InputError`, which is a `ChoiceError` where an option would settle it.
 */
export async function readPlant(readings: readonly PlantSource[], options: ReadOptions = {}): Promise<PlantReading> {
  if (!Array.isArray(readings as unknown))
    throw refusal('invalid-option', 'readings', 'expected a list of what readItems gave');
  checkOptions(options);
  const { sharedCapacity, resources: files = [], closed = [] } = options;
  const entries = readings.flatMap(({ entries, items }): (Item | Plant)[] => entries ?? items);
  const hasTables = files.length > 0 || readings.some(({ resources }) => resources?.tables.length);
  const given = entries.find(isPlant);
  const isAsked = sharesResources(options) || hasTables;
  if (given && (entries.length > 1 || hasTables) && isAsked)
    throw refusal(
      'plant-not-alone',
      '',
      'a plant in JSON has its own items and resources; give it alone, with no other items or tables',
    );
  if (given ? entries.length > 1 : !isAsked) return { faults: [], warnings: [] };

  const notes = new Notes();
  const all = entries.filter((entry): entry is Item => !isPlant(entry));
  const [faults, items] = [all.filter(isFault), all.filter((item): item is Instance => !isFault(item))];
  let plant = given;
  if (items.length > 0) {
    if (hasTables)
      plant = await tablesPlant(
        items,
        faults.map(({ name = '' }) => name),
        readings,
        options,
        notes,
      );
    if (plant || sharedCapacity !== undefined) checkPeriods(items);
    if (sharedCapacity !== undefined) plant ??= { items, resources: [] };
  }
  if (!plant) {
    const diagnostics = notes.diagnostics.map((diagnostic) => ({ ...diagnostic, severity: 'warning' as const }));
    return { faults: [], warnings: warningsOf(diagnostics), ...(diagnostics.length > 0 && { diagnostics }) };
  }
  if (sharedCapacity !== undefined) plant = withSharedCapacity(plant, sharedCapacity);
  // The tables' resources have had their closed days taken off by their own working weeks.
  const shares = closed.length > 0 ? openShares(closed, plant.items[0]) : [];
  const resources = plant.resources.map((resource) =>
    given || resource.name === SHARED ? withClosedDays(resource, shares) : resource,
  );
  if (resources.some((resource, at) => resource !== plant.resources[at]))
    notes.note('holidays-applied', 'closed days take their share of the working days off the capacity');
  for (const { name = 'an item' } of faults)
    notes.warn('item-left-out', 'the loads leave out the items that could not be read', name);
  const { diagnostics } = notes;
  const remarks = diagnostics.filter(({ severity }) => severity === 'note').map(({ message }) => message);
  return {
    plant: parsePlant({ ...plant, resources }),
    faults,
    summary: [summaryOf(plant), ...remarks].join('; '),
    warnings: warningsOf(diagnostics),
    ...(diagnostics.length > 0 && { diagnostics }),
  };
}
