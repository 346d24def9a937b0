// From the lines of bills of materials to each item's components.
import { MAX_BILL_LEVELS, MAX_BILL_LINES, type Place } from '@lotwise/core';
import { itemKey } from '@lotwise/core/internal';
import { groupBy } from '../../collections.js';
import { quote, some } from '../../words.js';
import { type BillHeader, type BillLine, currentDay, type Facts, isValidOn } from '../facts.js';
import { type Notes, placeText, refuse } from '../notes.js';

/** Units that convert, each as a multiple of the first of its kind. */
const MEASURES: Record<string, number>[] = [
  { kg: 1, kgs: 1, g: 1e-3, gr: 1e-3, gram: 1e-3, grams: 1e-3, mg: 1e-6, t: 1e3, lb: 0.45359237, oz: 0.028349523125 },
  { l: 1, ltr: 1, litre: 1, liter: 1, ml: 1e-3, cl: 1e-2, hl: 100, m3: 1e3 },
  { m: 1, mtr: 1, metre: 1, meter: 1, cm: 1e-2, mm: 1e-3, km: 1e3, ft: 0.3048, in: 0.0254 },
  { ea: 1, each: 1, pc: 1, pcs: 1, piece: 1, pieces: 1, unit: 1, units: 1, nos: 1, st: 1, stk: 1, dozen: 12 },
];

/** What one unit of a parent takes of a component. */
export interface Draw {
  name: string;
  quantity: number;
  place: Place;
}

/** The draws of each parent, by the keys of the parent and the component. */
export type Bill = Map<string, Map<string, Draw>>;

type OwnedLine = BillLine & BillHeader;

/** Gives each line its parent, where the line names only its bill's number. */
function ownedLines({ billLines, billHeaders }: Facts): OwnedLine[] {
  const headers = groupBy(billHeaders, ({ bill }) => itemKey(bill ?? ''));
  return billLines.flatMap((line): OwnedLine | OwnedLine[] => {
    const own = headers.get(itemKey(line.parent ?? line.bill ?? ''));
    // A bill that no table lists may bear the name of its item.
    if (!own) return line.parent === undefined ? { ...line, parent: line.bill ?? '' } : (line as OwnedLine);
    return own.map((header) => ({ ...line, ...header, base: header.base ?? line.base }));
  });
}

/** Every component that some items may need, on any level and in any version of their bills. */
export function componentsBelow(facts: Facts, items: readonly string[]): string[] {
  const active = ownedLines(facts).filter(({ isActive }) => isActive !== false);
  const lines = groupBy(active, ({ parent }) => itemKey(parent));
  const reached = new Set(items.map(itemKey));
  const names: string[] = [];
  for (const key of reached) {
    for (const { component } of lines.get(key) ?? []) {
      if (!reached.has(itemKey(component))) names.push(component);
      reached.add(itemKey(component));
    }
  }
  return names;
}

/** The lines of the one version of a parent's bill that holds in the first period. */
function currentLines(all: OwnedLine[], firstDay: number | undefined, notes: Notes): OwnedLine[] {
  const [{ parent, place }] = all;
  const active = all.filter(({ isActive }) => isActive !== false);
  if (active.length < all.length) notes.note('bill-inactive', 'bills that are not active were left out', parent);
  const day = currentDay(active, firstDay);
  const valid = active.filter((line) => isValidOn(day, line));
  if (valid.length < active.length || valid.some((line) => !isValidOn(day + 365, line))) {
    const used = firstDay === undefined ? 'the newest bill' : 'the bill of the first period';
    notes.warn('bill-validity', `dates of validity are not modelled, so ${used} is used throughout for`, parent, place);
  }
  if (valid.length === 0 && all.length > 0)
    notes.warn(
      'bill-none-valid',
      'no bill is active in the first period, so no components are planned for',
      parent,
      place,
    );
  const versions = [...groupBy(valid, ({ bill = '', version = '' }) => `${bill} ${version}`.trim())];
  if (versions.length < 2) return valid;
  const preferred = versions.filter(([, [{ isDefault }]]) => isDefault);
  const [name, lines] = (preferred.length > 0 ? preferred : versions).reduce((best, other) =>
    (other[1][0].validFrom ?? -Infinity) > (best[1][0].validFrom ?? -Infinity) ? other : best,
  );
  const tell = preferred.length === 1 ? notes.note : notes.warn;
  tell('bill-versions', 'of several versions of a bill, only one is planned', `${quote(name)} for ${parent}`, place);
  return lines;
}

/** How many of the unit that the component is stocked in make one of the line's unit. */
function unitFactor({ component, unit, place }: OwnedLine, stockUnit: string | undefined, notes: Notes): number {
  const [from, to] = [unit, stockUnit].map((text) => itemKey(text ?? '').replace(/\.|\(s\)/g, ''));
  if (!from || !to || from === to) return 1;
  const sizes = MEASURES.find((kind) => Object.hasOwn(kind, from) && Object.hasOwn(kind, to));
  const example = `${component} (${unit} to ${stockUnit})`;
  if (!sizes)
    notes.warn(
      'bill-unit-unknown',
      'the bill and the stock differ in their unit, and no factor is known, so quantities were not converted',
      example,
      place,
    );
  else if (sizes[from] !== sizes[to])
    notes.note('bill-unit-converted', "the bill's quantities were converted", example);
  return sizes ? sizes[from] / sizes[to] : 1;
}

const isClose = (a: number, b: number): boolean => Math.abs(a - b) <= 1e-6 * Math.max(a, b);

