import { refusal } from '../fault.js';
import { FIELD_NAMES, type Field, takesShare, type Values } from '../overrides.js';
import { quote } from '../words.js';
import { textOf } from './cells/sheet.js';
import { isRunningDemand } from './headings.js';
import type { Series, Setting } from './layout/layout.js';
import type { Figure, NumberReader } from './number-reader.js';
import { obviousNumber } from './numbers.js';
import type { Timeline } from './periods/timeline.js';

type Value = Values[Field];

const ONE_PER_ITEM: Field[] = ['price', 'initialInventory', 'forecastError', 'budget'];
const YEARLY = /\b(year|yr|annum|p\.a|an|année|jahr|año)\b/i;
const THOUSANDS = /[(['’\s]000s?\b|\b(thousands|milliers|tsd|tausend|miles)\b/i;
const HOURS = /[([](h|hrs?|hours|min|minutes|heures|std|stunden|horas)\b/i;
const UNLIMITED = /^(unlimited|none|no limit|inf|infinity|∞|illimitée?|unbegrenzt|ilimitad[ao]|[-–—])$/i;

/** Reads the cells that a layout points to. */
export class ValueReader {
  blanks = 0;
  firstBlank = '';
  readonly warnings = new Set<string>();

  constructor(readonly numbers: NumberReader) {}

  demand(series: Series, { labels, isSummed }: Timeline): number[] {
    const { grid, line, positions, slots, heading } = series;
    const isRunning = isRunningDemand(heading);
    if (THOUSANDS.test(heading))
      this.warnings.add(`${quote(heading)} was read as it stands, so costs and limits must be in the same units`);
    const demand = new Array<number>(labels.length).fill(0);
    const sources = new Int32Array(labels.length).fill(-1);
    for (let at = 0; at < positions.length; at++) {
      const [position, slot] = [positions[at], slots[at]];
      const cell = grid.at(line, position);
      if (sources[slot] >= 0 && !isSummed) {
        const first = grid.mirrored.lineName(sources[slot]);
        throw refusal(
          grid.place(line, position),
          `period ${labels[slot]} is also in ${first}; --bucket sums such lines`,
        );
      }
      sources[slot] = position;
      if (cell === undefined) {
        if (this.blanks++ === 0) this.firstBlank = grid.place(line, position);
        continue;
      }
      const obvious = obviousNumber(cell);
      const figure =
        obvious !== undefined && obvious >= 0 && obvious < 1e12
          ? undefined
          : this.numbers.figure(grid, line, position, cell);
      if (figure?.isPercent) throw refusal(grid.place(line, position), `expected units, got ${quote(textOf(cell))}`);
      const units = figure ? figure.value : (obvious as number);
      demand[slot] = isRunning ? Math.max(demand[slot], units) : demand[slot] + units;
    }
    return isRunning ? this.steps(series, demand, sources) : demand;
  }

  /** Each period's demand from its running total, which `sources` place. A period with none adds nothing. */
  private steps({ grid, line, heading }: Series, totals: number[], sources: Int32Array): number[] {
    this.warnings.add(`${quote(heading)} was read as a running total: each period's demand is its rise`);
    let before = 0;
    return totals.map((total, slot) => {
      if (sources[slot] < 0 || grid.at(line, sources[slot]) === undefined) return 0;
      if (total < before)
        throw refusal(grid.place(line, sources[slot]), `a running total cannot fall, here from ${before} to ${total}`);
      const rise = Number((total - before).toPrecision(14));
      before = total;
      return rise;
    });
  }

  setting(setting: Setting): Value {
    const figure = this.figure(setting, setting.position, setting.text);
    return figure && (figure.isPercent ? `${figure.value}%` : figure.value);
  }

  /** One value where they are all the same, or where only the first is filled in; else one for each period. */
  perPeriod(series: Series & { role: Field }, slots: number[], labels: Timeline['labels'], demand: number[]): Value {
    const { grid, line, positions, role, heading } = series;
    const figures = positions.map((position) => this.figure(series, position));
    const given = figures.filter((figure) => figure !== undefined);
    const [first] = given;
    const isConstant = given.every(({ value, isPercent }) => value === first.value && isPercent === first.isPercent);
    const blank = figures.findIndex((figure, at) => !figure && grid.at(line, positions[at]) === undefined);
    const isOnlyFirst = given.length === 1 && figures[0] !== undefined && blank >= 0;
    if (!first || (isConstant && (given.length === figures.length || isOnlyFirst || ONE_PER_ITEM.includes(role)))) {
      return first && (first.isPercent ? `${first.value}%` : first.value);
    }
    if (role === 'initialInventory') return figures[slots.indexOf(Math.min(...new Set(slots)))]?.value;
    if (ONE_PER_ITEM.includes(role)) {
      this.warnings.add(
        `"${heading}" was ignored: it changes by period, and the model has one ${FIELD_NAMES[role]} for each item`,
      );
      return undefined;
    }
    if (blank >= 0)
      throw refusal(
        grid.place(line, positions[blank]),
        `the ${FIELD_NAMES[role]} is blank here, but given for other periods`,
      );
    const values = new Array<number | undefined>(labels.length).fill(undefined);
    figures.forEach((figure, at) => {
      const slot = slots[at];
      if (slot < 0) return;
      const value = !figure ? 1e12 : figure.isPercent ? (figure.value * demand[slot]) / 100 : figure.value;
      if ((values[slot] ?? value) !== value) {
        throw refusal(
          grid.place(line, positions[at]),
          `the ${FIELD_NAMES[role]} differs between the lines of period ${labels[slot]}`,
        );
      }
      values[slot] = value;
    });
    if (values.includes(undefined))
      this.warnings.add(`where a period has no line, its ${FIELD_NAMES[role]} is that of the period before`);
    let before = values.find((value) => value !== undefined) ?? 0;
    return values.map((value) => {
      before = value ?? before;
      return before;
    });
  }

  private figure({ grid, line, role, heading }: Series | Setting, position: number, text?: string): Figure | undefined {
    const cell = text ?? grid.at(line, position);
    if (cell === undefined || role === 'demand' || (role === 'capacity' && UNLIMITED.test(textOf(cell))))
      return undefined;
    const figure = this.numbers.figure(grid, line, position, cell);
    const refuse = (expected: string): Error =>
      refusal(grid.place(line, position), `expected the ${FIELD_NAMES[role]} ${expected}, got ${quote(textOf(cell))}`);
    if (role === 'holding' && YEARLY.test(heading)) throw refuse('for one period, under a heading that names no year');
    if (role === 'capacity' && HOURS.test(heading))
      this.warnings.add(`${quote(heading)} was read as units a period; if it is time, give --capacity in units`);
    if (figure.isPercent && !takesShare(role)) throw refuse('as an amount, not a percentage');
    if (!figure.isPercent && takesShare(role) && /%|percent|pct/i.test(heading)) {
      if (figure.value > 0 && figure.value < 1)
        throw refuse('with a % sign, since it could be a share or a percentage');
      return { ...figure, isPercent: true };
    }
    if (role === 'forecastError' && !figure.isPercent && figure.value >= 1)
      throw refuse('as a percentage, such as 20%');
    return figure;
  }
}
