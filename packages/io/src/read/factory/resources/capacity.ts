// From a resource's figures to its capacity and overtime in each period.
import type { Resource } from '@lotwise/core';
import { itemKey } from '@lotwise/core/internal';
import { groupBy } from '../../collections.js';
import { HOURS_IN, type Span, type TimeUnit } from '../../lexicon/phrase.js';
import { quote } from '../../words.js';
import type { Closure } from '../facts.js';
import { says } from '../headings.js';
import { type Notes, placeText, refuse } from '../notes.js';
import { MONTH, type Periods, weekOf } from '../periods.js';
import type { CapacityEntry, Figures, Given } from './capacity-entries.js';
import type { Load } from './routings.js';
import { unitless } from './times.js';

/** What a resource's load is counted in. "plain" times and capacities have no unit, and are taken to share one. */
type Scale = 'hours' | 'units' | 'plain';

interface CalendarScope {
  periods: Periods;
  closures: Closure[];
  notes: Notes;
}

interface Supply {
  capacity: number;
  limit: number;
  cost: number;
}

/** Without the noise of binary fractions. Times round down and capacities up, so that six lots of 10 minutes fit an hour. */
export function tidy(value: number, direction: 'down' | 'up'): number {
  const short = Number(value.toPrecision(10));
  if (Math.abs(short - value) <= 1e-14 * value) return short;
  return Number((value * (direction === 'up' ? 1 + 1e-14 : 1 - 1e-14)).toPrecision(15));
}

const isTime = (unit: Given['unit']): unit is TimeUnit => unit !== undefined && unit !== 'piece';
/** The working week, which is Monday to Friday unless the figures tell another. */
const weekIn = ({ days }: Figures): number[] => days?.week ?? weekOf(days && days.value <= 7 ? days.value : 5);
const oneOrEach = (values: number[]): number | number[] =>
  values.every((value) => value === values[0]) ? values[0] : values;

class CapacityCalculator {
  private readonly scale: Scale;

  constructor(
    private readonly name: string,
    private readonly loads: Load[],
    private readonly entries: CapacityEntry[],
    private readonly scope: CalendarScope,
  ) {
    const times = loads.flatMap((load) =>
      [load.perUnit, load.setup].flatMap((time) => (time?.amount ? { time, load } : [])),
    );
    const isClocked =
      times.some(({ time }) => time.unit) || entries.some(({ figures }) => isTime(figures.capacity?.unit));
    const bare = times.find(({ time }) => !time.unit);
    if (isClocked && bare) throw unitless(bare.time, bare.load.place, bare.load.item);
    const untimed = loads.find(({ perUnit, setup }) => !perUnit && !setup);
    if (untimed && (isClocked || bare))
      throw refuse(
        'time-missing',
        untimed.place,
        `${quote(untimed.item)} has no time on ${quote(name)}; add a column "Minutes per unit"`,
      );
    this.scale = isClocked ? 'hours' : bare ? 'plain' : 'units';
  }

  get resource(): Resource {
    const byPeriod = groupBy(this.entries, ({ slot }) => slot?.period);
    const usual = this.merged(byPeriod.get(undefined) ?? []);
    const supplies = this.scope.periods.labels.map((_, t) => this.supplyIn(t, usual, byPeriod.get(t) ?? []));
    const [capacity, limit, cost] = (['capacity', 'limit', 'cost'] as const).map((key) =>
      supplies.map((supply) => tidy(supply[key], 'up')),
    );
    const overtime = limit.some(Boolean) && {
      limit: oneOrEach(limit),
      cost: oneOrEach(cost.map((value, t) => (limit[t] ? value : cost[limit.findIndex(Boolean)]))),
    };
    return {
      name: this.name,
      capacity: oneOrEach(capacity),
      ...(overtime && { overtime }),
      ...(this.scale !== 'plain' && { unit: this.scale }),
    };
  }

  private refuse({ place, heading }: Given, cause: string, code = 'capacity-unclear'): Error {
    return refuse(code, place, `${quote(heading.text.trim())} of ${quote(this.name)} ${cause}`);
  }

