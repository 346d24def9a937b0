// Finds what the options and the tables give each item.
import { firstFilled, groupBy } from '../collections.js';
import { errorOf, refusal } from '../diagnostics.js';
import { GIVEN_NAMES, type Given, isDated, isDetail, isMark, isOfHistory } from '../lexicon/roles.js';
import type { ReadOptions } from '../types.js';
import { baseName, quote } from '../words.js';
import type { TableValues } from './completion.js';
import { type Dataset, type Fact, ownerKey, type Source } from './dataset.js';
import { deviationOf, orderValues, workingPeriods } from './dated.js';
import { driversOf, outOfStockOf } from './drivers.js';
import { fieldValue } from './fields.js';
import { firmLotsByPeriod, flagsOf, preferring } from './overrides.js';
import { Findings, type Request } from './request.js';

const GROUPS = ['supplier', 'family', 'class'] as const;

export class Lookup {
  readonly findings = new Findings();
  /** The fields that the tables gave, and those of theirs that an option replaces. */
  readonly fields = new Set<Given>();
  readonly replaced = new Set<Given>();
  /** The items that a table of item data leaves out. */
  readonly unlisted = new Set<string>();
  /** The names under which facts were asked for. */
  readonly asked = new Set<string | undefined>();
  private readonly flags: TableValues;
  private readonly overridden: Set<string>;
  private readonly names: Set<string | undefined>;

  constructor(
    dataset: Dataset,
    private readonly options: ReadOptions,
  ) {
    this.names = new Set(dataset.items.map(({ name }) => name));
    this.flags = flagsOf(options);
    this.overridden = new Set(Object.keys(this.flags).filter((key) => key !== 'firmLots'));
    if (options.initialInventory !== undefined) this.overridden.add('backlog');
    if (options.holding !== undefined) this.overridden.add('holdingRate');
  }

  /**
   * Options win over all the sources. Then come an item's own facts, those of its supplier, family and class, and those
   * for all items. `only` asks for one field.
   */
  values(name: string | undefined, sources: Source[], subject: Omit<Request, 'findings'>, only?: Given): TableValues {
    if (sources.length === 0 && subject.when === 'plan') return Object.assign({}, this.flags);
    const own = sources.map((source) => this.listed(source, name));
    const isUnlisted =
      sources.some(({ listsItems }) => listsItems) &&
      sources.every(({ listsItems }, at) => !listsItems || own[at].length === 0);
    if (isUnlisted && name !== undefined && subject.when !== 'ahead') this.unlisted.add(name);
    const common = sources.map(({ facts }) => facts.get('') ?? []);
    const details = detailsIn([...own, ...common]);
    const groups = details
      ? GROUPS.filter((group) => details[group]).map((group) => ownerKey({ group, item: details[group] }))
      : [];
    const levels = [
      ...own,
      ...groups.flatMap((key) => sources.map(({ facts }) => facts.get(key) ?? [])),
      ...common,
    ].filter(({ length }) => length > 0);
    const request = { ...subject, unit: details?.unit, findings: this.findings };
    const found = levels.map((facts) => this.given(only ? facts.filter(({ role }) => role === only) : facts, request));
    this.warnOfRivals(levels, found);
    const tables = found.reduce<TableValues>(preferring, {});
    const { closed, firmLots, ...timeless } = this.flags;
    const values: TableValues = preferring(
      { plan: this.flags, past: timeless, ahead: { closed, firmLots } }[subject.when],
      tables,
    );
    if (firmLots && Array.isArray(tables.firmLots) && subject.when !== 'past') {
      const instance = { periods: subject.horizon.labels, demand: subject.demand, firmLots: tables.firmLots };
      values.firmLots = firmLotsByPeriod(firmLots as Record<string, number>, instance);
    }
    if (subject.when === 'past' && !only) Object.assign(values, this.drivers(levels.flat(), request));
    if (details && subject.when !== 'ahead') values.details = details;
    return values;
  }

  /** An item's facts are under its own name, or one spelt alike that is no other item's. With no name, it is the only one listed. */
  private listed({ facts }: Source, name: string | undefined): Fact[] {
    const keys =
      name !== undefined ? [ownerKey({ item: name })] : facts.size < 3 ? [...facts.keys()].filter(Boolean) : [];
    const alike = (keys.length === 1 && facts.get(keys[0])) || [];
    const exact = alike.filter(({ item }) => item === name);
    const found =
      exact.length === alike.length
        ? alike
        : this.names.has(name)
          ? alike.filter(({ item }) => item === name || !this.names.has(item))
          : firstFilled(exact, alike);
    for (const { item } of found) this.asked.add(item);
    return found;
  }

