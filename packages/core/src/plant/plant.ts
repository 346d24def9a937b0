// From what a caller gives to a plant that has been checked.
import type * as z from 'zod/mini';
import { InputError, type InputIssue } from '../model/input-error.js';
import { type Instance, parseInstance, plainList } from '../model/instance.js';
import { validate } from '../model/validate.js';
import { componentNames } from './bill.js';
import { ofItem, plantIssues } from './plant-issues.js';
import {
  MAX_BILL_LINES,
  MAX_PLANT_ITEMS,
  MAX_RESOURCES,
  MAX_ROUTES,
  outlineSchema,
  type Plant,
  type PlantItem,
} from './plant-schema.js';

export {
  MAX_BILL_LEVELS,
  MAX_BILL_LINES,
  MAX_PLANT_ITEMS,
  MAX_RESOURCES,
  MAX_ROUTES,
  type Plant,
  type PlantInput,
  type PlantItem,
  plantSchema,
  type Resource,
  type Role,
  type Route,
  type Use,
} from './plant-schema.js';

const MOST_ISSUES = 5;

type OutlinedItem = z.infer<typeof outlineSchema>['items'][number];

/** Whether a value is meant as a plant, and not as one item. `parsePlant` says whether it is a sound one. */
export function isPlant(value: unknown): value is Plant {
  return typeof value === 'object' && value !== null && 'items' in value && !('demand' in value);
}

/** Whether any item of the plant draws a component. */
export const hasBill = ({ items }: Pick<Plant, 'items'>): boolean =>
  items.some((item) => componentNames(item).length > 0);

/** The item without the fields that it has only in a plant. */
export function instanceOf({ uses, components, routes, role, ...instance }: PlantItem): Instance {
  return instance;
}

function refuseOver(most: number, count: number, field: string, noun: string, suffix = ''): void {
  if (count <= most) return;
  const [limit, got] = [most, count].map((number) => number.toLocaleString('en'));
  throw new InputError({ field, message: `expected at most ${limit} ${noun} (the limit), got ${got}${suffix}` });
}

const listIn = (holder: unknown, key: string): unknown[] =>
  Array.isArray(Object(holder)[key]) ? Object(holder)[key] : [];

function linesIn(holder: unknown): number {
  const { components } = Object(holder);
  return typeof components === 'object' && components !== null ? Object.keys(components).length : 0;
}

/** Runs before the schema, which would copy whatever it is given. */
function checkSizes(value: unknown): void {
  const items = listIn(value, 'items');
  refuseOver(MAX_PLANT_ITEMS, items.length, 'items', 'items');
  refuseOver(MAX_RESOURCES, listIn(value, 'resources').length, 'resources', 'resources');
  let lines = 0;
  for (const [index, item] of items.entries()) {
    const routes = listIn(item, 'routes');
    refuseOver(MAX_ROUTES, routes.length, `items[${index}].routes`, 'routes', ofItem(Object(item).name));
    lines += routes.reduce<number>((sum, route) => sum + linesIn(route), linesIn(item));
  }
  refuseOver(MAX_BILL_LINES, lines, 'items', 'lines of bills');
}

/** An error about one item, as the plant's. */
export function withinItem(error: unknown, index: number, name: unknown): unknown {
  if (!(error instanceof InputError)) return error;
  return new InputError(
    error.issues.map(({ field, message }) => ({ field: `items[${index}].${field}`, message: message + ofItem(name) })),
  );
}

/** `noDemand` is the demand of an item that may go without. */
function parseItem(given: OutlinedItem, index: number, noDemand?: number[]): PlantItem {
  const { uses, components, routes, role, ...instance } = given;
  try {
    return {
      ...parseInstance(instance.demand === undefined ? { ...instance, demand: noDemand } : instance),
      ...(uses && { uses }),
      ...(components && { components }),
      ...(routes && { routes }),
      ...(role && { role }),
    };
  } catch (error) {
    throw withinItem(error, index, instance.name);
  }
}

/** In a plant with a bill, any item may go without demand: a part of a product that is not planned is still listed. */
function parseItems(items: readonly OutlinedItem[]): PlantItem[] {
  const isBill = items.some((item) => item.role || componentNames(item as Pick<PlantItem, 'components'>).length > 0);
  const demand = isBill ? items.map((item) => plainList(item.demand)).find(Array.isArray) : undefined;
  const noDemand = demand && new Array<number>(demand.length).fill(0);
  return items.map((item, index) => parseItem(item, index, noDemand));
}

function withPlainLists(value: unknown): unknown {
  if (Object.prototype.toString.call(value) !== '[object Object]') return plainList(value);
  const members = Object.entries(value as object);
  return Object.fromEntries(
    members.map(([key, one]) => [key, key === 'overtime' || key === 'costs' ? withPlainLists(one) : plainList(one)]),
  );
}

function withPlainMembers(holder: unknown, key: string, plain: (member: unknown) => unknown): unknown {
  const list = Object(holder)[key];
  return Array.isArray(list) ? { ...(holder as object), [key]: list.map(plain) } : holder;
}

/** The schema knows only the place of a faulty use, component or route, and a planner knows the item by its name. */
function withItemNames(error: unknown, value: unknown): unknown {
  if (!(error instanceof InputError)) return error;
  const items = listIn(value, 'items');
  return new InputError(
    error.issues.map(({ field, message }) => {
      const index = /^items\[(\d+)\]\.(components|routes|role)/.exec(field)?.[1];
      return { field, message: message + (index ? ofItem(Object(items[Number(index)]).name) : '') };
    }),
  );
}

function parseOutline(value: unknown): z.infer<typeof outlineSchema> {
  const plainItem = (item: unknown): unknown => withPlainMembers(item, 'routes', withPlainLists);
  const plain = withPlainMembers(withPlainMembers(value, 'resources', withPlainLists), 'items', plainItem);
  try {
    return validate(outlineSchema, plain, 'plant');
  } catch (error) {
    throw withItemNames(error, value);
  }
}

/** Returns the plant that `value` is, or throws an `InputError` that names each faulty field. */
export function parsePlant(value: unknown): Plant {
  checkSizes(value);
  const outline = parseOutline(value);
  if (outline.items.length === 0) throw new InputError({ field: 'items', message: 'expected at least 1 item' });
  const plant = { ...outline, items: parseItems(outline.items), resources: outline.resources ?? [] };
  const issues: InputIssue[] = [];
  for (const issue of plantIssues(plant)) if (issues.push(issue) === MOST_ISSUES) break;
  if (issues.length > 0) throw new InputError(issues);
  return plant;
}
