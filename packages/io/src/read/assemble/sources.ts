import { ChoiceError, flagOf, pasted } from '../choice-error.js';
import type { Values } from '../dataset/overrides.js';
import { hasDemand, isDated, type Layout, type Series, type Setting } from '../extract/layout.js';
import type { Timeline } from '../extract/periods/timeline.js';
import { refusal } from '../fault.js';
import { GIVEN_NAMES, type Given } from '../lexicon/headings.js';
import { possibleValues } from '../lexicon/numbers.js';
import { groupBy } from '../segment/grid.js';
import { counted, quote } from '../words.js';
import { AFTER, BEFORE, NOWHERE } from './horizon.js';
import type { NumberReader } from './number-reader.js';
import { QuantityReader, tidy } from './quantities.js';
import { type Subject, type Value, ValueReader } from './values.js';

type Line = Series & { role: Given };
type Entry = { layout: Layout; line: Line | Setting };

/** The model's fields, and what is yet to be folded into them. */
export interface TableValues extends Values {
  backlog?: number;
  /** Customers' firm orders. */
  orders?: number[];
  /** Open orders with no date, for an item that has no dated ones. */
  onOrder?: number;
  /** 0 for a period in which nothing is made. */
  working?: number[];
}

export interface Request extends Subject {
  /** A history takes what holds at any time; its forecast takes what is dated. */
  when: 'plan' | 'past' | 'ahead';
  /** The fields that flags give, which need not be read. */
  overridden: ReadonlySet<string>;
}

/** Each location has its own, so they add up. Any other field must agree. */
const ADDITIVE: Given[] = ['initialInventory', 'minStock', 'maxStock', 'backlog', 'receipts'];
const UNDATED = /on.?order|transit|en commande|bestellbestand/i;

/** Item codes match whatever their case, and 417 matches 00417 where a spreadsheet has dropped the zeros. */
const looseName = (name: string): string => name.toLowerCase().replace(/^0+(?=\d+$)/, '');

const isSeries = (line: Line | Setting): line is Line => 'positions' in line;

const isFilled = (line: Line | Setting): boolean =>
  (isSeries(line) ? line.positions : [line.position]).some((at) => line.grid.at(line.line, at) !== undefined);

function sum(a: Value, b: Value): Value {
  if (!Array.isArray(a) && !Array.isArray(b)) return tidy(Number(a) + Number(b));
  const at = (value: Value, slot: number) => (Array.isArray(value) ? value[slot] : Number(value));
  return ((Array.isArray(a) ? a : b) as unknown[]).map((_, slot) => {
    const [first, second] = [at(a, slot), at(b, slot)];
    return first === null || second === null ? null : tidy(first + second);
  });
}

/** The costs, limits, stock and orders that some layouts give: to all items, and to each by name. */
export class Source {
  private readonly entries = new Map<string | undefined, Entry[]>();
  private readonly loose = new Map<string, string[]>();
  private readonly asked = new Set<string>();
  private readonly holdsDemand = new Map<Layout, boolean>();
  private readonly coversPast = new Set<Layout>();
  private readonly outside = new Map<string, { count: number; first: string }>();
  private readonly reader: ValueReader;
  private readonly quantities: QuantityReader;
  readonly fields = new Set<Given>();
  /** Those that it gives too, but a flag replaces. */
  readonly overridden = new Set<Given>();
  /** Whether it is a table of item data, in which a missing item is worth a warning. */
  listsItems = false;

  constructor(layouts: Layout[], numbers: NumberReader) {
    this.reader = new ValueReader(numbers);
    this.quantities = new QuantityReader(numbers);
    for (const layout of layouts) {
      this.holdsDemand.set(layout, hasDemand(layout));
      for (const line of layout.settings) this.add({ layout, line });
      for (const line of layout.series) if (line.role !== 'demand') this.add({ layout, line: line as Line });
    }
  }

  get warnings(): string[] {
    const outside = [...this.outside].map(
      ([fate, { count, first }]) => `${counted(count, 'line')} of ${fate}, the first at ${first}`,
    );
    return [...this.reader.warnings, ...outside];
  }

  /** The items that have orders here, and that no demand matched. */
  get strays(): string[] {
    const hasOrders = (entries: Entry[]): boolean => entries.some(({ line }) => isDated(line.role) && isSeries(line));
    return [...this.entries].flatMap(([name, entries]) =>
      name !== undefined && !this.asked.has(name) && hasOrders(entries) ? name : [],
    );
  }

  /** Whether it gives orders that name no item. */
  get hasNamelessOrders(): boolean {
    return this.entries.get(undefined)?.some(({ line }) => isDated(line.role)) ?? false;
  }

