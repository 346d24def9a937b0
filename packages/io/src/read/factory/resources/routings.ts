// From an item's operations to its routings, any one of which makes it.
import { MAX_ROUTES, type Place } from '@lotwise/core';
import { itemKey } from '@lotwise/core/internal';
import { groupBy } from '../../collections.js';
import { question } from '../../diagnostics.js';
import type { PlantOptions } from '../../types.js';
import { quote, some } from '../../words.js';
import { placeText, refuse } from '../notes.js';
import type { Column, Records } from '../records.js';
import { type Operation, type RoutingScope, sum, type Time } from './times.js';

export interface Load {
  item: string;
  /** As the table of capacities names it. */
  resource: string;
  /** With neither time, a unit takes one unit of the resource. */
  perUnit?: Time;
  setup?: Time;
  place: Place;
}

type Placed = Operation & { item: string; resource: string };

/** One way to make an item: what it takes of each resource, and what it costs where the table says. */
export interface Routing {
  name: string;
  loads: Load[];
  supplier?: string;
  setup?: number;
  price?: number;
}

/** Cooling and drying load only a resource that does nothing else, such as a dryer. */
function withoutIdle(operations: Operation[], { resources, notes }: RoutingScope): Operation[] {
  const busy = new Set(operations.flatMap(({ isIdle, resource = '' }) => (isIdle ? [] : itemKey(resource))));
  return operations.filter(({ isIdle, item, resource = '' }) => {
    if (!isIdle || (resources.has(itemKey(resource)) && !busy.has(itemKey(resource)))) return true;
    notes.note('idle-time', 'cooling, drying and waiting are no load', item);
    return false;
  });
}

/** Times with no resource are for the item's only one, or else the plant's. */
function placed(operations: Operation[], { resources }: RoutingScope): Placed[] {
  const own = new Set(operations.flatMap(({ resource }) => resource ?? []));
  const candidates = [...(own.size > 0 ? own : new Set(resources.values()))];
  return operations.map((operation) => {
    const { item = '', resource = candidates[0], place } = operation;
    if (operation.supplier !== undefined) return { ...operation, item, resource: operation.supplier };
    if (operation.resource === undefined && candidates.length !== 1)
      throw refuse(
        'resource-missing',
        place,
        `nothing says which resource the times of ${quote(item)} are on; add a column "Resource"`,
      );
    const name = resources.get(itemKey(resource));
    if (name !== undefined) return { ...operation, item, resource: name };
    const known = some([...new Set(resources.values())]) || 'none is named';
    throw refuse(
      'resource-unknown',
      place,
      `${quote(item)} uses ${quote(resource)}, which has no capacity; add it to the list of resources (${known})`,
    );
  });
}

/** Rows for another plant or other dates are not more steps. */
function checkOneEdition(operations: Placed[]): void {
  for (const [first, ...others] of groupBy(operations, ({ step }) => step).values()) {
    const other = others.find(({ edition, table }) => table === first.table && edition !== first.edition);
    if (!other) continue;
    const both = [first, other].map(({ edition = '' }) => quote(edition)).join(' and ');
    throw refuse(
      'time-repeated',
      other.place,
      `${quote(other.item)} has times on ${quote(other.resource)} for ${both}; keep one`,
    );
  }
}

/** One resource twice in a routing adds up. The same time in two tables, or on each of an item's rows of demand, counts once. */
function total(operations: Placed[], kind: 'perUnit' | 'setup'): Time | undefined {
  const given = operations.filter((operation) => operation[kind]);
  const statements = [...groupBy(given, ({ table }) => table).values()].map((group) => {
    const rows = group[0].table.source.repeats
      ? [...groupBy(group, ({ step, group }) => `${step} ${group}`).values()]
      : group.map((operation) => [operation]);
    const times = rows.map((same) => agreed(same.map(({ [kind]: time, ...rest }) => ({ ...rest, time }))));
    return { ...group[0], time: times.reduce((all, time) => sum(all, time, group[0].place), undefined) };
  });
  return agreed(statements);
}

