// The catalogue with its plans, as the views show it.

import { type Exception, type Instance, type ProjectedPeriod, projectStock } from '@lotwise/core';
import { isFault } from '@lotwise/io';
import { type Row, rowOf } from '@lotwise/io/charts';
import {
  exceptionsOf,
  givenPlanOf,
  type Outcome,
  ordersOfOutcome,
  outcomesOf,
  type PlannedOrder,
  type PlantOutcome,
  type PricedPlan,
  robustPlanOf,
} from '@lotwise/io/write';
import { type Entry, labelsOf, plantOf } from '@lotwise/planning/catalogue';
import type { Prepared } from '../state/prepared.js';
import { checkKeyOf, checks, plantCheckKeyOf, plantChecks, plants, results } from './answers.js';
import { ruleOf } from './policy.js';

interface Calendar {
  labels: string[];
  places: Map<string, number>;
}

let latest: Calendar = { labels: [], places: new Map() };

/** A catalogue's items mostly have the same. */
function calendarOf({ periods, demand }: Instance): Calendar {
  const isSame =
    demand.length === latest.labels.length &&
    latest.labels.every((label, t) => label === String(periods?.[t] ?? t + 1));
  if (isSame) return latest;
  const labels = labelsOf({ periods, demand });
  latest = { labels, places: new Map(labels.map((label, t) => [label, t])) };
  return latest;
}

/** One item. Its figures are worked out when a view first asks for them. */
export class Line {
  private readonly known: {
    row?: Row;
    orders?: PlannedOrder[];
    exceptions?: Exception[];
    ledger?: ProjectedPeriod[];
    calendar?: Calendar;
  } = {};

  constructor(
    readonly index: number,
    readonly entry: Entry,
    readonly outcome: Outcome,
  ) {}

  get instance(): Instance | undefined {
    return this.outcome.instance;
  }

  /** What only stands for a supplier's order or a family's changeover is not shown as an item. */
  get isListed(): boolean {
    return !this.outcome.inPlant?.role;
  }

  get isPlanned(): boolean {
    return (this.outcome.result ?? this.outcome.shared) !== undefined;
  }

  /** The planner's own, where there is one. */
  get plan(): PricedPlan | undefined {
    return givenPlanOf(this.outcome) ?? robustPlanOf(this.outcome);
  }

  private get calendar(): Calendar {
    this.known.calendar ??= calendarOf(this.instance ?? { demand: [] });
    return this.known.calendar;
  }

  get labels(): string[] {
    return this.calendar.labels;
  }

  placeOf(label: string): number | undefined {
    return this.calendar.places.get(label);
  }

  /** 0 in a period that the item lacks. Lots and what is given need no projection, which takes far longer. */
  figureIn(label: string, figure: keyof Omit<ProjectedPeriod, 'period'>): number {
    const t = this.placeOf(label) ?? -1;
    if (figure === 'lot') return this.plan?.production[t] ?? 0;
    if (figure === 'forecast' || figure === 'receipt')
      return this.instance?.[figure === 'forecast' ? 'demand' : 'receipts']?.[t] ?? 0;
    return this.ledger[t]?.[figure] ?? 0;
  }

  get row(): Row {
    this.known.row ??= { ...rowOf(this.outcome, this.index), name: this.entry.key };
    return this.known.row;
  }

  /** The robust plan of a plant that does not fit is shown, but is not to be released. */
  get isReleasable(): boolean {
    const { given, shared } = this.outcome;
    return this.plan !== undefined && (given !== undefined || shared?.status !== 'overloaded');
  }

  get orders(): PlannedOrder[] {
    this.known.orders ??= ordersOfOutcome(this.outcome);
    return this.known.orders;
  }

  get exceptions(): Exception[] {
    this.known.exceptions ??= exceptionsOf(this.outcome).filter(({ kind }) => kind !== 'release-now');
    return this.known.exceptions;
  }

  get ledger(): ProjectedPeriod[] {
    this.known.ledger ??= this.instance && this.plan ? projectStock(this.instance, this.plan) : [];
    return this.known.ledger;
  }
}

export interface Plans {
  catalogue: Prepared;
  lines: Line[];
  /** As `lines`, with an item's last plan standing in while its next is sought. */
  shown: Line[];
  plant?: PlantOutcome;
}

export const listedOf = (lines: readonly Line[]): Line[] => lines.filter((line) => line.isListed);

function outcomeOf(entry: Entry, policy: string | undefined): Outcome {
  const { item, ownPlan, notes, fingerprint } = entry;
  if (isFault(item)) return { result: item };
  const check = ownPlan && checks.get(checkKeyOf(entry));
  if (check && 'status' in check) return { instance: item, result: { ...check, name: item.name } };
  const given = ownPlan && check && { production: ownPlan, evaluation: check };
  const result = ownPlan && !check ? undefined : results.get(fingerprint);
  return { instance: item, result, given, remarks: notes, policy };
}

function plantOutcomeOf(catalogue: Prepared, before: Plans | undefined): PlantOutcome | undefined {
  if (!catalogue.sharing) return undefined;
  const sound = catalogue.entries.filter(({ item }) => !isFault(item));
  const hasOwn = sound.some(({ ownPlan }) => ownPlan);
  const given = hasOwn ? plantChecks.get(plantCheckKeyOf(catalogue)) : undefined;
  const result = plants.get(catalogue.sharing.fingerprint);
  const last = before?.catalogue === catalogue ? before.plant : undefined;
  if (last && last.result === result && last.given === given) return last;
  const plant = last?.plant ?? (plantOf(catalogue) as PlantOutcome['plant']);
  return { plant, result, given, remarks: sound.map(({ notes }) => notes) };
}

function linesOf({ entries, choices }: Prepared, plant: PlantOutcome | undefined, before: Plans | undefined): Line[] {
  if (plant && plant === before?.plant) return before.lines;
  const shared = plant && outcomesOf(plant).values();
  return entries.map((entry, index) => {
    if (shared && !isFault(entry.item)) return new Line(index, entry, shared.next().value as Outcome);
    const [outcome, last] = [outcomeOf(entry, ruleOf(choices)?.policy), before?.lines[index]];
    const isSame =
      last?.entry === entry &&
      !before?.plant &&
      last.outcome.result === outcome.result &&
      last.outcome.given?.evaluation === outcome.given?.evaluation;
    return isSame ? last : new Line(index, entry, outcome);
  });
}

/** With `keepsLast`, an item that has no answer yet shows its last plan, marked as out of date. */
export function plansOf(catalogue: Prepared, before: Plans | undefined, keepsLast: boolean): Plans {
  const plant = plantOutcomeOf(catalogue, before);
  const lines = linesOf(catalogue, plant, before);
  const { source, choices } = before?.catalogue ?? {};
  const isSameHorizon = source === catalogue.source && choices?.history?.horizon === catalogue.choices.history?.horizon;
  const earlier = keepsLast && isSameHorizon ? (before?.shown ?? []) : [];
  const shown = lines.map((line, at) => {
    const last = earlier[at];
    return !line.isPlanned && !line.plan && last?.plan && last.entry.key === line.entry.key ? last : line;
  });
  return { catalogue, lines, shown, plant };
}
