// Suppliers and families as components that cannot be stocked, so that each runs in just the periods in which one of its items does.
import type { Instance, PlantItem } from '@lotwise/core';
import { itemKey } from '@lotwise/core/internal';
import { groupBy } from '../collections.js';
import { quote } from '../words.js';
import type { SharedSetup } from './facts.js';
import { type Notes, placeText, refuse } from './notes.js';
import { unitPriceOf, type Way } from './purchases.js';

const TERMS = {
  cost: 'cost',
  leastValue: 'minimum order value',
  hours: 'changeover time',
  leadTime: 'lead time',
} as const;

/** Several rows or tables may give the terms of one supplier, if they agree. */
function merged([first, ...others]: SharedSetup[]): SharedSetup {
  const all = { ...first };
  const amountOf = (value: SharedSetup[keyof typeof TERMS]): unknown =>
    typeof value === 'object' ? value.amount * (value.days ?? 1) : value;
  for (const other of others) {
    for (const term of Object.keys(TERMS) as (keyof typeof TERMS)[]) {
      if (other[term] === undefined) continue;
      if (all[term] !== undefined && amountOf(all[term]) !== amountOf(other[term]))
        throw refuse(
          'shared-setup-repeated',
          other.place,
          `${quote(other.name)} has another ${TERMS[term]} in ${placeText(first.place)}; keep one`,
        );
      Object.assign(all, { [term]: other[term] });
    }
  }
  return all;
}

export class SharedSetups {
  private readonly setups = new Map<string, SharedSetup[]>();
  private readonly components = new Map<string, PlantItem>();
  private readonly met = new Set<SharedSetup>();
  private readonly takenNames: Set<string>;

  /** `resources` has each resource's name by key. */
  constructor(
    facts: SharedSetup[],
    private readonly items: Instance[],
    private readonly resources: ReadonlyMap<string, string>,
    private readonly notes: Notes,
  ) {
    this.takenNames = new Set(items.map(({ name = '' }) => itemKey(name)));
    for (const same of groupBy(facts, ({ role, name, resource = '' }) =>
      [role, itemKey(name), itemKey(resource)].join('\n'),
    ).values()) {
      const setup = merged(same);
      for (const name of new Set([setup.name, ...same.flatMap(({ aliases = [] }) => aliases)].map(itemKey)))
        this.setups.set(`${setup.role} ${name}`, [...(this.setups.get(`${setup.role} ${name}`) ?? []), setup]);
    }
  }

  /** The terms of a supplier, or those of a family on each resource. */
  termsOf(role: SharedSetup['role'], name: string | undefined): SharedSetup[] {
    const own = name ? (this.setups.get(`${role} ${itemKey(name)}`) ?? []) : [];
    for (const setup of own) this.met.add(setup);
    if (role === 'supplier' && name && own.length === 0 && [...this.setups.keys()].some((key) => key.startsWith(role)))
      this.notes.warn('supplier-unlisted', 'the table of suppliers has no line for', name);
    return own;
  }

  /** What one unit on a way draws of its supplier and of its family. */
  drawsOf(item: Instance, way: Way): [string, number][] {
    const [supplier] = this.termsOf('supplier', way.supplier);
    const families = way.isBought ? [] : this.termsOf('family', item.details?.family);
    return [
      ...(supplier ? this.supplierDraw(supplier, item, way) : []),
      ...families.flatMap((family) => this.familyDraw(family, item, way)),
    ];
  }

  /** The components that were drawn. It says which suppliers and families have no item. */
  finish(): PlantItem[] {
    for (const { role, name, place } of [...this.setups.values()].flat().filter((setup) => !this.met.has(setup))) {
      const isAnyMet = [...this.met].some((setup) => setup.role === role);
      const heading = role === 'supplier' ? '"Supplier"' : '"Family"';
      if (isAnyMet) this.notes.note(`${role}-idle`, `no item has this ${role}`, name);
      else
        this.notes.warn(
          `${role}-idle`,
          `no item names one of these in a column ${heading}, so their terms were not used`,
          name,
          place,
        );
    }
    return [...this.components.values()];
  }

  private supplierDraw(supplier: SharedSetup, item: Instance, way: Way): [string, number][] {
    const { name, cost, leastValue, place } = supplier;
    if (!cost && !leastValue) return [];
    const price = leastValue ? (way.price ?? unitPriceOf(item)) : 1;
    if (!price)
      throw refuse(
        'price-missing',
        place,
        `${quote(name)} has a minimum order value, but its item ${quote(item.name ?? '')} has no price; give it in a column "Unit cost"`,
      );
    return [[this.component(supplier, name, { ...(leastValue && { minLot: leastValue }) }), price]];
  }

  private familyDraw(family: SharedSetup, item: Instance, { loads }: Way): [string, number][] {
    const { name, cost, hours, place } = family;
    if (!cost && !hours) return [];
    if (this.resources.size === 0 && hours)
      this.notes.warn('family-time-unused', 'no resource is planned, so a changeover takes no time for', name, place);
    if (this.resources.size === 0 || (!hours && family.resource === undefined))
      return [[this.component(family, name), 1]];
    const own = loads.map(({ resource }) => resource);
    const resource = family.resource === undefined ? own[0] : this.resources.get(itemKey(family.resource));
    if (family.resource !== undefined && resource === undefined)
      throw refuse(
        'resource-unknown',
        place,
        `the family ${quote(name)} uses ${quote(family.resource)}, which has no capacity; add it to the list of resources`,
      );
    if (family.resource === undefined && own.length > 1)
      throw refuse(
        'resource-missing',
        place,
        `${quote(item.name ?? '')} uses ${own.join(' and ')}, and nothing says on which its family ${quote(name)} changes over; add a column "Resource"`,
      );
    if (resource === undefined || !own.includes(resource)) {
      this.notes.note(
        'family-elsewhere',
        "a family's changeover is not paid on a route without its resource",
        item.name,
      );
      return [];
    }
    const isAlone = family.resource !== undefined && this.termsOf('family', name).length === 1;
    const uses = hours ? { uses: Object.fromEntries([[resource, { setup: hours }]]) } : {};
    return [[this.component(family, isAlone ? name : `${name} on ${resource}`, uses), 1]];
  }

  private component({ role, name, cost }: SharedSetup, label: string, more: Partial<PlantItem> = {}): string {
    const key = `${role} ${label}`;
    if (!this.components.has(key)) {
      const { periods, demand, ending } = this.items[0];
      const own = this.takenNames.has(itemKey(label)) ? `${label} (${role})` : label;
      this.takenNames.add(itemKey(own));
      const timing = { ...(periods && { periods }), demand: demand.map(() => 0), ...(ending && { ending }) };
      this.components.set(key, {
        name: own,
        ...timing,
        costs: { setup: cost ?? 0 },
        maxStock: 0,
        ...more,
        details: { [role]: name },
        role,
      });
    }
    return this.components.get(key)?.name as string;
  }
}