  /**
   * The names under which an item is listed here: its own, and those spelt alike that are no other item's. With no
   * name of its own, it is the only one listed.
   */
  listing(item: string | undefined, items: ReadonlySet<string | undefined> | undefined): string[] {
    if (this.loose.size === 0) return [];
    const sole = this.loose.size === 1 ? [...this.loose.values()][0] : [];
    const alike = item === undefined ? sole : (this.loose.get(looseName(item)) ?? []);
    const names = alike.filter((name) => name === item || (items ? !items.has(name) : alike.length === 1));
    for (const name of names) this.asked.add(name);
    return names;
  }

  /** What is given under some names, or to all items. */
  values(names: (string | undefined)[], request: Request): TableValues | undefined {
    const entries =
      names.length === 1 ? this.entries.get(names[0]) : names.flatMap((name) => this.entries.get(name) ?? []);
    if (!entries?.length) return undefined;
    const values: Record<string, Value> = {};
    for (const [role, own] of groupBy(entries, ({ line }) => line.role)) {
      if (request.overridden.has(role)) {
        if (own.some(({ line }) => isFilled(line))) this.overridden.add(role);
        continue;
      }
      const found = this.given(role, own, request);
      Object.assign(values, found);
      if (Object.values(found).some((value) => value !== undefined) || (request.when === 'past' && isDated(role)))
        this.fields.add(role);
    }
    if (values.deviation !== undefined && values.forecastError !== undefined) {
      throw refusal('', 'give a deviation or a forecast error, not both');
    }
    return values;
  }

  private add(entry: Entry): void {
    const { item, role } = entry.line;
    this.listsItems ||= item !== undefined && !isDated(role);
    if (this.entries.get(item)?.push(entry)) return;
    this.entries.set(item, [entry]);
    if (item !== undefined && !this.loose.get(looseName(item))?.push(item)) this.loose.set(looseName(item), [item]);
  }

  private given(role: Given, entries: Entry[], request: Request): Record<string, Value> {
    const { when } = request;
    if (isDated(role)) return when === 'past' ? {} : this.dated(role, entries, request);
    if (role === 'working') return when === 'past' ? {} : { working: workingDays(entries, request) };
    if (role !== 'lower' && role !== 'upper') return { [role]: this.agreed(role, entries, request) };
    const side = role === 'lower' ? 'deviationBelow' : 'deviationAbove';
    return when === 'plan' ? { [side]: this.deviation(entries, request) } : {};
  }

  private agreed(role: Given, entries: Entry[], request: Request): Value {
    const bySite = new Map<string, { value: Value; heading: string }>();
    for (const { layout, line } of entries) {
      const isSkipped = request.when === 'ahead' && (!isSeries(line) || this.holdsDemand.get(layout));
      const value = isSkipped
        ? undefined
        : isSeries(line)
          ? this.perPeriod(layout, line, request)
          : this.reader.setting(line, request);
      if (value === undefined) continue;
      const site = (ADDITIVE.includes(role) && (role === 'backlog' ? line.part?.key : line.part?.site)) || '';
      const other = bySite.get(site);
      if (other && String(other.value) !== String(value) && (!isSeries(line) || line.part)) {
        const [place, cause] = [
          line.grid.place(line.line),
          `the ${GIVEN_NAMES[role]} is given twice, with different values`,
        ];
        if (other.heading === line.heading)
          throw refusal(
            place,
            `${cause}; keep one line, or give ${flagOf(role)} or ${pasted('columns', `${line.heading}=ignore`)}`,
          );
        const values = [other.heading, line.heading].map((heading) => `${heading}=ignore`);
        throw new ChoiceError(place, cause, { option: 'columns', values });
      }
      bySite.set(site, { value, heading: line.heading });
    }
    // A figure for no one location is the whole item's.
    const all = bySite.has('') ? [bySite.get('')?.value] : [...bySite.values()].map(({ value }) => value);
    return all.length > 0 ? all.reduce(sum) : undefined;
  }

  private perPeriod(layout: Layout, series: Line, request: Request): Value {
    const { horizon, when } = request;
    if (layout.timeline === horizon.timeline) return this.reader.perPeriod(series, series.slots, request);
    const moved = horizon.matches(layout.timeline as Timeline);
    const covered = new Set(moved);
    const missing = horizon.labels.find((_, slot) => !covered.has(slot));
    if (missing === undefined) {
      if (when === 'past') this.coversPast.add(layout);
      return this.reader.perPeriod(
        series,
        series.slots.map((slot) => moved[slot]),
        request,
      );
    }
    if (when === 'past' || (when === 'ahead' && this.coversPast.has(layout))) return undefined;
    throw refusal(
      series.grid.place(series.line),
      `the ${GIVEN_NAMES[series.role]} has no period ${quote(String(missing))}`,
    );
  }

