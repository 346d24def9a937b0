import { EXCEPTION_LABELS } from '@lotwise/core';
import { format } from '../charts/format.js';
import type { ItemModel } from '../charts/model.js';
import { modelOf } from '../charts/model-of.js';
import { type PlantModel, plantModelOf } from '../charts/plant-model.js';
import { rowOf } from '../charts/row-of.js';
import type { Row } from '../charts/views/rows.js';
import type { OrderLine } from '../charts/views/run-lists.js';
import type { Context } from '../write/context.js';
import { Digest } from '../write/digest.js';
import type { Paper } from '../write/papers.js';
import { type Entry, isPlantOutcome } from '../write/plant-outcome.js';
import { sum } from '../write/sum.js';
import type { ReportData } from './report.js';

/** Over all items. It keeps a report to a size that a browser opens at once, and that can be sent on. */
const MOST_PERIODS_DRAWN = 250_000;
const UNDRAWN = 'This report has no room for the periods of this item. A workbook has them all.';

/** Of all suppliers, or of all machines. Past it, each keeps the lines of the first period. */
const MOST_LINES = 20_000;

function shortened(papers: Paper[]): Paper[] {
  if (sum(papers.map(({ lines }) => lines.length)) <= MOST_LINES) return papers;
  return papers.map(({ name, lines }) => ({
    name,
    lines: lines.filter(({ releaseIndex }) => releaseIndex === 0),
    isCut: true,
  }));
}

/** Gathers what a report shows, as the entries come. */
export class ReportGatherer {
  private readonly digest = new Digest();
  private readonly items: ItemModel[] = [];
  private readonly rows: Row[] = [];
  private readonly plants: PlantModel[] = [];
  private entries = 0;
  private periods = 0;
  private drawn = 0;

  add(entry: Entry): void {
    if (isPlantOutcome(entry)) this.plants.push(plantModelOf(entry, this.entries, this.items.length));
    this.entries++;
    for (const { outcome, name, index } of this.digest.add(entry).items) {
      const model = { ...modelOf(outcome, index), name };
      this.periods += outcome.instance?.demand.length ?? 0;
      const hasRoom = this.periods <= MOST_PERIODS_DRAWN;
      if (hasRoom) this.drawn++;
      const { status, proof, notes } = model;
      this.items.push(
        hasRoom ? model : { name, status, proof, notes: [...notes, { tone: 'info', text: UNDRAWN }], plans: [] },
      );
      this.rows.push({ ...rowOf(outcome, index), name });
    }
  }

  data({ title = 'Production plan', ...context }: Context & { title?: string }): ReportData {
    const { digest, items, rows, plants, drawn } = this;
    const orders: OrderLine[] = [];
    for (const [{ index, isUnfinished }, order] of digest.schedule.byRelease()) {
      const { release, due, quantity, cost, releaseIndex, supplier, route } = order;
      if (index >= drawn && releaseIndex > 0) continue;
      const line: OrderLine = [index, release, due, quantity, cost, releaseIndex === 0 && !isUnfinished];
      const note = [supplier ?? route?.name, isUnfinished && 'unfinished plan'].filter(Boolean).join(', ');
      if (note) line[6] = note;
      orders.push(line);
    }
    const exceptions = digest
      .exceptions()
      .flatMap(({ index, kind, message, cost }) =>
        index === undefined || kind === 'release-now'
          ? []
          : { index, kind, label: EXCEPTION_LABELS[kind], message, cost },
      );
    const cut = `Only the first ${format.count(drawn, 'item')} have charts and later orders here. A workbook has them all.`;
    const remarks = [
      ...(context.remarks ?? []),
      ...(items.length > 1 || plants.length > 0 ? digest.runNotes.remarks() : []),
      plants.length === 1 ? undefined : digest.gaps.message,
      drawn < items.length ? cut : undefined,
    ];
    return {
      title,
      items,
      rows,
      plants,
      orders,
      exceptions,
      suppliers: shortened(digest.paperwork.bySupplier()),
      machines: shortened(digest.paperwork.byMachine()),
      remarks: remarks.filter((remark) => remark !== undefined),
      assumptions: digest.assumptions.rows(context),
    };
  }
}