function agreed(statements: { time?: Time; item: string; resource: string; place: Place }[]): Time | undefined {
  const [first] = statements;
  const other = statements.find(({ time }) => Math.abs((time?.amount ?? 0) - (first.time?.amount ?? 0)) > 1e-12);
  if (other)
    throw refuse(
      'time-repeated',
      other.place,
      `${quote(other.item)} has another time on ${quote(other.resource)} in ${placeText(first.place)}; keep one`,
    );
  return first?.time;
}

/** A column of numbers that may well be the times, in a table that is about nothing else. */
function unknownFigures({ source, columns, used }: Records): Column | undefined {
  return source.isPart || source.repeats ? undefined : columns.find((column) => column.hasNumbers && !used.has(column));
}

type CommonTimes = Map<string | undefined, Operation>;

function loadOf(operations: Placed[], common: CommonTimes, { notes }: RoutingScope): Load {
  const [{ item, resource, place, table }] = operations;
  if (operations.length > 1) checkOneEdition(operations);
  const [perUnit, setup] = (['perUnit', 'setup'] as const).map(
    (kind) => total(operations, kind) ?? common.get(resource)?.[kind],
  );
  const lack = (advice: string): Error =>
    refuse('time-missing', place, `${quote(item)} has no time on ${quote(resource)}; ${advice}`);
  if (!perUnit && !setup && operations.some(({ isTimed }) => isTimed)) throw lack('give one, or 0');
  const unknown = !perUnit && !setup && unknownFigures(table);
  if (unknown)
    throw lack(
      `if ${quote(unknown.text)} gives it, call that "Minutes per unit" or "Units per hour", or else remove it`,
    );
  if (setup && !perUnit && operations.some(({ lacksRun }) => lacksRun))
    notes.warn('time-blank', 'a blank time for a unit was read as 0', `${item} on ${resource}`, place);
  return { item, resource, perUnit, setup, place };
}

const stepsOf = (operations: Placed[]): Set<string | undefined> => new Set(operations.map(({ step }) => step));

/**
 * An item's operations by the name of their routing. An operation with no name belongs to every routing that lacks its step.
 * A routing that has only some of the first one's steps offers other resources for those.
 */
function namedRoutings(operations: Placed[], { notes }: RoutingScope): [string, Placed[]][] {
  const all = [...groupBy(operations, ({ alternative = '' }) => alternative)];
  const named = all.filter(([name]) => name !== '');
  const shared = operations.filter(({ alternative }) => !alternative);
  const isOwn = named.some(([, own]) =>
    shared.some(({ step, table }) => table === own[0].table && stepsOf(own).has(step)),
  );
  const routings = isOwn || named.length === 0 ? all : named;
  const first = isOwn || named.length === 0 ? shared : named[0][1];
  return routings.map(([name, own]) => {
    const steps = stepsOf(own);
    const isPartial = own.every(
      ({ step, supplier }) => step !== undefined && supplier === undefined && stepsOf(first).has(step),
    );
    const borrowed = isPartial ? first.filter(({ step }) => !steps.has(step)) : [];
    if (borrowed.length > 0)
      notes.warn(
        'route-partial',
        "an alternative that lists only some steps takes the others from the item's first routing",
        `${own[0].item} (${name})`,
        own[0].place,
      );
    return [name, [...own, ...borrowed, ...(first === shared ? [] : shared)]];
  });
}

/** The operations at each step, by resource. Those with no step join the step of their resource, or else make one together. */
function choicesByStep(operations: Placed[]): Placed[][][] {
  const stepOf = (operation: Placed): string | undefined =>
    operation.step ??
    operations.find(({ step, resource }) => step !== undefined && resource === operation.resource)?.step;
  return [...groupBy(operations, stepOf).values()].map((own) =>
    [...groupBy(own, ({ resource }) => resource).values()].sort((a, b) => (a[0].rank ?? 1e9) - (b[0].rank ?? 1e9)),
  );
}