  /** One set of figures for each shift and day that the rows tell apart. */
  private merged(entries: CapacityEntry[]): Figures[] {
    return [...groupBy(entries, ({ shift = '', slot }) => `${shift} ${slot?.day}`).values()].map((group) => {
      const all: Figures = {};
      for (const { figures } of group) {
        for (const [measure, given] of Object.entries(figures) as [keyof Figures, Given | undefined][]) {
          const before = all[measure];
          if (given && before && (given.value !== before.value || given.unit !== before.unit))
            throw this.refuse(given, `is also given in ${placeText(before.place)}; keep one`, 'capacity-repeated');
          if (given) all[measure] = given;
        }
      }
      return all;
    });
  }

  private supplyIn(t: number, usual: Figures[], entries: CapacityEntry[]): Supply {
    const dated = this.merged(entries).filter((figures) => Object.keys(figures).length > 0);
    const days = new Set(entries.map(({ slot }) => slot?.day));
    const isDaily = days.size > 1 || (!days.has(undefined) && this.hasDays);
    const [base = {}] = usual;
    const [first] = Object.values(dated[0] ?? {});
    const label = quote(this.scope.periods.labels[t]);
    const isWhole = days.size >= Math.floor(this.scope.periods.workingDays(t, weekIn(base)) ?? 0);
    if (first && (usual.length > 1 || (base.capacity && (isDaily ? !isWhole : [...days].some(Boolean)))))
      throw this.refuse(first, `is for only a part of ${label}; give the whole period's figure, under its first day`);
    const rows = first ? dated.map((figures) => this.overriding(figures, base)) : usual;
    if (rows.length === 0 || rows.some(({ capacity }) => !capacity)) {
      const [given] = this.entries.flatMap(({ figures }) => Object.values(figures).filter(Boolean));
      throw refuse(
        'capacity-missing',
        given?.place ?? {},
        `${quote(this.name)} has no capacity in ${label}; give it there, or in a column "Hours per period"`,
      );
    }
    const isOwn = dated.some(({ capacity, days }) => capacity ?? days);
    const parts = rows.map((figures) => {
      const { capacity, limit, cost } = this.supplyOf(figures, t, isDaily && first !== undefined);
      const share = this.openShare(figures, t, isOwn);
      return { capacity: share * capacity, limit: share * limit, cost };
    });
    const add = (key: keyof Supply): number => parts.reduce((sum, part) => sum + part[key], 0);
    return { capacity: add('capacity'), limit: add('limit'), cost: Math.max(...parts.map(({ cost }) => cost)) };
  }

  /** The share of a period's working days that no holiday closes. A period with figures of its own already allows for them. */
  private openShare(figures: Figures, t: number, hasOwnFigures: boolean): number {
    const { periods, closures, notes } = this.scope;
    const own = closures.filter(
      ({ resource = this.name, isImposed }) =>
        itemKey(resource) === itemKey(this.name) && (isImposed || !hasOwnFigures),
    );
    if (own.length === 0) return 1;
    const week = periods.length(t) === 1 ? weekOf(7) : weekIn(figures);
    const all = periods.workingDays(t, week);
    const open = periods.workingDays(t, week, (day) => own.some(({ from, to }) => from <= day && day < to));
    if (!all || open === undefined || open === all) return 1;
    notes.note(
      'holidays-applied',
      'closed days take their share of the working days off the capacity',
      periods.labels[t],
    );
    return open / all;
  }

  /** Whether the calendar lists days within longer periods, rather than one date for each. */
  private get hasDays(): boolean {
    this.daily ??= [...groupBy(this.entries, ({ slot }) => slot?.period).values()].some(
      (group) => new Set(group.map(({ slot }) => slot?.day)).size > 1,
    );
    return this.daily;
  }
  private daily: boolean | undefined;

  /** A period's own hours stand for all the machines, shifts and days that the usual ones were worked out from. */
  private overriding(dated: Figures, usual: Figures): Figures {
    const spanOf = ({ capacity, days, shifts }: Figures): Span | undefined =>
      capacity?.span ?? (days || shifts ? 'day' : undefined);
    const days = dated.days && { ...dated.days, span: dated.days.span ?? ('period' as const) };
    const figures = { ...usual, ...dated, ...(days && { days }) };
    if (!dated.capacity || !usual.capacity || dated.capacity.span === 'shift' || dated.capacity.span === 'day')
      return figures;
    const isAlike =
      spanOf(usual) !== 'shift' && spanOf(usual) !== 'day' && !says(dated.capacity.heading, 'capacity', 'total');
    if (isAlike) return figures;
    const { machines, shifts, efficiency } = dated;
    if (usual.efficiency && !efficiency)
      this.scope.notes.warn(
        'capacity-without-efficiency',
        "a calendar's capacity is taken as given, with no efficiency applied",
        this.name,
      );
    return { ...figures, machines, shifts, days, efficiency };
  }