  private given(facts: Fact[], request: Request): TableValues {
    const { when } = request;
    const values: Record<string, unknown> = {};
    for (const [role, own] of groupBy(facts, (fact) => fact.role)) {
      const isWanted = !isOfHistory(role) || when === 'past' || (role === 'serviceLevel' && this.options.keepsShares);
      if (isDetail(role) || isMark(role) || !isWanted) continue;
      if (this.overridden.has(role)) {
        if (own.some(({ course }) => course?.values.some((value) => value !== undefined) ?? true))
          this.replaced.add(role);
        continue;
      }
      const isLater = when === 'past' && (isDated(role) || role === 'working');
      const found = isLater ? {} : valuesOf(role, own, request);
      Object.assign(values, found);
      if ((isLater && role !== 'working') || Object.values(found).some((value) => value !== undefined))
        this.fields.add(role);
    }
    if (values.deviation !== undefined && values.forecastError !== undefined)
      throw refusal('conflicting-values', '', 'give a deviation or a forecast error, not both');
    return values;
  }

  /** All the sources count together, since promotions may be listed for an item, for its family and for all. */
  private drivers(facts: Fact[], request: Request): TableValues {
    const of = (...roles: Given[]): Fact[] => sound(facts.filter(({ role }) => roles.includes(role as Given)));
    const prices = facts.filter(({ role, fault }) => role === 'price' && !fault);
    const drivers = driversOf([...of('driver'), ...prices], request);
    const role = of('inStock').length > 0 ? 'inStock' : 'outOfStock';
    const outOfStock = of(role).length > 0 ? outOfStockOf(role, of(role), request) : undefined;
    for (const mark of ['driver', role] as const) if (of(mark).length > 0) this.fields.add(mark);
    return { drivers: Object.keys(drivers).length > 0 ? drivers : undefined, outOfStock };
  }

  /** Two files may each give an item's stock, say. The first wins, and the planner must know. */
  private warnOfRivals(levels: Fact[][], found: TableValues[]): void {
    for (let at = 1; at < levels.length; at++) {
      for (const fact of levels[at].filter(({ item, group }) => item !== undefined && !group)) {
        const value = (level: number): unknown => (found[level] as Record<string, unknown>)[fact.role];
        const first = levels.findIndex((_, level) => value(level) !== undefined);
        if (value(at) === undefined || String(value(first)) === String(value(at))) continue;
        const winner = levels[first].find(({ role }) => role === fact.role);
        const where = ({ origin: { sheet } }: Fact): string =>
          quote(sheet.sheet ?? baseName(sheet.file ?? 'the table'));
        if (winner)
          this.findings.warn(
            'given-twice',
            fact,
            `the ${GIVEN_NAMES[fact.role as Given]} in ${where(winner)} was used, and not that in ${where(fact)}`,
          );
      }
    }
  }
}

/** The facts, unless one of them could not be read. */
function sound(facts: Fact[]): Fact[] {
  const fault = facts.find((fact) => fact.fault)?.fault;
  if (fault) throw errorOf(fault);
  return facts;
}

function valuesOf(role: Given, facts: Fact[], request: Request): Record<string, unknown> {
  if (role === 'lower' || role === 'upper') {
    const side = role === 'lower' ? 'deviationBelow' : 'deviationAbove';
    return request.when === 'plan' ? { [side]: deviationOf(role, sound(facts), request) } : {};
  }
  if (isDated(role)) return orderValues(role, sound(facts), request);
  return {
    [role]: role === 'working' ? workingPeriods(sound(facts), request) : fieldValue(role, sound(facts), request),
  };
}

/** The first text of each kind. One that is carried through keeps its heading. */
function detailsIn(levels: Fact[][]): Record<string, string> | undefined {
  const texts = levels.flatMap((facts) => facts.filter(({ text }) => text)).reverse();
  return texts.length > 0
    ? Object.fromEntries(texts.map(({ role, heading, text = '' }) => [role === 'carry' ? heading : role, text]))
    : undefined;
}