const anyOrAll = (place: Place, doubt: string): Error =>
  question('any-or-all-machines', place, doubt, [
    { option: 'anyMachine', value: true, purpose: 'if any one will do' },
    { option: 'useAllMachines', value: true, purpose: 'if it needs them all' },
  ]);

/** Asks where a step has several resources, and nothing says whether it needs all of them or any one. */
function checkChoiceIsMeant(choices: Placed[][]): void {
  const own = choices.filter(([{ supplier }]) => supplier === undefined);
  if (own.length < 2 || own.flat().some(({ isChoice }) => isChoice)) return;
  const [{ item, step, place }] = own[own.length - 1];
  const names = some(own.map(([{ resource }]) => resource));
  const question = `${quote(item)} has several resources${step === undefined ? '' : ` at step ${step}`} (${names}), and may need all of them or any one`;
  throw anyOrAll(place, question);
}

/** Each way through an item's steps, with the names of the resources chosen on the way. */
function paths(operations: Placed[], { anyMachine }: PlantOptions): { chosen: string[]; operations: Placed[] }[] {
  let all = [{ chosen: [] as string[], operations: [] as Placed[] }];
  for (const choices of choicesByStep(operations)) {
    if (!anyMachine) checkChoiceIsMeant(choices);
    if (all.length > MAX_ROUTES) break;
    all = all.flatMap((path) =>
      choices.map((own) => ({
        chosen: choices.length > 1 ? [...path.chosen, own[0].resource] : path.chosen,
        operations: [...path.operations, ...own],
      })),
    );
  }
  return all;
}

/** The routings of each item, by its key. `common` holds the times that lists of resources give for all items. */
export function routingsOf(
  operations: Operation[],
  common: Operation[],
  options: PlantOptions,
  scope: RoutingScope,
): Map<string, Routing[]> {
  const times = new Map(common.map((operation) => [scope.resources.get(itemKey(operation.resource ?? '')), operation]));
  const routingOf = (name: string, steps: Placed[]): Routing => {
    const own = groupBy(
      steps.filter(({ supplier }) => supplier === undefined),
      ({ resource }) => resource,
    );
    const [setup, price] = (['setup', 'price'] as const).map((cost) =>
      steps.reduce<number | undefined>(
        (all, { costs }) => (costs?.[cost] === undefined ? all : (all ?? 0) + costs[cost]),
        undefined,
      ),
    );
    const supplier = steps.find((step) => step.supplier)?.supplier;
    return { name, loads: [...own.values()].map((group) => loadOf(group, times, scope)), supplier, setup, price };
  };
  const routings = new Map<string, Routing[]>();
  for (const [key, own] of groupBy(withoutIdle(operations, scope), ({ item = '' }) => itemKey(item))) {
    const all = placed(own, scope);
    const named = options.useAllMachines ? [] : namedRoutings(all, scope);
    if (named.length > 1 && !options.anyMachine && all.some(({ isVersion }) => isVersion))
      throw anyOrAll(
        all[all.length - 1].place,
        `${quote(all[0].item)} has several versions of its routing (${some(named.map(([name]) => name))}); keep the one in force, unless it may take any one or needs all`,
      );
    const found = named.flatMap(([name, steps]) =>
      paths(steps, options).map(({ chosen, operations }) => {
        const label = [named.length > 1 ? name || 'standard' : '', chosen.join(' + ')].filter(Boolean).join(': ');
        return routingOf(label, operations);
      }),
    );
    if (found.length > MAX_ROUTES)
      throw refuse(
        'too-many-routes',
        all[0].place,
        `${quote(all[0].item)} has more than ${MAX_ROUTES} routes (the limit); name the routings that you use in a column "Route"`,
      );
    routings.set(key, options.useAllMachines ? [routingOf('', all)] : found);
  }
  return routings;
}