  /** The hours or units in one of a figure's own. */
  private sizeOf(given: Given): number {
    const { unit, heading, mayCount } = given;
    if (isTime(unit)) {
      if (this.scale === 'hours') return HOURS_IN[unit];
      throw this.refuse(given, 'is a time, and its capacity is not; give both in the same unit');
    }
    const times = this.loads.flatMap(({ perUnit, setup }) => [perUnit, setup].filter((time) => time?.amount));
    if (unit === 'piece' && this.scale === 'hours')
      throw this.refuse(given, 'is in units, and its load in time; give "Hours per period"');
    const isBare = !unit && !says(heading, 'time') && !given.span;
    if (isBare && mayCount && this.loads.length > 0) {
      const name = this.scale === 'hours' ? '"Hours per period"' : '"Capacity per period"';
      throw this.refuse(
        given,
        `may count parallel jobs or machines; call it ${name} if that is what it is, or else "Machines", and add the hours`,
      );
    }
    if (this.scale !== 'hours') return 1;
    if (given.isBare) {
      const heading = `the heading over the resources' names with (hours) or (minutes)`;
      if (times.some((time) => time?.unit !== 'hour') && given.value > 24 * (this.scope.periods.length(0) ?? 0))
        throw this.refuse(given, `has no unit; end ${heading}`, 'time-without-unit');
      this.scope.notes.warn(
        'capacity-read-as-hours',
        `a calendar's figures have no unit, and were read as hours; to be sure, end ${heading}`,
        undefined,
        given.place,
      );
      return 1;
    }
    if (times.some((time) => time?.unit !== 'hour'))
      throw this.refuse(given, 'has no unit; end its heading or title with (hours) or (minutes)', 'time-without-unit');
    this.scope.notes.warn(
      'capacity-read-as-hours',
      `${quote(heading.text.trim())} has no unit, so it was read in hours, as the times are`,
    );
    return 1;
  }

  private workingDays(given: Given, { days }: Figures, t: number): number {
    const { periods } = this.scope;
    const length = periods.length(t);
    if (!days) {
      if (length === 1) return 1;
      throw this.refuse(given, 'is for a day or a shift; add a column "Days per week" or "Days per period"');
    }
    const isWeekly = days.span ? days.span === 'week' : length !== undefined && days.value <= 7;
    if (isWeekly && days.value > 7) throw this.refuse(days, 'is more than 7');
    const count = isWeekly
      ? periods.workingDays(t, weekIn({ days }))
      : days.value * this.stretch(days, days.span, {}, t);
    if (count === undefined) throw this.lengthless(days);
    if (!days.week && count > (length ?? count) + 1)
      throw this.refuse(days, `is more than ${quote(periods.labels[t])} has; say "Days per week" or "Days per month"`);
    return count;
  }

  private lengthless(given: Given): Error {
    const label = quote(this.scope.periods.labels[0]);
    return this.refuse(
      given,
      `needs the length of a period, which labels such as ${label} do not tell; make the heading say "per period"`,
    );
  }

  /** How many of a figure's spans a period has. */
  private stretch(given: Given, span: Span | undefined, figures: Figures, t: number, isDay = false): number {
    if (span === undefined || span === 'period') return 1;
    if (span === 'shift') {
      if (!figures.shifts) throw this.refuse(given, 'is for a shift; add a column "Shifts per day"');
      return figures.shifts.value * this.stretch(figures.shifts, figures.shifts.span ?? 'day', figures, t, isDay);
    }
    if (span === 'day') return isDay ? 1 : this.workingDays(given, figures, t);
    const length = this.scope.periods.share(t);
    if (length === undefined) throw this.lengthless(given);
    if (span in HOURS_IN) throw this.refuse(given, 'is a speed; give "Hours per period"');
    const { days } = figures;
    if (span === 'week')
      return days?.value && days.value <= 7 && length % 7 !== 0
        ? this.workingDays(given, figures, t) / days.value
        : length / 7;
    const months =
      length >= 28 && Math.abs(length / MONTH - Math.round(length / MONTH)) < 0.1
        ? Math.round(length / MONTH)
        : length / MONTH;
    return span === 'month' ? months : months / 12;
  }

