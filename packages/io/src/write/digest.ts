import { byUrgency, EXCEPTION_LABELS, type Exception, OpenGaps } from '@lotwise/core';
import { Assumptions } from './assumptions.js';
import type { BillEntry } from './bill-sheets.js';
import type { Context } from './context.js';
import { exceptionsOf, plantExceptionsOf } from './exceptions.js';
import { isInBill } from './mrp-record.js';
import { nameOf, type Outcome, planOf } from './outcome.js';
import { Paperwork } from './paperwork.js';
import { type Entry, fittingPlanOf, isPlantOutcome, outcomesOf, plantName } from './plant-outcome.js';
import { RunNotes } from './run-notes.js';
import { Schedule } from './schedule.js';
import { columnsOf, type Sheet } from './sheet.js';

/** An exception, with whose it is. A plant's own has no `index` among the items. */
export interface ExceptionRow extends Exception {
  name: string;
  index?: number;
}

interface NamedOutcome {
  outcome: Outcome;
  name: string;
  index: number;
}

const ATTENTION_COLUMNS = [
  ...columnsOf('text', 'item', 'exception', 'period'),
  ...columnsOf('quantity', 'periods', 'quantity'),
  ...columnsOf('money', 'cost'),
  ...columnsOf('paragraph', 'what'),
];

/** What a workbook and a report both gather over a whole run: its orders, its exceptions and its assumptions. */
export class Digest {
  readonly schedule = new Schedule();
  readonly assumptions = new Assumptions();
  readonly gaps = new OpenGaps();
  readonly runNotes = new RunNotes();
  readonly paperwork = new Paperwork();
  /** The parents and the components of every plant. */
  readonly inBills: BillEntry[] = [];
  private readonly found: ExceptionRow[] = [];
  private entries = 0;
  private items = 0;

  /** Returns the entry's items, and its name if it is a plant. */
  add(entry: Entry): { items: NamedOutcome[]; plant?: string } {
    const place = this.entries++;
    const plant = isPlantOutcome(entry) ? plantName(entry, place) : undefined;
    if (isPlantOutcome(entry))
      for (const one of plantExceptionsOf(entry)) this.found.push({ ...one, name: String(plant) });
    const proved = isPlantOutcome(entry) ? fittingPlanOf(entry.result) : planOf(entry.result);
    if (proved && !('policy' in entry)) this.gaps.add(proved);
    const items = outcomesOf(entry).map((outcome) => ({ outcome, name: nameOf(outcome, place), index: this.items++ }));
    for (const { outcome, name, index } of items) {
      const { slots, orders } = this.schedule.add(outcome, name, plant);
      if (isInBill(outcome)) this.inBills.push({ name, outcome, slots, orders });
      this.runNotes.add(outcome);
      this.paperwork.add(outcome, name, index);
      if (outcome.instance && !outcome.inPlant?.role) this.assumptions.add(outcome.instance);
      for (const one of exceptionsOf(outcome)) this.found.push({ ...one, name, index });
    }
    return { items, plant };
  }

  /** The most urgent first. */
  exceptions(): ExceptionRow[] {
    return this.found.sort(byUrgency);
  }

  assumptionsSheet(context: Context): Sheet {
    const notes = this.runNotes.remarks().map((remark) => ['note', remark] as const);
    return this.assumptions.sheet({ assumptions: [...(context.assumptions ?? []), ...notes] });
  }

  attentionSheet(): Sheet {
    const rows = this.exceptions().map(({ name, kind, period, periods, quantity, cost, message }) =>
      [name, EXCEPTION_LABELS[kind], period, periods, quantity, cost, message].map((cell) => cell ?? null),
    );
    const { message } = this.gaps;
    if (message) rows.push([null, 'open gap', null, null, null, null, message]);
    return { name: 'attention', columns: ATTENTION_COLUMNS, rows };
  }
}
