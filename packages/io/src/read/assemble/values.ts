// Costs, limits and stock, from the cells that a layout points to.

import { FIELDS, MAX_NUMBER } from '@lotwise/core';
import { wholePeriods } from '@lotwise/core/internal';
import { ChoiceError, flagOf, pasted } from '../choice-error.js';
import { type Cell, textOf } from '../decode/sheet.js';
import type { Series, Setting } from '../extract/layout.js';
import { refusal } from '../fault.js';
import { type Field, takesShare } from '../field-names.js';
import { daysIn, GIVEN_NAMES, type Given, isField, rateDays } from '../lexicon/headings.js';
import { remembering } from '../segment/grid.js';
import { counted, quote } from '../words.js';
import type { Horizon } from './horizon.js';
import type { Figure, NumberReader } from './number-reader.js';
import { tidy } from './quantities.js';

export type Value = number | `${number}%` | (number | null)[] | undefined;

/** The item that a value is read for. */
export interface Subject {
  horizon: Horizon;
  demand: number[];
}

type Line = Setting | (Series & { role: Given });

const ONE_PER_ITEM: Given[] = [
  'backlog',
  ...FIELDS.filter(({ shape }) => shape === 'one').map(({ key }) => key as Field),
];
const YEARLY = /\b(year|yr|annum|p\.a|an|année|jahr|año|annual|yearly|annuel|anual)\b/i;
const AS_PERCENTAGE = /(%|percent|pct)[)\]]?$/i;
const HOURS = /[([](h|hrs?|hours|min|minutes|heures|std|stunden|horas)\b/i;
const UNLIMITED = /^(unlimited|none|no limit|inf|infinity|∞|illimitée?|unbegrenzt|ilimitad[ao]|[-–—])$/i;
const NO_RULE = /^(none|n\/?a|#n\/a|null|l4l|lfl|lot.for.lot)$/i;
const OPTIONAL: Given[] = ['lotMultiple', 'minLot', 'minStock', 'maxStock', 'firmLots'];
const LENGTH = /^([\d.,]+)\s*(\p{L}[\p{L}\s.()]*)$/u;
/** No plant waits this many periods, nor this many horizons. */
const LONGEST_LEAD = { periods: 1000, horizons: 4, always: 26 };

const amountOf = ({ value, isPercent }: Figure): Value => (isPercent ? `${value}%` : value);

export class ValueReader {
  readonly warnings = new Set<string>();
  private readonly daysIn = remembering(daysIn);
  private readonly rateDays = remembering(rateDays);

  constructor(readonly numbers: NumberReader) {}

  setting(setting: Setting, subject: Subject): Value {
    const figure = this.figure(setting, setting.position, subject, setting.text);
    const { role, heading } = setting;
    if (figure?.value !== 0 || (role !== 'maxStock' && role !== 'lotMultiple')) return figure && amountOf(figure);
    if (role === 'maxStock') this.warnings.add(`a 0 under ${quote(heading)} was read as no limit`);
    return undefined;
  }

  /** One value where they are all the same, or where only the first is filled in; else one for each period. */
  perPeriod(series: Series & { role: Given }, slots: number[], subject: Subject): Value {
    const { grid, line, positions, role, heading } = series;
    const { horizon, demand } = subject;
    const figures = positions.map((position) => this.figure(series, position, subject));
    const given = figures.filter((figure) => figure !== undefined);
    const [first] = given;
    const isConstant = given.every(({ value, isPercent }) => value === first.value && isPercent === first.isPercent);
    const blank = figures.findIndex((figure, at) => !figure && grid.at(line, positions[at]) === undefined);
    const isOnlyFirst = given.length === 1 && figures[0] !== undefined && blank >= 0;
    const isClosing = role === 'capacity' && isConstant && first?.value === 0 && blank >= 0;
    if (
      !first ||
      (isConstant && !isClosing && (given.length === figures.length || isOnlyFirst || ONE_PER_ITEM.includes(role)))
    ) {
      const isNone = first?.value === 0 && (role === 'lotMultiple' || role === 'maxStock');
      return first && !isNone ? amountOf(first) : undefined;
    }
    if (role === 'initialInventory') {
      if (!/open|init|begin|start|anfang|d[ée]part|inicial/i.test(heading))
        this.warnings.add(`${quote(heading)} changes by period, and its first value was read as the opening stock`);
      return figures[slots.indexOf(slots.reduce((a, b) => Math.min(a, b)))]?.value;
    }
    if (ONE_PER_ITEM.includes(role)) {
      this.warnings.add(
        `"${heading}" was ignored: it changes by period, and the model has one ${GIVEN_NAMES[role]} for each item`,
      );
      return undefined;
    }
    if (blank >= 0 && !isClosing && role !== 'minStock' && role !== 'maxStock')
      throw refusal(
        grid.place(line, positions[blank]),
        `the ${GIVEN_NAMES[role]} is blank here, but given for other periods`,
      );
    const absent = role === 'minStock' ? 0 : role === 'maxStock' || isClosing ? null : MAX_NUMBER;
    const values = new Array<number | null | undefined>(demand.length).fill(undefined);
    figures.forEach((figure, at) => {
      const slot = slots[at];
      if (slot < 0) return;
      const value = !figure ? absent : figure.isPercent ? (figure.value * demand[slot]) / 100 : figure.value;
      if (values[slot] !== undefined && values[slot] !== value) {
        const cause = `the ${GIVEN_NAMES[role]} differs between the lines of period ${horizon.labels[slot]}`;
        throw refusal(grid.place(line, positions[at]), cause);
      }
      values[slot] = value;
    });
    if (values.includes(undefined))
      this.warnings.add(`where a period has no line, its ${GIVEN_NAMES[role]} is that of the period before`);
    let before = values.find((value) => value !== undefined) as number | null;
    return values.map((value) => {
      before = value === undefined ? before : value;
      return before;
    });
  }

  /** Adds a line's figures to `totals`, where a period with none stays `null`. */
  addFigures(series: Series & { role: Given }, slots: number[], totals: (number | null)[], subject: Subject): void {
    series.positions.forEach((position, at) => {
      const figure = slots[at] >= 0 && this.figure(series, position, subject);
      if (figure) totals[slots[at]] = tidy((totals[slots[at]] ?? 0) + figure.value);
    });
  }

  private figure(entry: Line, position: number, subject: Subject, text?: string): Figure | undefined {
    const { grid, line, role, heading } = entry;
    const cell = text ?? grid.at(line, position);
    const isLimit = role === 'capacity' || role === 'maxStock';
    if (cell === undefined) return undefined;
    if (
      typeof cell === 'string' &&
      ((isLimit && UNLIMITED.test(cell)) || (OPTIONAL.includes(role) && NO_RULE.test(cell)))
    )
      return undefined;
    if (role === 'leadTime' || role === 'minStock' || role === 'maxStock')
      return this.timed(entry, position, cell, subject);
    const isUnsigned = role === 'backlog' || ('isUnsigned' in entry && entry.isUnsigned === true);
    const figure = this.numbers.figure(
      grid,
      line,
      position,
      cell,
      isUnsigned || ['initialInventory', 'lower', 'upper'].includes(role),
    );
    const refuse = (expected: string): Error => this.unexpected(entry, position, cell, expected);
    const isShare = isField(role) && takesShare(role);
    if (role === 'holding' && YEARLY.test(heading)) throw refuse('for one period, under a heading that names no year');
    if (role === 'capacity' && HOURS.test(heading))
      this.warnings.add(`${quote(heading)} was read as units a period; if it is time, give --capacity in units`);
    if (role === 'capacity' || role === 'holding' || role === 'backorder') this.checkRate(entry, position, subject);
    if ((figure.isPercent || AS_PERCENTAGE.test(heading)) && !isShare) throw refuse('as an amount, not a percentage');
    if (!figure.isPercent && isShare && /%|percent|pct/i.test(heading)) {
      if (figure.value > 0 && figure.value < 1)
        throw refuse('with a % sign, since it could be a share or a percentage');
      return { ...figure, isPercent: true };
    }
    if (role === 'forecastError' && !figure.isPercent && figure.value >= 1)
      throw refuse('as a percentage, such as 20%');
    return isUnsigned ? { ...figure, value: Math.abs(figure.value) } : figure;
  }

  /** A daily capacity is not a week's. */
  private checkRate({ grid, line, role, heading }: Line, position: number, { horizon: { days } }: Subject): void {
    const rate = this.rateDays(heading);
    if (!rate || !days || Math.max(rate / days, days / rate) < 2) return;
    throw refusal(
      grid.place(line, position),
      `${quote(heading)} is not for one period, which has ${counted(Math.round(days), 'day')}; give the ${GIVEN_NAMES[role]} of a period, in the table or with ${flagOf(role)}`,
    );
  }

  private unexpected({ grid, line, role }: Line, position: number, cell: Cell, expected: string): Error {
    return refusal(
      grid.place(line, position),
      `expected the ${GIVEN_NAMES[role]} ${expected}, got ${quote(textOf(cell))}`,
    );
  }

  /** A lead time in periods, or a stock in units, where the heading or the cell may give it as a length of time. */
  private timed(entry: Line, position: number, cell: Cell, { horizon, demand }: Subject): Figure {
    const { grid, line, role, heading, unitColumn } = entry;
    const [, count, word = ''] = (typeof cell === 'string' && cell.length < 40 && LENGTH.exec(cell)) || [];
    const beside =
      unitColumn === undefined
        ? ''
        : textOf(grid.linesAreColumns ? grid.at(unitColumn, position) : grid.at(line, unitColumn));
    if (beside && !this.daysIn(beside) && !/^p[eé]r/i.test(beside))
      throw this.unexpected(entry, position, beside, 'in days, weeks or months');
    const unit = this.daysIn(word) ?? this.daysIn(beside) ?? this.daysIn(heading);
    const isUnsigned = 'isUnsigned' in entry && entry.isUnsigned === true;
    const figure = this.numbers.figure(grid, line, position, this.daysIn(word) ? count : cell, isUnsigned);
    const value = Math.abs(figure.value);
    if (figure.isPercent || (role !== 'leadTime' && heading.includes('%')))
      throw this.unexpected(entry, position, cell, 'as an amount, not a percentage');
    const { days, labels } = horizon;
    if (unit && !days && value > 0) {
      const question = `${quote(heading)} is a length of time, but labels such as ${quote(String(labels[0]))} do not say how long a period is`;
      const ignoring = { option: 'columns' as const, values: [`${heading}=ignore`] };
      throw new ChoiceError(grid.place(line, position), question, ignoring, { option: role as 'leadTime', values: [] });
    }
    if (role !== 'leadTime') {
      if (!unit || !days) return { value, isPercent: false };
      this.warnings.add(`${quote(heading)} is a length of time, and was turned into units at each item's mean demand`);
      const mean = demand.reduce((sum, units) => sum + units, 0) / demand.length;
      return { value: tidy((value * unit * mean) / days), isPercent: false };
    }
    const periods = unit && days ? wholePeriods(value * unit, days) : Math.ceil(value);
    const longest = unit
      ? LONGEST_LEAD.periods
      : Math.min(Math.max(LONGEST_LEAD.horizons * labels.length, LONGEST_LEAD.always), LONGEST_LEAD.periods);
    if (periods > longest) {
      const advice = unit
        ? ''
        : `; put its unit in the heading, as in "${heading} (${value % 3600 === 0 ? 'seconds' : 'days'})", or give ${pasted('columns', `${heading}=ignore`)}`;
      throw refusal(
        grid.place(line, position),
        `a lead time of ${periods.toLocaleString('en')} periods cannot be meant, with ${labels.length} to plan${advice}`,
      );
    }
    if (!unit && periods >= Math.min(labels.length, 7) && (days ?? 0) > 1)
      this.warnings.add(
        `${quote(heading)} names no unit, so it was read in periods (of ${counted(Math.round(days as number), 'day')}); if it is days, call it "${heading} (days)"`,
      );
    return { value: periods, isPercent: false };
  }
}
