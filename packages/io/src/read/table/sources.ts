import { refusal } from '../fault.js';
import { FIELD_NAMES, type Field, preferring, type Values } from '../overrides.js';
import { quote } from '../words.js';
import type { Layout, Series, Setting } from './layout/layout.js';
import { familyOf, labelOf } from './periods/label.js';
import type { Timeline } from './periods/timeline.js';
import type { ValueReader } from './values.js';

type Entry = { layout: Layout } & ({ series: Series & { role: Field } } | { setting: Setting });

/** Item codes match whatever their case, and 417 matches 00417 where a spreadsheet has dropped the zeros. */
const looseName = (name: string): string => name.toLowerCase().replace(/^0+(?=\d+$)/, '');

/** The same period, however it is written. */
export function periodKey(period: string | number): string {
  const label = labelOf(period);
  if (!label) return String(period).toLowerCase();
  return 'days' in label
    ? `day ${label.days.ymd ?? period}`
    : `${familyOf(label)?.replace(/^number.*/, 'number')} ${label.value}`;
}

/** The costs and limits that some layouts give: to all items, and to each by name. */
export class Source {
  private readonly entries = new Map<string | undefined, Entry[]>();
  private readonly loose = new Map<string, string | undefined>();
  private readonly slots = new Map<Layout, Map<Timeline, number[]>>();
  readonly fields = new Set<Field>();

  constructor(
    layouts: Layout[],
    private readonly reader: ValueReader,
  ) {
    for (const layout of layouts) {
      for (const setting of layout.settings) this.add(setting.item, { layout, setting });
      for (const { role, ...series } of layout.series.filter(({ role }) => role !== 'demand')) {
        this.add(series.item, { layout, series: { ...series, role: role as Field } });
      }
    }
  }

  get namesItems(): boolean {
    return this.loose.size > 0;
  }

  /** The name under which an item is listed here, if it is. With no name of its own, it is the only one listed. */
  listing(item: string | undefined): string | undefined {
    if (item === undefined) return this.loose.size === 1 ? [...this.loose.values()][0] : undefined;
    return this.entries.has(item) ? item : this.loose.get(looseName(item));
  }

  /** What is given under a name, or to all items. */
  values(name: string | undefined, timeline: Timeline, demand: number[]): Values {
    const values: Record<string, Values[Field]> = {};
    for (const entry of this.entries.get(name) ?? []) {
      const { role, grid, line } = 'setting' in entry ? entry.setting : entry.series;
      const value =
        'setting' in entry
          ? this.reader.setting(entry.setting)
          : this.perPeriod(entry.layout, entry.series, timeline, demand);
      if (value === undefined) continue;
      if (role in values && String(values[role]) !== String(value) && 'setting' in entry) {
        throw refusal(grid.place(line), `the ${FIELD_NAMES[role]} is given twice, with different values`);
      }
      values[role] = value;
      this.fields.add(role);
    }
    if (values.deviation !== undefined && values.forecastError !== undefined) {
      throw refusal('', 'give a deviation or a forecast error, not both');
    }
    return preferring(values, {});
  }

  private add(item: string | undefined, entry: Entry): void {
    if (this.entries.get(item)?.push(entry)) return;
    this.entries.set(item, [entry]);
    if (item !== undefined) this.loose.set(looseName(item), this.loose.has(looseName(item)) ? undefined : item);
  }

  private perPeriod(
    layout: Layout,
    series: Series & { role: Field },
    timeline: Timeline,
    demand: number[],
  ): Values[Field] {
    const own = layout.timeline as Timeline;
    if (own === timeline) return this.reader.perPeriod(series, series.slots, timeline.labels, demand);
    const known = this.slots.get(layout) ?? new Map<Timeline, number[]>();
    this.slots.set(layout, known);
    if (!known.has(timeline)) {
      const isSame = own.labels.map(periodKey).join() === timeline.labels.map(periodKey).join();
      const wanted = new Map(timeline.labels.map((label, slot) => [periodKey(label), slot]));
      known.set(
        timeline,
        own.labels.map((label, slot) => (isSame ? slot : (wanted.get(periodKey(label)) ?? -1))),
      );
    }
    const moved = known.get(timeline) as number[];
    const covered = new Set(moved);
    const missing = timeline.labels.find((_, slot) => !covered.has(slot));
    if (missing !== undefined) {
      throw refusal(
        series.grid.place(series.line),
        `the ${FIELD_NAMES[series.role]} has no period ${quote(String(missing))}`,
      );
    }
    return this.reader.perPeriod(
      series,
      series.slots.map((slot) => moved[slot]),
      timeline.labels,
      demand,
    );
  }
}
