import type { ResourceLoad } from '@lotwise/core';
import { billSheets } from './bill-sheets.js';
import type { Context } from './context.js';
import { Digest } from './digest.js';
import type { Subject } from './outcome.js';
import { paperworkSheets } from './paperwork-sheets.js';
import { paperworkTabs } from './paperwork-tabs.js';
import { type Entry, isPlantOutcome } from './plant-outcome.js';
import { PlantSheets } from './plant-sheets.js';
import type { Sheet } from './sheet.js';
import { TABLES, type Table } from './tables.js';
import { Book } from './xlsx/book.js';
import { TableWriter, writeTable } from './xlsx/table-writer.js';
import type { Worksheet } from './xlsx/worksheet.js';

/** Builds a workbook as the entries come. It keeps their orders and exceptions, and the other rows only compressed. */
export class WorkbookWriter {
  private readonly book = new Book();
  private readonly digest = new Digest();
  private readonly tables: (Table & { writer: TableWriter })[];
  private plantSheets?: PlantSheets;
  private readonly resourcesByPlant: ResourceLoad[][] = [];

  constructor(private readonly subject: Subject) {
    this.tables = TABLES[subject].map((table) => ({ ...table, writer: new TableWriter(this.book, table) }));
  }

  async add(entry: Entry): Promise<void> {
    const { items, plant = '' } = this.digest.add(entry);
    for (const { outcome, name } of items) {
      if (outcome.inPlant?.role) continue;
      for (const { writer, rows } of this.tables) await writer.add(rows(name, outcome));
    }
    if (!isPlantOutcome(entry)) return;
    this.resourcesByPlant.push((entry.given?.evaluation ?? entry.result)?.resources ?? []);
    this.plantSheets ??= new PlantSheets(this.book);
    await this.plantSheets.add(
      entry,
      plant,
      items.map(({ name }) => name),
    );
  }

  async finish(context: Context = {}): Promise<Uint8Array<ArrayBuffer>> {
    const { digest, subject } = this;
    const { schedule } = digest;
    // With nothing to release, the reason is what to see first.
    const first = subject === 'plan' && (schedule.hasOrders ? 'orders' : 'attention');
    const tabs: Worksheet[] = [];
    const write = async (sheets: readonly Sheet[]): Promise<void> => {
      for (const sheet of sheets) tabs.push(...(await writeTable(this.book, sheet, sheet.name === first)));
    };
    for (const { writer } of this.tables) tabs.push(...(await writer.close()));
    if (subject !== 'sweep') await write([schedule.ordersSheet(), schedule.gridSheet(), digest.attentionSheet()]);
    tabs.push(...((await this.plantSheets?.close()) ?? []));
    await write([...(context.sheets ?? []), digest.assumptionsSheet(context), ...(context.lastSheets ?? [])]);
    const [suppliers, machines] = [digest.paperwork.bySupplier(), digest.paperwork.byMachine()];
    await write([...billSheets(digest.inBills, schedule.periods), ...paperworkSheets(suppliers, machines)]);
    const resources = this.resourcesByPlant.length === 1 ? this.resourcesByPlant[0] : undefined;
    tabs.push(...paperworkTabs(this.book, suppliers, machines, resources));
    return this.book.finish(tabs);
  }
}

/** An `.xlsx` file of items and plants: the subject's tables, then the orders, what needs attention, the assumptions and the paperwork. */
export async function writeWorkbook(
  subject: Subject,
  entries: Iterable<Entry> | AsyncIterable<Entry>,
  context?: Context,
): Promise<Uint8Array<ArrayBuffer>> {
  const writer = new WorkbookWriter(subject);
  for await (const entry of entries) await writer.add(entry);
  return writer.finish(context);
}