  /** A bound is one period's, and a deviation is cumulative: the errors add in squares, as a forecast error's do. */
  private deviation(entries: Entry[], request: Request): Value {
    const { demand, horizon } = request;
    const bounds: (number | null)[] = demand.map(() => null);
    const lines = entries.flatMap(({ layout, line }) => (isSeries(line) ? { layout, line } : []));
    for (const { layout, line } of lines) {
      const moved = horizon.matches(layout.timeline as Timeline);
      this.reader.addFigures(
        line,
        line.slots.map((slot) => moved[slot]),
        bounds,
        request,
      );
    }
    if (lines.length === 0) return undefined;
    const { role, grid, line, positions, slots, heading } = lines[0].line;
    let squares = 0;
    return bounds.map((bound, slot) => {
      const stray = bound === null ? 0 : role === 'lower' ? demand[slot] - Math.max(bound, 0) : bound - demand[slot];
      if (stray < -1e-9) {
        const cause = `the ${GIVEN_NAMES[role]} ${bound} is ${role === 'lower' ? 'over' : 'under'} the forecast ${demand[slot]}`;
        throw refusal(
          grid.place(line, positions[slots.indexOf(slot)]),
          `${cause}; ${pasted('columns', `${heading}=ignore`)} drops it`,
        );
      }
      squares += stray ** 2;
      return Math.sqrt(squares);
    });
  }

  /** Orders add up. What is overdue counts in the first period. */
  private dated(role: Given, entries: Entry[], request: Request): Record<string, Value> {
    const totals: (number | null)[] = request.demand.map(() => (role === 'firmLots' ? null : 0));
    const undated = new Map<string, number>();
    let isAny = false;
    for (const { layout, line } of entries) {
      const setting = isSeries(line) ? repeatedFigure(line) : line;
      if (setting) {
        const units = this.reader.setting(setting, request);
        if (role !== 'receipts' && units !== undefined)
          throw refusal(
            line.grid.place(line.line),
            `the ${GIVEN_NAMES[role]} under ${quote(line.heading)} need a period`,
          );
        if (!units) continue;
        undated.set(`${line.heading} ${line.part?.site}`, Number(units));
        this.reader.warnings.add(
          `${quote(line.heading)} has no date, so it counts from the first period, unless the item has dated open orders`,
        );
      } else if (isSeries(line) && !(request.when === 'ahead' && this.holdsDemand.get(layout))) {
        const slots = this.slotsOf(layout, line, request);
        isAny ||= isFilled(line);
        if (role === 'firmLots') this.reader.addFigures(line, slots, totals, request);
        else this.quantities.addOrders(line, slots, totals as number[]);
      }
    }
    const onOrder = [...undated.values()].reduce((a, b) => tidy(a + b), 0) || undefined;
    return { [role]: isAny ? totals.map((units) => units && Math.max(units, 0)) : undefined, onOrder };
  }

  private slotsOf(layout: Layout, { grid, line, positions, slots, role }: Line, { horizon }: Request): number[] {
    const own = layout.timeline as Timeline;
    const places = horizon.places(own);
    return slots.map((slot, at) => {
      const place = places[slot];
      if (place >= 0 || possibleValues(grid.at(line, positions[at]))[0] === 0) return Math.max(place, -1);
      const where = grid.place(line, positions[at]);
      const [first, last] = [horizon.labels[0], horizon.labels.at(-1)].map((label) => quote(String(label)));
      if (place === NOWHERE)
        throw refusal(
          where,
          `cannot tell where ${quote(String(own.labels[slot]))} falls among the periods ${first} to ${last}; label both tables by dates, or by weeks or months with their year`,
        );
      const isLate = place === BEFORE && role !== 'firmLots';
      const fate = `${GIVEN_NAMES[role]} ${isLate ? `due before ${first} counted in it` : place === AFTER ? `due after ${last} left out` : `before ${first} left out`}`;
      const before = this.outside.get(fate);
      this.outside.set(fate, { count: (before?.count ?? 0) + 1, first: before?.first ?? where });
      return isLate ? 0 : -1;
    });
  }
}

/** A list may repeat an item's "On order" on each of its lines. That is one quantity, not one a period. */
function repeatedFigure(series: Line): Setting | undefined {
  const { grid, line, positions, heading, role, item, part } = series;
  const isRepeated =
    UNDATED.test(heading) &&
    positions.length > 1 &&
    positions.every((at) => grid.at(line, at) === grid.at(line, positions[0]));
  return isRepeated ? { grid, line, heading, role, item, part, position: positions[0] } : undefined;
}

function workingDays(entries: Entry[], { horizon }: Request): Value {
  const working = horizon.labels.map(() => 1);
  for (const { layout, line } of entries) {
    if (!isSeries(line)) continue;
    const moved = horizon.matches(layout.timeline as Timeline);
    line.positions.forEach((position, at) => {
      const slot = moved[line.slots[at]];
      if (slot >= 0 && /^(0|no?|false|non|nein|faux|falsch|falso)$/i.test(line.grid.text(line.line, position)))
        working[slot] = 0;
    });
  }
  return working.includes(0) ? working : undefined;
}
