// Demand and orders: figures that add up, over lines and over locations.
import type { Diagnostic, Place } from '@lotwise/core';
import { range, remembering, tidy } from '../collections.js';
import { type Cell, textOf } from '../decode/sheet.js';
import { asRole, placeText, refusal, warning } from '../diagnostics.js';
import type { Series } from '../extract/layout.js';
import type { Periods } from '../extract/periods/timeline.js';
import { isRunningDemand } from '../lexicon/demand-words.js';
import { familyOf, labelOf } from '../lexicon/labels.js';
import { obviousNumber } from '../lexicon/numbers.js';
import { counted, quote } from '../words.js';
import type { NumberReader } from './number-reader.js';

const THOUSANDS = /[(['’\s]000s?\b|\b(thousands|milliers|tsd|tausend|miles)\b/i;
/** How statistics packages write a period with no record. */
export const NO_RECORD = /^(na|n\/a|#n\/a|nan|null|none)$/i;

/** A line's quantity at one position, in the unit of stock, and without what has gone already. */
export function unitsAt(
  series: Series,
  position: number,
  cell: Cell,
  mayBeNegative: boolean,
  numbers: NumberReader,
): number {
  const { grid, line, sign, less, factor } = series;
  let units = obviousNumber(cell);
  if (units === undefined || units < 0 || units >= 1e12) {
    const figure = numbers.figure(grid, line, position, cell, mayBeNegative || sign !== undefined);
    if (figure.isPercent)
      throw refusal('invalid-number', grid.place(line, position), `expected units, got ${quote(textOf(cell))}`);
    units = figure.value;
  }
  if (!sign && !less && factor === undefined) return units;
  const beside = (other = -1): number =>
    grid.at(other, position) === undefined
      ? 0
      : Math.abs(numbers.figure(grid, other, position, grid.at(other, position), true).value);
  if (sign) units = sign * Math.abs(units);
  else if (less && units > 0)
    units = Math.max(
      less.reduce((left, other) => left - beside(other), units),
      0,
    );
  return tidy(units * (beside(factor) || 1));
}

function twinRefusal({ grid, line, positions }: Series, twin: Series, header: number): Error {
  const before = grid.linesAreColumns || header < 0 ? [] : range(0, positions[0]);
  const apart = before.find((at) => grid.at(line, at) !== grid.at(twin.line, at) && grid.at(header, at) !== undefined);
  const heading = apart === undefined ? '' : grid.text(header, apart);
  const remedy = heading
    ? [asRole(heading, 'location', 'to sum such rows'), asRole(heading, 'measure', 'to take one')]
    : [];
  return refusal('repeated-item', grid.place(line), `the item is also in ${twin.grid.lineName(twin.line)}`, remedy);
}

/** Reads the demand of one file's items, and counts what it had to assume. */
export class DemandReader {
  private readonly blanks = { count: 0, first: {} as Place };
  private readonly returns = { count: 0, first: '' };
  private readonly remarks: Diagnostic[] = [];
  /** The position that gave each period of the line being read. */
  private sources = new Int32Array(0);
  private readonly isRunning = remembering((heading: string): boolean => {
    const isRunning = isRunningDemand(heading);
    const warn = (code: string, how: string): unknown =>
      this.remarks.push(warning(code, '', `${quote(heading)} was read as ${how}`));
    if (THOUSANDS.test(heading)) warn('in-thousands', 'it stands, so costs and limits must be in the same units');
    if (isRunning) warn('running-total', "a running total: each period's demand is its rise");
    return isRunning;
  });

  constructor(
    private readonly numbers: NumberReader,
    private readonly isHistory = false,
  ) {}

  get diagnostics(): Diagnostic[] {
    const { blanks, returns } = this;
    const blank = `${counted(blanks.count, 'blank demand cell')} read as 0, the first at ${placeText(blanks.first, blanks.first.file)}`;
    const returned = `returns exceed sales in ${counted(returns.count, 'period')}, read as 0, the first at ${returns.first}`;
    return [
      ...(blanks.count > 0 && !this.isHistory ? [warning('blank-demand', '', blank)] : []),
      ...(returns.count > 0 ? [warning('returns-exceed-sales', '', returned)] : []),
      ...this.remarks,
    ];
  }

  /** An item's demand, from all its lines. In a history, a period in which each of them is blank is NaN. */
  demand(parts: Series[], periods: Periods, header: number): number[] {
    let total: number[] = parts.length === 1 ? this.ownDemand(parts[0], periods, false) : [];
    const seen = new Map<string, Series>();
    for (const series of parts.length === 1 ? [] : parts) {
      const key = `${series.sign} ${series.part?.key}`;
      const twin = seen.get(key);
      if (twin) throw twinRefusal(series, twin, header);
      const own = this.ownDemand(series, periods, true);
      total =
        seen.size === 0
          ? own
          : total.map((sum, slot) => (Number.isNaN(sum) ? own[slot] : tidy(sum + (own[slot] || 0))));
      seen.set(key, series);
    }
    const { grid, line, positions, slots } = parts[0];
    for (let slot = 0; slot < total.length; slot++) {
      if (!(total[slot] < 0)) continue;
      total[slot] = 0;
      if (this.returns.count++ > 0) continue;
      this.returns.first = `${placeText(grid.place(line, positions[slots.indexOf(slot)]), grid.sheet.file)} (${periods.labels[slot]})`;
    }
    return total;
  }

  private ownDemand(series: Series, { labels, isSummed = false }: Periods, isPart: boolean): number[] {
    const { grid, line, positions, slots, heading, item } = series;
    const isRunning = heading !== item && this.isRunning(heading);
    const demand = new Array<number>(labels.length).fill(
      this.isHistory && isPart && !grid.linesAreColumns ? Number.NaN : 0,
    );
    if (this.sources.length !== labels.length) this.sources = new Int32Array(labels.length);
    const sources = this.sources.fill(-1);
    for (let at = 0; at < positions.length; at++) {
      const [position, slot] = [positions[at], slots[at]];
      const cell = grid.at(line, position);
      const isFirst = sources[slot] < 0;
      if (!isFirst && !isSummed && series.sign === undefined) {
        const message = `period ${labels[slot]} is also in ${grid.mirrored.lineName(sources[slot])}`;
        const bucket = /month|quarter/.test(familyOf(labelOf(labels[slot])) ?? '') ? 'month' : 'week';
        throw refusal('repeated-period', grid.place(line, position), message, [
          { option: 'bucket', value: bucket, purpose: 'to sum such lines' },
        ]);
      }
      sources[slot] = position;
      if (cell === undefined || (this.isHistory && typeof cell === 'string' && NO_RECORD.test(cell))) {
        if (this.blanks.count++ === 0) this.blanks.first = grid.place(line, position);
        if (this.isHistory && isFirst) demand[slot] = Number.NaN;
        continue;
      }
      const units = unitsAt(series, position, cell, !isRunning && (isSummed || this.isHistory), this.numbers);
      const before = demand[slot] || 0;
      demand[slot] = isRunning ? Math.max(before, units) : isFirst ? units : tidy(before + units);
    }
    return isRunning ? rises(series, demand, sources) : demand;
  }
}

/** Each period's demand from its running total, which `sources` place. A period with none adds nothing. */
function rises({ grid, line }: Series, totals: number[], sources: Int32Array): number[] {
  let before = 0;
  return totals.map((total, slot) => {
    if (sources[slot] < 0 || grid.at(line, sources[slot]) === undefined) return 0;
    if (total < before)
      throw refusal(
        'falling-total',
        grid.place(line, sources[slot]),
        `a running total cannot fall, here from ${before} to ${total}`,
      );
    const rise = tidy(total - before);
    before = total;
    return rise;
  });
}
