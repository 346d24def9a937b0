// Demand and orders: figures that add up, over lines and over locations.
import { pasted } from '../choice-error.js';
import { type Cell, textOf } from '../decode/sheet.js';
import type { Series } from '../extract/layout.js';
import type { Timeline } from '../extract/periods/timeline.js';
import { refusal } from '../fault.js';
import { isRunningDemand } from '../lexicon/headings.js';
import { obviousNumber } from '../lexicon/numbers.js';
import { range } from '../segment/grid.js';
import { counted, quote } from '../words.js';
import type { NumberReader } from './number-reader.js';

const THOUSANDS = /[(['’\s]000s?\b|\b(thousands|milliers|tsd|tausend|miles)\b/i;
/** How statistics packages write a period with no record. */
const NO_RECORD = /^(na|n\/a|#n\/a|nan|null|none)$/i;

/** Without the noise that adding decimal fractions leaves. */
export const tidy = (value: number): number => (Number.isInteger(value) ? value : Number(value.toPrecision(14)));

function twinRefusal({ grid, line, positions }: Series, twin: Series, header: number): Error {
  const before = grid.linesAreColumns || header < 0 ? [] : range(0, positions[0]);
  const apart = before.find((at) => grid.at(line, at) !== grid.at(twin.line, at) && grid.at(header, at) !== undefined);
  const flag = (role: string): string => pasted('columns', `${grid.text(header, apart as number)}=${role}`);
  const advice = apart === undefined ? '' : `; ${flag('location')} sums such rows, and ${flag('measure')} takes one`;
  return refusal(grid.place(line), `the item is also in ${twin.grid.lineName(twin.line)}${advice}`);
}

export class QuantityReader {
  private blanks = 0;
  private firstBlank = '';
  private overReturned = 0;
  private firstOverReturned = '';
  private readonly notes = new Set<string>();

  constructor(
    readonly numbers: NumberReader,
    private readonly isHistory = false,
  ) {}

  get warnings(): string[] {
    const blanks = `${counted(this.blanks, 'blank demand cell')} read as 0, the first at ${this.firstBlank}`;
    const returns = `returns exceed sales in ${counted(this.overReturned, 'period')}, read as 0, the first at ${this.firstOverReturned}`;
    return [
      ...(this.blanks > 0 && !this.isHistory ? [blanks] : []),
      ...(this.overReturned > 0 ? [returns] : []),
      ...this.notes,
    ];
  }

  /** An item's demand, from all its lines. In a history, a period in which each of them is blank is NaN. */
  demand(parts: Series[], timeline: Timeline, header: number): number[] {
    const seen = new Map<string, Series>();
    let total: number[] | undefined;
    for (const series of parts) {
      const key = `${series.sign} ${series.part?.key}`;
      const twin = seen.get(key);
      if (twin) throw twinRefusal(series, twin, header);
      seen.set(key, series);
      const own = this.ownDemand(series, timeline, parts.length > 1);
      total = total?.map((sum, slot) => (Number.isNaN(sum) ? own[slot] : tidy(sum + (own[slot] || 0)))) ?? own;
    }
    return this.floored(total ?? [], parts[0], timeline);
  }

  /** Adds a line's orders to `totals`. `slots` has the period of each position, or −1 to leave it out. */
  addOrders(series: Series, slots: number[], totals: number[]): void {
    series.positions.forEach((position, at) => {
      const cell = series.grid.at(series.line, position);
      if (cell !== undefined && slots[at] >= 0)
        totals[slots[at]] = tidy(totals[slots[at]] + this.units(series, position, cell, true));
    });
  }

  private floored(demand: number[], { grid, line, positions, slots }: Series, { labels }: Timeline): number[] {
    for (let slot = 0; slot < demand.length; slot++) {
      if (!(demand[slot] < 0)) continue;
      demand[slot] = 0;
      if (this.overReturned++ === 0)
        this.firstOverReturned = `${grid.place(line, positions[slots.indexOf(slot)])} (${labels[slot]})`;
    }
    return demand;
  }

  private units({ grid, line, sign, less }: Series, position: number, cell: Cell, mayBeNegative: boolean): number {
    let units = obviousNumber(cell);
    if (units === undefined || units < 0 || units >= 1e12) {
      const figure = this.numbers.figure(grid, line, position, cell, mayBeNegative || sign !== undefined);
      if (figure.isPercent) throw refusal(grid.place(line, position), `expected units, got ${quote(textOf(cell))}`);
      units = figure.value;
    }
    if (sign) return sign * Math.abs(units);
    if (!less || units < 0) return units;
    for (const other of less) {
      const gone = grid.at(other, position);
      if (gone !== undefined) units -= Math.abs(this.numbers.figure(grid, other, position, gone, true).value);
    }
    return Math.max(tidy(units), 0);
  }

  private ownDemand(series: Series, { labels, isSummed }: Timeline, isPart: boolean): number[] {
    const { grid, line, positions, slots, heading } = series;
    const isRunning = isRunningDemand(heading);
    if (THOUSANDS.test(heading))
      this.notes.add(`${quote(heading)} was read as it stands, so costs and limits must be in the same units`);
    const demand = new Array<number>(labels.length).fill(
      this.isHistory && isPart && !grid.linesAreColumns ? Number.NaN : 0,
    );
    const sources = new Int32Array(labels.length).fill(-1);
    const mayRepeat = isSummed || series.sign !== undefined;
    for (let at = 0; at < positions.length; at++) {
      const [position, slot] = [positions[at], slots[at]];
      const cell = grid.at(line, position);
      const isFirst = sources[slot] < 0;
      if (!isFirst && !mayRepeat) {
        const first = grid.mirrored.lineName(sources[slot]);
        throw refusal(
          grid.place(line, position),
          `period ${labels[slot]} is also in ${first}; --bucket sums such lines`,
        );
      }
      sources[slot] = position;
      if (cell === undefined || (this.isHistory && typeof cell === 'string' && NO_RECORD.test(cell))) {
        if (this.blanks++ === 0) this.firstBlank = grid.place(line, position);
        if (this.isHistory && isFirst) demand[slot] = Number.NaN;
        continue;
      }
      const units = this.units(series, position, cell, !isRunning && (isSummed || this.isHistory));
      const before = demand[slot] || 0;
      demand[slot] = isRunning ? Math.max(before, units) : isFirst ? units : tidy(before + units);
    }
    return isRunning ? this.steps(series, demand, sources) : demand;
  }

  /** Each period's demand from its running total, which `sources` place. A period with none adds nothing. */
  private steps({ grid, line, heading }: Series, totals: number[], sources: Int32Array): number[] {
    this.notes.add(`${quote(heading)} was read as a running total: each period's demand is its rise`);
    let before = 0;
    return totals.map((total, slot) => {
      if (sources[slot] < 0 || grid.at(line, sources[slot]) === undefined) return 0;
      if (total < before)
        throw refusal(grid.place(line, sources[slot]), `a running total cannot fall, here from ${before} to ${total}`);
      const rise = tidy(total - before);
      before = total;
      return rise;
    });
  }
}