/** Lines of one part add up. An assembly that is listed again, under another end item or in another table, counts once. */
function drawsOf(lines: OwnedLine[], units: Map<string, string>, notes: Notes): Map<string, Draw> {
  const draws = new Map<string, Draw>();
  for (const listing of groupBy(lines, ({ listing }) => listing).values()) {
    const own = new Map<string, Draw>();
    for (const line of listing) {
      const key = itemKey(line.component);
      if (line.unit && !units.has(key)) units.set(key, line.unit);
      const draw = own.get(key) ?? { name: line.component, quantity: 0, place: line.place };
      draw.quantity += (line.quantity / (line.base ?? 1)) * unitFactor(line, units.get(key), notes);
      own.set(key, draw);
    }
    for (const [key, draw] of own) {
      const before = draws.get(key);
      if (before && !isClose(before.quantity, draw.quantity)) {
        const cause = `${quote(lines[0].parent)} takes ${draw.quantity} of ${quote(draw.name)} here, and ${before.quantity} in`;
        throw refuse('bill-contradiction', draw.place, `${cause} ${placeText(before.place)}; keep one`);
      }
      if (!before && draw.quantity > 0) draws.set(key, draw);
    }
  }
  return draws;
}

/** Refuses a cycle, and a bill past the limit of levels. Returns the parents, each after its components. */
function bottomUp(bill: Bill): string[] {
  const depths = new Map<string, number>();
  const visit = (key: string, chain: Draw[]): number => {
    let depth = depths.get(key) ?? 0;
    for (const [component, draw] of depths.has(key) ? [] : (bill.get(key) ?? [])) {
      const start = chain.findIndex(({ name }) => itemKey(name) === component);
      if (start >= 0) {
        const loop = [draw, ...chain.slice(start + 1), draw].map(({ name }) => quote(name)).join(' needs ');
        throw refuse('bill-cycle', draw.place, `the bill has a cycle: ${loop}`);
      }
      if (chain.length + 2 + (depths.get(component) ?? 0) > MAX_BILL_LEVELS)
        throw refuse(
          'bill-too-deep',
          draw.place,
          `the bill has more than ${MAX_BILL_LEVELS} levels (the limit) at ${quote(draw.name)}`,
        );
      depth = Math.max(depth, 1 + visit(component, [...chain, draw]));
    }
    depths.set(key, depth);
    return depth;
  };
  for (const key of bill.keys()) visit(key, []);
  return [...depths.keys()].filter((key) => bill.has(key));
}

/** A phantom is never stocked, so its parents take its components. */
function withoutPhantoms(bill: Bill, order: string[], phantoms: ReadonlySet<string>): void {
  for (const parent of order) {
    const draws = bill.get(parent) as Map<string, Draw>;
    for (const [key, phantom] of [...draws]) {
      if (!phantoms.has(key) || !bill.has(key)) continue;
      draws.delete(key);
      for (const [inner, draw] of bill.get(key) ?? []) {
        const quantity = (draws.get(inner)?.quantity ?? 0) + phantom.quantity * draw.quantity;
        draws.set(inner, { ...draw, quantity });
      }
    }
  }
}

export interface BillScope {
  /** The names of the items that have demand. */
  sold: readonly string[];
  /** The unit that each item is stocked in, by key. The bill adds the units that it alone gives. */
  units: Map<string, string>;
  phantoms: ReadonlySet<string>;
  /** The day on which the horizon starts, where its periods are dated. */
  firstDay?: number;
}

/** The bills of the items that are sold, and of all that they need. */
export function billOf(facts: Facts, { sold, units, phantoms, firstDay }: BillScope, notes: Notes): Bill {
  const { billLines, losses } = facts;
  const bill: Bill = new Map();
  if (billLines.length === 0) return bill;
  if (billLines.length > MAX_BILL_LINES)
    throw refuse(
      'bill-too-long',
      billLines[MAX_BILL_LINES].place,
      `the bills have more than 500,000 lines (the limit)`,
    );
  const lines = groupBy(ownedLines(facts), ({ parent }) => itemKey(parent));
  if (!sold.some((name) => lines.has(itemKey(name)))) {
    const [{ place, parent, bill: number = '' }] = billLines;
    const cause = `no item of the demand (${some(sold, 3)}) is a parent in this bill, which starts with ${quote(parent ?? number)}`;
    throw refuse('bill-unknown-parent', place, `${cause}; use the same names in both, under a heading "Parent"`);
  }
  const factors = new Map(losses.map(({ item, factor }) => [itemKey(item), factor]));
  const reached = new Set(sold.map(itemKey));
  for (const key of reached) {
    const own = lines.get(key);
    const draws = own && drawsOf(currentLines(own, firstDay, notes), units, notes);
    for (const [component, draw] of draws ?? []) {
      draw.quantity *= factors.get(key) ?? 1;
      reached.add(component);
    }
    if (draws?.size) bill.set(key, draws);
  }
  for (const [key, [{ parent, place }]] of lines)
    if (!reached.has(key))
      notes.warn('bill-not-needed', 'no demand needs these parents, so their bills were left out', parent, place);
  const drawn = new Set([...bill.values()].flatMap((draws) => [...draws.keys()]));
  for (const name of sold)
    if (!lines.has(itemKey(name)) && !drawn.has(itemKey(name)))
      notes.warn('bill-absent', 'no bill names these items, so no parts are planned for them', name);
  for (const { item } of losses)
    if (drawn.has(itemKey(item)) && !bill.has(itemKey(item)))
      notes.warn(
        'bill-loss-unused',
        "the scrap or yield of a bought part is not used; give it on the bill's lines",
        item,
      );
  withoutPhantoms(bill, bottomUp(bill), phantoms);
  return bill;
}