  /** Bare hours beside days or shifts are for a day, unless a day could not hold them. */
  private spanOf(capacity: Given, { shifts, days }: Figures): Span | undefined {
    const hours = isTime(capacity.unit) ? capacity.value * HOURS_IN[capacity.unit] : Infinity;
    const isTotal = says(capacity.heading, 'total');
    const span =
      capacity.span ??
      ((shifts || days) && hours <= 24 && !isTotal && !says(capacity.heading, 'capacity') ? 'day' : undefined);
    if (span === 'day' && shifts && shifts.value > 1 && !capacity.holdsShifts && !isTotal)
      throw this.refuse(
        capacity,
        `may or may not include its ${shifts.value} shifts; call it "Hours per shift" or "Total hours per day"`,
      );
    return span;
  }

  private supplyOf(figures: Figures, t: number, isDay: boolean): Supply {
    const { machines, shifts, efficiency, overtime, overtimeCost } = figures;
    const given = figures.capacity as Given;
    const span = this.spanOf(given, figures);
    const size = this.sizeOf(given);
    const isEach = given.heading.per.has('resource') || span === 'shift' || !says(given.heading, 'capacity', 'total');
    const isTotal = says(given.heading, 'total') && span !== 'day';
    if (machines && machines.value > 1 && !isEach && !isTotal && span !== 'day')
      throw this.refuse(
        given,
        `may be for one of its ${machines.value} machines or for all; add "per machine" to the heading, or start it with "Total"`,
      );
    const count = isTotal ? 1 : (machines?.value ?? 1);
    const isClosed = shifts?.value === 0 || figures.days?.value === 0;
    const capacity = isClosed
      ? 0
      : given.value * size * this.stretch(given, span, figures, t, isDay) * count * (efficiency?.value ?? 1);
    const factors = [
      given,
      span === 'shift' && shifts,
      (span === 'shift' || span === 'day') && figures.days,
      !isTotal && machines,
      efficiency,
    ];
    const formula = factors.flatMap((factor) => (factor ? factor.heading.text.trim() : '') || []);
    if (formula.length > 1) this.scope.notes.note('capacity-formula', `capacity is ${formula.join(' × ')}`);
    else if (!span) this.scope.notes.note('capacity-formula', `${quote(formula[0])} is for each period`);
    if (!overtime?.value) return { capacity, limit: 0, cost: 0 };
    if (!overtimeCost)
      throw this.refuse(overtime, 'has no cost; add a column "Overtime cost per hour"', 'overtime-without-cost');
    if (overtimeCost.isPercent) throw this.refuse(overtimeCost, 'is a percentage; give the money that an hour costs');
    if (
      !overtime.span &&
      !overtime.isPercent &&
      !isDay &&
      (span === 'shift' || span === 'day') &&
      this.scope.periods.length(t) !== 1
    )
      this.scope.notes.warn(
        'overtime-per-period',
        `${quote(overtime.heading.text.trim())} was read as for a whole period; add "per day" to the heading if it is not`,
      );
    const amount =
      overtime.value *
      (overtime.unit ? this.sizeOf(overtime) : size) *
      (overtime.heading.per.has('resource') ? count : 1);
    const limit = overtime.isPercent
      ? (capacity * overtime.value) / 100
      : amount * this.stretch(overtime, overtime.span, figures, t, isDay);
    const costUnit = overtimeCost.span && overtimeCost.span in HOURS_IN ? (overtimeCost.span as TimeUnit) : undefined;
    if (overtimeCost.span && !costUnit)
      throw this.refuse(overtimeCost, 'must be for an hour, as in "Overtime cost per hour"');
    if (!costUnit && (overtime.unit ? this.sizeOf(overtime) : size) !== 1)
      throw this.refuse(overtimeCost, 'may be for a minute or an hour; add "per hour" to the heading');
    return { capacity, limit, cost: overtimeCost.value / HOURS_IN[costUnit ?? 'hour'] };
  }
}

/** A resource in hours, if its capacity or its items' times have a unit. */
export function resourceOf(name: string, loads: Load[], entries: CapacityEntry[], scope: CalendarScope): Resource {
  return new CapacityCalculator(name, loads, entries, scope).resource;
}
